/* The sheet's tools that add to it. Each takes a few clicks on the drawing's corners and circles,
 * and then one that places what they make. The arrow keys and Enter stand in for the pointer. */
#pragma once

#include "app/sheet/sheet-canvas.h"

typedef struct BurinDrafter BurinDrafter;

extern const BurinDeskTool burin_drafter_tool;

/* It borrows all four. `words` holds the text of the next note. */
BurinDrafter *burin_drafter_new(BurinSession *session, BurinProofs *proofs, BurinDesk *desk,
                                GtkEntry *words);
void burin_drafter_free(BurinDrafter *drafter);

/* "linear", "angle", "diameter", "radius", "note", "section" or "detail". False, and then idle, for
 * any other name. */
bool burin_drafter_begin(BurinDrafter *drafter, const char *name);

/* For each `changed` of the proofs: carries the clicks so far over to a new sheet. */
void burin_drafter_update(BurinDrafter *drafter);

/* What to click next. NULL while it is idle. */
const char *burin_drafter_get_hint(const BurinDrafter *drafter);
