/* A scene's patches made fit to reason about: joined along the sides that they share within an
 * object, with the rounding between them closed, and facing one way (outwards where closed).
 * Each patch is one subpatch, unless it has to be split into several for them to share whole sides.
 *
 * Side 4f + k belongs to subpatch f. Sides 0 to 3 are v = 0, u = 1, v = 1 and u = 0, anticlockwise
 * in the plane of the parameters; a place on one is given by the subpatch's own u or v. */
#pragma once

#include "patch/bezier.h"

typedef struct {
    uint32_t next;  /* round the ring of sides on one curve; itself on an open border */
    uint32_t owner; /* the ring's first side, whose curve stands for them all */
    bool reversed;  /* its parameter runs against the owner's */
    bool collapsed; /* to a point */
} BurinSide;

typedef struct {
    BurinNet net;
    uint32_t patch;
    BurinRect part; /* of the patch's parameters */
    BurinSide sides[4];
    BurinVec3 corners[4]; /* side k lies between corners k and k + 1 */
    double noise;         /* du x dv is only rounding when it is this short */
    uint32_t shell;
    bool flipped; /* its front is opposite to du x dv */
    bool solid;   /* its shell is closed and can be oriented */
    bool unused;  /* it has no area, or repeats another */
} BurinSubpatch;

typedef struct {
    BurinNet net;
    BurinRange subpatches;
} BurinWholePatch;

typedef struct {
    BurinWholePatch *patches; /* one for each of the scene's */
    BurinSubpatch *subpatches;
    uint32_t n_subpatches, n_shells;
    double eps; /* the length below which geometry counts as coincident */
    BurinVec4 *points;
} BurinPatchwork;

static inline BurinSide *burin_patchwork_side(const BurinPatchwork *patchwork, uint32_t side)
{
    return &patchwork->subpatches[side / 4].sides[side % 4];
}

static inline bool burin_side_is_open(const BurinPatchwork *patchwork, uint32_t side)
{
    const BurinSide *own = burin_patchwork_side(patchwork, side);
    return own->next == side && !own->collapsed && !patchwork->subpatches[side / 4].unused;
}

/* From a subpatch's parameters to its patch's. */
static inline BurinVec2 burin_subpatch_to_patch(const BurinSubpatch *subpatch, BurinVec2 at)
{
    BurinVec2 size = burin_rect_size(subpatch->part);
    return burin_vec2_add(subpatch->part.min, burin_vec2(at.x * size.x, at.y * size.y));
}

/* The parameter that varies along a side. */
static inline int burin_side_axis(uint32_t side)
{
    return (int)(side % 2);
}

/* Whether the other parameter is 1 there, not 0. */
static inline bool burin_side_is_high(uint32_t side)
{
    return side % 4 == 1 || side % 4 == 2;
}

static inline BurinVec2 burin_side_place(uint32_t side, double t)
{
    double across = burin_side_is_high(side);
    return burin_side_axis(side) == BURIN_U ? burin_vec2(t, across) : burin_vec2(across, t);
}

void burin_side_curve(const BurinPatchwork *patchwork, uint32_t side, BurinBezier *curve);

/* Whether two sides of a ring have the fronts of their subpatches on opposite sides of the surface.
 */
bool burin_sides_disagree(const BurinPatchwork *patchwork, uint32_t a, uint32_t b);

/* The unit normal towards the front, or zero where the surface has none, as at a collapsed side. */
static inline BurinVec3 burin_subpatch_plain_normal(const BurinSubpatch *subpatch,
                                                    const BurinSurfacePoint *point)
{
    /* Tangents this nearly parallel give a normal that the file's rounding decides. */
    const double least_sine_squared = 1e-8;
    BurinVec3 cross = burin_vec3_cross(point->du, point->dv);
    double squared = burin_vec3_dot(cross, cross);
    double most = burin_vec3_dot(point->du, point->du) * burin_vec3_dot(point->dv, point->dv);
    if (!(squared > subpatch->noise * subpatch->noise && squared > least_sine_squared * most))
        return burin_vec3(0, 0, 0);
    return burin_vec3_scale(cross, (subpatch->flipped ? -1 : 1) / sqrt(squared));
}

/* The unit normal at the nearest place towards the patch's middle that has one. */
BurinVec3 burin_subpatch_inner_normal(const BurinSubpatch *subpatch, BurinVec2 at);

/* The unit normal towards the front at `point`, which is the surface at `at`. */
static inline BurinVec3 burin_subpatch_normal(const BurinSubpatch *subpatch, BurinVec2 at,
                                              const BurinSurfacePoint *point)
{
    BurinVec3 normal = burin_subpatch_plain_normal(subpatch, point);
    return burin_vec3_dot(normal, normal) > 0 ? normal : burin_subpatch_inner_normal(subpatch, at);
}

/* Its normal points to the front. */
BurinPlane burin_subpatch_tangent_plane(const BurinSubpatch *subpatch, BurinVec2 at);
