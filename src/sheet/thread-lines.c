#include "sheet/thread-lines.h"

#include "inspect/face-facts.h"
#include "sheet/tracing.h"
#include "sheet/view-figure.h"

/* Any nearer to the outline on paper, and a thin line would run into it. */
static const double LEAST_SPACING = 0.7;

typedef struct {
    BurinSheetItem *item;
    BurinJob *job;
    BurinSurface crest; /* from the end that the thread starts at, and pointing into it */
    double root, depth, length;
    bool is_internal;
    bool is_open; /* at its far end */
} Thread;

typedef enum { ABSENT, HIDDEN, SEEN } Showing;

static Showing showing_at(const Thread *thread, BurinVec2 paper)
{
    const BurinSheetItem *item = thread->item;
    const BurinSurface *crest = &thread->crest;
    BurinVec3 point = burin_unproject(&item->projector, paper), hit;
    point =
        burin_vec3_step(point, item->projector.back,
                        burin_vec3_dot(burin_vec3_sub(crest->point, point), item->projector.back));
    BurinZone zone = burin_view_zone_at(item->view, point);
    double before_cut = zone.is_cut ? burin_plane_distance(zone.cut, point) : -HUGE_VAL;
    double height = burin_surface_height(crest, point);
    if (before_cut > crest->radius / 2 || burin_is_in_break(item->projector.gap, paper) ||
        !burin_view_hit(item->view, point, &hit, thread->job))
        return ABSENT;
    if (before_cut > -crest->radius / 2)
        return fabs(burin_plane_distance(zone.cut, hit)) < crest->radius / 100 ? SEEN : ABSENT;
    if (!thread->is_internal && burin_surface_distance(crest, hit) < crest->radius / 50)
        return SEEN;
    return height >= 0 && height <= thread->length ? HIDDEN : ABSENT;
}

static bool is_seen(const void *thread, BurinVec2 paper)
{
    return showing_at(thread, paper) == SEEN;
}

static bool is_hidden(const void *thread, BurinVec2 paper)
{
    return showing_at(thread, paper) == HIDDEN;
}

static BurinVec2 place_of(const Thread *thread, double height, double aside)
{
    const BurinProjector *projector = &thread->item->projector;
    BurinVec3 across = burin_vec3_cross(projector->back, thread->crest.axis);
    return burin_project(
        projector, burin_vec3_step(burin_vec3_step(thread->crest.point, thread->crest.axis, height),
                                   across, aside));
}

/* A root runs on into a chamfer, as far as there is material. */
static void draw_from_side(const Thread *thread, BurinPenId hidden_pen)
{
    BurinPaths *ink = thread->item->figure.ink;
    bool with_hidden = thread->item->view->with_hidden, is_whole = thread->depth >= thread->length;
    double rise = 1.5 * fabs(thread->root - thread->crest.radius);
    for (int side = -1; side <= 1; side += 2) {
        BurinVec2 ends[] = {place_of(thread, -rise, side * thread->root),
                            place_of(thread,
                                     thread->depth + (is_whole && thread->is_open ? rise : 0),
                                     side * thread->root)};
        burin_trace_where(&ink[BURIN_PEN_THIN], ends, 2, is_seen, thread);
        if (with_hidden)
            burin_trace_where(&ink[hidden_pen], ends, 2, is_hidden, thread);
        if (is_whole && (thread->is_open || !thread->is_internal))
            continue;
        Showing showing =
            showing_at(thread, place_of(thread, thread->depth - rise / 8, side * thread->root));
        bool is_cut_shaft = !thread->is_internal &&
                            burin_view_zone_at(thread->item->view, thread->crest.point).is_cut;
        double inner = is_whole ? thread->crest.radius : is_cut_shaft ? thread->root : 0;
        if (showing == SEEN || (showing == HIDDEN && with_hidden))
            burin_paths_add_line(&ink[showing == SEEN ? BURIN_EDGE_CREASE : hidden_pen],
                                 place_of(thread, thread->depth, side * inner),
                                 place_of(thread, thread->depth,
                                          side * burin_max(thread->root, thread->crest.radius)));
    }
}

static bool is_end_seen(const Thread *thread, const BurinView *view)
{
    const BurinProjector *projector = &thread->item->projector;
    const BurinSurface *crest = &thread->crest;
    bool faces_eye = burin_vec3_dot(crest->axis, projector->back) < 0;
    double cut =
        view->is_cut ? burin_plane_distance(view->cut, crest->point) * (faces_eye ? 1 : -1) : -1;
    BurinVec3 probe = burin_vec3_step(crest->point, crest->axis, faces_eye ? 0 : thread->length);
    probe = burin_vec3_step(probe, projector->back, 2 * fabs(thread->root - crest->radius));
    probe = burin_vec3_step(probe, projector->right, -crest->radius / 2);
    return (cut > 0 && cut < thread->depth) ||
           ((faces_eye || (thread->depth >= thread->length && thread->is_open)) &&
            burin_view_sees(view, probe, thread->job));
}

/* The gap is in the top right quarter, a little past the centre lines. Each zone has its share. */
static void draw_from_end(const Thread *thread)
{
    const double start_deg = 80, sweep_deg = 270;
    BurinSheetItem *item = thread->item;
    const BurinZone *zones = item->view->zones.items;
    BurinPiece arc = burin_circle_piece(burin_project(&item->projector, thread->crest.point),
                                        thread->root * item->projector.mm_per_unit,
                                        burin_radians(start_deg), burin_radians(sweep_deg));
    BurinView plain = *item->view;
    plain.zones.n = 0;
    for (size_t i = 0; i <= item->view->zones.n; i++) {
        g_auto(BurinPaths) share = {0};
        if (i > 0) {
            plain.shown = zones[i - 1].shown;
            plain.is_cut = zones[i - 1].is_cut;
            plain.cut = zones[i - 1].cut;
        }
        if (!is_end_seen(thread, &plain))
            continue;
        burin_paths_move_to(&share, arc.from);
        burin_paths_add_piece(&share, &arc);
        for (size_t k = MAX(i, 1) - 1; k < item->view->zones.n; k++) {
            BurinRegion region = burin_zone_on_paper(&zones[k], &item->projector);
            burin_paths_trim(&share, &region, k + 1 == i);
            burin_array_clear(&region);
        }
        burin_paths_take(&item->figure.ink[BURIN_PEN_THIN], &share);
    }
}

/* A depth is from the face that the thread starts at, which is beyond any chamfer. */
static double lead_in_of(const BurinCylinders *cylinders, const BurinDrawnThread *drawn)
{
    const BurinFaces *faces = cylinders->faces;
    const BurinFace *face = burin_cylinder_face(cylinders, drawn->cylinder, 0);
    double reach = 0;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinFace *cone = burin_face_neighbour(faces, face, k);
        bool is_chamfer = cone && cone->surface.kind == BURIN_FACE_CONE && cone->axis == face->axis;
        for (size_t i = 0; is_chamfer && i < 3 * (size_t)cone->triangles.n; i++)
            reach =
                burin_max(reach, burin_vec3_dot(burin_vec3_sub(burin_face_vertex(faces, cone, i),
                                                               drawn->cylinder->centre),
                                                drawn->axis) -
                                     drawn->cylinder->length / 2);
    }
    return reach;
}

static Thread thread_in(const BurinCylinders *cylinders, BurinSheetItem *item,
                        const BurinDrawnThread *drawn, BurinJob *job)
{
    const BurinCylinder *cylinder = drawn->cylinder;
    double radius = cylinder->diameter / 2,
           least = burin_min(LEAST_SPACING / item->projector.mm_per_unit, radius / 2);
    bool is_internal = burin_cylinder_is_hollow(cylinder);
    BurinSurface crest = {BURIN_FACE_CYLINDER,
                          burin_vec3_step(cylinder->centre, drawn->axis, cylinder->length / 2),
                          burin_vec3_scale(drawn->axis, -1), radius, .slope = {1, 0}};
    return (Thread){item,
                    job,
                    crest,
                    is_internal ? burin_max(drawn->root / 2, radius + least)
                                : burin_min(drawn->root / 2, radius - least),
                    isnan(drawn->depth)
                        ? cylinder->length
                        : burin_min(drawn->depth - lead_in_of(cylinders, drawn), cylinder->length),
                    cylinder->length,
                    is_internal,
                    !cylinder->shut[burin_vec3_dot(drawn->axis, cylinder->axis) < 0]};
}

void burin_draw_threads(const BurinSheet *sheet, const BurinDrawnThreads *threads,
                        BurinSheetItem *item, BurinJob *job)
{
    if (threads->n == 0 || !item->view || item->view->kind == BURIN_VIEW_PICTORIAL ||
        item->projector.distance > 0)
        return;
    const BurinCylinders *cylinders = burin_scene_cylinders(sheet->part->scene, job);
    for (size_t i = 0; i < threads->n && cylinders && !burin_job_is_cancelled(job); i++) {
        Thread thread = thread_in(cylinders, item, &threads->items[i], job);
        if (burin_are_parallel(thread.crest.axis, item->projector.back))
            draw_from_end(&thread);
        else if (burin_are_perpendicular(thread.crest.axis, item->projector.back))
            draw_from_side(&thread, burin_hidden_pen_of(sheet, item->view));
    }
    for (int id = 0; id < BURIN_N_PENS && item->view->kind == BURIN_VIEW_DETAIL; id++)
        burin_paths_clip(&item->figure.ink[id], &(BurinClip){item->clearance.body, true});
}
