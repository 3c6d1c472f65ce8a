/* Colours in the names of materials, which is all that an ASC file keeps of them. */
#pragma once

#include "base/colour.h"

/* The colour that a name such as "r6g16b255a0", "YELLOW PLASTIC" or "BLUEMETAL" states. */
bool burin_colour_from_name(const char *name, BurinColour *colour);
