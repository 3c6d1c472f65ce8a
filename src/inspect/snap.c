#include "inspect/snap.h"

#include "patch/patch-mesh.h"

/* A line shorter than this many reaches would be all corners. */
enum { LEAST_LINE_WITH_CORNERS = 3 };

static BurinSpot snap_to_line(const BurinLandmarks *landmarks, BurinNearest line, double reach)
{
    const BurinCircle *circle = burin_line_index_circle(landmarks->lines, line.half_edge);
    BurinSpot spot = {circle ? BURIN_SPOT_RIM : BURIN_SPOT_EDGE, line.point};
    BurinVec3 ends[2];
    if (circle && circle->closed)
        return spot;
    if (circle) {
        ends[0] = burin_circle_point(circle, 0);
        ends[1] = burin_circle_point(circle, circle->span);
    } else {
        burin_landmarks_run(landmarks, line.half_edge, ends);
    }
    bool is_long = burin_vec3_distance(ends[0], ends[1]) > LEAST_LINE_WITH_CORNERS * reach;
    for (int k = 0; k < 2 && is_long; k++) {
        if (burin_vec3_distance(ends[k], line.point) <= reach)
            return (BurinSpot){BURIN_SPOT_VERTEX, ends[k]};
    }
    return spot;
}

/* A point that is typed on a cone, a sphere or a torus means that point. */
static BurinSpot snap_to_surface(const BurinLandmarks *landmarks, BurinNearest surface,
                                 double reach, bool takes_any_face)
{
    uint32_t triangle = surface.half_edge / 3;
    if (burin_cylinder_at(landmarks->features->cylinders, triangle))
        return (BurinSpot){BURIN_SPOT_CYLINDER, surface.point};
    const BurinSurface *own = &burin_face_at(landmarks->features->faces, triangle)->surface;
    if (own->kind == BURIN_FACE_PLANE || (own->kind != BURIN_FACE_FREE && takes_any_face))
        return (BurinSpot){BURIN_SPOT_FACE, surface.point};

    /* The vertices of a patch's triangles are not the model's. */
    const BurinScene *scene = landmarks->mesh->scene;
    bool of_patch = burin_patch_of_triangle(scene, landmarks->mesh->facets,
                                            landmarks->topology->sources[triangle]) != BURIN_NONE;
    BurinNearest vertex = burin_landmarks_near(landmarks, BURIN_SPOT_VERTEX, surface.point, reach);
    if (!of_patch && vertex.half_edge != BURIN_NONE)
        return (BurinSpot){BURIN_SPOT_VERTEX, vertex.point};
    return (BurinSpot){BURIN_SPOT_POINT, surface.point};
}

BurinSpot burin_snap(const BurinLandmarks *landmarks, BurinNearest surface, double reach)
{
    BurinNearest line = burin_landmarks_near(landmarks, BURIN_SPOT_EDGE, surface.point, reach);
    return line.half_edge != BURIN_NONE ? snap_to_line(landmarks, line, reach)
                                        : snap_to_surface(landmarks, surface, reach, false);
}

static BurinNearest surface_under(const BurinLandmarks *landmarks, const BurinViewport *viewport,
                                  BurinVec2 device)
{
    BurinRay ray = burin_viewport_ray(viewport, device);
    BurinHit hit = burin_bvh_cast(landmarks->mesh->bvh, ray.origin, ray.direction, 0, HUGE_VAL);
    if (hit.triangle == BURIN_NONE)
        return (BurinNearest){.half_edge = BURIN_NONE};
    return (BurinNearest){burin_vec3_step(ray.origin, ray.direction, hit.distance), hit.distance,
                          3 * hit.triangle};
}

static double size_of_pixel(const BurinViewport *viewport, BurinVec3 point)
{
    return (viewport->perspective ? burin_viewport_depth(viewport, point) / viewport->distance
                                  : 1) /
           viewport->px_per_unit;
}

/* Rays beside the pointer's own find the outline of a nearer surface, or of the whole model. Lines
 * are looked for where those land, so that none is taken through a wall. */
bool burin_spot_under(const BurinLandmarks *landmarks, const BurinViewport *viewport,
                      BurinVec2 device, double reach_px, BurinSpot *spot)
{
    static const BurinVec2 OFFSETS[] = {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    BurinNearest under = {0}, best = {.distance = reach_px, .half_edge = BURIN_NONE};
    for (size_t i = 0; i < G_N_ELEMENTS(OFFSETS); i++) {
        BurinNearest surface =
            surface_under(landmarks, viewport, burin_vec2_step(device, OFFSETS[i], reach_px));
        under = i == 0 ? surface : under;
        if (surface.half_edge == BURIN_NONE)
            continue;
        double reach = reach_px * size_of_pixel(viewport, surface.point);
        bool is_searched = i > 0 && under.half_edge != BURIN_NONE &&
                           burin_vec3_distance(surface.point, under.point) < 1.2 * reach;
        if (is_searched)
            continue;
        BurinNearest line = burin_landmarks_near(landmarks, BURIN_SPOT_EDGE, surface.point,
                                                 (i > 0 ? 2 : 1) * reach);
        if (line.half_edge == BURIN_NONE)
            continue;
        BurinVec3 seen = burin_viewport_project(viewport, line.point);
        line.distance = burin_vec2_distance(burin_vec3_xy(seen), device);
        best = line.distance < best.distance ? line : best;
    }
    if (best.half_edge != BURIN_NONE)
        *spot = snap_to_line(landmarks, best, reach_px * size_of_pixel(viewport, best.point));
    else if (under.half_edge != BURIN_NONE)
        *spot = snap_to_surface(landmarks, under, reach_px * size_of_pixel(viewport, under.point),
                                true);
    return best.half_edge != BURIN_NONE || under.half_edge != BURIN_NONE;
}
