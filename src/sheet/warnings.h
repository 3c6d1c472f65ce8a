/* What a sheet could not do, or what is probably not meant. */
#pragma once

#include "sheet/sheet.h"

void burin_warn_of_layout(const BurinSheet *sheet, BurinJob *job);

/* Names all that its verdict finds open. `layout` is the sheet before the user's changes. */
void burin_warn_of_verdict(const BurinSheet *sheet, const BurinSheet *layout, BurinJob *job);

/* Names each dimension that its spec does not suit. */
void burin_warn_of_faults(const BurinSheet *sheet, BurinJob *job);

/* What the user has placed stays where it is, even when the layout has since changed round it. */
void burin_warn_of_clashes(const BurinSheet *sheet, const BurinDrawing *drawing, BurinJob *job);
