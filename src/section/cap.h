/* Triangles that fill plane outlines with holes, using every given point and no other. */
#pragma once

#include "model/scene.h"

/* Loops are ranges that cover `points` in order, and have the inside on their left. Appends three
 * indices for each anticlockwise triangle. Points may be off by `noise`. Loops that
 * cross by more give wrong triangles, but nothing worse. */
void burin_cap_fill(const BurinVec2 *points, const BurinRange *loops, size_t n_loops, double noise,
                    BurinIndexArray *corners);
