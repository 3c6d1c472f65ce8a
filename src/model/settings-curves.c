#include "model/settings.h"

#include "base/i18n.h"

const BurinParam burin_curve_params[] = {
    {"step-min", &burin_param_number, BURIN_AT(curves.step_min_px), "0.5", BURIN_FOR_RENDER, "PX",
     N_("A shorter step along a curve is doubled"), 0.05, 500},
    {"step-max", &burin_param_number, BURIN_AT(curves.step_max_px), "1", BURIN_FOR_RENDER, "PX",
     N_("A longer step along a curve is halved"), 0.1, 1000},
    {NULL},
};
