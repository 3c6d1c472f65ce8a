/* Several views with their annotation, laid out on a page. A finished drawing keeps its sheet, less
 * the ink, so that the window can tell what is where. */
#pragma once

#include "dimension/lengths.h"
#include "drawing/style.h"
#include "model/projector.h"
#include "sheet/clearance.h"
#include "sheet/frame.h"

typedef enum {
    BURIN_VIEW_PRINCIPAL,
    BURIN_VIEW_PICTORIAL,
    BURIN_VIEW_SECTION,
    BURIN_VIEW_DETAIL,
    BURIN_VIEW_TEXT, /* no view at all: a table or a note, which needs room as one does */
} BurinViewKind;

typedef struct {
    char *name; /* as --views, --place and the entries spell it */
    BurinViewKind kind;
    BurinCamera camera;
    BurinScene *shown; /* the scene, or what a section leaves of it */
    bool is_cut;
    BurinPlane cut;
    bool with_hidden;
    BurinRect extent; /* in model units about the camera's target, and never too large */
    BurinRect
        slant_extent; /* of a pictorial view: the same, perpendicular to the two isometric slopes */

    bool aligned;
    int column, row;
    uint32_t parent; /* where its cutting line or its circle is drawn, or BURIN_NONE */
    char letter[4];
    double detail_radius;
    BurinScale own_scale; /* NaN unless a detail is given one */

    /* The rest depends on the scale, and is in paper millimetres about the view's origin. */
    BurinScale scale;
    BurinProjector projector;
    BurinFigure figure;
    BurinSheetMarks marks;
    BurinClearance clearance;
    BurinVec2 at;     /* of that origin on the page */
    BurinVec2 offset; /* how much of that the user has moved it by */
} BurinSheetView;

typedef struct BurinSheet {
    BurinScene *scene;
    BurinSettings settings;
    BurinStyle style;
    BurinLengths lengths;
    BurinPage page;
    BurinScale scale;
    BURIN_ARRAY(BurinSheetView) views;
} BurinSheet;

/* Whether the settings ask for more than one bare view. */
bool burin_wants_sheet(const BurinSettings *settings);

/* Draws it, and leaves it in `drawing->sheet`. */
bool burin_sheet_draw(BurinDrawing *drawing, const BurinScene *scene, const BurinSettings *settings,
                      BurinJob *job, GError **error);
void burin_sheet_free(BurinSheet *sheet);
