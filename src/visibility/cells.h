/* Brings strokes that lie near each other together, by halving the plane until few are left in each
 * cell. A stroke is in every cell that it passes within a margin of. */
#pragma once

#include "visibility/strokes.h"

/* A cell of no more than this is not split. */
enum { BURIN_CELL_CAPACITY = 32 };

/* The part of a stroke that is in a cell, from the middle of the drawing. */
typedef struct {
    float ends[2][2];
    uint32_t stroke;
} BurinShred;

typedef struct {
    const BurinStrokes *strokes;
    BurinVec2 origin;
    float margin; /* as asked for, and enough more for the rounding of floats */
    const void *context;
} BurinCells;

/* Compares the shreds of a cell, which come earlier styles first, and appends to `cuts`. It is also
 * given cells that resist splitting, and compares those with their first BURIN_CELL_CAPACITY shreds
 * at most. It may move the shreds that still matter to the front, in order; it returns how many. */
typedef size_t (*BurinCellFunc)(const BurinCells *cells, BurinShred *shreds, size_t n_shreds,
                                BurinCuts *cuts);

/* Returns all the cuts, in an order that does not depend on the threads. Some may repeat. */
BurinCuts burin_cells_visit(const BurinStrokes *strokes, double margin, BurinCellFunc visit,
                            const void *context, BurinJob *job);

typedef struct {
    float min[2], max[2];
} BurinShredBox;

static inline BurinShredBox burin_shred_box(const BurinShred *shred, float margin)
{
    const float *a = shred->ends[0], *b = shred->ends[1];
    return (BurinShredBox){{MIN(a[0], b[0]) - margin, MIN(a[1], b[1]) - margin},
                           {MAX(a[0], b[0]) + margin, MAX(a[1], b[1]) + margin}};
}

/* The boxes of up to BURIN_CELL_CAPACITY shreds, four to a vector. */
typedef struct {
    BurinFloat4 min[2][BURIN_CELL_CAPACITY / 4], max[2][BURIN_CELL_CAPACITY / 4];
    unsigned n;
} BurinShredBoxes;

static inline void burin_shred_boxes_add(BurinShredBoxes *boxes, BurinShredBox box)
{
    for (int axis = 0; axis < 2; axis++) {
        boxes->min[axis][boxes->n / 4][boxes->n % 4] = box.min[axis];
        boxes->max[axis][boxes->n / 4][boxes->n % 4] = box.max[axis];
    }
    boxes->n++;
}

/* A bit for each that overlaps `box`. */
static inline uint32_t burin_shred_boxes_meet(const BurinShredBoxes *boxes, BurinShredBox box)
{
    uint32_t met = 0;
    for (unsigned i = 0; 4 * i < boxes->n; i++)
        met |=
            burin_mask4_bits((boxes->min[0][i] <= box.max[0]) & (boxes->min[1][i] <= box.max[1]) &
                             (boxes->max[0][i] >= box.min[0]) & (boxes->max[1][i] >= box.min[1]))
            << 4 * i;
    return met & (uint32_t)(((uint64_t)1 << boxes->n) - 1);
}
