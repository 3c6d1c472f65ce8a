/* A scene with its views and its dimensions. Once it is complete it never changes, and sheets share
 * it. */
#pragma once

#include "base/polylines.h"
#include "dimension/bores.h"
#include "dimension/plan.h"
#include "dimension/sight.h"
#include "dimension/view.h"
#include "faces/plain-threads.h"

/* A number in a circle, which points at one row of a sheet's list. */
typedef struct {
    uint32_t view;
    unsigned number;
    BurinVec3 point;
    const BurinPolylines *outline; /* to be drawn in red, or NULL; the model keeps it */
} BurinBalloon;

typedef struct {
    BurinScene *model;
    BurinScene *scene; /* the same, but on a technical sheet its threads are plain cylinders */
    const BurinPlainThreads *threads; /* those; or NULL */
    BurinLengths lengths;
    double crease_deg; /* which edges have corners to hold on to */
    BurinViews views;

    /* These stay empty on a sheet that has no need of them. */
    BurinBores bores;
    BurinGeometry *geometry;
    BurinPlan plan;
    GPtrArray *
        list; /* of parts or changes: a vector of cells for each row, the headings first; or NULL */
    BURIN_ARRAY(BurinBalloon) balloons;
} BurinPart;

/* The new part has no views. `threads` may be NULL. */
BurinPart *burin_part_new(const BurinScene *model, const BurinPlainThreads *threads,
                          BurinLengths lengths, double crease_deg);
BurinPart *burin_part_ref(BurinPart *part);
void burin_part_unref(BurinPart *part);

/* One for each view. Clear it with burin_array_clear(). */
BurinEyes burin_part_eyes(const BurinPart *part);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinPart, burin_part_unref)
