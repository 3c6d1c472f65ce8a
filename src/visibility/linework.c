#include "visibility/linework.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "topology/crossings.h"
#include "visibility/patch-body.h"
#include "visibility/true-arcs.h"

/* The limits of the tolerance for tidying. Below the first, rounding in the file would double
 * lines. The second, a share of the diagonal, keeps a drawing at an absurd scale recognisable. */
static const double LEAST_TOLERANCE_IN_EPS = 2, MOST_TOLERANCE = 2e-3;

/* A picture shows a circle's facets. Where they lie further than this from it, they are drawn. */
static const double PLAIN_FACETS_PX = 3;

/* See BurinHaloes. The rasteriser, which knows depth only pixel by pixel, needs the longer lead. */
static const double HALO_LEAD = 0.5, PICTURE_HALO_LEAD = 3;

/* What the stages of one drawing share. */
typedef struct {
    const BurinScene *scene;
    const BurinLineworkOptions *options;
    BurinJob *job;
    BurinView view;
    const BurinTopology *topology;
    double tolerance;
    BurinHiding hiding;
    BurinCircles *circles;
    BurinPatchBody patches;
    BurinLineArray lines;
    BurinStrokes strokes;
    BurinRounding rounding;
    BurinMarks marks;
} Drafting;

static void clear_drafting(Drafting *drafting)
{
    burin_circles_free(drafting->circles);
    burin_patch_body_clear(&drafting->patches);
    burin_array_clear(&drafting->lines);
    burin_array_clear(&drafting->strokes);
    burin_rounding_clear(&drafting->rounding);
    burin_marks_clear(&drafting->marks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drafting, clear_drafting)

static bool find_occluders(Drafting *drafting)
{
    const BurinLikeness *likeness = drafting->options->likeness;
    const BurinCutaway *cutaway = likeness ? likeness->cutaway : NULL;
    BurinOccluders *occluders = &drafting->hiding.occluders;
    drafting->hiding.cut = cutaway ? &cutaway->plane : NULL;
    if (likeness && likeness->see_through)
        return true;
    occluders->bodies[0] = burin_bvh_of(cutaway ? cutaway->rest : drafting->scene, drafting->job);
    occluders->n_bodies = 1;
    return occluders->bodies[0] != NULL;
}

static bool prepare(Drafting *drafting)
{
    drafting->topology = burin_topology_of(drafting->scene, drafting->job);
    if (!drafting->topology)
        return false;
    double eps = drafting->topology->eps;
    double most = MOST_TOLERANCE * burin_box_diagonal(drafting->scene->bounds);
    drafting->tolerance = burin_max(burin_min(drafting->options->paper_tolerance, most),
                                    LEAST_TOLERANCE_IN_EPS * eps);
    drafting->hiding =
        (BurinHiding){{&drafting->view, eps}, .with_hidden = drafting->options->with_hidden};
    return find_occluders(drafting);
}

static void drop_plainly_faceted(BurinCircles *circles, double px_per_unit)
{
    size_t n_kept = 0;
    for (size_t i = 0; i < circles->circles.n; i++) {
        const BurinCircle *circle = &circles->circles.items[i];
        double sag = circle->radius * (1 - cos(circle->span / circle->n_facets / 2));
        if (sag * px_per_unit <= PLAIN_FACETS_PX)
            circles->circles.items[n_kept++] = *circle;
    }
    circles->circles.n = n_kept;
}

static bool add_mesh_lines(Drafting *drafting)
{
    const BurinModelSettings *model = drafting->options->model;
    const BurinTopology *topology = drafting->topology;
    burin_job_begin(drafting->job, _("Finding edges"), 0);
    g_autoptr(BurinFeatures) features = burin_features_new(drafting->scene, model, drafting->job);
    if (!features)
        return false;
    g_autoptr(BurinChains) chains = burin_chains_new(topology, features);
    if (model->arcs && !drafting->view.perspective)
        drafting->circles = burin_circles_new(topology, chains);
    if (drafting->circles && drafting->options->likeness)
        drop_plainly_faceted(drafting->circles, drafting->options->likeness->view->px_per_unit);
    BurinMeshLines mesh = {topology, features, chains, drafting->circles,
                           drafting->options->omitted_classes};
    burin_lines_add_mesh(&drafting->lines, &mesh, &drafting->view);
    return !burin_job_is_cancelled(drafting->job);
}

static bool add_crossings(Drafting *drafting)
{
    if (!drafting->options->model->intersections ||
        drafting->options->omitted_classes >> BURIN_EDGE_INTERSECTION & 1)
        return true;
    const BurinCrossings *crossings = burin_crossings_of(drafting->scene, drafting->job);
    for (size_t i = 0; crossings && i < crossings->lines.lines.n; i++) {
        if (burin_crossing_is_drawn(&crossings->lines.lines.items[i],
                                    drafting->options->model->arcs))
            burin_lines_add_polyline(&drafting->lines, &crossings->lines, i,
                                     (BurinLine){.edge_class = BURIN_EDGE_INTERSECTION});
    }
    return crossings != NULL;
}

static bool add_patches(Drafting *drafting)
{
    if (drafting->scene->patches.n == 0)
        return true;
    if (!burin_patch_body_init(&drafting->patches, drafting->scene, &drafting->view,
                               drafting->options, drafting->tolerance, &drafting->lines,
                               drafting->job))
        return false;
    BurinOccluders *occluders = &drafting->hiding.occluders;
    if (drafting->patches.bvh)
        occluders->bodies[occluders->n_bodies++] = drafting->patches.bvh;
    drafting->hiding.curve_slack = drafting->patches.slack;
    return true;
}

static void add_contours(Drafting *drafting)
{
    if (!drafting->hiding.cut)
        return;
    const BurinPolylines *contours = drafting->options->likeness->cutaway->contours;
    for (size_t i = 0; i < contours->lines.n; i++)
        burin_lines_add_polyline(&drafting->lines, contours, i,
                                 (BurinLine){.edge_class = BURIN_EDGE_CUT});
}

static bool has_arcs(const Drafting *drafting)
{
    return drafting->circles && drafting->circles->circles.n > 0;
}

/* Planning arcs keeps only one thread busy, so it goes on while the others hide lines. */
static void hide_or_plan(void *context, size_t task, unsigned worker)
{
    Drafting *drafting = context;
    if (task == 0) {
        drafting->strokes =
            burin_strokes_from_lines(&drafting->lines, &drafting->hiding, drafting->job);
        return;
    }
    drafting->rounding = (BurinRounding){drafting->topology, drafting->circles, &drafting->lines,
                                         &drafting->view, drafting->tolerance};
    burin_rounding_plan(&drafting->rounding, &drafting->marks);
}

static bool hide_lines(Drafting *drafting)
{
    burin_parallel_for(has_arcs(drafting) ? 2 : 1, hide_or_plan, drafting);
    return !burin_job_is_cancelled(drafting->job);
}

static bool tidy_strokes(Drafting *drafting)
{
    BurinJob *job = drafting->job;
    BurinStrokes *strokes = &drafting->strokes;
    if (has_arcs(drafting))
        burin_rounding_set_tracks(&drafting->rounding, strokes);
    burin_strokes_remove_overlaps(strokes, drafting->tolerance, job);
    bool of_picture = drafting->options->likeness != NULL;
    BurinHaloes haloes = {drafting->options->halo, of_picture ? PICTURE_HALO_LEAD : HALO_LEAD,
                          !of_picture};
    if (haloes.width > 0)
        burin_strokes_add_haloes(strokes, &drafting->lines, &drafting->view, haloes,
                                 drafting->tolerance, job);
    if (has_arcs(drafting) && !burin_job_is_cancelled(job))
        burin_rounding_apply(&drafting->rounding, strokes, &drafting->marks, job);
    return !burin_job_is_cancelled(job);
}

static BurinLinework *make_paths(Drafting *drafting)
{
    burin_job_begin(drafting->job, _("Joining lines"), 0);
    burin_marks_add_strokes(&drafting->marks, &drafting->strokes, &drafting->lines);
    burin_array_clear(&drafting->strokes);
    burin_array_clear(&drafting->lines);

    BurinLinework *linework = g_new0(BurinLinework, 1);
    burin_marks_join(&drafting->marks, drafting->tolerance, drafting->options->merged_classes,
                     linework);
    linework->bounds = burin_paths_bounds(&linework->hidden);
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++)
        linework->bounds =
            burin_rect_union(linework->bounds, burin_paths_bounds(&linework->visible[i]));
    return linework;
}

BurinLinework *burin_linework_new(const BurinScene *scene, const BurinCamera *camera,
                                  const BurinLineworkOptions *options, BurinJob *job)
{
    g_auto(Drafting) drafting = {scene, options, job, burin_view_new(scene, camera, 1, 1)};
    if (!prepare(&drafting) || !add_mesh_lines(&drafting) || !add_crossings(&drafting) ||
        !add_patches(&drafting))
        return NULL;
    add_contours(&drafting);
    if (!hide_lines(&drafting) || !tidy_strokes(&drafting))
        return NULL;
    return make_paths(&drafting);
}

void burin_linework_free(BurinLinework *linework)
{
    if (!linework)
        return;
    for (int i = 0; i < BURIN_N_EDGE_CLASSES; i++)
        burin_paths_clear(&linework->visible[i]);
    burin_paths_clear(&linework->hidden);
    g_free(linework);
}
