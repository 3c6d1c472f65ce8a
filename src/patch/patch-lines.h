/* The lines of a scene's patches in one view, stepped by adaptive forward differencing. */
#pragma once

#include "base/polylines.h"
#include "model/edge-class.h"
#include "patch/afd.h"

/* Does the slow part, which the scene then keeps, ahead of time. False if the job is cancelled. */
bool burin_patch_lines_prepare(const BurinScene *scene, const BurinModelSettings *settings,
                               BurinJob *job);

/* Across each patch, each way. */
int burin_count_isocurves(const BurinSettings *settings);

/* Appends borders, creases, outlines, crossings and isocurves, tagged with their BurinEdgeClass,
 * and adds to `counts`. `model.lines` is not BURIN_LINES_AUTO. Parts out of view may be left out or
 * coarse. Nothing is added if the job is cancelled. */
void burin_patch_lines(const BurinScene *scene, const BurinViewport *viewport,
                       const BurinSettings *settings, BurinPolylines *lines,
                       BurinStepCounts *counts, BurinJob *job);

/* The same lines, to about a tenth of a pixel, by halving them until they are straight. On a
 * picture of many thousands of pixels that is far less work than stepping. */
void burin_patch_lines_flattened(const BurinScene *scene, const BurinViewport *viewport,
                                 const BurinSettings *settings, BurinPolylines *lines,
                                 BurinJob *job);

/* Appends every sample that those lines are stepped through. */
void burin_patch_samples(const BurinScene *scene, const BurinViewport *viewport,
                         const BurinSettings *settings, BurinCurveSamples *samples, BurinJob *job);
