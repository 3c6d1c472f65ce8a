/* The contours that a laser or a router follows: a slice through the model, or its shadow. */
#pragma once

#include "drawing/figure.h"

/* Closed paths at full size, with no stretch twice. Holes come first, so that a part is finished
 * before it drops out of the stock. The figure stays empty if there is nothing to cut. */
bool burin_cut_file_draw(BurinFigure *figure, const BurinFigureRequest *request, BurinJob *job);
