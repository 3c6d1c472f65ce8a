/* Polylines in batches that are culled, binned and transformed together. A batch holds some whole
 * lines, or a part of one long one. */
#pragma once

#include "base/polylines.h"
#include "faces/edges.h"
#include "raster/ink.h"
#include "raster/transform.h"
#include "topology/crossings.h"

enum { BURIN_BATCH_SIZE = 64 };

/* The slack of a line that its own faces hide: nothing passes a depth test with it. */
#define BURIN_BURIED_PX (-1e20F)

/* What the lines of a batch have in common. */
typedef struct {
    float slack_px; /* besides their layer's */
    uint8_t nib;
} BurinLineKind;

typedef struct {
    BurinBounds bounds;
    uint32_t first, n_points;
    uint64_t joins;   /* bit i: a segment runs from point i to the next */
    uint64_t anchors; /* bit i: a loop that has no lasting start begins at point i, its top */
    BurinLineKind kind;
    bool continues; /* it starts where the batch before ends */
} BurinBatch;

typedef BURIN_ARRAY(float) BurinFloatArray;
typedef BURIN_ARRAY(BurinPoint) BurinPointArray;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinBatch) batches;
    BurinFloatArray x, y, z; /* readable for a vector's length past their ends */
    BurinHull hull;          /* of the last batch */
    BurinLineKind kind;      /* of the lines that are added next */
    bool by_class;           /* classes are kept apart, which makes more batches */
} BurinStrips;

static inline bool burin_line_kinds_match(BurinLineKind a, BurinLineKind b)
{
    return a.nib == b.nib && a.slack_px == b.slack_px;
}

static inline uint8_t burin_strips_nib(const BurinStrips *strips, BurinEdgeClass edge_class)
{
    return (uint8_t)(strips->by_class ? BURIN_FIRST_CLASS_NIB + edge_class : BURIN_PLAIN_NIB);
}

void burin_strips_add(BurinStrips *strips, const BurinPoint *points, size_t n_points,
                      bool anchored);

/* Carries the last line on from its end, which is the first of these points. */
void burin_strips_extend(BurinStrips *strips, const BurinPoint *points, size_t n_points);

/* With BURIN_EDGE_UNDRAWN, each line's tag is its class. */
void burin_strips_add_polylines(BurinStrips *strips, const BurinPolylines *polylines,
                                BurinEdgeClass edge_class, const BurinMatrix *frame);
void burin_strips_add_crossings(BurinStrips *strips, const BurinCrossings *crossings, bool arcs,
                                const BurinMatrix *frame);
void burin_strips_add_chains(BurinStrips *strips, const BurinTopology *topology,
                             const BurinChains *chains, const BurinMatrix *frame);

/* Empties them, and keeps their memory. */
void burin_strips_reset(BurinStrips *strips, bool by_class);
void burin_strips_clear(BurinStrips *strips);

static inline BurinPoint burin_strips_point(const BurinStrips *strips, size_t index)
{
    return (BurinPoint){strips->x.items[index], strips->y.items[index], strips->z.items[index]};
}
