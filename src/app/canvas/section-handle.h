/* A section's plane on the canvas: a frame round the model, with an arrow to drag it by. */
#pragma once

#include "app/canvas/input.h"
#include "app/canvas/overlay.h"

/* Where the arrow is: the point of the plane that is nearest the middle of the scene. */
BurinVec3 burin_section_handle_place(const BurinScene *scene, BurinPlane plane);

void burin_section_handle_draw(const BurinOverlay *overlay, const BurinScene *scene,
                               BurinPlane plane, bool lit);

/* Whether the pointer is on the arrow or the frame. */
bool burin_section_handle_holds(const BurinScene *scene, BurinPlane plane,
                                const BurinPointer *pointer);

/* How far along its normal a move of the pointer takes the plane. */
double burin_section_handle_distance(const BurinScene *scene, BurinPlane plane,
                                     const BurinViewport *viewport, BurinVec2 move_px);
