/* A rectangle of a patch's parameters, reached by halving, and what its control net says about it
 * from any side: where it lies and how much it bends. */
#pragma once

#include "patch/bezier.h"

/* A parameter of 1, in the fixed point that lets cells and their grids meet exactly. */
enum { BURIN_CELL_ONE = 1 << 30 };

/* A box in any orientation: the centre, plus or minus each arm. */
typedef struct {
    BurinVec3 centre, arms[3];
} BurinCellHull;

typedef enum {
    BURIN_CELL_MEASURED,
    BURIN_CELL_UNEVEN, /* its weights differ too much to measure it by, but its halves' may not */
    BURIN_CELL_POLE,   /* it reaches infinity, and is left out */
} BurinCellKind;

typedef struct {
    uint32_t low[2], high[2];
    BurinCellKind kind;
    int split_axis; /* the better one to halve, or -1 when it is as small as a cell can be */
    BurinCellHull hull;
    /* Triangles on a grid of m by n lie within bend[0] / m² + twist / mn + bend[1] / n² of it. */
    double bend[2], twist;
} BurinCell;

/* A pole would take any number of halvings in search of even weights, so they stop at cells that
 * are `least_area` of the patch. */
BurinCell burin_cell_whole(const BurinNet *net, double least_area);

/* The lower (0) or upper (1) half along `axis`, on which it can be halved. */
BurinCell burin_cell_half(const BurinNet *net, const BurinCell *cell, int axis, int which,
                          double least_area);
bool burin_cell_can_halve(const BurinCell *cell, int axis);

static inline double burin_cell_parameter(uint32_t fixed)
{
    return fixed * (1.0 / BURIN_CELL_ONE);
}

static inline BurinRect burin_cell_rect(const BurinCell *cell)
{
    return (BurinRect){
        {burin_cell_parameter(cell->low[BURIN_U]), burin_cell_parameter(cell->low[BURIN_V])},
        {burin_cell_parameter(cell->high[BURIN_U]), burin_cell_parameter(cell->high[BURIN_V])}};
}

/* How far the hull reaches from its centre along a unit vector. */
static inline double burin_cell_hull_reach(const BurinCellHull *hull, BurinVec3 direction)
{
    return fabs(burin_vec3_dot(hull->arms[0], direction)) +
           fabs(burin_vec3_dot(hull->arms[1], direction)) +
           fabs(burin_vec3_dot(hull->arms[2], direction));
}
