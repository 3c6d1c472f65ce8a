/* Where a patch turns from the eye: the true curve, on the true surface. */
#pragma once

#include "patch/guide.h"
#include "patch/pen.h"

void burin_draw_outlines(BurinCurvePen *pen, const BurinSubpatch *subpatch,
                         const BurinGuide *guide);
