/* The sheet's tools that add to it. Each takes a few clicks on the drawing's corners and circles,
 * and then one that places what they make. The arrow keys and Enter stand in for the pointer. */
#pragma once

#include "app/sheet/sheet-canvas.h"

typedef struct BurinAddTool BurinAddTool;

extern const BurinSheetTool burin_add_tool;

/* It borrows all four. `words` holds the text of the next note. */
BurinAddTool *burin_add_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                 BurinSheetCanvas *canvas, GtkEntry *words);
void burin_add_tool_free(BurinAddTool *tool);

/* "linear", "angle", "diameter", "radius", "note", "section" or "detail". False, and then idle, for
 * any other name. */
bool burin_add_tool_begin(BurinAddTool *tool, const char *name);

/* For each `changed` of the live drawing: carries the clicks so far over to a new sheet. */
void burin_add_tool_update(BurinAddTool *tool);

/* For Enter in `words`: adds a note that has been placed before it was typed. */
void burin_add_tool_take_words(BurinAddTool *tool);

/* What to click next. NULL while it is idle. */
const char *burin_add_tool_get_hint(const BurinAddTool *tool);
