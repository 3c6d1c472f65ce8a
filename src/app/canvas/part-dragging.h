/* Dragging a part of a model that is taken apart, along the way that it came off. */
#pragma once

#include "app/canvas/canvas.h"

/* It acts while `owner` is mapped. */
void burin_canvas_add_part_dragging(BurinCanvas *canvas, GtkWidget *owner);
