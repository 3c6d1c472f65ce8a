#include "visibility/hidden-lines.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "patch/wire-lines.h"
#include "topology/crossings.h"
#include "visibility/patch-body.h"
#include "visibility/shading.h"
#include "visibility/true-arcs.h"

/* The limits of the tolerance for tidying. Below the first, rounding in the file would double
 * lines. The second, a share of the diagonal, keeps a drawing at an absurd scale recognisable. */
static const double LEAST_TOLERANCE_IN_EPS = 2, MOST_TOLERANCE = 2e-3;

/* See BurinHaloes. The rasteriser, which knows depth only pixel by pixel, needs the longer lead. */
static const double HALO_LEAD = 0.5, PICTURE_HALO_LEAD = 3;

/* Lines whose middles are nearer than this many pen widths run together in print. */
static const double CROWDED = 1.25;

/* In pen widths: the widest line that may be thinned out, where weight tells depth. */
static const double INNER_OUTLINE = 1.4;

/* In pen widths, the shortest line that still reads as shading. */
static const double LEAST_SHADING = 3;

/* What the stages of one drawing share. */
typedef struct {
    const BurinScene *scene;
    const BurinLineworkOptions *options;
    BurinJob *job;
    BurinViewport viewport;
    const BurinTopology *topology;
    double tolerance;
    BurinHiding hiding;
    BurinEdges *edges;
    BurinCircles circles; /* those to draw as arcs; it borrows their edges */
    BurinSkinView skins;
    BurinTrueOutlines outlines;
    BurinSmoothLines smooth;
    BurinPatchBody patches;
    BurinPolylines wires[2]; /* straight, and curved */
    BurinShadingLines shading;
    BurinPaths dots;
    BurinLineArray lines;
    BurinStrokes strokes;
    BurinTrueArcs arcs;
    BurinPrimitives primitives;
} Removal;

static void clear_removal(Removal *removal)
{
    burin_array_clear(&removal->circles.circles);
    burin_edges_unref(removal->edges);
    burin_true_outlines_clear(&removal->outlines);
    burin_smooth_lines_clear(&removal->smooth);
    burin_patch_body_clear(&removal->patches);
    burin_polylines_clear(&removal->wires[0]);
    burin_polylines_clear(&removal->wires[1]);
    burin_shading_lines_clear(&removal->shading);
    burin_paths_clear(&removal->dots);
    burin_array_clear(&removal->lines);
    burin_array_clear(&removal->strokes);
    burin_true_arcs_clear(&removal->arcs);
    burin_primitives_clear(&removal->primitives);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Removal, clear_removal)

static bool find_occluders(Removal *removal)
{
    const BurinLikeness *likeness = removal->options->likeness;
    const BurinCutaway *cutaway = likeness ? likeness->cutaway : NULL;
    BurinOccluders *occluders = &removal->hiding.occluders;
    removal->hiding.cut = cutaway ? &cutaway->plane : NULL;
    if (likeness && likeness->see_through)
        return true;
    occluders->bodies[0] = burin_bvh_of(cutaway ? cutaway->rest : removal->scene, removal->job);
    occluders->n_bodies = 1;
    return occluders->bodies[0] != NULL;
}

static bool draws_crossings(const Removal *removal)
{
    return removal->options->model->intersections &&
           !(removal->options->omitted_classes >> BURIN_EDGE_INTERSECTION & 1);
}

static bool prepare(Removal *removal)
{
    removal->topology = burin_topology_of(removal->scene, removal->job);
    if (!removal->topology)
        return false;
    if (draws_crossings(removal) && burin_edges_need_faces(removal->scene, removal->options->model))
        burin_faces_find_beside_crossings(removal->scene, removal->job);
    double eps = removal->topology->eps;
    double most = MOST_TOLERANCE * burin_box_diagonal(removal->scene->bounds);
    removal->tolerance =
        burin_max(burin_min(removal->options->paper_tolerance, most), LEAST_TOLERANCE_IN_EPS * eps);
    removal->hiding =
        (BurinHiding){{&removal->viewport, eps}, .with_hidden = removal->options->with_hidden};
    return find_occluders(removal);
}

static double most_sag(const Removal *removal)
{
    const BurinLikeness *likeness = removal->options->likeness;
    return likeness ? likeness->most_sag_px / likeness->viewport->px_per_unit : HUGE_VAL;
}

/* A picture shows the facets, and so does a drawing of the mesh's own lines. */
static bool find_skins(Removal *removal)
{
    removal->skins = (BurinSkinView){removal->edges, NULL, &removal->viewport};
    removal->smooth =
        (BurinSmoothLines){&removal->skins, removal->tolerance, removal->options->omitted_classes};
    const BurinModelSettings *model = removal->options->model;
    if (!burin_edges_have_skins(removal->edges) || removal->options->likeness || !model->arcs ||
        model->lines >= BURIN_LINES_ALL)
        return true;
    removal->hiding.smooth = &removal->smooth;
    removal->skins.normals = burin_skin_normals_of(removal->scene, removal->job);
    return removal->skins.normals != NULL;
}

static bool is_faired(const Removal *removal, const BurinCircles *all, const BurinCircle *circle)
{
    for (uint32_t k = 0; k < circle->edges.n; k++) {
        if (burin_edge_is_faired(&removal->skins, all->circle_edges.items[circle->edges.first + k]))
            return true;
    }
    return false;
}

static void choose_circles(Removal *removal, const BurinCircles *all)
{
    removal->circles.circle_edges = all->circle_edges;
    for (size_t i = 0; i < all->circles.n; i++) {
        const BurinCircle *circle = &all->circles.items[i];
        double sag = burin_sag(circle->radius, circle->span / circle->n_facets);
        if (sag <= most_sag(removal) && burin_edges_draw_circle(removal->edges, circle) &&
            !is_faired(removal, all, circle))
            burin_array_push(&removal->circles.circles, *circle);
    }
}

static bool add_mesh_lines(Removal *removal)
{
    const BurinModelSettings *model = removal->options->model;
    const BurinTopology *topology = removal->topology;
    burin_job_begin(removal->job, _("Finding edges"), 0);
    BurinEdges *edges = removal->edges = burin_edges_get(removal->scene, model, removal->job);
    if (!edges || !find_skins(removal))
        return false;
    bool with_arcs = model->arcs && !removal->viewport.perspective;
    if (with_arcs)
        choose_circles(removal, &edges->faces->circles);
    if (model->arcs || isnan(model->crease_deg))
        removal->outlines =
            (BurinTrueOutlines){edges,          &removal->viewport, removal->tolerance,
                                with_arcs,      most_sag(removal),  &removal->circles,
                                &removal->skins};
    BurinMeshLines mesh = {topology,
                           edges,
                           burin_edges_chains(edges),
                           with_arcs ? &removal->circles : NULL,
                           removal->options->omitted_classes,
                           &removal->outlines,
                           &removal->skins};
    burin_lines_add_mesh(&removal->lines, &mesh, &removal->viewport);
    if (removal->skins.normals)
        burin_smooth_lines_add_edges(&removal->smooth, mesh.chains);
    if (removal->skins.normals && !(mesh.omitted_classes >> BURIN_EDGE_OUTLINE & 1))
        burin_smooth_lines_add_outlines(&removal->smooth, &removal->outlines);
    return !burin_job_is_cancelled(removal->job);
}

static bool add_crossings(Removal *removal)
{
    if (!draws_crossings(removal))
        return true;
    const BurinCrossings *crossings = burin_crossings_of(removal->scene, removal->job);
    g_autofree float *facets = crossings && crossings->lines.lines.n > 0 && removal->skins.normals
                                   ? burin_sculpted_facets(removal->scene, removal->edges)
                                   : NULL;
    for (size_t i = 0; crossings && i < crossings->lines.lines.n; i++) {
        if (burin_crossing_is_drawn(&crossings->lines.lines.items[i],
                                    removal->options->model->arcs) &&
            !(facets && burin_smooth_lines_add_crossing(&removal->smooth, crossings, i, facets)))
            burin_lines_add_polyline(&removal->lines, &crossings->lines, i,
                                     (BurinLine){.edge_class = BURIN_EDGE_INTERSECTION});
    }
    return crossings != NULL;
}

static bool add_patches(Removal *removal)
{
    if (removal->scene->patches.n == 0)
        return true;
    if (!burin_patch_body_init(&removal->patches, removal->scene, &removal->viewport,
                               removal->options, removal->tolerance, &removal->lines, removal->job))
        return false;
    BurinOccluders *occluders = &removal->hiding.occluders;
    if (removal->patches.bvh)
        occluders->bodies[occluders->n_bodies++] = removal->patches.bvh;
    removal->hiding.curve_slack = removal->patches.slack;
    return true;
}

static void add_wires(Removal *removal)
{
    const BurinLineworkOptions *options = removal->options;
    if (removal->scene->wires.n == 0 || options->omitted_classes >> BURIN_EDGE_WIRE & 1)
        return;
    g_auto(BurinSettings) defaults = burin_settings_default();
    BurinViewport fine = burin_fine_view(removal->scene, &removal->viewport, removal->tolerance);
    BurinStepper stepper = {&fine, &defaults.curves, .flatness_px = BURIN_FLATNESS_PX,
                            .lifted = true};
    burin_wire_lines(removal->scene, &stepper, options->point_arm, &removal->wires[0],
                     &removal->wires[1]);
    /* A wire may lie on a patch, and so a little under its triangles. */
    for (int k = 0; k < 2; k++) {
        BurinLine pattern = {.slack =
                                 k ? (float)removal->tolerance : (float)removal->hiding.curve_slack,
                             .edge_class = BURIN_EDGE_WIRE,
                             .of_curve = k};
        for (size_t i = 0; i < removal->wires[k].lines.n; i++)
            burin_lines_add_polyline(&removal->lines, &removal->wires[k], i, pattern);
    }
}

static void add_contours(Removal *removal)
{
    if (!removal->hiding.cut)
        return;
    const BurinPolylines *contours = removal->options->likeness->cutaway->contours;
    for (size_t i = 0; i < contours->lines.n; i++)
        burin_lines_add_polyline(&removal->lines, contours, i,
                                 (BurinLine){.edge_class = BURIN_EDGE_CUT});
}

static bool has_arcs(const Removal *removal)
{
    return removal->circles.circles.n > 0 ||
           (removal->outlines.with_arcs && removal->outlines.steps.n > 0);
}

/* Planning arcs keeps only one thread busy, so it goes on while the others hide lines. */
static void hide_or_plan(void *context, size_t task, unsigned worker)
{
    Removal *removal = context;
    if (task == 0) {
        removal->strokes =
            burin_strokes_from_lines(&removal->lines, &removal->hiding, removal->job);
        return;
    }
    removal->arcs = (BurinTrueArcs){removal->topology,  &removal->circles,  &removal->lines,
                                    &removal->viewport, removal->tolerance, &removal->outlines};
    burin_true_arcs_plan(&removal->arcs, &removal->primitives);
}

static bool hide_lines(Removal *removal)
{
    burin_parallel_for(has_arcs(removal) ? 2 : 1, hide_or_plan, removal);
    if (removal->smooth.starts.n > 0 && !burin_job_is_cancelled(removal->job))
        burin_strokes_agree(&removal->strokes, &removal->lines, &removal->hiding);
    return !burin_job_is_cancelled(removal->job);
}

static void touch_up(Removal *removal)
{
    const unsigned outer = 1U << BURIN_EDGE_OUTLINE | 1U << BURIN_EDGE_BORDER;
    burin_strokes_close_gaps(&removal->strokes, &removal->lines, &removal->hiding);
    burin_strokes_drop_scraps(&removal->strokes, &removal->smooth, BURIN_SCRAPS_OF_SMOOTH);
    if (!(removal->options->omitted_classes & outer))
        burin_strokes_close_breaches(&removal->strokes, &removal->lines, &removal->hiding);
    if (removal->options->with_hidden)
        burin_strokes_drop_short_hidden(&removal->strokes, &removal->lines,
                                        removal->options->artistry.least_hidden);
}

static void finish_as_figure(Removal *removal)
{
    const BurinArtistry *artistry = &removal->options->artistry;
    BurinStrokes *strokes = &removal->strokes;
    burin_primitives_to_strokes(&removal->primitives, strokes, removal->tolerance / 2);
    if (artistry->tells_depth)
        burin_strokes_weigh(strokes, &removal->lines, &removal->hiding, artistry->pen_width,
                            removal->options->halo);
    if (artistry->thins_crowds) {
        burin_strokes_thin_out(
            strokes, CROWDED * artistry->pen_width * (artistry->tells_depth ? INNER_OUTLINE : 1),
            artistry->tells_depth);
        burin_strokes_drop_scraps(strokes, &removal->smooth, BURIN_SCRAPS_OF_THINNING);
    }
    if (artistry->shading > BURIN_LINE_SHADING_NONE)
        burin_stipple(&removal->dots, strokes, &removal->hiding.occluders, &removal->skins,
                      artistry);
    burin_primitives_take_arcs(&removal->primitives, strokes);
}

static bool tidy_strokes(Removal *removal)
{
    BurinJob *job = removal->job;
    BurinStrokes *strokes = &removal->strokes;
    if (has_arcs(removal))
        burin_true_arcs_set_tracks(&removal->arcs, strokes);
    burin_strokes_remove_overlaps(strokes, removal->tolerance, job);
    if (removal->smooth.starts.n > 0)
        touch_up(removal);
    bool of_picture = removal->options->likeness != NULL;
    BurinHaloes haloes = {removal->options->halo, of_picture ? PICTURE_HALO_LEAD : HALO_LEAD,
                          !of_picture, removal->hiding.smooth};
    if (haloes.width > 0)
        burin_strokes_add_haloes(strokes, &removal->lines, &removal->viewport, haloes,
                                 removal->tolerance, job);
    if (has_arcs(removal) && !burin_job_is_cancelled(job))
        burin_true_arcs_apply(&removal->arcs, strokes, &removal->primitives, job);
    const BurinArtistry *artistry = &removal->options->artistry;
    if ((artistry->tells_depth || artistry->thins_crowds ||
         artistry->shading > BURIN_LINE_SHADING_NONE) &&
        !burin_job_is_cancelled(job))
        finish_as_figure(removal);
    return !burin_job_is_cancelled(job);
}

static BurinLinework *make_paths(Removal *removal)
{
    burin_job_begin(removal->job, _("Joining lines"), 0);
    burin_primitives_add_strokes(&removal->primitives, &removal->strokes, &removal->lines);
    burin_array_clear(&removal->strokes);
    burin_array_clear(&removal->lines);

    BurinLinework *linework = g_new0(BurinLinework, 1);
    burin_primitives_join(&removal->primitives, removal->tolerance,
                          removal->options->merged_classes, linework);
    const BurinArtistry *artistry = &removal->options->artistry;
    burin_paths_take(&linework->visible[BURIN_STYLE_STIPPLE], &removal->dots);
    burin_paths_drop_short(&linework->visible[BURIN_STYLE_SHADING],
                           LEAST_SHADING * artistry->pen_width);
    if (artistry->thins_crowds)
        burin_paths_drop_short(&linework->hidden, artistry->least_hidden);
    linework->bounds = burin_paths_bounds(&linework->hidden);
    for (int i = 0; i < BURIN_N_VISIBLE_STYLES; i++)
        linework->bounds =
            burin_rect_union(linework->bounds, burin_paths_bounds(&linework->visible[i]));
    return linework;
}

BurinLinework *burin_linework_new(const BurinScene *scene, const BurinCamera *camera,
                                  const BurinLineworkOptions *options, BurinJob *job)
{
    g_auto(Removal) removal = {scene, options, job, burin_viewport_new(scene, camera, 1, 1)};
    if (!prepare(&removal) || !add_mesh_lines(&removal) || !add_crossings(&removal) ||
        !add_patches(&removal))
        return NULL;
    add_wires(&removal);
    add_contours(&removal);
    if (options->artistry.shading == BURIN_LINE_SHADING_LINES && removal.edges->faces)
        burin_shading_lines_add(&removal.shading, removal.edges, &removal.viewport,
                                options->artistry.pen_width, &removal.lines);
    burin_smooth_lines_finish(&removal.smooth, &removal.lines);
    if (!hide_lines(&removal) || !tidy_strokes(&removal))
        return NULL;
    return make_paths(&removal);
}
