/* A measure of the 3D view as a dimension of the sheet. */
#pragma once

#include "app/session/worker.h"
#include "inspect/measure.h"
#include "model/settings/sheet-entries.h"

/* False unless it is a length, a diameter, a radius, or the angle at a corner of two edges. */
bool burin_dimension_of_measure(const BurinMeasure *measure, BurinMarkEntry *entry);

/* Ties a dimension to the corners and circles of the scene, and adds it to the sheet. The owner is
 * the BurinSession, and the data a copy of the entry. */
extern const BurinWorkKind burin_keeping_of_dimension;
