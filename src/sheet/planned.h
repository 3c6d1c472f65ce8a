/* The marks that a plan's dimensions become. */
#pragma once

#include "sheet/sheet.h"

/* The next of those that the sheet gives in that item, after `last` or from the start; or NULL. */
const BurinDimension *burin_next_dimension(const BurinSheet *sheet, const BurinSheetItem *item,
                                           const BurinDimension *last);

#define burin_each_dimension(dimension, sheet, item)                                               \
    for (const BurinDimension *dimension = NULL;                                                   \
         (dimension = burin_next_dimension(sheet, item, dimension));)

static inline const BurinLegend *burin_planned_legend(const BurinSheet *sheet,
                                                      const BurinDimension *dimension)
{
    return sheet->specs->legends[dimension - sheet->part->plan.dimensions.items];
}

/* With its text and its key, but no place yet. */
BurinSheetMark burin_planned_mark(const BurinSheet *sheet, const BurinDimension *dimension,
                                  BurinMarkShape shape);

/* A linear dimension's direction on paper. */
BurinVec2 burin_planned_direction(const BurinSheetItem *item, const BurinDimension *dimension);

/* Where the extension line of one of its ends starts, if it runs along `out`. */
BurinVec2 burin_planned_start(const BurinSheetItem *item, const BurinDimension *dimension, int end,
                              BurinVec2 out);

static inline bool burin_is_level_or_upright(BurinVec2 direction)
{
    return fabs(direction.x * direction.y) < 2 * BURIN_EXACT_ANGLE;
}

/* Sets a linear mark by its faces, among the view's own lines, no further than `reach` from them.
 * False if there is no room that would be plain. */
bool burin_stand_among_lines(const BurinSheetItem *item, const BurinDimension *dimension,
                             BurinSheetMark *mark, double reach, double greatest_cost);

/* Whether an end of it is in the uncut half of a section, or in a break, where nothing shows it. */
bool burin_planned_is_covered(const BurinSheetItem *item, const BurinDimension *dimension);

void burin_item_leave_out(const BurinSheet *sheet, BurinSheetItem *item,
                          const BurinDimension *dimension);
