#include "inspect/region.h"

/* A plane takes in triangles within about half a degree, if their corners are in it too. */
static const double LEAST_FLATNESS = 0.99996;

static const double MOST_BEND_OF_SEAM = 1e-4;

/* A curved surface's facets have no more triangles than this, unless they end at a line. */
enum { MOST_IN_FACET = 6 };

/* A region of so few triangles is a face only if this share of its border is lines. */
static const double LEAST_IN_LINES = 0.45;

static bool add(GHashTable *set, uint32_t triangle)
{
    return g_hash_table_add(set, GUINT_TO_POINTER(triangle + 1));
}

/* Against the sum of the triangles so far, since a thin seed has a poor normal. */
static bool lies_in(const BurinTopology *topology, uint32_t half_edge, BurinVec3 sum,
                    BurinVec3 anchor)
{
    BurinVec3 normal = burin_vec3_unit(sum),
              corner = burin_half_edge_start(topology, burin_previous_half_edge(half_edge));
    BurinVec3 arm = burin_vec3_sub(corner, anchor);
    double spans = burin_vec3_length(arm) / sqrt(burin_vec3_length(sum));
    bool is_sliver = topology->flags[half_edge] & BURIN_HALF_EDGE_OF_SLIVER;
    return fabs(burin_vec3_dot(arm, normal)) <= 2 * topology->eps * (1 + burin_min(spans, 16)) &&
           (is_sliver || burin_vec3_dot(burin_triangle_normal(topology, half_edge / 3), normal) >
                             LEAST_FLATNESS);
}

/* A seam between two patches or CAD faces in one plane does not. */
static bool ends_face(const BurinLandmarks *landmarks, uint32_t side)
{
    const BurinTopology *topology = landmarks->topology;
    uint32_t place = landmarks->lines->places[side];
    return place > 0 &&
           (landmarks->lines->chains->chains.items[landmarks->lines->chain_at[place - 1]]
                    .edge_class != BURIN_EDGE_TANGENT ||
            burin_vec3_distance(burin_triangle_normal(topology, side / 3),
                                burin_triangle_normal(topology, topology->twins[side] / 3)) >
                MOST_BEND_OF_SEAM);
}

void burin_region_flat(const BurinLandmarks *landmarks, uint32_t seed, size_t most,
                       BurinIndexArray *triangles)
{
    const BurinTopology *topology = landmarks->topology;
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    BurinVec3 sum = burin_cross_of(topology, seed),
              anchor = burin_half_edge_start(topology, 3 * seed);
    size_t first = triangles->n;
    add(reached, seed);
    burin_array_push(triangles, seed);
    for (size_t i = 3 * first; i < 3 * triangles->n && triangles->n - first < most; i++) {
        uint32_t side = 3 * triangles->items[i / 3] + i % 3, twin = topology->twins[side];
        if (twin != BURIN_NONE && !ends_face(landmarks, side) &&
            lies_in(topology, twin, sum, anchor) && add(reached, twin / 3)) {
            burin_array_push(triangles, twin / 3);
            sum = burin_vec3_add(sum, burin_cross_of(topology, twin / 3));
        }
    }
}

void burin_region_border(const BurinTopology *topology, const uint32_t *triangles,
                         size_t n_triangles, BurinIndexArray *border)
{
    g_autoptr(GHashTable) members = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < n_triangles; i++)
        add(members, triangles[i]);
    for (size_t i = 0; i < 3 * n_triangles; i++) {
        uint32_t side = 3 * triangles[i / 3] + i % 3, twin = topology->twins[side];
        if (twin == BURIN_NONE || !g_hash_table_contains(members, GUINT_TO_POINTER(twin / 3 + 1)))
            burin_array_push(border, side);
    }
}

bool burin_region_is_face(const BurinLandmarks *landmarks, uint32_t seed)
{
    const BurinTopology *topology = landmarks->topology;
    BurinIndexArray triangles = {0}, border = {0};
    burin_region_flat(landmarks, seed, MOST_IN_FACET + 1, &triangles);
    burin_region_border(topology, triangles.items, triangles.n, &border);
    double length = 0, in_lines = 0;
    for (size_t i = 0; i < border.n; i++) {
        double side = burin_vec3_distance(burin_half_edge_start(topology, border.items[i]),
                                          burin_half_edge_end(topology, border.items[i]));
        length += side;
        in_lines += landmarks->lines->places[border.items[i]] > 0 ? side : 0;
    }
    bool is_face = triangles.n > MOST_IN_FACET || in_lines >= LEAST_IN_LINES * length;
    burin_array_clear(&triangles);
    burin_array_clear(&border);
    return is_face;
}
