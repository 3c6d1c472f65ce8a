/* The sheet's tool for what is already there: it selects a view or a mark, and moves, rewords or
 * deletes it. A move is shown as an overlay, and becomes one edit when it is let go. */
#pragma once

#include "app/sheet/sheet-canvas.h"

typedef struct BurinSelectTool BurinSelectTool;

extern const BurinSheetTool burin_select_tool;

/* It borrows all three. */
BurinSelectTool *burin_select_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                       BurinSheetCanvas *canvas);
void burin_select_tool_free(BurinSelectTool *tool);

/* For each `changed` of the live drawing: carries the selection over to a new sheet. */
void burin_select_tool_update(BurinSelectTool *tool);

/* Selects what is at a point of the page, if anything is. */
void burin_select_tool_point_at(BurinSelectTool *tool, BurinVec2 point);

void burin_select_tool_clear(BurinSelectTool *tool);
bool burin_select_tool_is_empty(const BurinSelectTool *tool);
void burin_select_tool_delete(BurinSelectTool *tool);

/* As burin_grip_get_text() and burin_grip_set_text(). */
char *burin_select_tool_get_text(const BurinSelectTool *tool);
bool burin_select_tool_set_text(BurinSelectTool *tool, const char *text);

const char *burin_select_tool_get_hint(const BurinSelectTool *tool);
