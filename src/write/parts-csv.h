/* A parts list as CSV, after RFC 4180. */
#pragma once

#include "assembly/mass.h"

/* Appends it. Volumes are in the model's unit, cubed. */
void burin_print_parts_csv(BurinBuffer *text, const BurinPartsList *list,
                           const BurinMasses *masses);
