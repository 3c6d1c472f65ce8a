/* Datum letters, feature control frames and surface finishes, after ISO 5459, 1101 and 1302. Their
 * signs are drawn, as few fonts have them. */
#pragma once

#include "model/settings/symbol.h"
#include "sheet/legend.h"

/* `factor` takes its tolerances to the sheet's unit. */
BurinLegend *burin_legend_of_symbol(const BurinSymbol *symbol, double factor);

/* After a general finish: the bare sign in brackets, which says that some faces have their own. */
void burin_legend_add_other_finishes(BurinLegend *legend);
