#include "sheet/assembly-views.h"

#include "assembly/exploded.h"
#include "assembly/mass.h"
#include "base/i18n.h"
#include "faces/extent.h"
#include "sheet/listing.h"
#include "sheet/view-names.h"

/* Each of a part's first copies is looked at through a grid of rays. */
enum { MAX_COPIES_TRIED = 16, GRID_SIDE = 12 };

/* Another corner is taken only if it shows this many times as much. */
static const double MARGIN_OF_CHOICE = 1.02;

/* How well a view shows a component, and where. */
typedef struct {
    BurinVec3 point;
    double share; /* of its shadow */
} Sighting;

static BurinVec3 offset_in(const BurinView *view, uint32_t component)
{
    return view->offsets ? view->offsets[component] : (BurinVec3){0};
}

/* The point that has most of the component seen round it. */
static Sighting sight(const BurinView *view, const BurinComponents *components, uint32_t index,
                      BurinJob *job)
{
    const BurinShape *shape = &components->all.items[index].shape;
    BurinProjector eye = burin_projector(&view->camera, 1);
    BurinMatrix frame = {eye.right, eye.up, eye.back};
    BurinBox box = burin_shape_extent(shape, &frame);
    BurinVec3 size = burin_box_size(box), offset = offset_in(view, index),
              points[GRID_SIDE * GRID_SIDE], seen;
    bool is_seen[GRID_SIDE * GRID_SIDE];
    double n_met = 0, n_seen = 0, most = 0, leeway = burin_box_diagonal(box) / 20;
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        int column = i % GRID_SIDE, row = i / GRID_SIDE;
        BurinVec3 start = burin_matrix_point(
            &frame, burin_vec3(box.min.x + size.x * (column + 0.5) / GRID_SIDE,
                               box.min.y + size.y * (row + 0.5) / GRID_SIDE, box.max.z + leeway));
        BurinHit hit = burin_shape_cast(shape, start, burin_vec3_scale(eye.back, -1), 0, HUGE_VAL);
        points[i] = burin_vec3_add(
            burin_vec3_step(start, eye.back, hit.triangle != BURIN_NONE ? -hit.distance : 0),
            offset);
        is_seen[i] =
            hit.triangle != BURIN_NONE && burin_view_hit(view, points[i], &seen, job) &&
            burin_vec3_dot(burin_vec3_sub(seen, points[i]), eye.back) <
                (view->shown->has_plain_threads ? leeway / 4 : 8 * shape->mesh->topology->eps);
        n_met += hit.triangle != BURIN_NONE;
        n_seen += is_seen[i];
    }
    Sighting best = {burin_vec3_add(burin_box_centre(shape->box), offset),
                     n_seen / burin_max(n_met, 1)};
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        double company = 0;
        for (int k = 0; k < GRID_SIDE * GRID_SIDE && is_seen[i]; k++) {
            int across = i % GRID_SIDE - k % GRID_SIDE, up = i / GRID_SIDE - k / GRID_SIDE;
            company += is_seen[k] * exp2(-(across * across + up * up) / 2.0);
        }
        best.point = company > most ? points[i] : best.point;
        most = burin_max(most, company);
    }
    return best;
}

/* Of the copies that are well seen, the one that is nearest the view's edge; but the mean share. */
static Sighting sight_part(const BurinView *view, const BurinPartsList *list, size_t part,
                           BurinJob *job)
{
    BurinProjector eye = burin_projector(&view->camera, 1);
    BurinVec2 half = burin_vec2_scale(burin_rect_size(view->extent), 0.5);
    Sighting best = {0};
    double most = -1, sum = 0;
    uint32_t n = MIN(list->parts.items[part].copies.n, MAX_COPIES_TRIED);
    for (uint32_t k = 0; k < n; k++) {
        Sighting own = sight(view, list->components, burin_part_copy(list, part, k), job);
        BurinVec2 arm =
            burin_vec2_sub(burin_project(&eye, own.point), burin_rect_centre(view->extent));
        double merit = own.share * (1 + burin_max(fabs(arm.x) / half.x, fabs(arm.y) / half.y));
        best = merit > most ? own : best;
        most = burin_max(most, merit);
        sum += own.share;
    }
    return (Sighting){best.point, sum / n};
}

static void choose_corner(const BurinViewMaker *maker, BurinView *view, const BurinPartsList *list,
                          BurinJob *job)
{
    enum { N_CORNERS = 4 };
    /* Not quite isometric, where parts that go along different axes would land on each other. */
    const BurinBearing first = {50, 30};
    BurinCamera best = view->camera;
    double most = -1;
    for (int i = 0; i < N_CORNERS; i++) {
        view->camera =
            burin_posed_camera(maker, (BurinBearing){i % 2 ? 90 * i + 90 - first.azimuth_deg
                                                           : 90 * i + first.azimuth_deg,
                                                     first.elevation_deg});
        view->camera.target = burin_box_centre(view->shown->bounds);
        burin_view_measure(view);
        double merit = 0;
        for (size_t part = 0;
             part < MIN(list->parts.n, BURIN_MAX_LISTED) && !burin_job_is_cancelled(job); part++)
            merit += sqrt(sight_part(view, list, part, job).share);
        best = merit > most ? view->camera : best;
        most = merit > most ? MARGIN_OF_CHOICE * merit : most;
    }
    view->camera = best;
}

bool burin_add_exploded_view(const BurinViewMaker *maker, BurinJob *job)
{
    const BurinPart *part = maker->part;
    const BurinDisassembly *plan = burin_disassembly_of(part->model, job);
    const BurinPartsList *list = burin_parts_list_of(part->model, job);
    const BurinComponents *drawn = burin_components_of(part->scene, job);
    if (!plan || !list || !drawn)
        return false;
    g_auto(BurinExplosion) explosion = burin_explosion(plan, 1, maker->settings->questions.pulls);
    g_auto(BurinPolylines) trails = {0};
    burin_explosion_trails(&explosion, &trails);
    burin_warn_of_disassembly(plan, job);

    /* The same steps, taken by the components whose threads are drawn plain. */
    BurinDisassembly plain = *plan;
    plain.components = drawn->all.n == plan->components->all.n ? drawn : plan->components;
    explosion.plan = &plain;

    BurinView *view =
        burin_add_view(maker, BURIN_EXPLODED_VIEW,
                       burin_posed_camera(maker, (BurinBearing){45, BURIN_ISOMETRIC_DEG}));
    g_clear_pointer(&view->shown, burin_scene_unref);
    view->shown = burin_exploded_scene(&explosion, &trails);
    view->offsets = g_steal_pointer(&explosion.offsets);
    choose_corner(maker, view, list, job);
    return !burin_job_is_cancelled(job);
}

/* The exploded view, or else a pictorial one, or else the first. */
static uint32_t view_for_balloons(const BurinViews *views)
{
    uint32_t best = 0;
    for (uint32_t i = 0; i < views->n && !views->items[best].offsets; i++)
        best = views->items[i].kind == BURIN_VIEW_PICTORIAL &&
                       views->items[i].camera.projection == BURIN_ORTHO
                   ? i
                   : best;
    return best;
}

static void add_balloons(BurinPart *part, const BurinPartsList *list, BurinJob *job)
{
    uint32_t view = view_for_balloons(&part->views);
    g_autoptr(GPtrArray) unseen = g_ptr_array_new();
    for (unsigned i = 0; i < MIN(list->parts.n, BURIN_MAX_LISTED); i++) {
        Sighting sighting = sight_part(&part->views.items[view], list, i, job);
        burin_array_push(&part->balloons, (BurinBalloon){view, i + 1, sighting.point});
        if (sighting.share == 0)
            g_ptr_array_add(unseen, list->parts.items[i].name);
    }
    g_autofree char *names = burin_quote_names(unseen);
    if (unseen->len > 0)
        burin_job_warn(
            job, _("parts that others cover, whose balloons point to where they lie: %u (%s)"),
            unseen->len, names);
}

void burin_list_parts(const BurinViewMaker *maker, BurinJob *job)
{
    BurinPart *part = maker->part;
    const BurinPartsList *list = burin_parts_list_of(part->model, job);
    if (!list)
        return;
    g_auto(BurinMasses) masses = burin_masses_find(list, maker->settings, job);
    bool has_materials = burin_has_materials(maker->settings);
    burin_list_add_row(part, BURIN_CHOICES("ITEM", "QTY", "NAME", has_materials ? "MATERIAL" : NULL,
                                           "MASS OF ONE"));
    for (size_t i = 0; i < MIN(list->parts.n, BURIN_MAX_LISTED); i++) {
        const BurinMass *mass = &masses.parts.items[i];
        g_autofree char *item = g_strdup_printf("%zu", i + 1),
                        *quantity = g_strdup_printf("%u", list->parts.items[i].copies.n);
        g_autofree char *weight = isnan(mass->moments.amount)
                                      ? g_strdup("")
                                      : burin_mass_format(mass->moments.amount, false);
        burin_list_add_row(part, BURIN_CHOICES(item, quantity, list->parts.items[i].name,
                                               has_materials ? mass->material : NULL, weight));
    }
    burin_list_end(part, list->parts.n, job);
    add_balloons(part, list, job);
}

/* Of those that lie furthest along a direction, the two that are furthest apart across it. */
typedef struct {
    BurinVec3 direction, across;
    double eps;
    BurinEnd end;
} Extreme;

static void offer(void *context, const BurinFace *face, BurinVec3 point)
{
    Extreme *extreme = context;
    BurinVec3 *starts = extreme->end.starts;
    double beyond = burin_vec3_dot(burin_vec3_sub(point, starts[0]), extreme->direction);
    for (int k = 0; k < 2 && beyond > -extreme->eps; k++) {
        if (beyond > extreme->eps ||
            (burin_vec3_dot(burin_vec3_sub(point, starts[k]), extreme->across) > 0) == k)
            starts[k] = point;
    }
}

static void plan_size(BurinPart *part, const BurinFaces *faces, size_t view, int axis)
{
    BurinVec3 direction = burin_axis_direction(axis),
              first = burin_half_edge_start(faces->topology, 0);
    BurinDimension size = {BURIN_DIMENSION_SIZE, BURIN_FORM_LINEAR, view, .direction = direction};
    for (int side = 0; side < 2; side++) {
        Extreme extreme = {
            burin_vec3_scale(direction, side ? 1 : -1),
            burin_vec3_cross(burin_projector(&part->views.items[view].camera, 1).back, direction),
            faces->topology->eps,
            {{first, first}}};
        for (uint32_t i = 0; i < 3 * faces->topology->n_triangles; i++)
            offer(&extreme, NULL, burin_half_edge_start(faces->topology, i));
        burin_visit_crowns(faces, extreme.direction, offer, &extreme);
        size.ends[side] = extreme.end;
    }
    size.size =
        burin_vec3_dot(burin_vec3_sub(size.ends[1].starts[0], size.ends[0].starts[0]), direction);
    if (size.size < burin_lengths_resolution(&part->lengths))
        return;
    size.text = burin_length_text(&part->lengths, "", size.size);
    g_snprintf(size.key, sizeof size.key, "size-%c", "xyz"[axis]);
    burin_array_push(&part->plan.dimensions, size);
}

void burin_plan_assembly_sizes(BurinPart *part, BurinJob *job)
{
    const BurinTrueMesh *mesh = burin_true_mesh_of(part->scene, job);
    for (int axis = 0; mesh && mesh->topology->n_triangles > 0 && axis < 3; axis++) {
        for (size_t i = 0; i < part->views.n; i++) {
            const BurinView *view = &part->views.items[i];
            if (view->kind == BURIN_VIEW_PRINCIPAL &&
                burin_are_perpendicular(burin_projector(&view->camera, 1).back,
                                        burin_axis_direction(axis))) {
                plan_size(part, mesh->faces, i, axis);
                break;
            }
        }
    }
}
