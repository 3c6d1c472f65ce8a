/* Matches the entries of --adjust and --place with what is on a sheet. */
#pragma once

#include "sheet/sheet.h"

/* Respells the sheet's own list of adjustments with the keys that its dimensions now have, and
 * warns of entries that name nothing. Call it before any is applied. */
void burin_sheet_match_changes(BurinSheet *sheet, BurinJob *job);
