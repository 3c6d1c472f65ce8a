/* Ordinate dimensions: a band of numbers along a side of the view, each at the end of a line from
 * its feature. */
#pragma once

#include "sheet/sheet.h"

typedef struct {
    const BurinDimension *dimension; /* NULL for the datum's 0 */
    BurinVec2 from;
    double at, text_at; /* along the side */
} BurinOrdinate;

/* Those that go to the side which `out` points at. A zeroed one is empty. */
typedef struct {
    BurinVec2 out;
    BURIN_ARRAY(BurinOrdinate) all;
} BurinOrdinateBand;

/* Shares out the item's ordinates along one direction of the paper between the low side and the
 * high one. */
void burin_share_ordinates(const BurinSheet *sheet, const BurinSheetItem *item, bool upright,
                           BurinOrdinateBand bands[2]);

/* Beyond all that is on that side so far. Empties the band. */
void burin_place_ordinates(const BurinSheet *sheet, BurinSheetItem *item, BurinOrdinateBand *band);
