#include "app/session/choice-labels.h"

#include "base/i18n.h"

/* The first row that matches counts; one without a parameter matches any. */
static const struct {
    const char *word, *label, *param_name;
} LABELS[] = {
    {"none", N_("Plain"), "preset"},
    {"auto", N_("Every size"), "dimensions"},
    {"unseen", N_("Where unseen")},
    {"auto", N_("Automatic")},
    {"on", N_("On")},
    {"off", N_("Off")},
    {"none", N_("None")},
    {"z", N_("Z up")},
    {"y", N_("Y up")},
    {"mm", N_("Millimetres")},
    {"cm", N_("Centimetres")},
    {"m", N_("Metres")},
    {"in", N_("Inches")},
    {"feature", N_("Feature edges")},
    {"all", N_("Every edge")},
    {"file", N_("Flagged in the file"), "lines"},
    {"file", N_("Smoothing groups"), "smoothing"},
    {"file", N_("The file’s own")},
    {"crease", N_("Crease angle")},
    {"material", N_("Material")},
    {"face", N_("Kind of face")},
    {"ortho", N_("Orthographic")},
    {"perspective", N_("Perspective")},
    {"shaded", N_("Shaded")},
    {"wireframe", N_("Wireframe")},
    {"hidden", N_("Visible lines")},
    {"dotted", N_("Dotted")},
    {"dashed", N_("Dashed")},
    {"solid", N_("Solid")},
    {"2", N_("2 × 2 samples"), "antialias"},
    {"3", N_("3 × 3 samples"), "antialias"},
    {"4", N_("4 × 4 samples"), "antialias"},
    {"chain", N_("Along edge chains")},
    {"trace", N_("By tracing pixels")},
    {"phong", N_("Phong")},
    {"gouraud", N_("Gouraud")},
    {"flat", N_("Flat")},
    {"mipmap", N_("Mip-mapped")},
    {"bilinear", N_("Bilinear")},
    {"nearest", N_("Nearest texel")},
    {"studio", N_("Studio")},
    {"zebra", N_("Zebra stripes")},
    {"near", N_("The side nearer you")},
    {"positive", N_("The higher side")},
    {"negative", N_("The lower side")},
    {"headlight", N_("Headlights")},
    {"directional", N_("Directional light")},
    {"point", N_("Point light")},
    {"spot", N_("Spotlight")},
    {"mesh", N_("Tessellated")},
    {"afd", N_("Filled by stepping")},
    {"adaptive", N_("Adaptive")},
    {"uniform", N_("Uniform")},
    {"lines", N_("Fine lines")},
    {"stipple", N_("Stipple")},
    {"part", N_("Part drawing")},
    {"workshop", N_("Workshop")},
    {"illustration", N_("Illustration")},
    {"patent", N_("Patent figure")},
    {"plot", N_("Pen plot")},
    {"letter", N_("US Letter")},
    {"tabloid", N_("US Tabloid")},
    {"ansi-c", N_("ANSI C")},
    {"ansi-d", N_("ANSI D")},
    {"ansi-e", N_("ANSI E")},
    {"landscape", N_("Landscape")},
    {"portrait", N_("Portrait")},
    {"first", N_("First angle (ISO)")},
    {"third", N_("Third angle (ASME)")},
    {"preset", N_("As the style says")},
    {"slice", N_("The section’s contours")},
    {"outline", N_("The model’s outline")},
    {"r2000", N_("AutoCAD 2000")},
    {"r12", N_("AutoCAD R12")},
};

const char *burin_choice_label(const char *param_name, const char *word)
{
    for (size_t i = 0; i < G_N_ELEMENTS(LABELS); i++) {
        if (g_str_equal(LABELS[i].word, word) &&
            (!LABELS[i].param_name || g_str_equal(LABELS[i].param_name, param_name)))
            return _(LABELS[i].label);
    }
    return word;
}
