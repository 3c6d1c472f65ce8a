/* Seed, grow and fit. Two neighbouring facets give a first cylinder, which gathers the triangles
 * that lie on it and is fitted to them again, until it gathers no more. Rims play no part, so a
 * hole may end on a slope or be crossed by another.
 *
 * Only the ends of the edges between facets count in a fit. Any other vertex was made by cutting a
 * facet, and lies inside the circle. */
#include "inspect/sleeve.h"

#include "base/i18n.h"
#include "base/parallel.h"

enum {
    GRAIN = 1 << 14,
    MAX_FAN = 32,   /* triangles looked at round a vertex */
    MAX_FACET = 32, /* and in a seed's facet */
    MAX_ROUNDS = 12,
    LEAST_CORNERS = 4, /* the ends of the two edges between three facets */
    FEW_TRIANGLES = 8, /* a failure with more is not tried again from its other edges */
};

static const double LEAST_BEND_DEG = 0.1;

/* Sines of the angle between a triangle and the axis. A steeper one ends a cylinder; one of
 * CAD's may lean, where its rims are divided differently; a facet that has been cut may not. */
static const double STEEP = 0.42, MOST_LEAN = 0.2, MOST_LEAN_IF_CUT = 0.02;

/* The least tolerance of a fit, and the most that a file's rounding may claim, as shares of the
 * radius. */
static const double LEAST_TOLERANCE = 1e-4, MOST_ROUNDING = 5e-3;

/* The tolerance of a second try, for meshes that were rounded before they were saved, or cut by a
 * cylinder with other facets. So loose a fit is believed only if it goes round. */
static const double LOOSE_TOLERANCE = 4e-3;

/* The length of the mean normal of an arc of 255 degrees. */
static const double MOST_ONE_SIDED = 0.357;

typedef enum { FREE, TRIED_LOOSELY, TRIED, TAKEN } Use;

typedef struct {
    const BurinScene *scene;
    const BurinTopology *topology;
    double most_bend_cos, least_bend_cos, half_facet_cos;
    bool *seeds;    /* for each half-edge */
    uint8_t *uses;  /* for each triangle */
    uint32_t *seen; /* for each triangle, the last flood that reached it */
    uint32_t flood;
    double least_noise; /* finer than eps, by which the facets of a small hole are flat */
    BurinSleeve spare;
} Search;

/* The half-edge across a manifold edge that bends no more than facets do, or BURIN_NONE. */
static uint32_t smooth_twin(const Search *search, uint32_t half_edge)
{
    const BurinTopology *topology = search->topology;
    uint32_t twin = topology->twins[half_edge];
    if (twin == BURIN_NONE || topology->flags[half_edge] &
                                  (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION))
        return BURIN_NONE;
    return burin_half_edge_flatness(topology, half_edge) >= search->most_bend_cos ? twin
                                                                                  : BURIN_NONE;
}

/* Whether the surface stops going the edge's way at its start, as it does on no sphere, torus or
 * scan. If a steep triangle is why, `steepest` gets its normal. */
static bool ends_at_start(const BurinTopology *topology, uint32_t half_edge, BurinVec3 *steepest)
{
    BurinVec3 along = burin_half_edge_vector(topology, half_edge), axis = burin_vec3_unit(along);
    double beyond = 0, most_steep = STEEP;
    uint32_t at = half_edge;
    for (int i = 0; i < MAX_FAN; i++) {
        BurinVec3 normal = burin_triangle_normal(topology, at / 3);
        if (fabs(burin_vec3_dot(normal, axis)) > most_steep) {
            most_steep = fabs(burin_vec3_dot(normal, axis));
            *steepest = normal;
        }
        beyond = burin_max(beyond, -burin_vec3_dot(burin_half_edge_vector(topology, at), axis));
        uint32_t previous = burin_previous_half_edge(at);
        at = topology->twins[previous];
        if (at == half_edge || at == BURIN_NONE ||
            topology->flags[previous] &
                (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_DIRECTION))
            break;
    }
    /* Where it runs out into a fillet, that has much shorter edges. */
    return most_steep > STEEP || 3 * beyond < burin_vec3_length(along);
}

static void mark_seeds(void *context, size_t begin, size_t end)
{
    const Search *search = context;
    const BurinTopology *topology = search->topology;
    for (uint32_t half_edge = 3 * (uint32_t)begin; half_edge < 3 * end; half_edge++) {
        BurinVec3 steepest;
        uint32_t twin = topology->twins[half_edge];
        search->seeds[half_edge] =
            twin < half_edge && smooth_twin(search, half_edge) != BURIN_NONE &&
            burin_half_edge_flatness(topology, half_edge) < search->least_bend_cos &&
            (ends_at_start(topology, half_edge, &steepest) ||
             ends_at_start(topology, twin, &steepest));
    }
}

/* Whether the smaller triangle's far corner is out of the larger one's plane. */
static bool is_bent(const BurinTopology *topology, uint32_t half_edge, double noise)
{
    BurinVec3 one = burin_cross_of(topology, half_edge / 3);
    BurinVec3 other = burin_cross_of(topology, topology->twins[half_edge] / 3);
    double larger = burin_max(burin_vec3_length(one), burin_vec3_length(other));
    return burin_vec3_length(burin_vec3_cross(one, other)) >
           noise * larger * burin_vec3_length(burin_half_edge_vector(topology, half_edge));
}

/* The vertex of the half-edge's facet that is furthest from it. */
static BurinVec3 far_corner(Search *search, uint32_t half_edge)
{
    const BurinTopology *topology = search->topology;
    BurinVec3 start = burin_half_edge_start(topology, half_edge), furthest = start;
    BurinVec3 inwards = burin_vec3_cross(burin_triangle_normal(topology, half_edge / 3),
                                         burin_half_edge_vector(topology, half_edge));
    uint32_t facet[MAX_FACET] = {half_edge / 3}, n = 1;
    search->seen[facet[0]] = ++search->flood;
    for (uint32_t i = 0; i < 3 * n; i++) {
        uint32_t side = 3 * facet[i / 3] + i % 3, twin = smooth_twin(search, side);
        BurinVec3 corner = burin_half_edge_start(topology, side);
        if (burin_vec3_dot(burin_vec3_sub(corner, furthest), inwards) > 0)
            furthest = corner;
        if (twin != BURIN_NONE && n < MAX_FACET && search->seen[twin / 3] != search->flood &&
            !is_bent(topology, side, search->least_noise)) {
            search->seen[twin / 3] = search->flood;
            facet[n++] = twin / 3;
        }
    }
    return furthest;
}

static bool is_on(const BurinSleeve *sleeve, BurinVec3 point)
{
    return fabs(burin_rod_distance(&sleeve->rod, point)) <= sleeve->tolerance;
}

static bool edge_is_on(const Search *search, const BurinSleeve *sleeve, uint32_t half_edge)
{
    return is_on(sleeve, burin_half_edge_start(search->topology, half_edge)) &&
           is_on(sleeve, burin_half_edge_end(search->topology, half_edge));
}

static bool belongs(const Search *search, const BurinSleeve *sleeve, uint32_t triangle)
{
    const BurinTopology *topology = search->topology;
    const BurinRod *rod = &sleeve->rod;
    BurinVec3 arms[3], normal = burin_triangle_normal(topology, triangle);
    double lengths[3], most_lean = MOST_LEAN;
    for (uint32_t k = 0; k < 3; k++) {
        arms[k] = burin_rod_arm(rod, burin_half_edge_start(topology, 3 * triangle + k));
        lengths[k] = burin_vec3_length(arms[k]);
        if (lengths[k] > rod->radius + sleeve->tolerance ||
            lengths[k] < rod->radius * search->half_facet_cos - sleeve->tolerance)
            return false;
        if (lengths[k] < rod->radius - sleeve->tolerance)
            most_lean = MOST_LEAN_IF_CUT;
    }
    for (int k = 0; k < 3; k++) {
        int next = (k + 1) % 3;
        if (burin_vec3_dot(arms[k], arms[next]) <
            search->most_bend_cos * lengths[k] * lengths[next])
            return false;
    }
    double offset = burin_vec3_dot(normal, arms[0]) * (sleeve->faces_axis ? -1 : 1);
    return fabs(burin_vec3_dot(normal, rod->axis)) <= most_lean &&
           offset >= 0.98 * rod->radius * search->half_facet_cos;
}

static double tolerance_for(const Search *search, double radius, double share)
{
    double rounding = burin_min(search->scene->rounding, MOST_ROUNDING * radius);
    return 2 * burin_max(search->topology->eps, rounding) + share * radius;
}

static void gather(Search *search, BurinSleeve *sleeve, uint32_t seed)
{
    const BurinTopology *topology = search->topology;
    double noise = CLAMP(LEAST_TOLERANCE * sleeve->rod.radius, search->least_noise, topology->eps);
    sleeve->triangles.n = sleeve->corners.n = 0;
    search->seen[seed] = ++search->flood;
    if (belongs(search, sleeve, seed))
        burin_array_push(&sleeve->triangles, seed);
    for (size_t i = 0; i < 3 * sleeve->triangles.n; i++) {
        uint32_t side = 3 * sleeve->triangles.items[i / 3] + i % 3;
        uint32_t twin = smooth_twin(search, side), neighbour = twin / 3;
        if (twin == BURIN_NONE || search->uses[neighbour] == TAKEN)
            continue;
        bool bent = is_bent(topology, side, noise);
        if (bent && !edge_is_on(search, sleeve, side))
            continue;
        if (search->seen[neighbour] != search->flood) {
            if (!belongs(search, sleeve, neighbour))
                continue;
            search->seen[neighbour] = search->flood;
            burin_array_push(&sleeve->triangles, neighbour);
        }
        if (bent && side < twin) {
            burin_array_push(&sleeve->corners, burin_half_edge_start(topology, side));
            burin_array_push(&sleeve->corners, burin_half_edge_end(topology, side));
        }
    }
}

/* Two edges between three facets leave the radius open; the outer facets' far sides settle it. */
static void refit(const Search *search, BurinSleeve *sleeve)
{
    enum { ENOUGH_CORNERS = 12 };
    size_t n_corners = sleeve->corners.n;
    for (size_t i = 0; n_corners < ENOUGH_CORNERS && i < 3 * sleeve->triangles.n; i++) {
        BurinVec3 point =
            burin_half_edge_start(search->topology, 3 * sleeve->triangles.items[i / 3] + i % 3);
        if (is_on(sleeve, point))
            burin_array_push(&sleeve->corners, point);
    }
    burin_rod_refine(&sleeve->rod, sleeve->corners.items, sleeve->corners.n);
    sleeve->corners.n = n_corners;
}

static bool spread(Search *search, BurinSleeve *sleeve, uint32_t seed, double tolerance_share)
{
    size_t n_before = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        sleeve->tolerance = tolerance_for(search, sleeve->rod.radius, tolerance_share);
        gather(search, sleeve, seed);
        if (sleeve->corners.n < LEAST_CORNERS)
            return false;
        refit(search, sleeve);
        if (sleeve->triangles.n <= n_before)
            break;
        n_before = sleeve->triangles.n;
    }
    return true;
}

static bool goes_round(const BurinTopology *topology, const BurinSleeve *sleeve)
{
    BurinVec3 sum = {0};
    double area = 0;
    for (size_t i = 0; i < sleeve->triangles.n; i++) {
        BurinVec3 cross = burin_cross_of(topology, sleeve->triangles.items[i]);
        sum = burin_vec3_add(sum, cross);
        area += burin_vec3_length(cross);
    }
    return burin_vec3_length(sum) < MOST_ONE_SIDED * area;
}

/* If a good share of a loose fit's corners lie exactly on a cylinder outside the rest, the rest
 * were made by cutting its facets. */
static void tighten(const Search *search, BurinSleeve *sleeve)
{
    enum { N_ROUNDS = 5, LEAST_SHARE = 4 };
    double tolerance = tolerance_for(search, sleeve->rod.radius, LEAST_TOLERANCE);
    g_autofree BurinVec3 *outer = burin_alloc(BurinVec3, sleeve->corners.n);
    BurinRod rod = sleeve->rod;
    size_t n_outer = 0;
    for (int round = 0; round < N_ROUNDS; round++) {
        n_outer = 0;
        for (size_t i = 0; i < sleeve->corners.n; i++) {
            if (burin_rod_distance(&rod, sleeve->corners.items[i]) > -tolerance / 4)
                outer[n_outer++] = sleeve->corners.items[i];
        }
        if (n_outer * LEAST_SHARE < sleeve->corners.n)
            return;
        burin_rod_refine(&rod, outer, n_outer);
    }
    for (size_t i = 0; i < n_outer; i++) {
        if (fabs(burin_rod_distance(&rod, outer[i])) > tolerance)
            return;
    }
    sleeve->rod = rod;
}

/* A flat and the first facets of an arc beside it lie on a large circle too, which would rob that
 * arc. Of three even facets, none is half as wide as the whole. */
static bool is_mostly_flat(const BurinTopology *topology, const BurinSleeve *sleeve)
{
    BurinBox whole = burin_box_empty();
    double widest = 0;
    for (size_t i = 0; i < 3 * sleeve->triangles.n; i++) {
        uint32_t side = 3 * sleeve->triangles.items[i / 3] + i % 3;
        whole = burin_box_grow(whole,
                               burin_rod_arm(&sleeve->rod, burin_half_edge_start(topology, side)));
        widest = burin_max(widest, burin_vec3_length(burin_vec3_cross(
                                       burin_half_edge_vector(topology, side), sleeve->rod.axis)));
    }
    return 2 * widest > burin_box_diagonal(whole);
}

static void mark(Search *search, const BurinSleeve *sleeve, Use use)
{
    for (size_t i = 0; i < sleeve->triangles.n; i++)
        search->uses[sleeve->triangles.items[i]] =
            MAX(search->uses[sleeve->triangles.items[i]], use);
}

static bool grow(Search *search, BurinSleeve *sleeve, uint32_t seed, const BurinVec3 points[4],
                 BurinVec3 axis)
{
    BurinSleeve *loose = &search->spare;
    if (!burin_rod_along(&sleeve->rod, axis, points, 4) ||
        sleeve->rod.radius > 4 * search->scene->radius)
        return false;
    loose->rod = sleeve->rod;
    loose->faces_axis = sleeve->faces_axis =
        burin_vec3_dot(burin_triangle_normal(search->topology, seed),
                       burin_rod_arm(&sleeve->rod, points[0])) < 0;
    bool found =
        spread(search, sleeve, seed, LEAST_TOLERANCE) && !is_mostly_flat(search->topology, sleeve);
    if (!(found && goes_round(search->topology, sleeve)) && search->uses[seed] == FREE) {
        if (spread(search, loose, seed, LOOSE_TOLERANCE) && goes_round(search->topology, loose)) {
            BurinSleeve tight = *sleeve;
            *sleeve = *loose;
            *loose = tight;
            tighten(search, sleeve);
            found = true;
        } else if (loose->triangles.n > FEW_TRIANGLES) {
            mark(search, loose, TRIED_LOOSELY);
        }
    }
    if (!found && sleeve->triangles.n > FEW_TRIANGLES)
        mark(search, sleeve, TRIED);
    return found;
}

static bool grow_from(Search *search, BurinSleeve *sleeve, uint32_t half_edge)
{
    const BurinTopology *topology = search->topology;
    uint32_t twin = topology->twins[half_edge];
    if (search->uses[half_edge / 3] >= TRIED || search->uses[twin / 3] >= TRIED ||
        !is_bent(topology, half_edge, search->least_noise))
        return false;
    BurinVec3 points[] = {burin_half_edge_start(topology, half_edge),
                          burin_half_edge_start(topology, twin), far_corner(search, half_edge),
                          far_corner(search, twin)};
    BurinVec3 along = burin_vec3_unit(burin_half_edge_vector(topology, half_edge)),
              end_normal = along;

    /* Where the rims are divided differently no edge follows the axis, but an end face gives it. */
    ends_at_start(topology, half_edge, &end_normal);
    double agreement = fabs(burin_vec3_dot(along, end_normal));
    bool may_be_axis =
        agreement < search->least_bend_cos && agreement > G_SQRT2 / 2 &&
        fabs(burin_vec3_dot(burin_triangle_normal(topology, twin / 3), end_normal)) < MOST_LEAN;
    return (may_be_axis && grow(search, sleeve, half_edge / 3, points, end_normal)) ||
           grow(search, sleeve, half_edge / 3, points, along);
}

static void keep(Search *search, BurinSleeves *sleeves, BurinSleeve *sleeve)
{
    mark(search, sleeve, TAKEN);
    burin_array_push(sleeves, *sleeve);
    *sleeve = (BurinSleeve){0};
}

void burin_find_sleeves(const BurinScene *scene, const BurinTopology *topology,
                        BurinSleeves *sleeves, BurinJob *job)
{
    uint32_t n_triangles = topology->n_triangles;
    g_autofree bool *seeds = burin_alloc(bool, 3 * (size_t)n_triangles);
    g_autofree uint8_t *uses = burin_alloc0(uint8_t, n_triangles);
    g_autofree uint32_t *seen = burin_alloc0(uint32_t, n_triangles);
    Search search = {scene,
                     topology,
                     cos(burin_radians(BURIN_MAX_FACET_DEG)),
                     cos(burin_radians(LEAST_BEND_DEG)),
                     cos(burin_radians(BURIN_MAX_FACET_DEG / 2)),
                     seeds,
                     uses,
                     seen};
    search.least_noise = CLAMP(2 * scene->rounding, topology->eps / 16, topology->eps);
    burin_job_begin(job, _("Finding holes"), n_triangles / GRAIN);
    burin_parallel_ranges(n_triangles, GRAIN, mark_seeds, &search);
    BurinSleeve sleeve = {0};
    /* Three facets may lie on a circle by chance, so they have only what longer arcs leave. */
    BurinIndexArray doubtful = {0};
    for (uint32_t half_edge = 0; half_edge < 3 * n_triangles; half_edge++) {
        if (half_edge % (3 * GRAIN) == 0) {
            if (burin_job_is_cancelled(job))
                break;
            burin_job_advance(job, 1);
        }
        if (!seeds[half_edge] || !grow_from(&search, &sleeve, half_edge))
            continue;
        if (sleeve.corners.n > LEAST_CORNERS)
            keep(&search, sleeves, &sleeve);
        else
            burin_array_push(&doubtful, half_edge);
    }
    for (size_t i = 0; i < doubtful.n; i++) {
        if (grow_from(&search, &sleeve, doubtful.items[i]))
            keep(&search, sleeves, &sleeve);
    }
    burin_array_clear(&doubtful);
    burin_sleeve_clear(&sleeve);
    burin_sleeve_clear(&search.spare);
}

void burin_sleeve_clear(BurinSleeve *sleeve)
{
    burin_array_clear(&sleeve->triangles);
    burin_array_clear(&sleeve->corners);
}
