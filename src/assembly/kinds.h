/* Components that a drawing treats in a way of their own. */
#pragma once

#include "assembly/components.h"

/* Whether it is a shaft, a pin, a bolt, a nut or a washer, going by its shape. `axis` gets the
 * direction of its length. */
bool burin_is_shaft_or_fastener(const BurinComponent *component, BurinVec3 *axis);

typedef struct {
    BurinMatrix frame; /* z is across it, and x along its longer side */
    BurinBox box;      /* in that frame */
    bool is_plain;     /* all but its two sides can be cut in one pass */
} BurinPlate;

/* False for what is no plate. */
bool burin_plate_of(const BurinComponent *component, BurinPlate *plate);
