/* The user's lights as handles on the canvas. */
#pragma once

#include "app/canvas/input.h"

/* Where the light's handle is. One that is out of the picture waits at its edge. */
BurinVec2 burin_light_handle(const BurinLight *light, const BurinViewport *viewport);

void burin_light_handle_draw(const BurinLight *light, const BurinViewport *viewport, bool selected,
                             cairo_t *cr);

bool burin_light_handle_holds(const BurinLight *light, const BurinViewport *viewport, BurinVec2 at);

/* A directional light goes round its target, on the side that it is on; another light moves across
 * the picture at its own depth. */
void burin_light_handle_drag(BurinLight *light, const BurinPointer *pointer);
