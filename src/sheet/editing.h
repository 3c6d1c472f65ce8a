/* Changing a finished sheet by pointing at it. Points are on the page, in millimetres. Every change
 * is made to settings, from which a new sheet is then drawn. */
#pragma once

#include "sheet/user-marks.h"

/* A view, or one of its marks, or nothing. It lasts as long as its sheet. */
typedef struct {
    const BurinSheetItem *item;
    const BurinSheetMark *mark;
} BurinGrip;

/* A corner or a circle in one view. */
typedef struct {
    const BurinSheetItem *item;
    BurinHold hold;
} BurinSnap;

/* Text comes before lines, and those before the views. */
BurinGrip burin_sheet_grip(const BurinSheet *sheet, BurinVec2 point, double reach);

/* The same thing on a later sheet, or nothing. */
BurinGrip burin_sheet_regrip(const BurinSheet *sheet, BurinGrip earlier);

/* Every view and mark in turn, and round again; after nothing comes the first. */
BurinGrip burin_sheet_next_grip(const BurinSheet *sheet, BurinGrip grip, bool backwards);

/* Adds its mark, or the box round each view that goes with it, as it would be after the move. */
void burin_grip_draw(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                     BurinDrawing *overlay);

/* The move, changed so that a linear dimension's text is centred if it comes within reach of that.
 */
BurinVec2 burin_grip_guide(BurinGrip grip, BurinVec2 move, double reach);

void burin_grip_move(const BurinSheet *sheet, BurinGrip grip, BurinVec2 move,
                     BurinSettings *settings);

/* A note's words or a detail's scale; NULL for anything else. Free with g_free(). */
char *burin_grip_get_text(const BurinSheet *sheet, BurinGrip grip);

/* For a grip that has a text. False if the new one will not do. */
bool burin_grip_set_text(const BurinSheet *sheet, BurinGrip grip, const char *text,
                         BurinSettings *settings);

/* A view takes its details and dimensions with it. False for the hole table and the last view,
 * which cannot go. */
bool burin_grip_delete(const BurinSheet *sheet, BurinGrip grip, BurinSettings *settings);

/* Adds a name to --views, or takes it out. False if none would be left. */
bool burin_views_switch(BurinSettings *settings, const char *name, bool on);
void burin_details_remove(BurinSettings *settings, size_t index);

/* Forgets all that has been moved, pinned or dropped. */
void burin_layout_reset(BurinSettings *settings);

/* Holds the paper, the scale and each view as they are, so that a view which is added next moves
 * none of them. Adding a section or a detail does this. */
void burin_sheet_pin(const BurinSheet *sheet, BurinSettings *settings);

/* Finds what there is to snap to: slow, so not for the main thread. */
void burin_sheet_prepare_snaps(const BurinSheet *sheet, BurinJob *job);

/* The nearest corner, centre or rim within reach, in `item` if that is not NULL. */
bool burin_sheet_snap(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                      double reach, bool circles_only, BurinSnap *snap);

/* The point itself, in the view that it is on. False beside the views. */
bool burin_sheet_point_at(const BurinSheet *sheet, BurinVec2 point, BurinSnap *snap);

/* Where the corner, or the circle's centre, is on the page. */
BurinVec2 burin_snap_place(const BurinSnap *snap);
bool burin_snaps_coincide(const BurinSnap *one, const BurinSnap *other);

/* Adds a square that reaches `size` to each side of its place, and any circle. */
void burin_snap_draw(const BurinSnap *snap, double size, BurinDrawing *overlay);

/* A section through a snap in a principal view: level or upright, whichever passes nearer to the
 * pointer. */
void burin_cutting_line_draw(const BurinSnap *snap, BurinVec2 pointer, BurinDrawing *overlay);
void burin_cutting_line_add(const BurinSheet *sheet, const BurinSnap *snap, BurinVec2 pointer,
                            BurinSettings *settings);

/* How many snaps a mark takes: those of an angle are its vertex and then a point on each side. */
int burin_mark_n_snaps(BurinMarkKind kind);

/* The mark that the snaps make, with its text at `pointer`. A note may have no snap. `text` is for
 * a note, and is borrowed, as is all else in the result. */
BurinUserMark burin_sheet_propose(const BurinSheet *sheet, BurinMarkKind kind,
                                  const BurinSnap *snaps, int n_snaps, BurinVec2 pointer,
                                  const char *text);

/* Centres a linear dimension's text, as burin_grip_guide() does. */
void burin_proposal_guide(const BurinSheet *sheet, BurinUserMark *proposal, double reach);
void burin_proposal_draw(const BurinSheet *sheet, const BurinUserMark *proposal,
                         BurinDrawing *overlay);
void burin_proposal_add(const BurinSheet *sheet, const BurinUserMark *proposal,
                        BurinSettings *settings);

/* Adds an enlarged view of a circle on a view. False if that view cannot have one. */
bool burin_sheet_add_detail(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 centre,
                            double radius, BurinSettings *settings);
