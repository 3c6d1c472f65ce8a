/* What kind of part it is, which decides how its drawing looks. */
#pragma once

#include "dimension/geometry.h"

/* The face on the other side of a bent sheet of that thickness, or NULL. */
const BurinElement *burin_sheet_metal_twin(const BurinGeometry *geometry,
                                           const BurinElement *element, double thickness);
