/* The views that Burin chooses for itself. Each is added unless the settings leave it out. */
#pragma once

#include "dimension/choose-dimensions.h"
#include "sheet/view-maker.h"

/* Also sets the pose, so it comes before any other view. */
bool burin_add_auto_views(BurinViewMaker *maker, const BurinPlanning *planning, GError **error);

/* Once the part has its plan. `eyes` are those that it was made for. */
void burin_add_auto_details(const BurinViewMaker *maker, const BurinEyes *eyes);
