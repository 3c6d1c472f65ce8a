/* Which views a sheet has. */
#pragma once

#include "dimension/part.h"
#include "sheet/view-names.h"

/* The scene with the views that the settings ask for, and the dimensions that their style needs.
 * `cache`, which may be NULL, keeps its sections. */
BurinPart *burin_part_for_sheet(const BurinScene *model, const BurinSettings *settings,
                                BurinCache *cache, BurinJob *job, GError **error);
