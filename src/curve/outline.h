/* Where a patch turns from the eye: the true curve, on the true surface. */
#pragma once

#include "curve/guide.h"
#include "curve/pen.h"

void burin_draw_outlines(BurinCurvePen *pen, const BurinFace *face, const BurinGuide *guide);
