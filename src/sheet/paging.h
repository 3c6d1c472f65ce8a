/* Giving each annotated item its page, and its place on that. */
#pragma once

#include "sheet/sheet.h"

/* False if they do not fit on one page; or with `may_overflow`, if the aligned views do not, or
 * something fits on no page at all. Pinned items stay where they are pinned, and what has no room
 * beside them always overflows. */
bool burin_sheet_pack(BurinSheet *sheet, bool may_overflow);

/* Whether the settings pin any view. */
bool burin_sheet_has_pins(const BurinSheet *sheet);
