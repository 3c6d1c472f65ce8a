#include "model/settings/settings.h"

#include "base/i18n.h"

#include <string.h>

#define LEAST_PEN_WIDTH 0.01
#define GREATEST_PEN_WIDTH 10

static const double GREATEST_SCALE = 1e30;

/* "2:1", "1:50" or one factor, such as "0.5". */
static bool read_scale(const char *text, BurinScale *scale)
{
    double sides[2] = {0, 1};
    if (!burin_parse_numbers(text, ':', sides, strchr(text, ':') ? 2 : 1) || sides[0] <= 0 ||
        sides[1] <= 0 || sides[0] > sides[1] * GREATEST_SCALE ||
        sides[1] > sides[0] * GREATEST_SCALE)
        return false;
    *scale = (BurinScale){sides[0], sides[1]};
    return true;
}

char *burin_scale_format(BurinScale scale)
{
    if (isnan(scale.paper))
        return g_strdup(burin_scale_is_fit(scale) ? "fit" : "auto");
    return burin_format_numbers((double[]){scale.paper, scale.real}, ':', 2);
}

static bool parse_scale(const BurinParam *param, const char *text, void *value, GError **error)
{
    if (g_ascii_strcasecmp(text, "auto") == 0)
        *(BurinScale *)value = (BurinScale){NAN, NAN};
    else if (g_ascii_strcasecmp(text, "fit") == 0)
        *(BurinScale *)value = (BurinScale){NAN, 1};
    else if (!read_scale(text, value))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected a scale, such as 2:1 or 1:50, or fit"));
    return true;
}

static char *format_scale(const BurinParam *param, const void *value)
{
    return burin_scale_format(*(const BurinScale *)value);
}

static bool parse_pen(const BurinParam *param, const char *text, void *value, GError **error)
{
    BurinPenChoice choice = {.off = g_ascii_strcasecmp(text, "off") == 0, .width = NAN};
    bool valid = choice.off || g_ascii_strcasecmp(text, "auto") == 0;
    if (!valid && *text) {
        g_auto(GStrv) parts = g_strsplit(text, ",", 2);
        double width;
        bool has_width = burin_parse_numbers(parts[0], ',', &width, 1);
        const char *colour = has_width ? parts[1] : text;
        choice.width = has_width ? width : (double)NAN;
        choice.coloured = colour && burin_colour_parse(colour, &choice.colour);
        choice.colour = burin_colour_unpack(burin_colour_pack(choice.colour));
        valid = (!colour || choice.coloured) &&
                !(choice.width < LEAST_PEN_WIDTH || choice.width > GREATEST_PEN_WIDTH);
    }
    if (!valid)
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected off, a width from %s to %s, a colour, or WIDTH,COLOUR"),
                          G_STRINGIFY(LEAST_PEN_WIDTH), G_STRINGIFY(GREATEST_PEN_WIDTH));
    *(BurinPenChoice *)value = choice;
    return true;
}

static char *format_pen(const BurinParam *param, const void *value)
{
    const BurinPenChoice *choice = value;
    if (choice->off || (isnan(choice->width) && !choice->coloured))
        return g_strdup(choice->off ? "off" : "auto");
    if (isnan(choice->width))
        return burin_colour_format(choice->colour);
    g_autofree char *width = burin_format_numbers(&choice->width, ',', 1);
    g_autofree char *colour = choice->coloured ? burin_colour_format(choice->colour) : NULL;
    return g_strjoin(",", width, colour, NULL);
}

const BurinParamType burin_param_scale = {parse_scale, format_scale};
static const BurinParamType PEN = {parse_pen, format_pen};

const BurinParam burin_drawing_params[] = {
    {"preset", &burin_param_choice, BURIN_AT(drawing.preset), "none", BURIN_FOR_DRAW,
     .help = N_("What the drawing is for, which settles the options that are left at auto"),
     .choices = BURIN_CHOICES("none", "workshop", "illustration", "patent", "plot", "part",
                              "assembly", "changes")},
    {"hidden", &burin_param_choice, BURIN_AT(drawing.hidden), "auto", BURIN_FOR_EVERY_SHEET,
     .help = N_("How hidden lines are drawn; auto is dashed, but none in a section"),
     .choices = BURIN_CHOICES("auto", "dashed", "dotted", "solid", "none"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"scale", &burin_param_scale, BURIN_AT(drawing.scale), "auto", BURIN_FOR_DRAW, "PAPER:REAL",
     N_("The scale, or fit for the largest round one that suits the page; auto is 1:1, but fit on "
        "a sheet"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(NO_WIDTH)},
    {"width", &burin_param_number, BURIN_AT(drawing.width), "auto", BURIN_FOR_DRAW, "MM",
     N_("Take the scale that makes the drawing this wide"), 5, 100000,
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(NO_PAPER)},
    {"cut-file", &burin_param_choice, BURIN_AT(drawing.cut_file), "none", BURIN_FOR_DRAW,
     .help = N_("Only closed contours at 1:1: those of the section, the model's shadow, or every "
                "plate laid flat"),
     .choices = BURIN_CHOICES("none", "slice", "outline", "flat")},
    {"kerf", &burin_param_number, BURIN_AT(drawing.kerf), "0", BURIN_FOR_DRAW, "MM",
     N_("The width that the cutter takes away; each contour moves into the waste by half of it"), 0,
     50, .needs = BURIN_NEEDS(CUT_FILE)},
    {"pen-width", &burin_param_number, BURIN_AT(drawing.pen_width), "auto", BURIN_FOR_EVERY_SHEET,
     "MM", N_("The width of visible lines; thin lines get half of it"), LEAST_PEN_WIDTH,
     GREATEST_PEN_WIDTH},
    {"pen-colour", &burin_param_colour, BURIN_AT(drawing.pen_colour), "black", BURIN_FOR_DRAW,
     "COLOUR", N_("The colour of lines and lettering")},
    {"outline-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_OUTLINE]), "auto", BURIN_FOR_DRAW,
     "PEN", N_("The pen for outlines: off, MM, COLOUR or MM,COLOUR"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"crease-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_CREASE]), "auto", BURIN_FOR_DRAW,
     "PEN", N_("The pen for creases"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"border-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_BORDER]), "auto", BURIN_FOR_DRAW,
     "PEN", N_("The pen for the borders of open surfaces"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"intersection-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_INTERSECTION]), "auto",
     BURIN_FOR_DRAW, "PEN", N_("The pen for lines where bodies pass through each other"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"tangent-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_TANGENT]), "auto", BURIN_FOR_DRAW,
     "PEN", N_("The pen for lines where fillets run out; giving one turns them on"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"colour-border-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_COLOUR]), "auto",
     BURIN_FOR_DRAW, "PEN", N_("The pen for lines where colours or materials meet"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(COLOURS)},
    {"wire-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_WIRE]), "auto", BURIN_FOR_DRAW, "PEN",
     N_("The pen for curves, lines and points that belong to no surface"),
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(WIRES)},
    {"section-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_CUT]), "auto", BURIN_FOR_DRAW,
     "PEN", N_("The pen for the edges of a section")},
    {"mesh-pen", &PEN, BURIN_AT(drawing.edge_pens[BURIN_EDGE_MESH]), "auto", BURIN_FOR_DRAW, "PEN",
     N_("The pen for polygon edges and isocurves"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"hidden-pen", &PEN, BURIN_AT(drawing.hidden_pen), "auto", BURIN_FOR_DRAW, "PEN",
     N_("The pen for hidden lines"), .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(DRAWN_HIDDEN)},
    {"pen-dash", &burin_param_number, BURIN_AT(drawing.dash), "auto", BURIN_FOR_DRAW, "MM",
     N_("The length of a hidden line's dashes; auto is 12 of its widths"), 0.1, 100,
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(DRAWN_GAPS) | BURIN_NEEDS(DRAWN_DASHES)},
    {"pen-gap", &burin_param_number, BURIN_AT(drawing.gap), "auto", BURIN_FOR_DRAW, "MM",
     N_("The length of the gaps between them; auto is 3 of its widths"), 0.1, 100,
     .needs = BURIN_NEEDS(NO_CUT_FILE) | BURIN_NEEDS(DRAWN_GAPS)},
    {"pen-halo", &burin_param_number, BURIN_AT(drawing.halo), "0", BURIN_FOR_DRAW, "MM",
     N_("Break a line for this far on each side of one that passes in front"), 0, 20,
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"depth-weights", &burin_param_choice, BURIN_AT(drawing.depth_weights), "auto", BURIN_FOR_DRAW,
     .help = N_("Draw the outer outline heavier than inner ones, and taper those; auto does for an "
                "illustration or a patent"),
     .choices = BURIN_CHOICES("auto", "on", "off"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"thin-out", &burin_param_choice, BURIN_AT(drawing.thinning), "auto", BURIN_FOR_DRAW,
     .help = N_("Leave out lines that would run together, and hidden runs too short for a dash; "
                "auto does in figures and in a sheet's pictorial views"),
     .choices = BURIN_CHOICES("auto", "on", "off"), .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"line-shading", &burin_param_choice, BURIN_AT(drawing.line_shading), "auto", BURIN_FOR_DRAW,
     .help = N_("Shade surfaces with fine lines or with dots; auto is lines for a patent"),
     .choices = BURIN_CHOICES("auto", "none", "lines", "stipple"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"explode-dashes", &burin_param_flag, BURIN_AT(drawing.explode_dashes), "off", BURIN_FOR_DRAW,
     .help = N_("Write each dash as its own stroke, for plotters and cutters"),
     .needs = BURIN_NEEDS(NO_CUT_FILE)},
    {"pen-layers", &burin_param_flag, BURIN_AT(drawing.pen_layers), "off", BURIN_FOR_DRAW,
     .help = N_("Write a numbered layer for each width and colour, for plotters"),
     .needs = BURIN_NEEDS(LAYERS)},
    {"dxf-editable", &burin_param_flag, BURIN_AT(drawing.dxf_editable), "off", BURIN_FOR_DRAW,
     .help = N_("Write DXF for a CAD program: model space at 1:1 with true dimensions, and the "
                "sheet as a layout"),
     .needs = BURIN_NEEDS(DXF) | BURIN_NEEDS(NO_CUT_FILE)},
    {"dxf-version", &burin_param_choice, BURIN_AT(drawing.dxf_version), "r2000", BURIN_FOR_DRAW,
     .help = N_("The kind of DXF; R12 has no ellipses, line weights or units"),
     .choices = BURIN_CHOICES("r2000", "r12"), .needs = BURIN_NEEDS(DXF)},
    {NULL},
};
