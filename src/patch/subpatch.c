#include "patch/subpatch.h"

void burin_side_curve(const BurinPatchwork *patchwork, uint32_t side, BurinBezier *curve)
{
    burin_net_isocurve(&patchwork->subpatches[side / 4].net, burin_side_axis(side),
                       burin_side_is_high(side), curve);
}

/* Whether going round its subpatch, anticlockwise from the front, follows the owner's parameter. */
static bool runs_with_owner(const BurinPatchwork *patchwork, uint32_t side)
{
    return (side % 4 < 2) ^ burin_patchwork_side(patchwork, side)->reversed ^
           patchwork->subpatches[side / 4].flipped;
}

bool burin_sides_disagree(const BurinPatchwork *patchwork, uint32_t a, uint32_t b)
{
    return runs_with_owner(patchwork, a) == runs_with_owner(patchwork, b);
}

BurinVec3 burin_subpatch_inner_normal(const BurinSubpatch *subpatch, BurinVec2 at)
{
    static const double WAY_IN[] = {1e-6, 1e-4, 1e-2, 0.1, 1};
    for (size_t i = 0; i < G_N_ELEMENTS(WAY_IN); i++) {
        BurinSurfacePoint point =
            burin_net_point(&subpatch->net, burin_vec2_lerp(at, burin_vec2(0.5, 0.5), WAY_IN[i]));
        BurinVec3 normal = burin_subpatch_plain_normal(subpatch, &point);
        if (burin_vec3_dot(normal, normal) > 0)
            return normal;
    }
    return burin_vec3(0, 0, 1);
}

BurinPlane burin_subpatch_tangent_plane(const BurinSubpatch *subpatch, BurinVec2 at)
{
    BurinSurfacePoint point = burin_net_point(&subpatch->net, at);
    BurinVec3 normal = burin_subpatch_normal(subpatch, at, &point);
    return (BurinPlane){normal, burin_vec3_dot(normal, point.position)};
}
