/* A point grid for points of patches, which near a pole of the weights may be anywhere. */
#pragma once

#include "base/point-grid.h"

/* As burin_point_grid_merge(), but a point beyond the grid's range is left on its own. */
static inline uint32_t burin_merge_point(BurinPointGrid *grid, BurinVec3 point, uint32_t id)
{
    const double range_in_radii = 1e14;
    bool in_range = burin_vec3_distance(point, grid->origin) < range_in_radii * grid->radius;
    return in_range ? burin_point_grid_merge(grid, point, id) : id;
}
