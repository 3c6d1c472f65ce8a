/* The stages that make a patchwork. Private to this folder. */
#pragma once

#include "patch/subpatch.h"

/* Where to split one patch into subpatches: rising values of u, and of v, between 0 and 1. */
typedef struct {
    BurinDoubleArray at[2];
} BurinPatchSplits;

/* Joins those of one object's subpatches that share a side, and marks those that are of no use. */
void burin_subpatches_join(BurinPatchwork *patchwork, BurinRange subpatches, BurinVec3 origin);

/* Numbers the shells, and turns each one's subpatches the same way. */
void burin_subpatches_orient(BurinPatchwork *patchwork);

/* Adds, for each patch, the splits that would make whole sides of those that one object's
 * subpatches share only in part. Returns how many it added. */
size_t burin_subpatches_find_splits(const BurinPatchwork *patchwork, BurinRange subpatches,
                                    BurinPatchSplits *splits);

/* A few points spread over a subpatch, to judge its size and which way it faces. */
enum { BURIN_PROBES_PER_AXIS = 4, BURIN_N_PROBES = BURIN_PROBES_PER_AXIS * BURIN_PROBES_PER_AXIS };

static inline BurinSurfacePoint burin_subpatch_probe(const BurinSubpatch *subpatch, int index)
{
    int column = index % BURIN_PROBES_PER_AXIS, row = index / BURIN_PROBES_PER_AXIS;
    return burin_net_point(&subpatch->net, burin_vec2((column + 0.5) / BURIN_PROBES_PER_AXIS,
                                                      (row + 0.5) / BURIN_PROBES_PER_AXIS));
}
