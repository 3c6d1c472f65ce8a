/* Chooses as few views as show all of a part's dimensions, and how the part stands in them. */
#pragma once

#include "dimension/choose-dimensions.h"

/* Fills an empty list, which then has no pictorial view. Returns the pose: the turn that takes
 * right, away and up, as the front view has them, to the model's axes. */
BurinMatrix burin_choose_views(BurinEyes *chosen, const BurinPlanning *planning);
