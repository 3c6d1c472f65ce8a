#include "visibility/linework.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "topology/crossings.h"
#include "visibility/patch-body.h"
#include "visibility/rounding.h"

/* The limits of the tolerance for tidying. Below the first, rounding in the file would double
 * lines. The second, a share of the diagonal, keeps a drawing at an absurd scale recognisable. */
static const double LEAST_TOLERANCE_IN_EPS = 2, MOST_TOLERANCE = 2e-3;

/* What the stages of one drawing share. */
typedef struct {
    const BurinScene *scene;
    const BurinLineworkOptions *options;
    BurinJob *job;
    BurinView view;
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

static bool prepare(Drafting *drafting)
{
    const BurinBvh *bvh = burin_bvh_of(drafting->scene, drafting->job);
    if (!bvh)
        return false;
    double eps = bvh->topology->eps;
    double most = MOST_TOLERANCE * burin_box_diagonal(drafting->scene->bounds);
    drafting->tolerance = burin_max(burin_min(drafting->options->paper_tolerance, most),
                                    LEAST_TOLERANCE_IN_EPS * eps);
    drafting->hiding = (BurinHiding){{&drafting->view, eps, {bvh}, 1},
                                     .with_hidden = drafting->options->with_hidden};
    return true;
}

static bool add_mesh_lines(Drafting *drafting)
{
    const BurinModelSettings *model = drafting->options->model;
    const BurinTopology *topology = drafting->hiding.occluders.bodies[0]->topology;
    burin_job_begin(drafting->job, _("Finding edges"), 0);
    g_autoptr(BurinFeatures) features = burin_features_new(drafting->scene, model, drafting->job);
    if (!features)
        return false;
    g_autoptr(BurinChains) chains = burin_chains_new(topology, features);
    if (model->arcs && !drafting->view.perspective)
        drafting->circles = burin_circles_new(topology, chains);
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
    occluders->bodies[occluders->n_bodies++] = drafting->patches.bvh;
    drafting->hiding.curve_slack = drafting->patches.slack;
    return true;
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
    drafting->rounding =
        (BurinRounding){drafting->hiding.occluders.bodies[0]->topology, drafting->circles,
                        &drafting->lines, &drafting->view, drafting->tolerance};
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
    if (drafting->options->halo > 0)
        burin_strokes_add_haloes(strokes, &drafting->lines, &drafting->view,
                                 drafting->options->halo, drafting->tolerance, job);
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
        !add_patches(&drafting) || !hide_lines(&drafting) || !tidy_strokes(&drafting))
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
