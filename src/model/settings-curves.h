/* How Bézier patches become pixels, lines and meshes. */
#pragma once

#include "model/param.h"

typedef struct {
    double step_min_px, step_max_px;
} BurinCurveSettings;

extern const BurinParam burin_curve_params[];
