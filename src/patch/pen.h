/* Steps curves and keeps them as polylines, without the samples that lie in line with their
 * neighbours. */
#pragma once

#include "base/polylines.h"
#include "model/edge-class.h"
#include "patch/afd.h"

typedef struct {
    BurinStepper stepper;
    BurinPolylines lines;  /* in world coordinates */
    bool keeps_samples;    /* in the stepper, after they have become lines */
    size_t n_samples_used; /* by earlier lines */
} BurinCurvePen;

/* Curves that are added between two lifts run on from each other. */
static inline void burin_curve_pen_add(BurinCurvePen *pen, const BurinBezier *curve)
{
    burin_stepper_add(&pen->stepper, curve);
}

/* Ends the line, and says what it was. */
void burin_curve_pen_lift(BurinCurvePen *pen, BurinEdgeClass edge_class);

/* Appends `loose` to `lines`, joining those with one tag that carry on from each other. */
void burin_polylines_join(const BurinPolylines *loose, double tolerance, BurinPolylines *lines);
