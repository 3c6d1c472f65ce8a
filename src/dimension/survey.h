/* Finding a part's geometry. */
#pragma once

#include "dimension/geometry.h"

/* Along the file's own axes, unless it `squares_up`. It borrows from the scene. NULL only if the
 * job is cancelled. */
BurinGeometry *burin_geometry_new(const BurinScene *scene, BurinLengths lengths, bool squares_up,
                                  BurinJob *job);

/* Its stages follow, in the order in which they run. */

/* The three axes that most of the area is square to, named after the file's nearest ones. */
void burin_find_axes(BurinGeometry *geometry);

void burin_find_exemptions(BurinGeometry *geometry);
void burin_find_extremes(BurinGeometry *geometry, const BurinScene *scene, BurinJob *job);
void burin_find_spindle(BurinGeometry *geometry);
void burin_find_symmetry(BurinGeometry *geometry);
void burin_find_trade(BurinGeometry *geometry);
void burin_enter_evident(BurinGeometry *geometry);
