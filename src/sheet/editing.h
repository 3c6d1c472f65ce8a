/* Changing a finished sheet by pointing at it. Points are on the page, in millimetres. Every change
 * is made to settings, from which a new sheet is then drawn. */
#pragma once

#include "sheet/grips.h"
#include "sheet/user-marks.h"

/* A corner, a circle or a face in one view. */
typedef struct {
    const BurinSheetItem *item;
    BurinHold hold;
    const BurinFace *face; /* that the hold's point is on, if a face was asked for */
} BurinSnap;

void burin_grips_move(const BurinSheet *sheet, const BurinGrips *grips, BurinVec2 move,
                      BurinSettings *settings);

/* With the first of them. */
void burin_grips_align(const BurinSheet *sheet, const BurinGrips *grips, BurinSettings *settings);

/* Puts the views and tables among them on a page, from 0. */
void burin_grips_send(const BurinSheet *sheet, const BurinGrips *grips, unsigned page,
                      BurinSettings *settings);

/* A view takes its details and dimensions with it, and a cell is emptied. False for the hole table
 * and the last view, which cannot go. */
bool burin_grips_delete(const BurinSheet *sheet, const BurinGrips *grips, BurinSettings *settings);
bool burin_view_remove(const BurinSheetItem *item, BurinSettings *settings);

/* What the user has said of it. */
BurinPlacement burin_item_placement(const BurinSheet *sheet, const BurinSheetItem *item);

/* Gives an item a new scale or a new sheet. Pin the sheet first, to hold the others where they are.
 */
void burin_item_place_anew(const BurinSheetItem *item, BurinPlacement placement,
                           BurinSettings *settings);

/* Adds a name to --views, or takes it out. False if none would be left. */
bool burin_views_switch(BurinSettings *settings, const char *name, bool on);
void burin_details_remove(BurinSettings *settings, size_t index);
void burin_derived_views_remove(BurinSettings *settings, size_t index);

/* Forgets all that has been moved, pinned or dropped, but no spec. */
void burin_layout_reset(BurinSettings *settings);

/* Holds the paper, the scale and each view as they are, so that a view which is added next moves
 * none of them. Adding a section or a detail does this. */
void burin_sheet_pin(const BurinSheet *sheet, BurinSettings *settings);

/* Finds what there is to snap to: slow, so not for the main thread. */
void burin_sheet_prepare_snaps(const BurinSheet *sheet, BurinJob *job);

/* The nearest corner, centre or rim within reach, in `item` if that is not NULL. */
bool burin_sheet_snap(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                      double reach, bool circles_only, BurinSnap *snap);

/* The nearest face, likewise. */
bool burin_sheet_snap_face(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 point,
                           double reach, BurinSnap *snap);

/* The point itself, in the view that it is on. False beside the views. */
bool burin_sheet_point_at(const BurinSheet *sheet, BurinVec2 point, BurinSnap *snap);

/* Where the corner, or the circle's centre, is on the page. */
BurinVec2 burin_snap_place(const BurinSnap *snap);
bool burin_snaps_coincide(const BurinSnap *one, const BurinSnap *other);

/* Adds a square that reaches `size` to each side of its place, and any circle or face. */
void burin_snap_draw(const BurinSheet *sheet, const BurinSnap *snap, double size,
                     BurinDrawing *overlay);

/* A section through a snap in a principal view: level or upright, whichever passes nearer to the
 * pointer. */
void burin_cutting_line_draw(const BurinSnap *snap, BurinVec2 pointer, BurinDrawing *overlay);
void burin_cutting_line_add(const BurinSheet *sheet, const BurinSnap *snap, BurinVec2 pointer,
                            BurinSettings *settings);

/* The mark that the snaps make, with its text at `pointer`. Those of an angle are its vertex and
 * then a point on each side. A note may have none. A symbol may have two. `text` is for those, and
 * is borrowed, as is all else in the result. */
BurinUserMark burin_sheet_propose(const BurinSheet *sheet, BurinMarkKind kind,
                                  const BurinSnap *snaps, int n_snaps, BurinVec2 pointer,
                                  const char *text);

/* Moves it as burin_grip_guide() does. */
void burin_proposal_guide(const BurinSheet *sheet, BurinUserMark *proposal, double reach);
void burin_proposal_draw(const BurinSheet *sheet, const BurinUserMark *proposal,
                         BurinDrawing *overlay);

/* Its entry, tied to the model. It borrows the proposal's texts. */
BurinMarkEntry burin_proposal_entry(const BurinSheet *sheet, const BurinUserMark *proposal);
void burin_proposal_add(const BurinSheet *sheet, const BurinUserMark *proposal,
                        BurinSettings *settings);

/* Adds an enlarged view of a circle on a view. False if that view cannot have one. */
bool burin_sheet_add_detail(const BurinSheet *sheet, const BurinSheetItem *item, BurinVec2 centre,
                            double radius, BurinSettings *settings);

/* The derived view that the snaps make, with the pointer for its side or its radius. */
BurinDerivedEntry burin_derived_propose(const BurinSheet *sheet, BurinDerivedKind kind,
                                        const BurinSnap *snaps, int n_snaps, BurinVec2 pointer);
void burin_derived_draw(const BurinSheetItem *item, const BurinDerivedEntry *entry,
                        BurinDrawing *overlay);
void burin_derived_add(const BurinSheet *sheet, BurinDerivedEntry entry, BurinSettings *settings);
