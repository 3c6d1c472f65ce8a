/* The grid that long steps give a cell, by the rule that curves are stepped by (see afd.h): start
 * from a step that suits the fastest part, and double it wherever it is shorter than the least. */
#pragma once

#include "model/viewport.h"
#include "patch/cell.h"

typedef struct {
    double n_steps[2]; /* across the cell, each way: powers of two, or 0 if not yet known */
    int split_axis;    /* to halve it along, so that its halves may step differently; or -1 */
    unsigned n_doublings;
} BurinStepGrid;

/* `inherited` is the cell's share of its parent's steps. False where the cell reaches behind the
 * near plane, and so has no size on the screen. */
bool burin_step_grid_choose(BurinStepGrid *grid, const BurinNet *net, const BurinCell *cell,
                            const BurinViewport *viewport, const BurinCurveSettings *settings,
                            const double inherited[2]);
