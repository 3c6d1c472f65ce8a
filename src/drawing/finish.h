/* The last stage of a drawing: its letters as strokes if need be, its paths in a plotter's order,
 * and its dashes fitted. */
#pragma once

#include "drawing/style.h"

bool burin_drawing_finish(BurinDrawing *drawing, const BurinStyle *style, BurinJob *job,
                          GError **error);
