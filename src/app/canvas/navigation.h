/* How drags, the wheel and keys move the camera. Points are in the view's pixels. */
#pragma once

#include "app/canvas/canvas.h"

typedef enum { BURIN_ORBIT, BURIN_PAN, BURIN_ROLL } BurinDragKind;

typedef struct {
    BurinDragKind kind;
    BurinVec2 last;
    BurinVec3 pivot;
    bool holds_model; /* an orbit that began with the whole model in view, and keeps it there */
} BurinDrag;

/* Takes hold of the model at the point; but a model that is wholly in view turns about its middle.
 */
BurinDrag burin_drag_begin(BurinCanvas *canvas, BurinDragKind kind, BurinVec2 at);
void burin_drag_to(BurinCanvas *canvas, BurinDrag *drag, BurinVec2 at);

void burin_zoom_at(BurinCanvas *canvas, BurinVec2 at, double factor);

/* Arrows pan, with Shift they orbit and with Ctrl they roll. False for any other key. */
bool burin_navigate_by_key(BurinCanvas *canvas, const GdkEventKey *event);

/* Pixels to a unit of a direction at a point. If that points at the eye, it is taken to point down
 * the screen. */
BurinVec2 burin_direction_on_screen(const BurinViewport *viewport, BurinVec3 point,
                                    BurinVec3 direction);

/* How far along it a move of the pointer takes the point. */
double burin_dragged_distance(const BurinViewport *viewport, BurinVec3 point, BurinVec3 direction,
                              BurinVec2 move_px);
