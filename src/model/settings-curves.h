/* How Bézier patches become pixels, lines and meshes. */
#pragma once

#include "model/param.h"

typedef enum { BURIN_SURFACE_MESH, BURIN_SURFACE_AFD } BurinSurfaceMethod;

typedef enum { BURIN_STEPPING_ADAPTIVE, BURIN_STEPPING_UNIFORM } BurinStepping;

typedef struct {
    BurinSurfaceMethod surface;
    BurinStepping stepping;
    double step_min_px, step_max_px;
    double isocurves; /* NaN leaves it to the choice of lines */
    double tolerance; /* in model units; NaN leaves it to the picture, or to the model's size */
    double tolerance_px;
    bool control_net, control_points;
    bool depth_cue;
    bool show_samples;
} BurinCurveSettings;

extern const BurinParam burin_curve_params[];
