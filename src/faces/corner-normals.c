/* The corners round one vertex that smooth edges join are a fan, and share a normal. A range first
 * studies its triangles in order, so that walking the fans then stays in the cache. A fan that
 * reaches into other ranges is worked out in each, so that ranges share nothing. */
#include "faces/corner-normals.h"

#include "base/box-tree.h"
#include "base/parallel.h"

#include <float.h>
#include <string.h>

enum { GRAIN = 4096, LOOK_AHEAD = 3 * 16 };

/* The square of a shorter one loses its digits in a float. */
static const float LEAST_SUM = 1e-18F;

typedef struct {
    const BurinScene *scene;
    BurinTopology topology;
    const uint8_t *classes;
    bool by_groups;
    float group_cosine;
    double unit; /* brings areas within the range of floats */
    BurinCornerNormals *normals;
} Smoothing;

/* A corner is named by the half-edge that starts there. */
typedef struct {
    const Smoothing *smoothing;
    uint32_t first, n_corners;
    BurinFloat4 shares[3 * GRAIN]; /* of its fan's normal */
    uint32_t onward[3 * GRAIN];
    bool done[3 * GRAIN];
    uint32_t members[3 * GRAIN]; /* of the fan being walked, counted from `first` */
    size_t n_members;
} Range;

/* Smoothing groups are only a hint: converters put a whole cube in one. So they may smooth a
 * sharper fold than the crease angle does, but not any fold. */
static inline bool is_smooth(const Smoothing *smoothing, uint32_t half_edge)
{
    const BurinTopology *topology = &smoothing->topology;
    uint32_t twin = topology->twins[half_edge];
    if (twin == BURIN_NONE || topology->flags[half_edge] &
                                  (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION))
        return false;
    if (smoothing->by_groups) {
        uint32_t own = smoothing->scene->smoothing.items[topology->sources[half_edge / 3]];
        uint32_t other = smoothing->scene->smoothing.items[topology->sources[twin / 3]];
        BurinNormal a = topology->normals[half_edge / 3], b = topology->normals[twin / 3];
        if (own | other)
            return own & other && a.x * b.x + a.y * b.y + a.z * b.z > smoothing->group_cosine;
    }
    return smoothing->classes[half_edge] > BURIN_EDGE_CREASE;
}

static inline uint32_t corner_after(const Smoothing *smoothing, uint32_t corner)
{
    return is_smooth(smoothing, corner) ? burin_next_half_edge(smoothing->topology.twins[corner])
                                        : BURIN_NONE;
}

static inline uint32_t corner_before(const Smoothing *smoothing, uint32_t corner)
{
    uint32_t side = burin_previous_half_edge(corner);
    return is_smooth(smoothing, side) ? smoothing->topology.twins[side] : BURIN_NONE;
}

/* The normal times area times angle. The area lets a flat face keep its normal beside a fillet; the
 * angle makes the way that a quad was split count for nothing. */
static inline void find_shares(const Smoothing *smoothing, uint32_t triangle, BurinFloat4 shares[3])
{
    const BurinTopology *topology = &smoothing->topology;
    BurinVec3 apex = burin_half_edge_start(topology, 3 * triangle);
    BurinVec3 one = burin_vec3_sub(burin_half_edge_start(topology, 3 * triangle + 1), apex);
    BurinVec3 other = burin_vec3_sub(burin_half_edge_start(topology, 3 * triangle + 2), apex);
    double between = burin_vec3_dot(one, other), unit = smoothing->unit;
    float sine = (float)(unit * fabs(burin_vec3_dot(burin_vec3_cross(one, other),
                                                    burin_triangle_normal(topology, triangle))));
    BurinFloat4 cosines = {(float)(unit * between),
                           (float)(unit * (burin_vec3_dot(one, one) - between)),
                           (float)(unit * (burin_vec3_dot(other, other) - between))};
    /* A stand-in for the angle, in right angles. Like the true one, it adds up over complements and
     * supplements. */
    BurinFloat4 angles = 1 - cosines / (burin_float4_max(cosines, -cosines) + MAX(sine, FLT_MIN));
    BurinNormal normal = topology->normals[triangle];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        shares[k] = (BurinFloat4){normal.x, normal.y, normal.z} * (sine * angles[k]);
}

static void study_range(Range *range)
{
    const Smoothing smoothing = *range->smoothing;
    const uint32_t *corners = smoothing.topology.corners + range->first;
    for (uint32_t own = 0; own < range->n_corners; own += 3) {
        find_shares(&smoothing, (range->first + own) / 3, range->shares + own);
#pragma GCC unroll 3
        for (uint32_t k = own; k < own + 3; k++) {
            __builtin_prefetch(smoothing.topology.vertices +
                               corners[MIN(k + LOOK_AHEAD, range->n_corners - 1)]);
            range->onward[k] = corner_after(&smoothing, range->first + k);
        }
    }
    memset(range->done, 0, range->n_corners);
}

static inline BurinFloat4 take_corner(Range *range, uint32_t corner)
{
    uint32_t own = corner - range->first;
    if (G_LIKELY(own < range->n_corners)) {
        range->members[range->n_members++] = own;
        return range->shares[own];
    }
    BurinFloat4 shares[3];
    find_shares(range->smoothing, corner / 3, shares);
    return shares[corner % 3];
}

static inline BurinNormal walk_fan(Range *range, uint32_t start)
{
    const Smoothing *smoothing = range->smoothing;
    BurinFloat4 sum = {0};
    uint32_t at = start;
    range->n_members = 0;
    do {
        sum += take_corner(range, at);
        uint32_t own = at - range->first;
        at = G_LIKELY(own < range->n_corners) ? range->onward[own] : corner_after(smoothing, at);
    } while (at != start && at != BURIN_NONE);
    if (at == BURIN_NONE) {
        for (at = start; (at = corner_before(smoothing, at)) != BURIN_NONE;)
            sum += take_corner(range, at);
    }
    float length = sqrtf(sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
    sum /= length;
    return length > LEAST_SUM ? (BurinNormal){sum[0], sum[1], sum[2]}
                              : smoothing->topology.normals[start / 3];
}

__attribute__((flatten)) static void smooth_range(void *context, size_t begin, size_t end)
{
    const Smoothing *smoothing = context;
    g_autofree Range *range = g_new(Range, 1);
    range->smoothing = smoothing;
    range->first = 3 * (uint32_t)begin;
    range->n_corners = 3 * (uint32_t)(end - begin);
    study_range(range);
    int16_t(*normals)[3] = (int16_t(*)[3])(smoothing->normals + begin);
    for (uint32_t own = 0; own < range->n_corners; own++) {
        if (range->done[own])
            continue;
        int16_t packed[3];
        burin_normal_pack(walk_fan(range, range->first + own), packed);
        for (size_t i = 0; i < range->n_members; i++) {
            memcpy(normals[range->members[i]], packed, sizeof packed);
            range->done[range->members[i]] = true;
        }
    }
}

static void flatten_range(void *context, size_t begin, size_t end)
{
    const Smoothing *smoothing = context;
    for (size_t triangle = begin; triangle < end; triangle++) {
        for (int k = 0; k < 3; k++)
            burin_normal_pack(smoothing->topology.normals[triangle],
                              smoothing->normals[triangle].at[k]);
    }
}

void burin_smooth_normals(BurinCornerNormals *normals, const BurinScene *scene,
                          const BurinEdges *edges, const BurinSettings *settings)
{
    const BurinTopology *topology = edges->topology;
    double group_limit_deg = burin_min(2 * burin_crease_deg(settings->model.crease_deg) + 1, 180);
    Smoothing smoothing = {scene,
                           *topology,
                           edges->classes,
                           settings->picture.smoothing == BURIN_SMOOTH_BY_FILE &&
                               scene->smoothing.n > 0,
                           (float)cos(burin_radians(group_limit_deg)),
                           1 / (topology->eps * topology->eps),
                           normals};
    burin_parallel_ranges(
        topology->n_triangles, GRAIN,
        settings->picture.shading == BURIN_SHADING_FLAT ? flatten_range : smooth_range, &smoothing);
}

void burin_smooth_normals_by_class(BurinCornerNormals *normals, const BurinEdges *edges)
{
    const BurinTopology *topology = edges->topology;
    Smoothing smoothing = {NULL, *topology, edges->classes,
                           .unit = 1 / (topology->eps * topology->eps), normals};
    burin_parallel_ranges(topology->n_triangles, GRAIN, smooth_range, &smoothing);
}
