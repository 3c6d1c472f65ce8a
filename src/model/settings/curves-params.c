#include "model/settings/settings.h"

#include "base/i18n.h"

#define USUAL_STEP_MAX 1

BurinCurveSettings burin_curve_settings_decided(const BurinCurveSettings *settings)
{
    BurinCurveSettings decided = *settings;
    if (decided.step_max_px == USUAL_STEP_MAX && decided.step_min_px > USUAL_STEP_MAX)
        decided.step_max_px = 2 * decided.step_min_px;
    return decided;
}

const BurinParam burin_curve_params[] = {
    {"surface", &burin_param_choice, BURIN_AT(curves.surface), "mesh", BURIN_FOR_RENDER,
     .help = N_("Tessellate patches for the view, or fill them by forward differencing"),
     .choices = BURIN_CHOICES("mesh", "afd"),
     .needs = BURIN_NEEDS(PATCHES) | BURIN_NEEDS(SURFACES) | BURIN_NEEDS(SHORT_STEPS)},
    {"stepping", &burin_param_choice, BURIN_AT(curves.stepping), "adaptive", BURIN_FOR_RENDER,
     .help = N_("Halve and double the step along a curve, or keep it the same"),
     .choices = BURIN_CHOICES("adaptive", "uniform"),
     .needs = BURIN_NEEDS(PATCHES) | BURIN_NEEDS(STEPPED) | BURIN_NEEDS(DOUBLING)},
    {"step-min", &burin_param_number, BURIN_AT(curves.step_min_px), "0.5", BURIN_FOR_RENDER, "PX",
     N_("A shorter step along a curve or surface is doubled"), 0.05, 500,
     .needs = BURIN_NEEDS(PATCHES)},
    {"step-max", &burin_param_number, BURIN_AT(curves.step_max_px), G_STRINGIFY(USUAL_STEP_MAX),
     BURIN_FOR_RENDER, "PX", N_("A longer step is halved; from 2 on, a surface shows its facets"),
     0.1, 1000, .needs = BURIN_NEEDS(PATCHES)},
    {"isocurves", &burin_param_number, BURIN_AT(curves.isocurves), "auto", BURIN_FOR_VIEWS, "N",
     N_("Curves across each patch, each way; auto is 3 where all edges are drawn, and otherwise "
        "none"),
     0, 100, .needs = BURIN_NEEDS(PATCHES) | BURIN_NEEDS(LINES) | BURIN_NEEDS(NO_CUT_FILE)},
    {"tolerance", &burin_param_number, BURIN_AT(curves.tolerance), "auto",
     BURIN_FOR_RENDER | BURIN_FOR_CONVERT, "LENGTH",
     N_("How far triangles may lie from a patch, in model units"), 1e-12, 1e12,
     .needs = BURIN_NEEDS(PATCHES)},
    {"pixel-tolerance", &burin_param_number, BURIN_AT(curves.tolerance_px), "0.25",
     BURIN_FOR_RENDER, "PX",
     N_("How far they may lie from it in a picture, while the other tolerance is auto"), 0.01, 100,
     .needs = BURIN_NEEDS(PATCHES) | BURIN_NEEDS(SURFACES) | BURIN_NEEDS(SHORT_STEPS) |
              BURIN_NEEDS(TESSELLATED)},
    {"control-net", &burin_param_switch, BURIN_AT(curves.control_net), "off", BURIN_FOR_RENDER,
     .help = N_("Draw the lines between each patch's control points"),
     .needs = BURIN_NEEDS(PATCHES)},
    {"control-points", &burin_param_switch, BURIN_AT(curves.control_points), "off",
     BURIN_FOR_RENDER, .help = N_("Mark the control points"), .needs = BURIN_NEEDS(PATCHES)},
    {"depth-cue", &burin_param_switch, BURIN_AT(curves.depth_cue), "off", BURIN_FOR_RENDER,
     .help = N_("Fade lines with their distance from the eye"), .needs = BURIN_NEEDS(INK)},
    {"show-samples", &burin_param_switch, BURIN_AT(curves.show_samples), "off", BURIN_FOR_RENDER,
     .help = N_("Mark each step along a curve, coloured by its size"),
     .needs = BURIN_NEEDS(PATCHES)},
    {NULL},
};
