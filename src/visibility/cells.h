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

/* Compares the shreds of a cell, which come earlier styles first, and appends to `trims`. It is
 * also given cells that resist splitting, and compares those with their first BURIN_CELL_CAPACITY
 * shreds at most. It may move the shreds that still matter to the front, in order; it returns how
 * many. */
typedef size_t (*BurinCellFunc)(const BurinCells *cells, BurinShred *shreds, size_t n_shreds,
                                BurinTrims *trims);

/* Returns all the trims, in an order that does not depend on the threads. Some may repeat. */
BurinTrims burin_cells_visit(const BurinStrokes *strokes, double margin, BurinCellFunc visit,
                             const void *context, BurinJob *job);

/* The lines of up to BURIN_CELL_CAPACITY shreds, four to a vector. Each starts at (x, y), and runs
 * for `length` along the unit vector (dx, dy). */
typedef struct {
    struct {
        BurinFloat4 x, y, dx, dy, length;
    } fours[BURIN_CELL_CAPACITY / 4];
    unsigned n;
} BurinShredLines;

/* A shred's ends, as four of those lines see them. */
typedef struct {
    BurinFloat4 least_along, most_along, least_aside, most_aside;
} BurinShredReach;

static inline void burin_shred_lines_add(BurinShredLines *lines, const BurinShred *shred)
{
    float dx = shred->ends[1][0] - shred->ends[0][0], dy = shred->ends[1][1] - shred->ends[0][1];
    float length = sqrtf(dx * dx + dy * dy), scale = length > 0 ? 1 / length : 0;
    unsigned four = lines->n / 4, lane = lines->n++ % 4;
    lines->fours[four].x[lane] = shred->ends[0][0];
    lines->fours[four].y[lane] = shred->ends[0][1];
    lines->fours[four].dx[lane] = dx * scale;
    lines->fours[four].dy[lane] = dy * scale;
    lines->fours[four].length[lane] = length;
}

static inline BurinShredReach burin_shred_reach(const BurinShredLines *lines, unsigned four,
                                                const BurinShred *shred)
{
    BurinFloat4 along[2], aside[2];
#pragma GCC unroll 2
    for (int k = 0; k < 2; k++) {
        BurinFloat4 x = shred->ends[k][0] - lines->fours[four].x,
                    y = shred->ends[k][1] - lines->fours[four].y;
        along[k] = x * lines->fours[four].dx + y * lines->fours[four].dy;
        aside[k] = y * lines->fours[four].dx - x * lines->fours[four].dy;
    }
    return (BurinShredReach){
        burin_float4_min(along[0], along[1]), burin_float4_max(along[0], along[1]),
        burin_float4_min(aside[0], aside[1]), burin_float4_max(aside[0], aside[1])};
}

/* The lines that the shred may touch, as a mask over `four`. */
static inline BurinMask4 burin_shred_touches(const BurinShredLines *lines, unsigned four,
                                             BurinShredReach reach, float margin)
{
    const BurinMask4 lanes = {0, 1, 2, 3};
    return (reach.least_aside <= margin) & (reach.most_aside >= -margin) &
           (reach.most_along >= -margin) &
           (reach.least_along <= lines->fours[four].length + margin) &
           (lanes < (int32_t)(lines->n - 4 * four));
}
