/* A scene's wires in one view. Curves are stepped by adaptive forward differencing. */
#pragma once

#include "base/polylines.h"
#include "patch/afd.h"

/* Appends them, tagged with BURIN_EDGE_WIRE: the straight ones to `lines`, and the others to
 * `curves`, which may be the same. A point is a cross whose arms are `arm` long. `stepper` is
 * fresh, and gets the counts. */
void burin_wire_lines(const BurinScene *scene, BurinStepper *stepper, double arm,
                      BurinPolylines *lines, BurinPolylines *curves);

/* Appends to `scene` what lies behind the plane of an object's wires. */
void burin_wires_cut(BurinScene *scene, const BurinScene *source, BurinRange wires,
                     BurinPlane plane);
