/* A measure of the 3D view as a dimension of the sheet. */
#pragma once

#include "inspect/measure.h"

/* Whether it is a length, a diameter, a radius, or the angle between two edges or faces. */
bool burin_measure_is_dimension(const BurinMeasure *measure);

/* The entry for --dimension, or NULL if it is none. Free with g_free(). */
char *burin_dimension_of_measure(const BurinScene *scene, const BurinMeasure *measure);
