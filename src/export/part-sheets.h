/* A sheet for each distinct part of an assembly. */
#pragma once

#include "export/drawn-page.h"

/* Appends a BurinDrawnPage for each, in the order of the parts list. */
bool burin_draw_part_sheets(GPtrArray *pages, const BurinScene *scene,
                            const BurinSettings *settings, BurinJob *job, GError **error);
