/* Lettering in an ISO 3098 font, with the system's fonts for whatever that lacks. Fonts take longer
 * to load than most drawings do to make, so none is touched before the first label. */
#pragma once

#include "drawing/drawing.h"

#include <cairo.h>

#define BURIN_FONT_FAMILY "osifont"

/* The size of the font whose capitals are `height` high. */
double burin_font_size(double height);

double burin_text_width(const char *text, double height);

/* A measured, level label at the origin. It owns a copy of the text, with blanks for control
 * characters. */
BurinLabel burin_label_new(const char *text, double height, BurinPenId pen);

/* Whether the installed fonts have all its letters. */
bool burin_label_is_legible(const BurinLabel *label);

/* Adds a label in the frame's pen, made smaller if it would be wider than `within`. */
void burin_drawing_add_centred_label(BurinDrawing *drawing, const char *text, double height,
                                     BurinRect within);

BurinRect burin_label_bounds(const BurinLabel *label);

/* User space is the drawing's, y up. */
void burin_label_paint(const BurinLabel *label, cairo_t *cr);

/* Adds the outlines of its letters. */
void burin_label_outline(const BurinLabel *label, BurinPaths *paths);
