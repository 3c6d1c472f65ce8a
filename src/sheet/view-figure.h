/* One view's lines at its scale. In a parallel view each zone can be drawn whole and trimmed to its
 * region, and a break is the two ends trimmed and moved together. */
#pragma once

#include "sheet/sheet.h"

/* `clip` and `cache` may be NULL. False only if the job is cancelled. */
bool burin_draw_view_figure(const BurinSheet *sheet, BurinSheetItem *item, const BurinPen *pens,
                            const BurinClip *clip, BurinCache *cache, BurinJob *job);

/* The pen for the view's hidden lines. */
BurinPenId burin_hidden_pen_of(const BurinSheet *sheet, const BurinView *view);
