/* Every plate of a model, laid flat for a cutter. */
#pragma once

#include "drawing/figure.h"

/* Side by side, and in a group for each thickness, whose name goes to `labels`. Warns of what is no
 * plate. The figure stays empty if there is none. */
bool burin_flat_plates_draw(BurinFigure *figure, BurinLabelArray *labels,
                            const BurinFigureRequest *request, BurinJob *job);
