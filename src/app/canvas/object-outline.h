/* Marks selected objects on the canvas with the corners of their boxes. */
#pragma once

#include "app/canvas/overlay.h"
#include "model/settings/edit.h"

/* The box of the objects and all their children; of a patch, its control points count. */
BurinBox burin_objects_box(const BurinScene *scene, const BurinEdit *edits,
                           const BurinIndexArray *objects);

void burin_overlay_box_corners(const BurinOverlay *overlay, BurinBox box);
