/* The sheet's tool for what is already there: it selects a view or a mark, and moves, rewords or
 * deletes it. A move is shown as an overlay, and becomes one edit when it is let go. */
#pragma once

#include "app/sheet/sheet-canvas.h"

typedef struct BurinSelector BurinSelector;

extern const BurinDeskTool burin_selector_tool;

/* It borrows all three. */
BurinSelector *burin_selector_new(BurinSession *session, BurinProofs *proofs, BurinDesk *desk);
void burin_selector_free(BurinSelector *selector);

/* For each `changed` of the proofs: carries the selection over to a new sheet. */
void burin_selector_update(BurinSelector *selector);

/* Selects what is at a point of the page, if anything is. */
void burin_selector_point_at(BurinSelector *selector, BurinVec2 point);

void burin_selector_clear(BurinSelector *selector);
bool burin_selector_is_empty(const BurinSelector *selector);
void burin_selector_delete(BurinSelector *selector);

/* As burin_grip_get_text() and burin_grip_set_text(). */
char *burin_selector_get_text(const BurinSelector *selector);
bool burin_selector_set_text(BurinSelector *selector, const char *text);

const char *burin_selector_get_hint(const BurinSelector *selector);
