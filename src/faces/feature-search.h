/* The searches for each kind of feature, in the order in which they run. Each takes only faces that
 * those before it have left. Private to this folder. */
#pragma once

#include "faces/features.h"
#include "faces/surface-fit.h"

void burin_find_threads(BurinFeatures *features);
void burin_find_holes(BurinFeatures *features);
void burin_find_knurls(BurinFeatures *features);
void burin_find_slots(BurinFeatures *features);
void burin_find_bosses(BurinFeatures *features);
void burin_find_fillets(BurinFeatures *features);
void burin_find_chamfers(BurinFeatures *features);
void burin_find_pockets(BurinFeatures *features);
void burin_find_patterns(BurinFeatures *features);

/* Adds one with no faces yet. The pointer lasts until the next. */
BurinFeature *burin_features_begin(BurinFeatures *features, BurinFeature feature);

/* Gives a face to the last feature, unless another has it. */
void burin_features_take(BurinFeatures *features, const BurinFace *face);
void burin_features_take_cylinder(BurinFeatures *features, const BurinCylinder *cylinder);

/* The cylinder that the points lie close to, all the way round. It tries the directions of the
 * largest faces in the shell of `face`. */
bool burin_find_ring(const BurinFaces *faces, const BurinFace *face, BurinPoints points,
                     BurinSurface *ring);

/* Gives the last feature that axis, and the size of its vertices about it. */
void burin_measure_ring(BurinFeatures *features, const BurinSurface *ring);

/* Lengths in a shell that differ by less than this are the same. */
static inline double burin_features_slack(const BurinFeatures *features, const BurinFace *face)
{
    return 8 * burin_max(features->faces->topology->eps, face->error);
}
