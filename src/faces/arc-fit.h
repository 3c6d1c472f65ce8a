/* The arcs in a polyline that no surface accounts for, such as the rim of a free face. A circle
 * passes through the corners of its facets, as modellers put them there. */
#pragma once

#include "faces/circle.h"
#include "faces/surface-fit.h"

/* Appends them in order. Their `edges` count the polyline's steps, and may run on past the end of a
 * closed one, whose last point is its first. The topology gives only the tolerances. */
void burin_fit_arcs(BurinPoints polyline, bool closed, const BurinTopology *topology,
                    BurinCircleArray *arcs);
