/* The stages that fill in a part's geometry, in the order in which they run. */
#pragma once

#include "dimension/geometry.h"

/* The three axes that most of the area is square to, named after the file's nearest ones. */
void burin_find_axes(BurinGeometry *geometry);

void burin_find_exemptions(BurinGeometry *geometry);
void burin_find_extremes(BurinGeometry *geometry, const BurinScene *scene, BurinJob *job);
void burin_find_spindle(BurinGeometry *geometry);
void burin_find_symmetry(BurinGeometry *geometry);
void burin_find_trade(BurinGeometry *geometry);
void burin_enter_evident(BurinGeometry *geometry);
