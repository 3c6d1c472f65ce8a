#include "base/point-grid.h"

#include <string.h>

/* Wide enough that most searches stay in one cell, and narrow enough that it holds few points. */
static const double CELL_IN_RADII = 12;

/* Keeps cell numbers positive, and the origin in the middle of a cell. */
static const double CELL_BIAS = 0x1p48 + 0.5;

typedef struct {
    int64_t x, y, z;
} Cell;

static Cell cell_of(const BurinPointGrid *grid, BurinVec3 point, double shift)
{
    BurinVec3 at = burin_vec3_sub(point, grid->origin);
    return (Cell){(int64_t)((at.x + shift) * grid->cells_per_unit + CELL_BIAS),
                  (int64_t)((at.y + shift) * grid->cells_per_unit + CELL_BIAS),
                  (int64_t)((at.z + shift) * grid->cells_per_unit + CELL_BIAS)};
}

static uint32_t *bucket_of(const BurinPointGrid *grid, Cell cell)
{
    uint64_t hash = grid->layer * 0xd6e8feb86659fd93U + (uint64_t)cell.x * 0x9e3779b97f4a7c15U +
                    (uint64_t)cell.y * 0xc2b2ae3d27d4eb4fU + (uint64_t)cell.z * 0x165667b19e3779f9U;
    hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15U;
    return &grid->buckets[hash >> 32 & grid->bucket_mask];
}

BurinPointGrid burin_point_grid(BurinVec3 origin, double radius, size_t n_expected)
{
    size_t n_buckets = (size_t)1 << g_bit_storage(n_expected);
    BurinPointGrid grid = {origin, radius, 1 / (CELL_IN_RADII * radius),
                           .buckets = burin_alloc(uint32_t, n_buckets),
                           .bucket_mask = n_buckets - 1};
    memset(grid.buckets, 0xff, n_buckets * sizeof *grid.buckets);
    return grid;
}

void burin_point_grid_clear(BurinPointGrid *grid)
{
    g_clear_pointer(&grid->buckets, g_free);
    burin_array_clear(&grid->entries);
    burin_array_clear(&grid->layers);
}

static uint32_t find_in_cell(const BurinPointGrid *grid, Cell cell, BurinVec3 point, uint32_t found)
{
    for (uint32_t i = *bucket_of(grid, cell); i != BURIN_NONE; i = grid->entries.items[i].next) {
        const BurinGridEntry *entry = &grid->entries.items[i];
        BurinVec3 gap = burin_vec3_sub(entry->point, point);
        if (burin_vec3_dot(gap, gap) <= grid->radius * grid->radius &&
            grid->layers.items[i] == grid->layer)
            found = MIN(found, entry->id);
    }
    return found;
}

uint32_t burin_point_grid_find(const BurinPointGrid *grid, BurinVec3 point)
{
    Cell low = cell_of(grid, point, -grid->radius), high = cell_of(grid, point, grid->radius), cell;
    uint32_t found = BURIN_NONE;
    for (cell.x = low.x; cell.x <= high.x; cell.x++)
        for (cell.y = low.y; cell.y <= high.y; cell.y++)
            for (cell.z = low.z; cell.z <= high.z; cell.z++)
                found = find_in_cell(grid, cell, point, found);
    return found;
}

uint32_t burin_point_grid_merge(BurinPointGrid *grid, BurinVec3 point, uint32_t id)
{
    uint32_t found = burin_point_grid_find(grid, point);
    if (found != BURIN_NONE)
        return found;
    uint32_t *bucket = bucket_of(grid, cell_of(grid, point, 0));
    burin_array_push(&grid->entries, (BurinGridEntry){point, id, *bucket});
    burin_array_push(&grid->layers, grid->layer);
    *bucket = (uint32_t)grid->entries.n - 1;
    return id;
}
