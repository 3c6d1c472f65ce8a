/* How Bézier patches become pixels, lines and meshes. */
#pragma once

#include "model/settings/param.h"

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

/* From a greatest step of 2 px on, a surface is drawn as the facets between samples. */
static inline bool burin_steps_are_long(const BurinCurveSettings *settings)
{
    return settings->step_max_px >= 2;
}

/* The least step, held to half the greatest so that a doubled one stays within that. */
static inline double burin_least_step_px(const BurinCurveSettings *settings)
{
    return burin_min(settings->step_min_px, settings->step_max_px / 2);
}

static inline void burin_scale_steps(BurinCurveSettings *settings, double factor)
{
    settings->step_min_px *= factor;
    settings->step_max_px *= factor;
}

/* The settings with the steps that are in force: a greatest step that is left at its default makes
 * way for a longer least one. */
BurinCurveSettings burin_curve_settings_decided(const BurinCurveSettings *settings);

extern const BurinParam burin_curve_params[];
