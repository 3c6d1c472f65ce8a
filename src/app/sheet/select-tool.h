/* The sheet's tool for what is already there: it selects views, marks and cells, and moves, aligns,
 * edits or deletes them. A move is shown as an overlay, and becomes one edit when it is let go. */
#pragma once

#include "app/sheet/form-popover.h"
#include "sheet/grips.h"

typedef struct BurinSelectTool BurinSelectTool;

extern const BurinSheetTool burin_select_tool;

/* It borrows all four. */
BurinSelectTool *burin_select_tool_new(BurinSession *session, BurinLiveDrawing *live,
                                       BurinSheetCanvas *canvas, BurinFormPopover *popover);
void burin_select_tool_free(BurinSelectTool *tool);

/* For each `changed` of the live drawing: carries the selection over to a new sheet. */
void burin_select_tool_update(BurinSelectTool *tool);

/* Selects what is at a point of the page, if anything is. */
void burin_select_tool_point_at(BurinSelectTool *tool, BurinVec2 point);

void burin_select_tool_clear(BurinSelectTool *tool);
const BurinGrips *burin_select_tool_get(const BurinSelectTool *tool);

/* The commands of the selection. One that is given while the sheet is out of date waits for the
 * next. */
typedef enum {
    BURIN_SELECTION_EDIT = 1,
    BURIN_SELECTION_ALIGN,
    BURIN_SELECTION_DELETE
} BurinSelectionCommand;
void burin_select_tool_command(BurinSelectTool *tool, BurinSelectionCommand command);

/* Moves the selected views and tables to a sheet, from 0, which may be a new one. */
void burin_select_tool_send(BurinSelectTool *tool, unsigned page);

const char *burin_select_tool_get_hint(const BurinSelectTool *tool);
