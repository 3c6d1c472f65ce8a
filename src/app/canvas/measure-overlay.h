/* How a measure is shown on the model. */
#pragma once

#include "app/canvas/overlay.h"
#include "inspect/measure.h"

/* Its picks, its line and its label. Surfaces are only outlined, unless `tinted`. */
void burin_measure_draw(const BurinOverlay *overlay, const BurinMeasure *measure,
                        const BurinRuler *ruler, BurinColour colour, bool tinted);

/* Of a measure of one face: that face, lit, and its name. */
void burin_measure_draw_name(const BurinOverlay *overlay, const BurinMeasure *measure,
                             const BurinRuler *ruler);
