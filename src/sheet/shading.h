/* A light wash of shading under a pictorial view's lines. */
#pragma once

#include "sheet/sheet.h"

void burin_shade_view(BurinDrawing *drawing, const BurinSheetView *view,
                      const BurinSettings *settings, BurinJob *job);
