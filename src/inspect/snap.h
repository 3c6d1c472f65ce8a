/* Which thing is meant by a place near the surface. */
#pragma once

#include "inspect/landmarks.h"
#include "model/viewport.h"

/* A corner or a line within `reach`, or else the kind of surface that `surface` is on. */
BurinSpot burin_snap(const BurinLandmarks *landmarks, BurinNearest surface, double reach);

/* What a click at a device point takes: a corner or a line within `reach_px`, or else the surface
 * there. False beside the model. */
bool burin_spot_under(const BurinLandmarks *landmarks, const BurinViewport *viewport,
                      BurinVec2 device, double reach_px, BurinSpot *spot);
