/* One view, or a cut file, on a page that hugs it. */
#pragma once

#include "drawing/drawing.h"

/* Fills a blank drawing. */
bool burin_bare_view_draw(BurinDrawing *drawing, const BurinScene *scene,
                          const BurinSettings *settings, BurinCache *cache, BurinJob *job,
                          GError **error);

/* About how large the whole model is in that view at 1:1, without drawing it. */
BurinVec2 burin_bare_view_size_mm(const BurinScene *scene, const BurinSettings *settings);
