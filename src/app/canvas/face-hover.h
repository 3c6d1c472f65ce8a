/* Lights and names the face that the pointer rests on. */
#pragma once

#include "app/canvas/measures.h"

/* It lasts as long as `rival`, a panel that does its own picking while it shows. */
void burin_canvas_add_face_hover(BurinCanvas *canvas, BurinMeasures *measures, GtkWidget *rival);
