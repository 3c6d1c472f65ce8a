/* Each corner is put on one side of the plane, or in it, on its own, and each side is cut from its
 * negative end. Neighbours therefore agree bit for bit, and nothing shows between them. */
#include "visibility/shadow.h"

/* A face closer to edge-on than this is treated as if it were at this cosine, when its thickness of
 * eps is turned into a depth. */
static const double LEAST_COSINE = 1e-3;

/* A corner of a triangle, from the segment's start. */
typedef struct {
    double aside, along, z;
} Corner;

static inline Corner corner_at(const BurinSightPlane *plane, uint32_t half_edge)
{
    BurinVec3 arm = burin_vec3_sub(burin_half_edge_start(plane->topology, half_edge), plane->start);
    return (Corner){burin_vec3_dot(arm, plane->normal), burin_vec3_dot(arm, plane->along),
                    burin_vec3_dot(arm, plane->back)};
}

static inline BurinTip tip_between(BurinTip from, BurinTip to, double t, uint32_t side)
{
    return (BurinTip){from.along + (to.along - from.along) * t,
                      from.lead + (to.lead - from.lead) * t, side};
}

/* Until it is projected, a tip has its z in `lead`. */
static inline BurinTip cut_side(Corner low, Corner high, uint32_t side)
{
    return tip_between((BurinTip){low.along, low.z}, (BurinTip){high.along, high.z},
                       low.aside / (low.aside - high.aside), side);
}

/* A triangle grazes the plane if it has a side in it. */
static inline bool slice(const BurinSightPlane *plane, uint32_t triangle, BurinTip tips[2],
                         bool *grazes)
{
    const Corner corners[3] = {corner_at(plane, 3 * triangle), corner_at(plane, 3 * triangle + 1),
                               corner_at(plane, 3 * triangle + 2)};
    double least = burin_min(corners[0].aside, burin_min(corners[1].aside, corners[2].aside));
    double most = burin_max(corners[0].aside, burin_max(corners[1].aside, corners[2].aside));
    if (burin_max(least, -most) > plane->eps || burin_max(most, -least) <= plane->eps)
        return false;

    *grazes = burin_min(most, -least) <= plane->eps;
    int n = 0;
    for (uint32_t k = 0; k < 3 && n < 2; k++) {
        uint32_t next = k == 2 ? 0 : k + 1, low = corners[k].aside < 0 ? k : next,
                 high = k + next - low;
        if (corners[low].aside < -plane->eps && corners[high].aside > plane->eps)
            tips[n++] = cut_side(corners[low], corners[high], 3 * triangle + k);
        else if (fabs(corners[k].aside) <= plane->eps)
            tips[n++] = (BurinTip){corners[k].along, corners[k].z, 3 * triangle + k};
    }
    return n == 2;
}

static inline bool clip_at_near_plane(const BurinSightPlane *plane, BurinTip tips[2])
{
    if (G_LIKELY(burin_max(tips[0].lead, tips[1].lead) <= plane->nearest_z))
        return true;
    int out = tips[1].lead > tips[0].lead;
    if (tips[!out].lead >= plane->nearest_z)
        return false;
    double t = (plane->nearest_z - tips[0].lead) / (tips[1].lead - tips[0].lead);
    tips[out] = tip_between(tips[0], tips[1], t, BURIN_NONE);
    return true;
}

/* Measures a tip against the segment's picture. */
static inline BurinTip project(const BurinSightPlane *plane, BurinTip tip)
{
    if (plane->convergence > 0) {
        double z = plane->start_z + tip.lead, scale = 1 / (1 - z * plane->convergence);
        double start = plane->start_along * (1 - plane->start_z * plane->convergence);
        tip.along = (start + tip.along) * scale - plane->start_along;
        tip.lead = z * scale - plane->start_nearness;
    }
    tip.lead -= plane->slope * tip.along;
    return tip;
}

/* Whether the tip is further in front than a face that the segment lies on could seem. */
static inline bool is_clear_in_front(const BurinSightPlane *plane, uint32_t triangle, BurinTip tip)
{
    BurinVec3 normal = burin_triangle_normal(plane->topology, triangle), to_eye = plane->back;
    double lead = tip.lead;
    if (plane->convergence > 0) {
        double nearness = plane->start_nearness + plane->slope * tip.along;
        double weight = 1 / (1 + nearness * plane->convergence);
        lead *= weight / (1 + (nearness + tip.lead) * plane->convergence);
        BurinVec3 corner = burin_half_edge_start(plane->topology, 3 * triangle);
        to_eye = burin_vec3_scale(burin_vec3_sub(plane->viewport->eye, corner),
                                  plane->convergence / (weight - lead * plane->convergence));
    }
    return lead * burin_max(fabs(burin_vec3_dot(normal, to_eye)), LEAST_COSINE) >
           plane->eps + plane->slack;
}

bool burin_shadow_find(const BurinSightPlane *plane, uint32_t triangle, BurinShadow *shadow)
{
    BurinTip tips[2];
    bool grazes;
    if (!slice(plane, triangle, tips, &grazes) || !clip_at_near_plane(plane, tips))
        return false;
    tips[0] = project(plane, tips[0]);
    tips[1] = project(plane, tips[1]);
    bool swap = tips[0].along > tips[1].along;
    BurinTip from = tips[swap], to = tips[!swap];
    double length = plane->length, span = to.along - from.along;
    if (burin_min(burin_min(to.along, length - from.along),
                  burin_min(span, burin_max(from.lead, to.lead))) <= 0)
        return false;

    tips[0] = from.along < 0 ? tip_between(from, to, -from.along / span, BURIN_NONE) : from;
    tips[1] =
        to.along > length ? tip_between(from, to, (length - from.along) / span, BURIN_NONE) : to;
    int nearer = tips[1].lead > tips[0].lead;
    /* A finely faceted curve that leaves the segment is twice as steep as its chord, by the time
     * that it is eps aside. */
    BurinTip tried = {tips[nearer].along, tips[nearer].lead / (grazes ? 2 : 1)};
    if (!is_clear_in_front(plane, triangle, tried))
        return false;
    if (tips[!nearer].lead < 0)
        tips[!nearer] =
            tip_between(tips[0], tips[1], tips[0].lead / (tips[0].lead - tips[1].lead), BURIN_NONE);
    *shadow = (BurinShadow){{tips[0], tips[1]}};
    return true;
}

/* Crosses triangles for as long as nothing is in doubt: each costs one new corner. */
static inline BurinTip stride(const BurinSightPlane *plane, BurinTip tip, double sign, double limit)
{
    const uint32_t *twins = plane->topology->twins, *vertices = plane->topology->corners;
    uint32_t next = burin_next_half_edge(tip.side);
    Corner low = corner_at(plane, tip.side), high = corner_at(plane, next);
    uint32_t low_vertex = vertices[low.aside < 0 ? tip.side : next];
    if (low.aside >= 0) {
        Corner first = low;
        low = high;
        high = first;
    }
    while (low.aside < -plane->eps && high.aside > plane->eps && sign * (limit - tip.along) > 0) {
        uint32_t entry = twins[tip.side];
        if (entry == BURIN_NONE)
            break;
        uint32_t before = burin_previous_half_edge(entry);
        Corner apex = corner_at(plane, before);
        bool below = apex.aside < 0;
        uint32_t exit =
            (vertices[entry] == low_vertex) == below ? burin_next_half_edge(entry) : before;
        low = below ? apex : low;
        high = below ? high : apex;
        low_vertex = below ? vertices[before] : low_vertex;
        BurinTip cut = cut_side(low, high, exit), ahead = project(plane, cut);
        if (fabs(apex.aside) <= plane->eps || cut.lead > plane->nearest_z ||
            sign * (ahead.along - tip.along) <= 0 || !is_clear_in_front(plane, entry / 3, ahead))
            break;
        tip = ahead;
    }
    return tip;
}

uint32_t burin_shadow_follow(const BurinSightPlane *plane, BurinShadow *shadow, int end,
                             double limit)
{
    double sign = end ? 1 : -1;
    BurinTip tip = shadow->tips[end];
    uint32_t last = BURIN_NONE;
    while (tip.side != BURIN_NONE && sign * (limit - tip.along) > 0) {
        tip = stride(plane, tip, sign, limit);
        last = tip.side / 3;
        uint32_t twin = plane->topology->twins[tip.side];
        BurinShadow next;
        if (sign * (limit - tip.along) <= 0 || twin == BURIN_NONE ||
            !burin_shadow_find(plane, twin / 3, &next) ||
            sign * (next.tips[end].along - tip.along) <= 0 ||
            sign * (next.tips[!end].along - tip.along) > plane->eps)
            break;
        tip = next.tips[end];
        last = twin / 3;
    }
    shadow->tips[end] = tip;
    return last;
}

BurinSightPlane burin_sight_plane(const BurinViewport *viewport, BurinVec3 start, BurinVec3 end,
                                  double eps, double slack)
{
    BurinVec3 from = burin_viewport_flatten(viewport, start),
              to = burin_viewport_flatten(viewport, end);
    double length = burin_vec2_distance(burin_vec3_xy(from), burin_vec3_xy(to));
    BurinVec3 direction = burin_vec3_scale(burin_vec3_sub(to, from), 1 / length);
    double depth = burin_viewport_depth(viewport, start);
    BurinSightPlane plane = {
        viewport,
        .start = start,
        .end = end,
        .picture = {burin_vec3_xy(from), burin_vec3_xy(to)},
        .length = length,
        .normal = burin_vec3_step(burin_vec3_scale(viewport->right, -direction.y), viewport->up,
                                  direction.x),
        .along = burin_vec3_step(burin_vec3_scale(viewport->right, direction.x), viewport->up,
                                 direction.y),
        .back = viewport->back,
        .eps = eps,
        .slack = slack,
        .convergence = burin_viewport_convergence(viewport),
        .start_z = viewport->distance - depth,
        .start_nearness = from.z,
        .start_along = from.x * direction.x + from.y * direction.y,
        .nearest_z = depth - viewport->near,
        .slope = direction.z,
        .end_weight = 1};
    if (viewport->perspective) {
        plane.normal = burin_vec3_unit(burin_triangle_cross(start, end, viewport->eye));
        plane.end_weight = burin_viewport_depth(viewport, end) / depth;
    }
    return plane;
}
