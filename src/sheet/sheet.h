/* Several views with their annotation, laid out on a page. It lasts beside its drawing, so that the
 * window can tell what is where. */
#pragma once

#include "dimension/part.h"
#include "dimension/verdict.h"
#include "drawing/style.h"
#include "sheet/frame.h"
#include "sheet/item.h"
#include "sheet/specs.h"

typedef struct BurinSheet BurinSheet;
struct BurinSheet {
    BurinPart *part;
    BurinSpecs *specs;
    BurinSettings settings;
    BurinStyle style;
    BurinPage page;
    unsigned n_pages;
    BurinRect notes_room; /* on the first page */
    BurinScale scale;
    bool *is_given;                    /* for each of the plan's dimensions */
    BurinVerdict verdict;              /* once it is on the page */
    BURIN_ARRAY(BurinSheetItem) items; /* the part's views first, under the same indices */
    bool has_respelt_keys;             /* see sheet/changes.h */
    BurinSheet
        *layout; /* once it is on the page, what that was made from; it has the views' lines */
};

/* It has an empty item for each of the part's views. */
BurinSheet *burin_sheet_new(BurinPart *part, const BurinSpecs *specs,
                            const BurinSettings *settings);
void burin_sheet_unref(BurinSheet *sheet);

/* The real length of the model's unit. */
static inline double burin_sheet_unit_mm(const BurinSheet *sheet)
{
    return burin_unit_mm(sheet->part->scene, &sheet->settings.model);
}

/* How far a page lies to the right of the first. */
static inline BurinVec2 burin_sheet_page_offset(const BurinSheet *sheet, unsigned page)
{
    return burin_vec2(page * (sheet->page.size.x + BURIN_PAGE_GAP), 0);
}

/* The page that lies nearest to a point, whether the sheet has so many or not. */
static inline unsigned burin_sheet_page_at(const BurinSheet *sheet, BurinVec2 point)
{
    return (unsigned)burin_max((point.x + BURIN_PAGE_GAP / 2) / burin_sheet_page_offset(sheet, 1).x,
                               0);
}

/* Adds an item for a table or a note. `name` is never freed. Pointers to the other items do not
 * outlive this. */
BurinSheetItem *burin_sheet_add_text_item(BurinSheet *sheet, const char *name);

/* The stem with the first number that makes it no item's name. */
void burin_sheet_unused_name(const BurinSheet *sheet, const char *stem, char name[BURIN_MAX_KEY]);

/* How many marks are drawn in red. */
size_t burin_sheet_count_lost(const BurinSheet *sheet);

/* NULL if there is none. */
BurinSheetItem *burin_sheet_find_item(const BurinSheet *sheet, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinSheet, burin_sheet_unref)
