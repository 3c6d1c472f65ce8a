/* One dimension, call-out or loose text. Its lines and arrows follow from what it points at and
 * from `at`, so moving it is changing that one point. Lengths are paper millimetres. */
#pragma once

#include "dimension/plan.h"
#include "drawing/boundary.h"
#include "drawing/drawing.h"
#include "model/settings/mark-entries.h"
#include "sheet/legend.h"

#define BURIN_TEXT_HEIGHT 3.5
#define BURIN_SMALL_TEXT_HEIGHT 2.5
#define BURIN_LETTER_HEIGHT 5.0 /* for the names of views */
#define BURIN_TEXT_GAP 1.0      /* above its line, and beyond each of its ends */
#define BURIN_ROW_PITCH 7.0     /* between dimensions of plain text */
#define BURIN_BALLOON_RADIUS 4.0
#define BURIN_ARROW_LENGTH 3.0
#define BURIN_ORDINATE_STUB 1.5 /* from an ordinate's jog to its text */

typedef enum {
    BURIN_SHAPE_TEXT,     /* centred on `at` */
    BURIN_SHAPE_LINEAR,   /* between `from` and `to` along `direction`, on a line through `at` */
    BURIN_SHAPE_ANGLE,    /* between `from` and `to` about `vertex`, on an arc through `at` */
    BURIN_SHAPE_LEADER,   /* from `rim`, which may be a point, to an elbow at `at` */
    BURIN_SHAPE_ORDINATE, /* from `from` along `direction`, and then aside to its text at `at` */
    BURIN_SHAPE_FRAME,    /* a leader whose shelf runs into the side of its first line */
    BURIN_SHAPE_DATUM,    /* centred on `at`, and standing on `rim` or on the line `from` to `to` */
    BURIN_SHAPE_BALLOON, /* in a circle about `at`, with a leader to a dot at the centre of `rim` */
} BurinMarkShape;

typedef struct {
    BurinMarkShape shape;
    BurinVec2 from, to, direction, vertex;
    BurinArc rim;
    BurinVec2 at;
    double jog;          /* the length over which an ordinate's line goes aside */
    int unseen_end;      /* of a diameter in a half section: 1 for `from` and 2 for `to`; or 0 */
    BurinArc second_rim; /* for a second leader; no sweep for none */
    bool is_on_face;     /* its leader ends within a face, and so in a dot */
    BurinLegend *legend;
    double size; /* what a dimension measures, in model units or degrees */
    bool lost;

    BurinMaker maker;
    size_t entry;            /* in its maker's list; for the sheet's, in the plan plus 1, or 0 */
    char key[BURIN_MAX_KEY]; /* what --adjust calls one of the sheet's; empty if it is fixed */
    BurinVec2 home;          /* where `at` is when its offset is zero */
} BurinSheetMark;

typedef BURIN_ARRAY(BurinSheetMark) BurinSheetMarks;

typedef struct {
    BurinVec2 tip, direction;
    enum { BURIN_HEAD_POINTED, BURIN_HEAD_DOT, BURIN_HEAD_DATUM } head;
} BurinArrow;

/* Its labels are the lines of the mark's legend, whose texts they borrow. */
typedef struct {
    BurinSegment segments[3];
    int n_segments;
    BurinArc arc; /* no sweep for none */
    BurinArrow arrows[2];
    int n_arrows;
    BurinLabel labels[BURIN_MAX_LEGEND_LINES];
    int n_labels;
    bool is_framed; /* its line ends on the box round its text */
} BurinMarkInk;

/* Measures `text`, whose lines are parted by '\n'. */
void burin_mark_set_text(BurinSheetMark *mark, const char *text, double height);

/* Takes the legend. A mark whose wording has a fault counts as lost. */
void burin_mark_set_legend(BurinSheetMark *mark, BurinLegend *legend);

static inline const BurinLabel *burin_mark_first_line(const BurinSheetMark *mark)
{
    return mark->legend->lines;
}

static inline bool burin_mark_has_leader(const BurinSheetMark *mark)
{
    return mark->shape == BURIN_SHAPE_LEADER || mark->shape == BURIN_SHAPE_FRAME;
}

/* How far its row must be from the next. */
double burin_mark_row_pitch(const BurinSheetMark *mark);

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

/* Puts it on the page, moved by `offset`: only what it says, or all of it. */
void burin_mark_draw_legend(const BurinSheetMark *mark, BurinDrawing *drawing, BurinVec2 offset);
void burin_mark_draw(const BurinSheetMark *mark, BurinDrawing *drawing, BurinVec2 offset);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSheetMark, burin_mark_clear)
