/* The sides of patches as lines: where they are open or creased, or the surface turns there. */
#pragma once

#include "patch/guide.h"
#include "patch/pen.h"

/* Draws a side that owns its ring. What is none of those is of class `smooth`, or is left out if
 * that is BURIN_EDGE_UNDRAWN. */
void burin_draw_seam(BurinCurvePen *pen, const BurinPatchwork *patchwork, const BurinGuide *guides,
                     uint32_t side, double crease_deg, BurinEdgeClass smooth);
