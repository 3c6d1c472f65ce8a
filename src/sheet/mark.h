/* One dimension, call-out or loose text. Its lines and arrows follow from what it points at and
 * from `at`, so moving it is changing that one point. Lengths are paper millimetres. */
#pragma once

#include "dimension/bores.h"
#include "dimension/plan.h"
#include "drawing/boundary.h"
#include "drawing/drawing.h"

#define BURIN_TEXT_HEIGHT 3.5
#define BURIN_SMALL_TEXT_HEIGHT 2.5
#define BURIN_LETTER_HEIGHT 5.0 /* for the names of views */
#define BURIN_ARROW_LENGTH 3.0
#define BURIN_ORDINATE_STUB 1.5 /* from an ordinate's jog to its text */

enum { BURIN_MAX_MARK_LINES = BURIN_MAX_BORE_LINES };

typedef enum {
    BURIN_SHAPE_TEXT,     /* centred on `at` */
    BURIN_SHAPE_LINEAR,   /* between `from` and `to` along `direction`, on a line through `at` */
    BURIN_SHAPE_ANGLE,    /* between `from` and `to` about `vertex`, on an arc through `at` */
    BURIN_SHAPE_LEADER,   /* from `rim`, which may be a point, to an elbow at `at` */
    BURIN_SHAPE_ORDINATE, /* from `from` along `direction`, and then aside to its text at `at` */
} BurinMarkShape;

/* The list that a user's mark comes from. */
typedef enum { BURIN_MADE_BY_SHEET, BURIN_MADE_BY_DIMENSION, BURIN_MADE_BY_NOTE } BurinMaker;

typedef struct {
    BurinMarkShape shape;
    BurinVec2 from, to, direction, vertex;
    BurinArc rim;
    BurinVec2 at;
    double jog; /* the length over which an ordinate's line goes aside */
    BurinLabel lines[BURIN_MAX_MARK_LINES];
    int n_lines;
    bool lost;

    BurinMaker maker;
    size_t entry;            /* in its maker's list; for the sheet's, in the plan plus 1, or 0 */
    char key[BURIN_MAX_KEY]; /* what --adjust calls one of the sheet's; empty if it is fixed */
    BurinVec2 home;          /* where `at` is when its offset is zero */
} BurinSheetMark;

typedef BURIN_ARRAY(BurinSheetMark) BurinSheetMarks;

typedef struct {
    BurinVec2 tip, direction;
} BurinArrow;

/* Its labels borrow the mark's texts. */
typedef struct {
    BurinSegment segments[3];
    int n_segments;
    BurinArc arc; /* no sweep for none */
    BurinArrow arrows[2];
    int n_arrows;
    BurinLabel labels[BURIN_MAX_MARK_LINES];
    int n_labels;
} BurinMarkInk;

/* Measures `text`, whose lines are parted by '\n'. */
void burin_mark_set_text(BurinSheetMark *mark, const char *text, double height);
void burin_mark_clear(BurinSheetMark *mark);
void burin_sheet_marks_clear(BurinSheetMarks *marks);

BurinMarkInk burin_mark_ink(const BurinSheetMark *mark);
BurinRect burin_mark_ink_bounds(const BurinMarkInk *ink);

/* The box of its lettering alone. */
BurinRect burin_mark_text_bounds(const BurinMarkInk *ink);

/* The angle at which a ray from the rim's centre along `direction` meets it. False if it misses. */
bool burin_rim_angle(const BurinArc *rim, BurinVec2 direction, double *angle);

/* Whether a dimension this long has room for its arrows between its ends. */
bool burin_arrows_fit(double length);

/* From the middle of a dimension's line to that of a text which stands beyond its end. Both lengths
 * are halves. */
double burin_text_beyond(double half, double half_text);

void burin_paths_add_arrow(BurinPaths *paths, BurinArrow arrow, double length);

/* Puts it on the page, moved by `offset`. */
void burin_mark_draw(const BurinSheetMark *mark, BurinDrawing *drawing, BurinVec2 offset);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSheetMark, burin_mark_clear)
