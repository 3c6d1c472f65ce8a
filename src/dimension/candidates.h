/* The views that a part might need: the six principal ones, sections through what those hide, and
 * auxiliary views along slanted holes. */
#pragma once

#include "dimension/choose-dimensions.h"

enum { BURIN_N_PRINCIPAL_EYES = 6 };

/* The principal ones come first: against each of the part's axes, and then along it. */
BurinEyes burin_candidate_views(const BurinPlanning *planning);
