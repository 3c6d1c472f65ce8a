/* The smooth edges at which a surface changes its colour or its material. */
#pragma once

#include "topology/half-edges.h"

/* Gives them BURIN_EDGE_COLOUR, where `classes` has no line yet. */
void burin_class_colour_borders(const BurinScene *scene, const BurinTopology *topology,
                                uint8_t *classes);
