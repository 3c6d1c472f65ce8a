#include "curve/point-set.h"

#include <string.h>

/* In tolerances: wide enough that most points need look only in their own cell. */
static const double CELL_SIZE = 8;

BurinPointSet burin_point_set_new(size_t n_points, double tolerance)
{
    size_t n_slots = (size_t)2 << g_bit_storage(n_points);
    uint32_t *slots = burin_new_large(uint32_t, n_slots);
    memset(slots, 0xff, n_slots * sizeof *slots);
    return (BurinPointSet){.tolerance = tolerance, .slots = slots, .mask = n_slots - 1};
}

void burin_point_set_clear(BurinPointSet *set)
{
    burin_array_clear(&set->points);
    g_clear_pointer(&set->slots, g_free);
}

static BurinVec3 cell_of(const BurinPointSet *set, BurinVec3 point, double offset)
{
    if (set->tolerance == 0)
        return point;
    double scale = 1 / (CELL_SIZE * set->tolerance);
    return burin_vec3(floor((point.x + offset) * scale + 0.5),
                      floor((point.y + offset) * scale + 0.5),
                      floor((point.z + offset) * scale + 0.5));
}

static size_t first_slot(const BurinPointSet *set, BurinVec3 cell)
{
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        double value = burin_vec3_axis(cell, axis) + 0.0; /* which turns -0 into 0 */
        uint64_t bits;
        memcpy(&bits, &value, sizeof bits);
        hash = (hash ^ bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return hash & set->mask;
}

static uint32_t find_in_cell(const BurinPointSet *set, BurinVec3 cell, BurinVec3 point)
{
    size_t slot = first_slot(set, cell);
    while (set->slots[slot] != BURIN_NONE &&
           !(burin_vec3_distance(set->points.items[set->slots[slot]], point) <= set->tolerance))
        slot = (slot + 1) & set->mask;
    return set->slots[slot];
}

uint32_t burin_point_set_add(BurinPointSet *set, BurinVec3 point)
{
    BurinBox cells = {cell_of(set, point, -set->tolerance), cell_of(set, point, set->tolerance)};
    int straddled = (cells.min.x < cells.max.x) | (cells.min.y < cells.max.y) << 1 |
                    (cells.min.z < cells.max.z) << 2;
    for (int corner = 0; corner <= straddled; corner++) {
        if (corner & ~straddled)
            continue;
        uint32_t found = find_in_cell(set, burin_box_corner(cells, corner), point);
        if (found != BURIN_NONE)
            return found;
    }
    uint32_t index = (uint32_t)set->points.n;
    burin_array_push(&set->points, point);
    if (!isfinite(point.x + point.y + point.z))
        return index;
    size_t slot = first_slot(set, cell_of(set, point, 0));
    while (set->slots[slot] != BURIN_NONE)
        slot = (slot + 1) & set->mask;
    set->slots[slot] = index;
    return index;
}
