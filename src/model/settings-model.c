#include "model/settings.h"

#include "base/i18n.h"

const BurinParam burin_model_params[] = {
    {"up", &burin_param_choice, BURIN_AT(model.up), "auto", BURIN_FOR_ALL,
     .help = N_("The file's up axis"), .choices = BURIN_CHOICES("auto", "z", "y")},
    {"units", &burin_param_choice, BURIN_AT(model.units), "auto", BURIN_FOR_ALL,
     .help = N_("What one model unit is, where the file does not say; auto is mm"),
     .choices = BURIN_CHOICES("auto", "mm", "cm", "m", "in")},
    {"shown-units", &burin_param_choice, BURIN_AT(model.shown_units), "auto", BURIN_FOR_INFO,
     .help = N_("The unit that sizes are shown in, but for JSON; auto is the model's"),
     .choices = BURIN_CHOICES("auto", "mm", "cm", "m", "in")},
    {"crease", &burin_param_number, BURIN_AT(model.crease_deg), "30", BURIN_FOR_ALL, "DEGREES",
     N_("An edge that bends by more than this is drawn, and shaded sharp"), 0, 180},
    {"lines", &burin_param_choice, BURIN_AT(model.lines), "auto", BURIN_FOR_VIEWS,
     .help = N_("Which edges are drawn; auto is all in a wireframe, and otherwise feature"),
     .choices = BURIN_CHOICES("auto", "feature", "all", "file")},
    {"arcs", &burin_param_switch, BURIN_AT(model.arcs), "on", BURIN_FOR_VIEWS,
     .help = N_("Faceted circles become true arcs, and their facet lines go")},
    {"intersections", &burin_param_switch, BURIN_AT(model.intersections), "on", BURIN_FOR_VIEWS,
     .help = N_("Draw lines where bodies pass through each other")},
    {"tangent-edges", &burin_param_switch, BURIN_AT(model.tangent_edges), "off", BURIN_FOR_VIEWS,
     .help = N_("Draw lines where fillets run out")},
    {NULL},
};

double burin_length_of_unit_mm(BurinUnit unit)
{
    static const double LENGTHS_MM[] = {1, 1, 10, 1000, 25.4};
    return LENGTHS_MM[unit];
}

double burin_unit_mm(const BurinScene *scene, const BurinModelSettings *settings)
{
    return scene->unit_mm > 0 ? scene->unit_mm : burin_length_of_unit_mm(settings->units);
}
