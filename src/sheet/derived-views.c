#include "sheet/derived-views.h"

#include "base/i18n.h"
#include "dimension/anchors.h"
#include "dimension/plain-stretch.h"
#include "drawing/figure.h"
#include "inspect/face-facts.h"

typedef struct {
    const BurinViewMaker *maker;
    const BurinDerivedEntry *entry;
    const char *text;
    size_t index;
    BurinJob *job;
} Deriving;

#define refuse(deriving, error, ...)                                                               \
    burin_fail_with(error, BURIN_AT_FAULT("derived-view", (deriving)->text), __VA_ARGS__)

char *burin_derived_view_name(const BurinDerivedEntry *entry, size_t index)
{
    return g_str_equal(entry->name, "auto") ? g_strdup_printf("derived%zu", index + 1)
                                            : g_strdup(entry->name);
}

static bool is_square_on(const BurinView *view)
{
    return view->kind != BURIN_VIEW_PICTORIAL && view->kind != BURIN_VIEW_DETAIL &&
           view->camera.projection == BURIN_ORTHO;
}

/* Unless one is named, the first that will do; for a half section, one that is already cut comes
 * first. */
static BurinView *find_view(const Deriving *deriving, GError **error)
{
    const BurinViews *views = &deriving->maker->part->views;
    BurinView *found = (BurinView *)burin_views_find(views, deriving->entry->parent);
    for (size_t i = 0; i < views->n && g_str_equal(deriving->entry->parent, "auto"); i++) {
        BurinView *view = &views->items[i];
        bool is_better = found && view->is_cut != found->is_cut &&
                         view->is_cut == (deriving->entry->kind == BURIN_DERIVED_HALF);
        found = is_square_on(view) && (!found || is_better) ? view : found;
    }
    if (found && is_square_on(found))
        return found;
    (void)refuse(deriving, error, _("the sheet has no such view that looks square on at the part"));
    return NULL;
}

static BurinView *add_named_view(const Deriving *deriving, BurinVec3 back, GError **error)
{
    g_autofree char *name = burin_derived_view_name(deriving->entry, deriving->index);
    if (!burin_views_find(&deriving->maker->part->views, name))
        return burin_add_view(deriving->maker, name,
                              burin_posed_camera_facing(deriving->maker, back));
    (void)refuse(deriving, error, _("another view has that name"));
    return NULL;
}

static bool add_auxiliary(const Deriving *deriving, GError **error)
{
    const BurinPart *part = deriving->maker->part;
    const BurinHolds *holds = burin_holds_of(part->scene, part->crease_deg, deriving->job);
    if (!holds)
        return burin_job_continue(deriving->job, error);
    BurinFaceHold hold = burin_anchor_find_face(holds, &deriving->entry->at);
    if (!hold.face || hold.face->surface.kind == BURIN_FACE_FREE) {
        burin_job_warn_with(deriving->job, BURIN_AT_FAULT("derived-view", deriving->text),
                            _("the model has no such face, so the view is left out"));
        return true;
    }
    BurinVec3 back = burin_face_normal(hold.face, hold.point);
    BurinView *view = add_named_view(deriving, back, error);
    if (view) {
        view->kind = BURIN_VIEW_AUXILIARY;
        view->cut = (BurinPlane){back, HUGE_VAL};
    }
    return view != NULL;
}

static void sort_along(BurinWaypoints *points, BurinVec3 direction)
{
    for (int i = 1; i < points->n; i++) {
        for (int k = i;
             k > 0 &&
             burin_vec3_dot(burin_vec3_sub(points->items[k], points->items[k - 1]), direction) < 0;
             k--) {
            BurinVec3 later = points->items[k - 1];
            points->items[k - 1] = points->items[k];
            points->items[k] = later;
        }
    }
}

/* Of the widest hole that the parent shows round the point, or 0. */
static double radius_about(const BurinPart *part, BurinVec3 point, BurinVec3 back)
{
    double radius = 0;
    for (const BurinBore *bore = part->bores.items; bore < part->bores.items + part->bores.n;
         bore++) {
        if (bore->hole && burin_are_parallel(bore->axis, back) &&
            burin_vec3_length(burin_vec3_cross(burin_vec3_sub(point, bore->mouth), back)) <
                bore->diameter / 2)
            radius = burin_max(radius, bore->widest / 2);
    }
    return radius;
}

/* Each lies half-way between the holes that are cut on either side of it. */
static void place_steps(const Deriving *deriving, BurinView *view, BurinVec3 back, BurinVec3 run)
{
    const BurinVec3 *points = view->waypoints.items;
    for (int i = 1; i < view->waypoints.n; i++) {
        double before = radius_about(deriving->maker->part, points[i - 1], back),
               after = radius_about(deriving->maker->part, points[i], back);
        BurinVec3 apart = burin_vec3_sub(points[i], points[i - 1]);
        bool has_room = burin_vec3_dot(apart, run) > before + after;
        view->steps[i] = burin_vec3_step(burin_vec3_lerp(points[i - 1], points[i], 0.5), run,
                                         has_room ? (before - after) / 2 : 0);
        if (!has_room && fabs(burin_vec3_dot(apart, view->cut.normal)) >
                             BURIN_EXACT_ANGLE * burin_vec3_length(apart))
            burin_job_warn_with(deriving->job, BURIN_AT_FAULT("derived-view", deriving->text),
                                _("the section steps within a hole"));
    }
}

/* Its line runs the longer way of its points. */
static bool add_offset_section(const Deriving *deriving, GError **error)
{
    const BurinViewMaker *maker = deriving->maker;
    const BurinView *parent = find_view(deriving, error);
    if (!parent)
        return false;
    uint32_t parent_index = (uint32_t)(parent - maker->part->views.items);
    BurinProjector axes = burin_projector(&parent->camera, 1);
    BurinWaypoints points = deriving->entry->through;
    BurinRect spread = burin_rect_empty();
    for (int i = 0; i < points.n; i++)
        spread = burin_rect_grow(spread, burin_project(&axes, points.items[i]));
    bool is_level = burin_rect_size(spread).x >= burin_rect_size(spread).y;
    BurinVec3 normal = is_level ? axes.up : axes.right;
    normal = burin_vec3_scale(normal, copysign(1, burin_vec3_dot(normal, burin_usual_side(maker))));
    sort_along(&points, burin_vec3_cross(axes.back, normal));
    BurinView *view = add_named_view(deriving, normal, error);
    if (!view)
        return false;
    view->kind = BURIN_VIEW_SECTION;
    view->cut = (BurinPlane){normal, burin_vec3_dot(normal, points.items[0])};
    view->parent = parent_index;
    view->waypoints = points;
    place_steps(deriving, view, axes.back, burin_vec3_cross(axes.back, normal));
    return burin_cut_view(maker, view, deriving->job, error);
}

/* Takes the region. With no `through`, nothing is cut there. */
static bool add_zone(const Deriving *deriving, BurinView *view, BurinRegion region,
                     const BurinVec3 *through, GError **error)
{
    const BurinViewMaker *maker = deriving->maker;
    BurinVec3 back = burin_projector(&view->camera, 1).back;
    BurinZone zone = {deriving->entry->kind, region, .is_cut = through != NULL,
                      .cut = {back, through ? burin_vec3_dot(back, *through) : 0}};
    zone.shown = through ? burin_figure_cut(maker->part->scene, zone.cut,
                                            burin_rims_for(maker->settings, &view->camera),
                                            maker->cache, deriving->job)
                         : burin_scene_ref(maker->part->scene);
    if (!zone.shown) {
        burin_array_clear(&zone.region);
        return burin_job_continue(deriving->job, error);
    }
    burin_array_push(&view->zones, zone);
    return zone.shown->triangles.n > 0 ||
           refuse(deriving, error, _("the section leaves nothing of the model"));
}

/* All of the view that lies beyond a point, along a unit direction. */
static BurinRegion region_beyond(const Deriving *deriving, const BurinView *view, BurinVec3 point,
                                 BurinVec2 way)
{
    const BurinScene *scene = deriving->maker->part->scene;
    BurinProjector axes = burin_projector(&view->camera, 1);
    double far = 2 * (scene->radius + burin_vec3_distance(point, burin_box_centre(scene->bounds)));
    BurinVec2 start = burin_project_direction(&axes, point), aside = burin_vec2_perpendicular(way);
    BurinRegion region = {0};
    for (int i = 0; i < 4; i++)
        burin_array_push(&region, burin_vec2_step(burin_vec2_step(start, aside, i < 2 ? -far : far),
                                                  way, i % 3 ? far : 0));
    return region;
}

static bool cut_steps(const Deriving *deriving, GError **error)
{
    const BurinViews *views = &deriving->maker->part->views;
    g_autofree char *name = burin_derived_view_name(deriving->entry, deriving->index);
    BurinView *view = (BurinView *)burin_views_find(views, name);
    BurinProjector axes = burin_projector(&view->camera, 1);
    BurinVec3 run =
        burin_vec3_cross(burin_projector(&views->items[view->parent].camera, 1).back, axes.back);
    const BurinVec3 *points = view->waypoints.items;
    for (int i = 1; i < view->waypoints.n; i++) {
        BurinRegion region =
            region_beyond(deriving, view, view->steps[i], burin_project_direction(&axes, run));
        if (!add_zone(deriving, view, region, &points[i], error))
            return false;
    }
    return true;
}

/* How many more faces lie beyond the point than before it. */
static int lean_of(const BurinGeometry *geometry, BurinVec3 point, BurinVec3 direction)
{
    int lean = 0;
    for (size_t i = 0; geometry && i < geometry->elements.n; i++) {
        const BurinElement *element = &geometry->elements.items[i];
        double beyond = burin_vec3_dot(burin_vec3_sub(element->centroid, point), direction);
        lean += burin_element_is_on_spindle(geometry, element) || fabs(beyond) < geometry->size / 50
                    ? 0
                : beyond > 0 ? 1
                             : -1;
    }
    return lean;
}

/* The half that is cut is below an axis that lies level, and otherwise on the right; unless the
 * other has more to show. */
static bool cut_half(const Deriving *deriving, BurinView *view, GError **error)
{
    static const BurinVec2 WAYS[] = {[BURIN_HALF_LEFT] = {-1, 0},
                                     [BURIN_HALF_RIGHT] = {1, 0},
                                     [BURIN_HALF_TOP] = {0, 1},
                                     [BURIN_HALF_BOTTOM] = {0, -1}};
    const BurinPart *part = deriving->maker->part;
    const BurinElement *spindle = part->geometry && burin_geometry_is_about_spindle(part->geometry)
                                      ? part->geometry->spindle
                                      : NULL;
    BurinVec3 at =
        spindle ? burin_surface_foot(&spindle->surface, burin_box_centre(part->scene->bounds))
                : burin_box_centre(part->scene->bounds);
    at = burin_anchor_is_set(&deriving->entry->at) ? deriving->entry->at.point : at;
    BurinProjector axes = burin_projector(&view->camera, 1);
    bool is_level = spindle && burin_are_aligned(spindle->surface.axis, axes.right);
    BurinHalf side = deriving->entry->side;
    if (side == BURIN_HALF_AUTO && is_level)
        side = lean_of(part->geometry, at, axes.up) > 0 ? BURIN_HALF_TOP : BURIN_HALF_BOTTOM;
    else if (side == BURIN_HALF_AUTO)
        side = lean_of(part->geometry, at, axes.right) < 0 ? BURIN_HALF_LEFT : BURIN_HALF_RIGHT;
    view->with_hidden &= deriving->maker->style.hidden_on_request;
    BurinRegion region =
        region_beyond(deriving, view, at, burin_vec2_scale(WAYS[side], view->is_cut ? -1 : 1));
    return add_zone(deriving, view, region, view->is_cut ? NULL : &at, error);
}

/* Its edge wanders, as if drawn by hand. */
static bool break_out(const Deriving *deriving, BurinView *view, GError **error)
{
    enum { N_CORNERS = 120 };
    BurinProjector axes = burin_projector(&view->camera, 1);
    BurinVec2 centre = burin_project_direction(&axes, deriving->entry->at.point);
    BurinRegion region = {0};
    if (deriving->entry->radius > 2 * deriving->maker->part->scene->radius)
        return refuse(deriving, error, _("the radius is larger than the model"));
    for (int i = 0; i < N_CORNERS; i++) {
        double angle = 2 * G_PI * i / N_CORNERS,
               wander = 0.04 * sin(5 * angle + 1) + 0.025 * sin(8 * angle);
        burin_array_push(&region, burin_vec2_step(centre, burin_vec2(cos(angle), sin(angle)),
                                                  deriving->entry->radius * (1 + wander)));
    }
    return add_zone(deriving, view, region, &deriving->entry->at.point, error);
}

/* Every view that shows the stretch from the side is broken, so that they stay in line. */
static bool break_views(const Deriving *deriving, GError **error)
{
    const BurinPart *part = deriving->maker->part;
    const BurinMatrix *pose = &deriving->maker->pose;
    const BurinWaypoints *ends = &deriving->entry->through;
    BurinVec3 axes[] = {pose->x, pose->y, pose->z};
    const BurinFeatures *features = burin_scene_features(part->scene, deriving->job);
    if (!features)
        return burin_job_continue(deriving->job, error);
    BurinStretch stretch = ends->n > 0 ? burin_stretch_between(axes, ends->items[0], ends->items[1])
                                       : burin_plain_stretch(features->faces, axes);
    if (!(stretch.high > stretch.low))
        return refuse(deriving, error, _("the part has no long, plain stretch to leave out"));
    if (!burin_stretch_is_plain(features->faces, stretch))
        burin_job_warn_with(deriving->job, BURIN_AT_FAULT("derived-view", deriving->text),
                            _("the break hides a feature or an end of the part"));
    for (BurinView *view = part->views.items; view < part->views.items + part->views.n; view++) {
        BurinProjector projector = burin_projector(&view->camera, 1);
        BurinVec2 way = burin_project_direction(&projector, stretch.direction);
        if (!is_square_on(view) || burin_max(fabs(way.x), fabs(way.y)) < 1 - BURIN_EXACT_ANGLE)
            continue;
        if (view->gap.half > 0)
            return refuse(deriving, error, _("a view can have only one break"));
        view->gap = (BurinBreak){{round(way.x), round(way.y)},
                                 (stretch.low + stretch.high) / 2 -
                                     burin_vec3_dot(projector.origin, stretch.direction),
                                 (stretch.high - stretch.low) / 2};
    }
    return true;
}

static bool add_one(const Deriving *deriving, GError **error)
{
    BurinDerivedKind kind = deriving->entry->kind;
    return kind < BURIN_DERIVED_OFFSET ||
           (kind == BURIN_DERIVED_OFFSET ? add_offset_section : add_auxiliary)(deriving, error);
}

static bool cut_one(const Deriving *deriving, GError **error)
{
    BurinDerivedKind kind = deriving->entry->kind;
    if (kind >= BURIN_DERIVED_BREAK)
        return kind == BURIN_DERIVED_AUXILIARY ||
               (kind == BURIN_DERIVED_BREAK ? break_views : cut_steps)(deriving, error);
    BurinView *view = find_view(deriving, error);
    return view && (kind == BURIN_DERIVED_HALF ? cut_half : break_out)(deriving, view, error);
}

static bool for_each_entry(const BurinViewMaker *maker, bool (*act)(const Deriving *, GError **),
                           BurinJob *job, GError **error)
{
    g_auto(GStrv) entries = burin_list_entries(maker->settings->sheet.derived_views);
    for (size_t i = 0; entries[i]; i++) {
        g_auto(BurinDerivedEntry) entry = {0};
        burin_derived_parse(entries[i], &entry, NULL);
        if (!act(&(Deriving){maker, &entry, entries[i], i, job}, error))
            return false;
    }
    return true;
}

bool burin_add_derived_views(const BurinViewMaker *maker, BurinJob *job, GError **error)
{
    return for_each_entry(maker, add_one, job, error);
}

bool burin_cut_derived_views(const BurinViewMaker *maker, BurinJob *job, GError **error)
{
    return for_each_entry(maker, cut_one, job, error);
}
