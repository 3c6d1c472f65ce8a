/* A measure of the 3D view as a dimension. */
#pragma once

#include "inspect/measure.h"
#include "model/settings/mark-entries.h"

/* False unless it is a length, a diameter, a radius, or the angle at a corner of two edges. */
bool burin_dimension_of_measure(const BurinMeasure *measure, BurinMarkEntry *entry);
