/* Marks selected objects on the canvas with the corners of their boxes. */
#pragma once

#include "model/view.h"

#include <cairo.h>

/* The box of the objects and all their children; of a patch, its control points count. */
BurinBox burin_objects_box(const BurinScene *scene, const BurinIndexArray *objects);

void burin_draw_box_corners(cairo_t *cr, const BurinView *view, BurinBox box);
