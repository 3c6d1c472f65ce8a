/* A sheet's layout: its scale is chosen, and its views are drawn, annotated and packed at that. */
#pragma once

#include "sheet/trial.h"

/* At the scale that the settings give, or else the largest that there is room for. Warns of what it
 * had to leave out. */
BurinSheet *burin_lay_out_sheet(const BurinLayoutRequest *request, BurinJob *job, GError **error);
