/* Which views stand in line, which are taken from which, and their letters. */
#pragma once

#include "sheet/view-maker.h"

void burin_arrange_views(const BurinViewMaker *maker);

/* For those that have none yet. */
void burin_letter_views(const BurinViewMaker *maker);
