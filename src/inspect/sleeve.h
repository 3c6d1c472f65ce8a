/* Connected triangles that lie on one cylinder: the raw finds that cylinders.c judges. */
#pragma once

#include "inspect/rod.h"
#include "topology/nesting.h"

/* The widest facet. Ten to the turn make a circle, as in drawings, but so do the nine that some
 * printed parts have; an octagon does not. */
#define BURIN_MAX_FACET_DEG 41.0

typedef struct {
    BurinRod rod;
    double tolerance; /* how far from the rod a vertex that is on it may lie */
    bool faces_axis;  /* as the topology winds it */
    BurinIndexArray triangles;
    BurinVec3Array corners; /* the ends of the edges between its facets, in pairs */
} BurinSleeve;

typedef BURIN_ARRAY(BurinSleeve) BurinSleeves;

/* Appends those of at least three facets. No triangle is in two. Stops early if cancelled. */
void burin_find_sleeves(const BurinScene *scene, const BurinTopology *topology,
                        BurinSleeves *sleeves, BurinJob *job);

void burin_sleeve_clear(BurinSleeve *sleeve);
