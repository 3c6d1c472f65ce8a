/* A light wash of shading under a pictorial view's lines. */
#pragma once

#include "sheet/sheet.h"

void burin_shade_view(BurinDrawing *drawing, const BurinSheetItem *item,
                      const BurinSettings *settings, BurinJob *job);
