#include "answers/shards.h"

/* The grid has at most this many cubes along the diagonal, and about this many on the surface or
 * along the triangles' sides. */
static const double MOST_ACROSS = 200, MOST_BY_AREA = 50000, MOST_BY_LENGTH = 300000;

/* Of a cube: the grid starts where no face is likely to lie. */
static const double SHIFT = 0.3819660112501051;

BurinShardGrid burin_shard_grid(const BurinTrueMesh *mesh)
{
    const BurinTopology *topology = mesh->topology;
    double area = 0, length = 0, longest = 0,
           least = burin_box_diagonal(mesh->facets->bounds) / MOST_ACROSS;
    for (uint32_t i = 0; i < topology->n_triangles; i++) {
        double side =
            burin_box_diagonal(burin_triangle_box(topology->vertices, topology->corners + 3 * i));
        length += side;
        longest = burin_max(longest, side);
    }
    for (size_t i = 0; i < mesh->faces->all.n; i++)
        area += mesh->faces->all.items[i].area;
    double pitch = burin_max(least, burin_max(sqrt(area / MOST_BY_AREA), length / MOST_BY_LENGTH));
    return (BurinShardGrid){topology, burin_box_pad(mesh->facets->bounds, SHIFT * pitch).min,
                            longest > 2 * pitch ? pitch : HUGE_VAL};
}

static void add_corner(BurinShard *shard, BurinVec3 corner)
{
    if (shard->n_corners <= BURIN_MAX_SHARD_CORNERS)
        shard->corners[shard->n_corners++] = corner;
}

/* At the middle one of the walls that cross it along the axis. False if none does. */
static bool split(const BurinShardGrid *grid, const BurinShard *shard, int axis,
                  BurinShard halves[2])
{
    double heights[BURIN_MAX_SHARD_CORNERS + 1], low = HUGE_VAL, high = -HUGE_VAL,
                                                 near = grid->topology->eps / grid->pitch;
    for (int k = 0; k < shard->n_corners; k++) {
        heights[k] =
            burin_vec3_axis(burin_vec3_sub(shard->corners[k], grid->origin), axis) / grid->pitch;
        low = burin_min(low, heights[k]);
        high = burin_max(high, heights[k]);
    }
    double first = floor(low + near) + 1, last = ceil(high - near) - 1,
           wall = floor((first + last) / 2);
    halves[0].n_corners = halves[1].n_corners = 0;
    for (int k = 0; k < shard->n_corners && first <= last; k++) {
        int next = (k + 1) % shard->n_corners;
        double here = heights[k] - wall, there = heights[next] - wall;
        if (here <= near)
            add_corner(&halves[0], shard->corners[k]);
        if (here >= -near)
            add_corner(&halves[1], shard->corners[k]);
        for (int half = 0;
             half < 2 && here * there < 0 && burin_min(fabs(here), fabs(there)) > near; half++)
            add_corner(&halves[half], burin_vec3_lerp(shard->corners[k], shard->corners[next],
                                                      here / (here - there)));
    }
    return first <= last;
}

static void visit_within(const BurinShardGrid *grid, uint32_t triangle, const BurinShard *shard,
                         int axis, BurinShardFunc visit, void *context)
{
    BurinShard halves[2];
    while (axis < 3 && !split(grid, shard, axis, halves))
        axis++;
    if (axis == 3)
        visit(context, triangle, shard);
    for (int half = 0; half < 2 && axis < 3; half++) {
        if (halves[half].n_corners >= 3)
            visit_within(grid, triangle, &halves[half], axis, visit, context);
    }
}

void burin_shards_visit(const BurinShardGrid *grid, uint32_t triangle, BurinShardFunc visit,
                        void *context)
{
    BurinShard shard;
    shard.n_corners = 3;
    burin_triangle_corners(grid->topology, triangle, shard.corners);
    visit_within(grid, triangle, &shard, isinf(grid->pitch) ? 3 : 0, visit, context);
}

BurinVec3 burin_shard_middle(const BurinShard *shard)
{
    BurinVec3 middle = shard->corners[0];
    for (int k = 1; k < shard->n_corners; k++)
        middle = burin_vec3_lerp(middle, shard->corners[k], 1.0 / (k + 1));
    return middle;
}

double burin_shard_area(const BurinShard *shard)
{
    BurinVec3 cross = {0};
    for (int k = 2; k < shard->n_corners; k++)
        cross = burin_vec3_add(cross, burin_triangle_cross(shard->corners[0], shard->corners[k - 1],
                                                           shard->corners[k]));
    return burin_vec3_length(cross) / 2;
}
