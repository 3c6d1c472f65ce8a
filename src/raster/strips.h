/* Polylines in batches that are culled, binned and transformed together. A batch holds some whole
 * lines, or a part of one long one. */
#pragma once

#include "base/polylines.h"
#include "faces/edges.h"
#include "raster/transform.h"

enum { BURIN_BATCH_SIZE = 64 };

typedef struct {
    BurinBounds bounds;
    uint32_t first, n_points;
    uint64_t joins;   /* bit i: a segment runs from point i to the next */
    uint64_t anchors; /* bit i: a loop that has no lasting start begins at point i, its top */
    bool continues;   /* it starts where the batch before ends */
} BurinBatch;

typedef BURIN_ARRAY(float) BurinFloatArray;
typedef BURIN_ARRAY(BurinPoint) BurinPointArray;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinBatch) batches;
    BurinFloatArray x, y, z; /* readable for a vector's length past their ends */
    BurinHull hull;          /* of the last batch */
} BurinStrips;

void burin_strips_add(BurinStrips *strips, const BurinPoint *points, size_t n_points,
                      bool anchored);
void burin_strips_add_polylines(BurinStrips *strips, const BurinPolylines *polylines,
                                const BurinMatrix *frame);
void burin_strips_add_chains(BurinStrips *strips, const BurinTopology *topology,
                             const BurinChains *chains, const BurinMatrix *frame);

/* Empties them, and keeps their memory. */
void burin_strips_reset(BurinStrips *strips);
void burin_strips_clear(BurinStrips *strips);

static inline BurinPoint burin_strips_point(const BurinStrips *strips, size_t index)
{
    return (BurinPoint){strips->x.items[index], strips->y.items[index], strips->z.items[index]};
}
