/* Adaptive forward differencing (Lien, Shantz and Pratt) in homogeneous doubles.
 *
 * A curve is first halved until each part is wholly in view or out of it, is as good as a cubic,
 * and is short enough that rounding cannot build up along it (Klassen 1991). Each part in view is
 * then walked by additions alone, and the step is halved or doubled to keep each move between the
 * least and the greatest. A move is measured along the axis on which it is longer, so that a
 * greatest step of one pixel leaves no gap. */
#pragma once

#include "model/viewport.h"
#include "patch/bezier.h"

typedef struct {
    uint64_t n_steps, n_halvings, n_doublings;
} BurinStepCounts;

/* A cubic's present point, and its first, second and third forward differences. */
typedef struct {
    BurinVec4 d[4];
} BurinDifferences;

typedef struct {
    BurinVec3 device; /* pixels and nearness */
    int level;        /* the step that reached it was 2^-level of its curve; -1 if none did */
    float step_px;    /* and moved this far */
    bool starts;      /* a new run: the curve was clipped before it */
} BurinCurveSample;

typedef BURIN_ARRAY(BurinCurveSample) BurinCurveSamples;

typedef struct {
    const BurinViewport *viewport;
    const BurinCurveSettings *settings;
    BurinCurveSamples samples;
    BurinStepCounts counts;
    double flatness_px; /* if positive, nothing is stepped: curves are halved until this straight */
    bool lifted;        /* the next sample starts a run */
} BurinStepper;

/* The flatness for an exact drawing. */
#define BURIN_FLATNESS_PX 0.03

/* For one step from t = 0 to 1. */
BurinDifferences burin_differences_of(const BurinVec4 controls[4]);

static inline void burin_differences_step(BurinDifferences *state)
{
    for (int i = 0; i < 3; i++)
        state->d[i] = burin_vec4_step(state->d[i], state->d[i + 1], 1);
}

static inline void burin_differences_halve(BurinDifferences *state)
{
    BurinVec4 *d = state->d;
    d[3] = burin_vec4_scale(d[3], 0.125);
    d[2] = burin_vec4_step(burin_vec4_scale(d[2], 0.25), d[3], -1);
    d[1] = burin_vec4_scale(burin_vec4_step(d[1], d[2], -1), 0.5);
}

static inline void burin_differences_double(BurinDifferences *state)
{
    BurinVec4 *d = state->d;
    d[1] = burin_vec4_step(d[2], d[1], 2);
    d[2] = burin_vec4_scale(burin_vec4_step(d[2], d[3], 1), 4);
    d[3] = burin_vec4_scale(d[3], 8);
}

/* Adds the samples of a curve in world coordinates, which carries on from the last unless the
 * stepper is lifted. They end on its end point. No two in a row share a pixel, but for the two ends
 * of a run that never leaves one. Parts beside the picture get just enough samples to keep their
 * length, and parts outside the near and far planes get none. */
void burin_stepper_add(BurinStepper *stepper, const BurinBezier *curve);

/* How far the chord of a long step may sink under its surface, and still count as lying on it. */
static inline double burin_step_sag_px(double step_max_px)
{
    const double share_of_step = 0.15;
    return share_of_step * burin_max(step_max_px - 1, 0);
}

/* The nearness of a point that is `depth` beyond the eye. */
double burin_viewport_nearness(const BurinViewport *viewport, double depth);

/* The world's point at a sample. */
BurinVec3 burin_viewport_unproject(const BurinViewport *viewport, BurinVec3 device);
