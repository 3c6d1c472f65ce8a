/* Gives exact lines the dashes and the depth cueing that the rasteriser gives them. */
#pragma once

#include "drawing/drawing.h"
#include "raster/line-probe.h"

/* Splits the pen's paths wherever the picture's dashes jump or, if `cued`, its ink fades by a step,
 * and fills in the pen's fits and colours. */
void burin_pen_match_picture(BurinPen *pen, const BurinDrawing *picture,
                             const BurinLineProbe *probe, bool cued, BurinJob *job);
