/* One sheet as a CAD program wants it: the views at their true size in model space, with dimensions
 * and hatching that know what they are, and a page that shows them through viewports. */
#pragma once

#include "drawing/drawing.h"
#include "drawing/hatch.h"
#include "model/phrase.h"

typedef enum {
    BURIN_CAD_LINEAR, /* between the first two points, along `direction`, on a line through the
                         third */
    BURIN_CAD_ANGLE,  /* anticlockwise between the first two about the fourth, on an arc through the
                         third */
    BURIN_CAD_DIAMETER, /* to the first from the second, which is opposite */
    BURIN_CAD_RADIUS,   /* to the first from the second, which is the centre */
    BURIN_CAD_ORDINATE, /* of the second from the first, along `direction`, with its text at the
                           third */
    BURIN_CAD_LEADER, /* from the first, through the second, to the third; its words are not its own
                       */
} BurinCadKind;

typedef struct {
    BurinCadKind kind;
    BurinVec2 points[4], direction, text_at;
    double size;
    double magnification; /* model length over paper millimetres, in its view */
    const BurinPhrase
        *phrases; /* borrowed; a BURIN_PHRASE_VALUE among them is `size`, if `gives_size` */
    size_t n_phrases;
    bool gives_size;
    BurinDrawing *picture; /* NULL for a leader */
} BurinCadDimension;

typedef struct {
    BurinRect paper;
    BurinVec2 centre; /* in model space */
    double magnification;
} BurinCadViewport;

typedef struct {
    BurinDrawing *model, *paper;
    BurinHatchedAreas hatched;
    BURIN_ARRAY(BurinCadDimension) dimensions;
    BURIN_ARRAY(BurinCadViewport) viewports; /* the first has the sheet's own scale */
    BurinRect extent;                        /* of model space */
    BurinUnit unit;
    int decimals;
    double text_height, arrow_length; /* on paper */
    size_t n_plain; /* dimensions that are only lines and text, as their ends are not their size
                       apart */
} BurinEditable;

void burin_editable_clear(BurinEditable *editable);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinEditable, burin_editable_clear)
