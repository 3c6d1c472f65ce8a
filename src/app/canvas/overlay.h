/* Marks on top of the 3D view: lines in the model's space, and labels. They show on any model and
 * any background. */
#pragma once

#include "base/colour.h"
#include "base/polylines.h"
#include "model/viewport.h"

#include <gtk/gtk.h>

/* What the pointer is on, what has been taken, and what is wrong. */
extern const BurinColour burin_hover_colour, burin_accent_colour, burin_fault_colour;

enum { BURIN_MAX_LABELS_APART = 64 };

/* Where labels have been put. */
typedef struct {
    BurinRect plates[BURIN_MAX_LABELS_APART];
    size_t n;
} BurinLabels;

typedef struct {
    cairo_t *cr;
    const BurinViewport *viewport;
    GtkWidget *widget;   /* gives the font */
    BurinLabels *labels; /* keeps them from covering each other; may be NULL */
} BurinOverlay;

/* False for a point nearer than the near plane, or far outside the picture. */
bool burin_overlay_place(const BurinOverlay *overlay, BurinVec3 point, BurinVec2 *px);

/* Cuts a line down to what is in the picture. False if that is nothing. */
bool burin_overlay_clip(const BurinOverlay *overlay, BurinVec3 *from, BurinVec3 *to);

/* These add to the path. */
void burin_overlay_line(const BurinOverlay *overlay, BurinVec3 from, BurinVec3 to);
void burin_overlay_polylines(const BurinOverlay *overlay, const BurinPolylines *polylines);

/* Strokes the path over a pale halo. */
void burin_overlay_stroke(const BurinOverlay *overlay, BurinColour colour, double width_px);

/* Tints those of the triangles, three corners each, that face the eye. */
void burin_overlay_tint(const BurinOverlay *overlay, const BurinVec3Array *corners,
                        BurinColour colour, double opacity);

void burin_overlay_dot(const BurinOverlay *overlay, BurinVec3 point, BurinColour colour);

/* Plain text on a plate, centred `rise_px` above the point and kept inside the picture. */
void burin_overlay_label(const BurinOverlay *overlay, BurinVec3 point, double rise_px,
                         const char *text, BurinColour plate);

void burin_overlay_set_colour(const BurinOverlay *overlay, BurinColour colour, double opacity);
