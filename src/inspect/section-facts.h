/* The sizes of a section. */
#pragma once

#include "base/polylines.h"
#include "inspect/facts.h"

/* Appends the area of the closed contours, and the length and number of all. */
void burin_section_facts(const BurinPolylines *contours, BurinPlane plane, BurinFacts *facts);
