#include "visibility/patch-body.h"

#include "base/i18n.h"
#include "patch/patch-lines.h"
#include "patch/patch-mesh.h"
#include "visibility/line-focus.h"

/* How far the triangles may lie from the surface, as a share of the paper tolerance. It moves only
 * the places where a line goes out of sight, never the line. */
static const double MESH_SHARE = 0.5;

/* The same of the scene's diagonal, at its finest: a few million triangles, and enough for a
 * drawing over a metre across. */
static const double FINEST_MESH = 4e-6;

/* And where no line is near. */
static const double COARSEST_MESH = 1e-3;

/* Along a saddle's outline, the triangles in front lean by up to this many times their tolerance.
 */
static const double SLACK = 4;

/* Lines are made as for a picture with a pixel to each paper tolerance, up to this size. */
static const double MOST_PIXELS = 2e6;

BurinViewport burin_fine_view(const BurinScene *scene, const BurinViewport *viewport,
                              double tolerance)
{
    BurinVec3 middle = burin_vec3_sub(burin_box_centre(scene->bounds), viewport->target);
    double reach =
        hypot(burin_vec3_dot(middle, viewport->right), burin_vec3_dot(middle, viewport->up)) +
        2 * scene->radius;
    BurinViewport fine = *viewport;
    fine.px_per_unit = burin_min(1 / tolerance, MOST_PIXELS / (4 * scene->radius));
    double half = viewport->perspective ? MOST_PIXELS / 2
                                        : burin_min(reach * fine.px_per_unit, INT32_MAX / 4);
    fine.width = fine.height = 2 * (int)half + 2;
    fine.centre_px = burin_vec2(half, half);
    return fine;
}

static void add_curves(BurinPatchBody *body, const BurinScene *scene, const BurinViewport *viewport,
                       const BurinLineworkOptions *options, BurinLineArray *lines, BurinJob *job)
{
    g_auto(BurinSettings) defaults = burin_settings_default();
    BurinSettings settings = defaults;
    settings.model = *options->model;
    if (options->curves)
        settings.curves.isocurves = options->curves->isocurves;
    if (options->curves && options->likeness && options->likeness->sag_px > 0) {
        settings.curves = *options->curves;
        burin_patch_lines(scene, options->likeness->viewport, &settings, &body->curves,
                          &(BurinStepCounts){0}, job);
    } else {
        burin_patch_lines_flattened(scene, viewport, &settings, &body->curves, job);
    }
    for (size_t i = 0; i < body->curves.lines.n; i++) {
        uint8_t edge_class = (uint8_t)body->curves.lines.items[i].tag;
        if (!(options->omitted_classes >> edge_class & 1))
            burin_lines_add_polyline(lines, &body->curves, i,
                                     (BurinLine){.edge_class = edge_class, .of_curve = true});
    }
}

bool burin_patch_body_init(BurinPatchBody *body, const BurinScene *scene,
                           const BurinViewport *viewport, const BurinLineworkOptions *options,
                           double tolerance, BurinLineArray *lines, BurinJob *job)
{
    burin_job_begin(job, _("Following curves"), 0);
    if (!burin_patch_lines_prepare(scene, options->model, job))
        return false;
    BurinViewport fine = burin_fine_view(scene, viewport, tolerance);
    add_curves(body, scene, &fine, options, lines, job);

    double diagonal = burin_box_diagonal(scene->bounds);
    const BurinLikeness *likeness = options->likeness;
    body->slack = likeness ? likeness->sag_px / likeness->viewport->px_per_unit : 0;
    if (likeness && (likeness->see_through || likeness->cutaway)) {
        body->slack += SLACK * BURIN_USUAL_TOLERANCE * diagonal;
        return true;
    }
    double error = burin_max(MESH_SHARE * tolerance, FINEST_MESH * diagonal);
    error = burin_min(error, BURIN_USUAL_TOLERANCE * diagonal);
    BurinDemand demand = {error, .job = job};
    g_auto(BurinLineFocus) focus = {0};
    if (scene->triangles.n + scene->wires.n == 0 && body->slack == 0) {
        focus = burin_line_focus_new(&body->curves, scene->bounds, SLACK * error,
                                     COARSEST_MESH * diagonal);
        demand.focus = &focus.focus;
    }
    body->mesh = burin_patch_mesh_bare(scene, &demand);
    if (!body->mesh)
        return false;
    body->slack += SLACK * demand.tolerance;
    body->bvh = burin_bvh_of(body->mesh, job);
    return body->bvh != NULL;
}

void burin_patch_body_clear(BurinPatchBody *body)
{
    g_clear_pointer(&body->mesh, burin_scene_unref);
    burin_polylines_clear(&body->curves);
}
