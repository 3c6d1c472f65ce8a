/* Several views with their annotation, laid out on a page. It lasts beside its drawing, so that the
 * window can tell what is where. */
#pragma once

#include "dimension/part.h"
#include "drawing/style.h"
#include "sheet/frame.h"
#include "sheet/item.h"

typedef struct {
    BurinPart *part;
    BurinSettings settings;
    BurinStyle style;
    BurinPage page;
    BurinScale scale;
    BURIN_ARRAY(BurinSheetItem) items; /* the part's views first, under the same indices */
    bool has_respelt_keys;             /* see sheet/changes.h */
} BurinSheet;

/* It has an empty item for each of the part's views. */
BurinSheet *burin_sheet_new(BurinPart *part, const BurinSettings *settings);
void burin_sheet_unref(BurinSheet *sheet);

/* Adds an item for a table or a note. `name` is never freed. Pointers to the other items do not
 * outlive this. */
BurinSheetItem *burin_sheet_add_text_item(BurinSheet *sheet, const char *name);

/* NULL if there is none. */
BurinSheetItem *burin_sheet_find_item(const BurinSheet *sheet, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinSheet, burin_sheet_unref)
