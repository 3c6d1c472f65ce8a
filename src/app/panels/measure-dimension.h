/* Keeps a measure of the 3D view as a dimension of the sheet. */
#pragma once

#include "app/session/worker.h"
#include "dimension/from-measure.h"

/* Ties a dimension to the corners and circles of the scene, and adds it to the sheet. The owner is
 * the BurinSession, and the data a copy of the entry. */
extern const BurinWorkKind burin_keeping_of_dimension;
