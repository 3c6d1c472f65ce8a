#include "inspect/ray.h"

#include "patch/patch-mesh.h"
#include "section/section.h"

enum {
    NEWTON_STEPS = 6,
    MAX_SHEETS_PASSED = 16, /* in looking for the inside of a solid */
};

/* How much of each of two vectors comes nearest to `gap`. Zero if they are parallel. */
static BurinVec2 resolve(BurinVec3 gap, BurinVec3 first, BurinVec3 second)
{
    BurinVec3 normal = burin_vec3_cross(first, second);
    double area = burin_vec3_dot(normal, normal);
    if (!(area > 0))
        return burin_vec2(0, 0);
    return burin_vec2(burin_vec3_dot(burin_vec3_cross(gap, second), normal) / area,
                      burin_vec3_dot(burin_vec3_cross(first, gap), normal) / area);
}

static BurinVec2 parameters_at(const BurinScene *facets, uint32_t triangle, BurinVec3 point)
{
    BurinVec3 at[3];
    BurinVec2 uvs[3];
    for (int k = 0; k < 3; k++) {
        const float *uv = facets->uvs.items[triangle].at[k];
        at[k] = facets->vertices.items[facets->triangles.items[triangle].corners[k]];
        uvs[k] = burin_vec2((double)uv[0], (double)uv[1]);
    }
    BurinVec2 share = resolve(burin_vec3_sub(point, at[0]), burin_vec3_sub(at[1], at[0]),
                              burin_vec3_sub(at[2], at[0]));
    return burin_vec2_step(burin_vec2_lerp(uvs[0], uvs[1], share.x), burin_vec2_sub(uvs[2], uvs[0]),
                           share.y);
}

static void settle_on_patch(const BurinNet *net, BurinVec2 uv, BurinRayHit *hit)
{
    BurinSurfacePoint best = burin_net_point(net, uv);
    for (int i = 0; i < NEWTON_STEPS; i++) {
        uv = burin_vec2_add(uv,
                            resolve(burin_vec3_sub(hit->point, best.position), best.du, best.dv));
        uv = burin_vec2(CLAMP(uv.x, 0, 1), CLAMP(uv.y, 0, 1));
        BurinSurfacePoint next = burin_net_point(net, uv);
        if (!(burin_vec3_distance(next.position, hit->point) <
              burin_vec3_distance(best.position, hit->point)))
            break;
        best = next;
    }
    BurinVec3 normal = burin_vec3_unit(burin_vec3_cross(best.du, best.dv));
    double agreement = burin_vec3_dot(normal, hit->normal);
    if (burin_vec3_is_finite(best.position))
        hit->point = best.position;
    /* At a collapsed edge the derivatives say nothing. */
    if (fabs(agreement) > G_SQRT2 / 2)
        hit->normal = burin_vec3_scale(normal, copysign(1, agreement));
}

BurinRayHit burin_surface_at(const BurinIndexedMesh *mesh, uint32_t triangle, BurinVec3 point)
{
    const BurinScene *facets = mesh->facets;
    const BurinNesting *nesting = mesh->nesting;
    uint32_t source = nesting->topology->sources[triangle];
    BurinRayHit hit = {point, burin_outward_normal(nesting, triangle), 0,
                       burin_scene_object_of_triangle(facets, source), triangle};
    uint32_t patch = burin_patch_of_triangle(mesh->scene, facets, source);
    if (patch != BURIN_NONE)
        settle_on_patch(&mesh->patchwork->patches[patch].net, parameters_at(facets, source, point),
                        &hit);
    return hit;
}

/* The object whose material the ray is in at `distance`, or BURIN_NONE. */
static uint32_t object_around(const BurinBvh *bvh, const BurinNesting *nesting, BurinRay ray,
                              double distance)
{
    const BurinTopology *topology = bvh->topology;
    for (int i = 0; i < MAX_SHEETS_PASSED; i++) {
        BurinHit met = burin_bvh_cast(bvh, ray.origin, ray.direction, distance, HUGE_VAL);
        if (met.triangle == BURIN_NONE)
            break;
        const BurinShell *shell =
            &topology->shells.items[burin_shell_of_triangle(topology, met.triangle)];
        if (shell->solid)
            return burin_vec3_dot(burin_outward_normal(nesting, met.triangle), ray.direction) > 0
                       ? shell->object
                       : BURIN_NONE;
        distance = met.distance + topology->eps;
    }
    return BURIN_NONE;
}

bool burin_ray_cast(const BurinIndexedMesh *mesh, BurinRay ray, const BurinPlane *cut,
                    BurinRayHit *hit)
{
    const BurinBvh *bvh = mesh->bvh;
    double least = 0, most = HUGE_VAL;
    if (cut) {
        double height = burin_plane_distance(*cut, ray.origin) + burin_section_slack(mesh->scene);
        double climb = burin_vec3_dot(cut->normal, ray.direction);
        if (height >= 0 && climb >= 0)
            return false;
        if (height >= 0)
            least = -height / climb;
        else if (climb > 0)
            most = -height / climb;
    }
    uint32_t capped = least > 0 ? object_around(bvh, mesh->nesting, ray, least) : BURIN_NONE;
    if (capped != BURIN_NONE) {
        BurinVec3 point = burin_vec3_step(ray.origin, ray.direction, least);
        *hit =
            (BurinRayHit){burin_vec3_step(point, cut->normal, -burin_plane_distance(*cut, point)),
                          cut->normal, least, capped, BURIN_NONE};
        return true;
    }
    BurinHit met = burin_bvh_cast(bvh, ray.origin, ray.direction, least, most);
    if (met.triangle == BURIN_NONE)
        return false;
    *hit = burin_surface_at(mesh, met.triangle,
                            burin_vec3_step(ray.origin, ray.direction, met.distance));
    hit->distance = met.distance;
    return true;
}
