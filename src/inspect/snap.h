/* Which thing is meant by a place near the surface. */
#pragma once

#include "inspect/landmarks.h"

/* A corner or a line within `reach`, or else the kind of surface that `surface` is on. */
BurinSpot burin_snap(const BurinLandmarks *landmarks, BurinNearest surface, double reach);
