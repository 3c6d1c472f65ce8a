/* The stages that make a patchwork. Private to this folder. */
#pragma once

#include "patch/patchwork.h"

/* Where to cut one patch into faces: rising values of u, and of v, between 0 and 1. */
typedef struct {
    BurinDoubleArray at[2];
} BurinPatchCuts;

/* Joins those of one object's faces that share a side, and marks those that are of no use. */
void burin_faces_join(BurinPatchwork *patchwork, BurinRange faces, BurinVec3 origin);

/* Numbers the shells, and turns each one's faces the same way. */
void burin_faces_orient(BurinPatchwork *patchwork);

/* Adds, for each patch, the cuts that would make whole sides of those that one object's faces share
 * only in part. Returns how many it added. */
size_t burin_faces_find_cuts(const BurinPatchwork *patchwork, BurinRange faces,
                             BurinPatchCuts *cuts);

/* A few points spread over a face, to judge its size and which way it faces. */
enum { BURIN_PROBES_EACH_WAY = 4, BURIN_N_PROBES = BURIN_PROBES_EACH_WAY * BURIN_PROBES_EACH_WAY };

static inline BurinSurfacePoint burin_face_probe(const BurinFace *face, int index)
{
    int column = index % BURIN_PROBES_EACH_WAY, row = index / BURIN_PROBES_EACH_WAY;
    return burin_net_point(&face->net, burin_vec2((column + 0.5) / BURIN_PROBES_EACH_WAY,
                                                  (row + 0.5) / BURIN_PROBES_EACH_WAY));
}
