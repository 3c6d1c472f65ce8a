/* A sheet from a scene and settings, in three phases: the part, its layout, and the page. A cache
 * keeps the first two, so that moving something repeats only the last. */
#pragma once

#include "sheet/sheet.h"

/* Fills a blank drawing. `cache` belongs to this scene, or is NULL. */
BurinSheet *burin_sheet_draw(BurinDrawing *drawing, const BurinScene *scene,
                             const BurinSettings *settings, BurinCache *cache, BurinJob *job,
                             GError **error);
