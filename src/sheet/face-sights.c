#include "sheet/face-sights.h"

/* Of the scene's radius: how far a probe stands off. */
static const double STAND_OFF = 4e-3;

static bool is_edge_on(const BurinSurface *surface, BurinVec3 back)
{
    return surface->kind == BURIN_FACE_PLANE
               ? burin_are_perpendicular(surface->axis, back)
               : surface->kind == BURIN_FACE_CYLINDER && burin_are_parallel(surface->axis, back);
}

static bool is_side_on(const BurinSurface *surface, BurinVec3 back)
{
    return burin_surface_has_axis(surface) && burin_are_perpendicular(surface->axis, back);
}

/* The least and the most of its vertices along a direction, from a point. */
static BurinVec2 span_of(const BurinFaces *faces, const BurinFace *face, BurinVec3 from,
                         BurinVec3 direction)
{
    BurinVec2 span = {HUGE_VAL, -HUGE_VAL};
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        double at =
            burin_vec3_dot(burin_vec3_sub(burin_face_vertex(faces, face, k), from), direction);
        span = burin_vec2(burin_min(span.x, at), burin_max(span.y, at));
    }
    return span;
}

/* Turns the point about the axis to the nearer outline. False if the face does not go so far round.
 */
static bool turn_to_outline(const BurinFaces *faces, const BurinFace *face, BurinVec3 back,
                            BurinVec3 *point)
{
    const double nearly = 0.95;
    BurinVec3 arm = burin_surface_arm(&face->surface, *point), foot = burin_vec3_sub(*point, arm);
    BurinVec3 across = burin_vec3_cross(back, face->surface.axis);
    across = burin_vec3_scale(across, copysign(1, burin_vec3_dot(across, arm)));
    if (span_of(faces, face, foot, across).y < nearly * burin_vec3_length(arm))
        return false;
    *point = burin_vec3_step(foot, across, burin_vec3_length(arm));
    return true;
}

BurinFaceSight burin_face_sight(const BurinFaces *faces, BurinFaceHold hold, const BurinView *view,
                                const BurinProjector *projector)
{
    const BurinFace *face = hold.face;
    BurinVec3 point = hold.point, back = projector->back;
    bool is_parallel = face && projector->distance == 0;
    BurinFaceSight sight = {.is_profile =
                                is_parallel && (is_edge_on(&face->surface, back) ||
                                                (is_side_on(&face->surface, back) &&
                                                 turn_to_outline(faces, face, back, &point)))};
    BurinVec2 paper = burin_project(projector, point);
    sight.target.arc = (BurinArc){paper, .sweep = 2 * G_PI};
    sight.line = (BurinSegment){paper, paper};
    sight.probe = point;
    if (!sight.is_profile)
        return sight;
    const BurinSurface *surface = &face->surface;
    BurinVec3 normal = burin_face_normal(face, point),
              along = burin_vec3_unit(burin_vec3_cross(back, normal));
    BurinZone zone = burin_view_zone_at(view, point);
    sight.target.facing = burin_vec2_unit(burin_project_direction(projector, normal));
    sight.probe = burin_vec3_step(point, normal, STAND_OFF * view->shown->radius);
    if (zone.is_cut && is_edge_on(surface, back) &&
        burin_plane_distance(zone.cut, point) > -span_of(faces, face, point, back).x)
        return sight;
    if (zone.is_cut && is_edge_on(surface, back))
        sight.probe = burin_vec3_step(sight.probe, back,
                                      -burin_max(burin_plane_distance(zone.cut, point), 0));
    if (surface->kind == BURIN_FACE_CYLINDER && is_edge_on(surface, back)) {
        BurinVec3 arm = burin_surface_arm(surface, point);
        bool is_whole =
            span_of(faces, face, point, burin_vec3_unit(arm)).x < -1.9 * surface->radius;
        if (is_whole)
            sight.target.arc = burin_project_arc(projector, burin_vec3_sub(point, arm),
                                                 surface->axis, arm, -G_PI, 2 * G_PI);
    } else if (surface->kind != BURIN_FACE_TORUS) {
        /* A turned face is measured along its axis, as its far side would count too. */
        BurinVec3 measure = surface->kind == BURIN_FACE_PLANE ? along : surface->axis;
        BurinVec2 span = burin_vec2_scale(span_of(faces, face, point, measure),
                                          1 / burin_vec3_dot(along, measure));
        sight.line =
            (BurinSegment){burin_project(projector, burin_vec3_step(point, along, span.x)),
                           burin_project(projector, burin_vec3_step(point, along, span.y))};
    }
    return sight;
}

/* Of the points of a face that is seen edge on, the nearest to the eye that is in line with
 * `wanted`. */
static BurinVec3 find_in_line(const BurinFaces *faces, const BurinFace *face, BurinVec3 wanted,
                              BurinVec3 back)
{
    BurinVec3 best = wanted;
    double least = HUGE_VAL, lean = 1e-6;
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        uint32_t edge = burin_face_half_edge(faces, face, k);
        BurinVec3 ends[] = {burin_half_edge_start(faces->topology, edge),
                            burin_half_edge_end(faces->topology, edge)},
                  flat[2];
        for (int i = 0; i < 2; i++)
            flat[i] = burin_vec3_step(ends[i], back,
                                      burin_vec3_dot(burin_vec3_sub(wanted, ends[i]), back));
        BurinVec3 near = burin_nearest_on_segment(flat[0], flat[1], wanted);
        double length = burin_vec3_distance(flat[0], flat[1]);
        BurinVec3 point = burin_vec3_lerp(
            ends[0], ends[1], length > 0 ? burin_vec3_distance(flat[0], near) / length : 0);
        double cost = burin_vec3_distance(near, wanted) - lean * burin_vec3_dot(point, back);
        best = cost < least ? point : best;
        least = burin_min(least, cost);
    }
    return best;
}

/* The point of its line that is nearest to `wanted`. False if the view shows no such line. */
static bool find_on_profile(const BurinHolds *holds, const BurinFace *face, BurinVec3 back,
                            double reach, BurinVec3 *wanted)
{
    const BurinSurface *surface = &face->surface;
    bool is_turned = is_side_on(surface, back);
    BurinVec3 point =
        is_turned ? burin_vec3_step(*wanted, back,
                                    burin_vec3_dot(burin_vec3_sub(surface->point, *wanted), back))
                  : *wanted;
    if ((!is_turned && !is_edge_on(surface, back)) ||
        fabs(burin_surface_distance(surface, point)) > reach)
        return false;
    point = burin_surface_nearest(surface, point);
    point = is_turned ? burin_landmarks_near_face(holds->landmarks, face, point).point
                      : find_in_line(holds->landmarks->features->faces, face, point, back);
    *wanted = burin_surface_nearest(surface, point);
    return true;
}

BurinFaceHold burin_face_at_point(const BurinSheet *sheet, const BurinSheetItem *item,
                                  BurinVec2 point, double reach)
{
    const BurinHolds *holds =
        item->view ? burin_holds_peek(sheet->part->scene, sheet->part->crease_deg) : NULL;
    BurinFaceHold best = {NULL};
    if (!holds || item->projector.distance > 0)
        return best;
    const BurinFaces *faces = holds->landmarks->features->faces;
    BurinVec3 pointed = burin_unproject(&item->projector, point), hit;
    double least = HUGE_VAL;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        BurinFaceHold hold = {face, pointed};
        if (!find_on_profile(holds, face, item->projector.back, reach / item->projector.mm_per_unit,
                             &hold.point))
            continue;
        double distance = burin_vec2_distance(burin_project(&item->projector, hold.point), point);
        if (distance > reach)
            continue;
        bool is_seen = burin_view_sees(
            item->view, burin_face_sight(faces, hold, item->view, &item->projector).probe, NULL);
        double cost = distance + (is_seen ? 0 : item->view->with_hidden ? reach : HUGE_VAL);
        best = cost < least ? hold : best;
        least = burin_min(least, cost);
    }
    if (best.face || !burin_view_hit(item->view, pointed, &hit, NULL))
        return best;
    BurinNearest near = burin_landmarks_near(holds->landmarks, BURIN_SPOT_POINT, hit,
                                             STAND_OFF * item->view->shown->radius);
    if (near.half_edge == BURIN_NONE)
        return best;
    best.face = burin_face_at(faces, near.half_edge / 3);
    best.point = best.face->surface.kind == BURIN_FACE_FREE
                     ? near.point
                     : burin_surface_nearest(&best.face->surface, near.point);
    return best;
}
