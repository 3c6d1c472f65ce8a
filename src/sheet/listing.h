/* A sheet's list of parts or of changes, and the balloons that point at its rows. */
#pragma once

#include "sheet/sheet.h"

enum { BURIN_MAX_LISTED = 150 };

/* As --place calls it. */
#define BURIN_LIST_NAME "list"

/* Copies the cells, up to the first that is NULL. */
void burin_list_add_row(BurinPart *part, const char *const *cells);

/* Says so, on the sheet too, if there were more things than rows. */
void burin_list_end(BurinPart *part, size_t n_things, BurinJob *job);

/* The changes since the model's former revision. */
bool burin_list_changes(BurinPart *part, const BurinSettings *settings, BurinJob *job,
                        GError **error);

/* Fills the list's item. Its origin is its bottom right corner, which stands on the title block. */
void burin_draw_list(const BurinSheet *sheet, BurinSheetItem *item);

/* In rows and columns round the view, with leaders that do not cross. */
void burin_place_balloons(const BurinSheet *sheet, BurinSheetItem *item);

static inline bool burin_item_is_list(const BurinSheetItem *item)
{
    return !item->view && g_str_equal(item->name, BURIN_LIST_NAME);
}
