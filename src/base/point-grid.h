/* A hash grid that finds, among the points added so far, one within a fixed radius of a query. Add
 * only points for which it finds none: they then lie apart, and no cell can fill up. */
#pragma once

#include "base/array.h"

typedef struct {
    BurinVec3 point;
    uint32_t id, next;
} BurinGridEntry;

typedef struct {
    BurinVec3 origin;
    double radius, cells_per_unit;
    uint32_t layer; /* points are found only in the layer that they were added to; set it freely */
    uint32_t *buckets;
    size_t bucket_mask;
    BURIN_ARRAY(BurinGridEntry) entries;
    BurinIndexArray layers; /* for each entry */
} BurinPointGrid;

/* Points lie within 1e15 radii of `origin`. It works best with no more than `n_expected`. */
BurinPointGrid burin_point_grid(BurinVec3 origin, double radius, size_t n_expected);
void burin_point_grid_clear(BurinPointGrid *grid);

/* The lowest id within the radius, or BURIN_NONE. */
uint32_t burin_point_grid_find(const BurinPointGrid *grid, BurinVec3 point);

/* The same, but where there is none it adds the point and returns `id`. */
uint32_t burin_point_grid_merge(BurinPointGrid *grid, BurinVec3 point, uint32_t id);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPointGrid, burin_point_grid_clear)
