/* One thing that takes room on a sheet: a view with its annotation, a table or a note. */
#pragma once

#include "dimension/view.h"
#include "sheet/clearance.h"
#include "sheet/packing.h"

/* Lengths are paper millimetres about the item's origin. */
typedef struct {
    const char *name;      /* as --place spells it; empty for a note */
    const BurinView *view; /* NULL for a table or a note */
    BurinScale scale;
    BurinProjector projector;
    BurinFigure figure;
    BurinSheetMarks marks;
    BurinClearance clearance;
    BurinIndexArray left_out; /* the plan's dimensions that found no room in it */
    unsigned page;
    bool is_in_line;  /* with its view's parent */
    BurinVec2 at;     /* where the origin is, with the pages side by side */
    BurinVec2 home;   /* where the layout put that */
    BurinVec2 offset; /* how far the user has moved it */
} BurinSheetItem;

static inline bool burin_item_is(const BurinSheetItem *item, BurinViewKind kind)
{
    return item->view && item->view->kind == kind;
}

static inline bool burin_item_is_aligned(const BurinSheetItem *item)
{
    return item->view && item->view->aligned;
}

/* The room that it needs, once it is annotated. A pictorial view leaves its corners free. */
BurinBlock burin_item_block(const BurinSheetItem *item);

/* The row of a level or upright dimension through a point, as BurinChange has it; 0 for any other.
 * And its text, moved into a row. */
double burin_item_row_at(const BurinSheetItem *item, const BurinSheetMark *mark, BurinVec2 point);
BurinVec2 burin_item_point_in_row(const BurinSheetItem *item, const BurinSheetMark *mark,
                                  double row);

/* Takes the mark, and keeps later ones clear of it. */
void burin_item_add_mark(BurinSheetItem *item, BurinSheetMark *mark);

/* One that cannot be moved by itself. `at` is its middle, or the middle of its left side. */
void burin_item_add_text(BurinSheetItem *item, const char *text, double height, BurinVec2 at,
                         bool is_centred);

/* A copy with its marks and the room that it takes, but with no ink. */
BurinSheetItem burin_item_copy(const BurinSheetItem *item);

/* Drops its ink and marks. It may then be drawn again. */
void burin_item_clear(BurinSheetItem *item);
