/* The sheet's tools that add to it. Each takes a few clicks on the drawing's corners, circles or
 * faces, and then one that places what they make. The arrow keys and Enter stand in for the
 * pointer, and Space for Ctrl+click. */
#pragma once

#include "app/sheet/form-popover.h"

typedef struct BurinAddTool BurinAddTool;

extern const BurinSheetTool burin_add_tool;

/* It borrows all four. */
BurinAddTool *burin_add_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                 BurinSheetCanvas *canvas, BurinFormPopover *popover);
void burin_add_tool_free(BurinAddTool *tool);

/* False, and then idle, for a name that is no task's. */
bool burin_add_tool_begin(BurinAddTool *tool, const char *name);

/* For each `changed` of the live drawing: carries the clicks so far over to a new sheet. */
void burin_add_tool_update(BurinAddTool *tool);

/* What to click next. NULL while it is idle. */
const char *burin_add_tool_get_hint(const BurinAddTool *tool);
