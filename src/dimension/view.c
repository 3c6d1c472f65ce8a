#include "dimension/view.h"

#include "model/extent.h"
#include "patch/patch-mesh.h"
#include "topology/bvh.h"

void burin_view_measure(BurinView *view)
{
    BurinVec3 axes[3];
    burin_camera_axes(&view->camera, axes);
    BurinBox box = burin_scene_extent(view->shown, view->camera.target, axes);
    for (size_t i = 0; i < view->zones.n; i++)
        box = burin_box_union(
            box, burin_scene_extent(view->zones.items[i].shown, view->camera.target, axes));
    view->extent = (BurinRect){{box.min.x, box.min.y}, {box.max.x, box.max.y}};
    if (view->gap.half > 0)
        view->extent = (BurinRect){burin_break_move(view->gap, view->extent.min, false),
                                   burin_break_move(view->gap, view->extent.max, false)};
    if (view->kind == BURIN_VIEW_PICTORIAL) {
        BurinVec3 up = burin_vec3_scale(axes[1], BURIN_ISOMETRIC_SLANT.y);
        BurinVec3 slants[3] = {burin_vec3_step(up, axes[0], BURIN_ISOMETRIC_SLANT.x),
                               burin_vec3_step(up, axes[0], -BURIN_ISOMETRIC_SLANT.x)};
        BurinBox slanted = burin_scene_extent(view->shown, view->camera.target, slants);
        view->slant_extent =
            (BurinRect){{slanted.min.x, slanted.min.y}, {slanted.max.x, slanted.max.y}};
    }
    /* A perspective is known only once it is drawn. */
    if (view->camera.projection == BURIN_PERSPECTIVE) {
        double least = burin_min(view->camera.height, burin_box_diagonal(box)) / 8;
        view->extent = burin_rect_pad((BurinRect){{0, 0}, {0, 0}}, least);
    }
}

BurinProjector burin_view_projector(const BurinView *view, double mm_per_unit)
{
    const double half_gap_mm = 2;
    BurinProjector projector = burin_projector(&view->camera, mm_per_unit);
    double half = view->gap.half * mm_per_unit;
    projector.gap = (BurinBreak){view->gap.way, view->gap.middle * mm_per_unit, half,
                                 burin_min(half, half_gap_mm)};
    return projector;
}

BurinZone burin_view_zone_at(const BurinView *view, BurinVec3 point)
{
    for (size_t i = view->zones.n; i-- > 0;) {
        BurinProjector projector = burin_projector(&view->camera, 1);
        if (burin_region_holds(&view->zones.items[i].region,
                               burin_project_direction(&projector, point)))
            return view->zones.items[i];
    }
    return (BurinZone){.shown = view->shown, .is_cut = view->is_cut, .cut = view->cut};
}

BurinRegion burin_zone_on_paper(const BurinZone *zone, const BurinProjector *projector)
{
    BurinRegion placed = {0};
    BurinVec2 origin = burin_project_direction(projector, projector->origin);
    for (size_t i = 0; i < zone->region.n; i++)
        burin_array_push(&placed, burin_vec2_scale(burin_vec2_sub(zone->region.items[i], origin),
                                                   projector->mm_per_unit));
    return placed;
}

static const BurinBvh *bvh_of(const BurinScene *scene, BurinJob *job)
{
    const BurinScene *facets = burin_patch_mesh_of(scene, job);
    return facets ? burin_bvh_of(facets, job) : NULL;
}

bool burin_view_hit(const BurinView *view, BurinVec3 point, BurinVec3 *hit, BurinJob *job)
{
    const BurinScene *shown = burin_view_zone_at(view, point).shown;
    const BurinBvh *bvh = bvh_of(shown, job);
    BurinVec3 back = burin_projector(&view->camera, 1).back;
    BurinVec3 from = burin_vec3_step(
        point, back,
        burin_vec3_dot(burin_vec3_sub(burin_box_centre(shown->bounds), point), back) +
            2 * shown->radius);
    BurinHit first = bvh ? burin_bvh_cast(bvh, from, burin_vec3_scale(back, -1), 0, HUGE_VAL)
                         : (BurinHit){BURIN_NONE};
    *hit = burin_vec3_step(from, back, -first.distance);
    return first.triangle != BURIN_NONE;
}

bool burin_view_sees(const BurinView *view, BurinVec3 point, BurinJob *job)
{
    /* A ray starts this share of the scene's radius out, clear of the faces that the point lies on.
     */
    const double head_start = 2e-3;
    BurinZone zone = burin_view_zone_at(view, point);
    double clear = head_start * zone.shown->radius;
    BurinProjector projector = burin_projector(&view->camera, 1);
    if ((zone.is_cut && burin_plane_distance(zone.cut, point) > clear) ||
        fabs(burin_vec2_dot(burin_project(&projector, point), view->gap.way) - view->gap.middle) <
            view->gap.half ||
        (view->kind == BURIN_VIEW_DETAIL &&
         burin_vec2_length(burin_project(&projector, point)) > view->detail_radius))
        return false;
    BurinVec3 to_eye = projector.back;
    double reach = HUGE_VAL;
    if (projector.distance > 0) {
        to_eye = burin_vec3_sub(burin_camera_eye(&view->camera), point);
        reach = burin_vec3_length(to_eye);
    }
    const BurinBvh *bvh = bvh_of(zone.shown, job);
    return bvh && burin_vec3_dot(to_eye, projector.back) > 0 &&
           burin_bvh_cast(bvh, point, burin_vec3_unit(to_eye), clear, reach).triangle == BURIN_NONE;
}

const BurinView *burin_views_find(const BurinViews *views, const char *name)
{
    for (size_t i = 0; i < views->n; i++) {
        if (g_ascii_strcasecmp(views->items[i].name, name) == 0)
            return &views->items[i];
    }
    return NULL;
}

void burin_name_letter(size_t index, char letter[4])
{
    static const char LETTERS[] = "ABCDEFGHJKLMNPRSTUVWXYZ";
    const size_t n = sizeof LETTERS - 1;
    char *end = letter;
    if (index >= n)
        *end++ = LETTERS[(index / n - 1) % n];
    *end++ = LETTERS[index % n];
    *end = '\0';
}

size_t burin_views_n_letters(const BurinViews *views)
{
    size_t count = 0;
    for (size_t i = 0; i < views->n; i++)
        count += views->items[i].letter[0] != '\0';
    return count;
}

void burin_views_clear(BurinViews *views)
{
    for (size_t i = 0; i < views->n; i++) {
        for (size_t k = 0; k < views->items[i].zones.n; k++) {
            burin_scene_unref(views->items[i].zones.items[k].shown);
            burin_array_clear(&views->items[i].zones.items[k].region);
        }
        burin_array_clear(&views->items[i].zones);
        burin_scene_unref(views->items[i].shown);
        g_free(views->items[i].offsets);
        g_free(views->items[i].name);
    }
    burin_array_clear(views);
}
