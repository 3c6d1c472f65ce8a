/* A scene with its views, and the features that its sizes are taken from. Once it is complete it
 * never changes, and sheets share it. */
#pragma once

#include "dimension/bores.h"
#include "dimension/levels.h"
#include "dimension/view.h"

typedef struct {
    BurinScene *scene;
    BurinLengths lengths;
    double crease_deg; /* which edges have corners to hold on to */
    BurinViews views;

    /* These stay empty until burin_part_find_features(). */
    const BurinIndexedMesh *mesh;
    const BurinFeatures *features;
    BurinBores bores;
    BurinLevels levels[3];
} BurinPart;

/* The new part has no views. */
BurinPart *burin_part_new(const BurinScene *scene, BurinLengths lengths, double crease_deg);
BurinPart *burin_part_ref(BurinPart *part);
void burin_part_unref(BurinPart *part);

/* Centre lines need only the bores; dimensions need the levels too. */
void burin_part_find_features(BurinPart *part, bool with_levels, BurinJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinPart, burin_part_unref)
