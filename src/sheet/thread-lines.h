/* Threads as ISO 6410 draws them: thin lines along the roots and a thick one where they end, or
 * three quarters of a thin circle. */
#pragma once

#include "sheet/sheet.h"

/* Adds them to the item's figure, where its view shows them. */
void burin_draw_threads(const BurinSheet *sheet, const BurinDrawnThreads *threads,
                        BurinSheetItem *item, BurinJob *job);
