#include "model/settings/settings.h"

#include "base/i18n.h"
#include "model/settings/edit.h"
#include "model/settings/spot.h"

static bool check_measure(const char *entry, GError **error)
{
    BurinSpot spots[2];
    return burin_spots_parse(entry, spots, error) > 0;
}

const BurinParam burin_model_params[] = {
    {"up", &burin_param_choice, BURIN_AT(model.up), "auto", BURIN_FOR_ALL,
     .help = N_("The file's up axis"), .choices = BURIN_CHOICES("auto", "z", "y"),
     .needs = BURIN_NEEDS(UPRIGHT)},
    {"units", &burin_param_choice, BURIN_AT(model.units), "auto", BURIN_FOR_ALL,
     .help = N_("What one model unit is, where the file does not say; auto is mm"),
     .choices = BURIN_CHOICES("auto", "mm", "cm", "m", "in"), .needs = BURIN_NEEDS(NO_UNIT)},
    {"shown-units", &burin_param_choice, BURIN_AT(model.shown_units), "auto",
     BURIN_FOR_INFO | BURIN_FOR_EVERY_SHEET,
     .help = N_("The unit that sizes are shown in, but for JSON; auto is the model's"),
     .choices = BURIN_CHOICES("auto", "mm", "cm", "m", "in"),
     .needs = BURIN_NEEDS(SIZES) | BURIN_NEEDS(ROUNDED)},
    {"wire-bodies", &burin_param_switch, BURIN_AT(model.wire_bodies), "off", BURIN_FOR_ALL,
     .help = N_("Read the loose curves of a STEP or IGES file, even if it has faces too"),
     .needs = BURIN_NEEDS(CAD_FILE)},
    {"crease", &burin_param_number, BURIN_AT(model.crease_deg), "auto", BURIN_FOR_ALL, "DEGREES",
     N_("An edge that bends by more than this is drawn, and shaded sharp; auto takes the edges "
        "between true faces"),
     0, 180, .needs = BURIN_NEEDS(CREASES)},
    {"lines", &burin_param_choice, BURIN_AT(model.lines), "auto", BURIN_FOR_VIEWS,
     .help = N_("Which edges are drawn; auto is all in a wireframe, and otherwise feature"),
     .choices = BURIN_CHOICES("auto", "feature", "all", "file"),
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(NO_CUT_FILE)},
    {"arcs", &burin_param_switch, BURIN_AT(model.arcs), "on", BURIN_FOR_VIEWS,
     .help = N_("Faceted circles become true arcs, and their facet lines go"),
     .needs = BURIN_NEEDS(MESH) | BURIN_NEEDS(CREASES)},
    {"intersections", &burin_param_switch, BURIN_AT(model.intersections), "on", BURIN_FOR_VIEWS,
     .help = N_("Draw lines where bodies pass through each other"),
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(CROSSINGS) | BURIN_NEEDS(NO_CUT_FILE)},
    {"tangent-edges", &burin_param_switch, BURIN_AT(model.tangent_edges), "off", BURIN_FOR_VIEWS,
     .help = N_("Draw lines where fillets run out"),
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(SOME_EDGES) | BURIN_NEEDS(NO_CUT_FILE)},
    {"colour-borders", &burin_param_switch, BURIN_AT(model.colour_borders), "on", BURIN_FOR_VIEWS,
     .help = N_("Draw lines where colours or materials meet, unless the crease angle is a number"),
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(SOME_EDGES) | BURIN_NEEDS(NO_CUT_FILE) |
              BURIN_NEEDS(COLOURS)},
    {"section", &burin_param_section, BURIN_AT(model.section), "none", BURIN_FOR_ALL, "PLANE",
     N_("Cut along a plane: y=12.5, y for the middle, or A,B,C=D for Ax+By+Cz=D")},
    {"section-side", &burin_param_choice, BURIN_AT(model.section.side), "near", BURIN_FOR_ALL,
     .help =
         N_("What is cut away: the side nearer the eye, or that of greater or of lesser values"),
     .choices = BURIN_CHOICES("near", "positive", "negative"), .needs = BURIN_NEEDS(SECTION)},
    {"hide", &burin_param_list, BURIN_AT(model.hidden), "", BURIN_FOR_ALL, "OBJECT",
     N_("Leave out an object and its children, by name or as @NUMBER")},
    {"isolate", &burin_param_list, BURIN_AT(model.isolated), "", BURIN_FOR_ALL, "OBJECT",
     N_("Leave out all but these objects and their children")},
    {"edit", &burin_param_list, BURIN_AT(model.edits), "", BURIN_FOR_ALL, "'OBJECT FIELD=VALUE...'",
     N_("Change an object, or all of them as *: colour, ambient, specular, shininess, opacity, "
        "image, environment, reflection, scale, rotate, translate, about, parent"),
     .check = burin_edit_check},
    {"explode", &burin_param_number, BURIN_AT(model.explode), "0", BURIN_FOR_ALL, "AMOUNT",
     N_("Move objects apart; 1 doubles their distance from the middle"), 0, 10,
     .needs = BURIN_NEEDS(SEVERAL_OBJECTS)},
    {"measure", &burin_param_list, BURIN_AT(model.measures), "", BURIN_FOR_INFO, "'SPOT [SPOT]'",
     N_("Measure what is nearest to one or two spots, each X,Y,Z or KIND:X,Y,Z; a kind is point, "
        "vertex, edge, face, rim, cylinder, wall or part"),
     .check = check_measure},
    {"show-box", &burin_param_switch, BURIN_AT(model.show_box), "off",
     .help = N_("Show the bounding box, with its sizes")},
    {"show-grid", &burin_param_switch, BURIN_AT(model.show_grid), "off",
     .help = N_("Show a grid under the model")},
    {"show-normals", &burin_param_switch, BURIN_AT(model.show_normals), "off",
     .help = N_("Show which way each face points, as the file winds it")},
    {NULL},
};

double burin_length_of_unit_mm(BurinUnit unit)
{
    static const double LENGTHS_MM[] = {1, 1, 10, 1000, BURIN_INCH_MM};
    return LENGTHS_MM[unit];
}

double burin_unit_mm(const BurinScene *scene, const BurinModelSettings *settings)
{
    return scene->unit_mm > 0 ? scene->unit_mm : burin_length_of_unit_mm(settings->units);
}
