#include "model/settings.h"

#include "base/i18n.h"

const BurinParam burin_drawing_params[] = {
    {"hidden", &burin_param_choice, BURIN_AT(drawing.hidden), "dashed", BURIN_FOR_DRAW,
     .help = N_("How hidden lines are drawn"),
     .choices = BURIN_CHOICES("dashed", "dotted", "solid", "none")},
    {NULL},
};
