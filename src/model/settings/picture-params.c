#include "model/settings/settings.h"

#include "base/i18n.h"
#include "model/settings/light.h"

static bool is_side(double pixels)
{
    return pixels >= 1 && pixels <= BURIN_MAX_PICTURE_SIDE && pixels == floor(pixels);
}

static bool parse_size(const BurinParam *param, const char *text, void *value, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    double sides[2];
    if (!burin_parse_numbers(lower, 'x', sides, 2) || !is_side(sides[0]) || !is_side(sides[1]))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected WIDTHxHEIGHT, each from 1 to %d pixels"),
                          BURIN_MAX_PICTURE_SIDE);
    *(BurinSize *)value = (BurinSize){(int)sides[0], (int)sides[1]};
    return true;
}

static char *format_size(const BurinParam *param, const void *value)
{
    const BurinSize *size = value;
    return g_strdup_printf("%dx%d", size->width, size->height);
}

static bool check_light(const char *entry, GError **error)
{
    BurinLight light;
    return burin_light_parse(entry, &light, error);
}

static const BurinParamType SIZE = {parse_size, format_size};

const BurinParam burin_picture_params[] = {
    {"mode", &burin_param_choice, BURIN_AT(picture.mode), "shaded", BURIN_FOR_RENDER,
     .help = N_("How the model is shown"),
     .choices = BURIN_CHOICES("shaded", "wireframe", "hidden", "dotted", "dashed")},
    {"size", &SIZE, BURIN_AT(picture.size), "1600x1200", BURIN_FOR_RENDER, "WxH",
     N_("The picture's size in pixels")},
    {"antialias", &burin_param_choice, BURIN_AT(picture.antialias), "on", BURIN_FOR_RENDER,
     .help = N_("Smooth edges, or supersample by this factor"),
     .choices = BURIN_CHOICES("on", "off", "2", "3", "4")},
    {"background", &burin_param_colour, BURIN_AT(picture.background), "white", BURIN_FOR_RENDER,
     "COLOUR", N_("What lies behind the model: a CSS colour, or transparent")},
    {"turntable", &burin_param_integer, BURIN_AT(picture.turntable_frames), "0", BURIN_FOR_RENDER,
     "FRAMES", N_("Write this many numbered pictures of one turn about Z"), 0, 9999},
    {"dpi", &burin_param_number, BURIN_AT(picture.dpi), "auto", BURIN_FOR_VIEWS, "DPI",
     N_("Pixels to the inch; auto is 300 for a drawing, and 96 for a picture as vectors"), 1,
     100000, .needs = BURIN_NEEDS(RESOLUTION)},
    {"line-width", &burin_param_number, BURIN_AT(picture.line_width_px), "1.5", BURIN_FOR_RENDER,
     "PX", N_("The width of visible lines"), 0.1, 32, .needs = BURIN_NEEDS(INK)},
    {"outline-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_OUTLINE]),
     "auto", BURIN_FOR_RENDER, "PX", N_("The width of outlines; auto is that of all visible lines"),
     0.1, 32, .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(CROSSINGS)},
    {"crease-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_CREASE]),
     "auto", BURIN_FOR_RENDER, "PX", N_("The width of creases"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES)},
    {"border-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_BORDER]),
     "auto", BURIN_FOR_RENDER, "PX", N_("The width of open borders"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES)},
    {"intersection-width", &burin_param_number,
     BURIN_AT(picture.edge_widths_px[BURIN_EDGE_INTERSECTION]), "auto", BURIN_FOR_RENDER, "PX",
     N_("The width of lines where surfaces pass through each other"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(CROSSINGS)},
    {"tangent-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_TANGENT]),
     "auto", BURIN_FOR_RENDER, "PX", N_("The width of tangent edges"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(TANGENT_EDGES)},
    {"colour-border-width", &burin_param_number,
     BURIN_AT(picture.edge_widths_px[BURIN_EDGE_COLOUR]), "auto", BURIN_FOR_RENDER, "PX",
     N_("The width of borders between colours"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(COLOURS)},
    {"wire-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_WIRE]), "auto",
     BURIN_FOR_RENDER, "PX", N_("The width of curves, lines and points that belong to no surface"),
     0.1, 32, .needs = BURIN_NEEDS(WIRES)},
    {"section-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_CUT]), "auto",
     BURIN_FOR_RENDER, "PX", N_("The width of a section's contours"), 0.1, 32,
     .needs = BURIN_NEEDS(SECTION)},
    {"mesh-width", &burin_param_number, BURIN_AT(picture.edge_widths_px[BURIN_EDGE_MESH]), "auto",
     BURIN_FOR_RENDER, "PX", N_("The width of mesh edges and isocurves"), 0.1, 32,
     .needs = BURIN_NEEDS(LINES) | BURIN_NEEDS(MESH_LINES)},
    {"hidden-width", &burin_param_number, BURIN_AT(picture.hidden_width_px), "1", BURIN_FOR_RENDER,
     "PX", N_("The width of hidden lines"), 0.1, 32, .needs = BURIN_NEEDS(HIDDEN_LINES)},
    {"line-scale", &burin_param_number, BURIN_AT(picture.line_scale), "1", BURIN_FOR_RENDER,
     "FACTOR",
     N_("Multiply widths, dashes, haloes and steps, so that a larger picture looks the same"), 0.01,
     100},
    {"line-colour", &burin_param_colour, BURIN_AT(picture.line_colour), "black", BURIN_FOR_RENDER,
     "COLOUR", N_("The colour of visible lines"), .needs = BURIN_NEEDS(INK)},
    {"hidden-colour", &burin_param_colour, BURIN_AT(picture.hidden_colour), "black",
     BURIN_FOR_RENDER, "COLOUR", N_("The colour of hidden lines"),
     .needs = BURIN_NEEDS(HIDDEN_LINES)},
    {"dash", &burin_param_number, BURIN_AT(picture.dash_px), "8", BURIN_FOR_RENDER, "PX",
     N_("The dash threshold: how far the pen stays down along a hidden line"), 1, 1000,
     .needs = BURIN_NEEDS(HIDDEN_LINES) | BURIN_NEEDS(DASHES)},
    {"gap", &burin_param_number, BURIN_AT(picture.gap_px), "4", BURIN_FOR_RENDER, "PX",
     N_("The space threshold: how far it then stays up"), 1, 1000,
     .needs = BURIN_NEEDS(HIDDEN_LINES)},
    {"dash-method", &burin_param_choice, BURIN_AT(picture.dash_method), "chain", BURIN_FOR_RENDER,
     .help = N_("Measure dashes along the model's edges, or by tracing pixels"),
     .choices = BURIN_CHOICES("chain", "trace"), .needs = BURIN_NEEDS(HIDDEN_LINES)},
    {"line-halo", &burin_param_number, BURIN_AT(picture.halo_px), "0", BURIN_FOR_RENDER, "PX",
     N_("Break a line for this far on each side of one that passes in front"), 0, 12,
     .needs = BURIN_NEEDS(LINES)},
    {"edges", &burin_param_switch, BURIN_AT(picture.edges), "off", BURIN_FOR_RENDER,
     .help = N_("Draw visible edges on top of a shaded picture"), .needs = BURIN_NEEDS(SHADED)},
    {"shading", &burin_param_choice, BURIN_AT(picture.shading), "phong", BURIN_FOR_RENDER,
     .help = N_("Light each pixel, each vertex or each face"),
     .choices = BURIN_CHOICES("phong", "gouraud", "flat"), .needs = BURIN_NEEDS_LIGHT},
    {"smoothing", &burin_param_choice, BURIN_AT(picture.smoothing), "file", BURIN_FOR_RENDER,
     .help = N_(
         "Smooth by the file's smoothing groups where it has them, or by the crease angle alone"),
     .choices = BURIN_CHOICES("file", "crease"),
     .needs = BURIN_NEEDS(SHADED) | BURIN_NEEDS(SMOOTH) | BURIN_NEEDS(SMOOTHING_GROUPS)},
    {"cull", &burin_param_choice, BURIN_AT(picture.culling), "auto", BURIN_FOR_RENDER,
     .help = N_("Leave out back faces; auto does so only where they cannot show"),
     .choices = BURIN_CHOICES("auto", "on", "off"), .needs = BURIN_NEEDS(SURFACES)},
    {"colour-by", &burin_param_choice, BURIN_AT(picture.colouring), "material", BURIN_FOR_RENDER,
     .help =
         N_("Colour by material, or by kind of face: planes blue, cylinders green, cones yellow, "
            "spheres red, tori purple and free faces grey. The other choices come with a key"),
     .choices = BURIN_CHOICES("material", "face", "part", "clash", "thickness", "draft", "overhang",
                              "deviation"),
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(MESH)},
    {"colour", &burin_param_colour, BURIN_AT(picture.colour), "#b0bfd4", BURIN_FOR_RENDER, "COLOUR",
     N_("The colour of faces that have none; its alpha is their opacity"),
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(PLAIN_FACES)},
    {"specular", &burin_param_number, BURIN_AT(picture.specular), "0.2", BURIN_FOR_RENDER, "AMOUNT",
     N_("How bright their highlights are"), 0, 1,
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(PLAIN_FACES)},
    {"shininess", &burin_param_number, BURIN_AT(picture.shininess), "32", BURIN_FOR_RENDER,
     "EXPONENT", N_("How tight their highlights are"), 1, 1000,
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(PLAIN_FACES)},
    {"texture-filter", &burin_param_choice, BURIN_AT(picture.filter), "mipmap", BURIN_FOR_RENDER,
     .help = N_("How textures are sampled; off leaves them out"),
     .choices = BURIN_CHOICES("mipmap", "bilinear", "nearest", "off"),
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(TEXTURES)},
    {"environment", &burin_param_text, BURIN_AT(picture.environment), "none", BURIN_FOR_RENDER,
     "FILE", N_("What surfaces mirror: none, studio, zebra, or a picture of a mirror ball"),
     .choices = BURIN_CHOICES("none", "studio", "zebra"), .needs = BURIN_NEEDS(SHADED)},
    {"reflection", &burin_param_number, BURIN_AT(picture.reflection), "1", BURIN_FOR_RENDER,
     "AMOUNT", N_("The environment's share of the colour; lights give the rest"), 0, 1,
     .needs = BURIN_NEEDS(SHADED) | BURIN_NEEDS(ENVIRONMENT)},
    {"ambient-occlusion", &burin_param_number, BURIN_AT(picture.occlusion), "auto",
     BURIN_FOR_RENDER, "AMOUNT",
     N_("How much pockets and corners are darkened; auto is 0.6, or 0 without antialiasing or with "
        "lighting none"),
     0, 1, .needs = BURIN_NEEDS(SHADED)},
    {"ground-shadow", &burin_param_switch, BURIN_AT(picture.ground_shadow), "off", BURIN_FOR_RENDER,
     .help = N_("Cast a soft shadow on the ground that the model stands on"),
     .needs = BURIN_NEEDS(SHADED)},
    {"lighting", &burin_param_choice, BURIN_AT(picture.rig), "headlight", BURIN_FOR_RENDER,
     .help = N_(
         "The lights besides those that are added: a rig on the camera, the file's own, or none"),
     .choices = BURIN_CHOICES("headlight", "file", "none"), .needs = BURIN_NEEDS_LIGHT},
    {"light", &burin_param_list, BURIN_AT(picture.lights), "", BURIN_FOR_RENDER,
     "'KIND FIELD=VALUE...'",
     N_("Add a directional, point or spot light, with position, target, colour, intensity, hotspot "
        "and falloff"),
     .check = check_light, .needs = BURIN_NEEDS_LIGHT},
    {"ambient", &burin_param_number, BURIN_AT(picture.ambient), "0.12", BURIN_FOR_RENDER, "AMOUNT",
     N_("Light that comes from everywhere"), 0, 2,
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(OWN_AMBIENT)},
    {"headlight", &burin_param_number, BURIN_AT(picture.headlight), "1", BURIN_FOR_RENDER, "AMOUNT",
     N_("The strength of the lights that move with the camera"), 0, 4,
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(HEADLIGHTS)},
    {"headlight-from", &burin_param_pair, BURIN_AT(picture.headlight_from), "-25,35",
     BURIN_FOR_RENDER, "AZ,EL",
     N_("Where their key light stands, in degrees right of and above the eye"), -180, 180,
     .needs = BURIN_NEEDS_LIGHT | BURIN_NEEDS(HEADLIGHTS)},
    {NULL},
};
