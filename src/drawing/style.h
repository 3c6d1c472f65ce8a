/* The drawing settings with nothing left to "auto", and the pens that they choose. */
#pragma once

#include "drawing/drawing.h"

typedef struct {
    double width; /* of a full line */
    BurinHiddenStyle hidden;
    bool hidden_on_request; /* so they show in sections and pictorial views too */
    bool tells_depth, thins_crowds;
    BurinLineShading shading;
    bool explode_dashes;
    bool pen_layers;
    bool stroke_letters;

    BurinPaper paper;
    bool portrait;
    bool patent;
    bool chooses_paper; /* `paper` is only the least that may do */
    bool defines_part;  /* whatever paper that takes */
    bool of_assembly;
    bool has_list; /* of parts or of changes, with a balloon for each */
    bool dimensions;
    bool overall_sizes; /* those alone */
    bool centre_lines;
} BurinStyle;

BurinStyle burin_style_of(const BurinSettings *settings);

/* Whether the settings ask for more than one bare view. */
bool burin_wants_sheet(const BurinSettings *settings);

/* An empty drawing with its pens chosen. A pen that is turned off has no width. */
BurinDrawing *burin_drawing_new_blank(const BurinSettings *settings);

/* Whether one plotter pen would draw both. */
bool burin_pens_match(const BurinPen *one, const BurinPen *other);

/* Numbers the pens in use from 1, those that match alike, and the rest 0. Returns the highest. */
int burin_drawing_number_pens(const BurinDrawing *drawing, int numbers[BURIN_N_PENS]);

/* Whether it has any path or label. */
bool burin_drawing_uses_pen(const BurinDrawing *drawing, BurinPenId id);

/* "visible", "hidden" and so on. */
const char *burin_layer_name(BurinLayer layer);
