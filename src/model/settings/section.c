#include "model/settings/section.h"

#include "base/i18n.h"

#include <string.h>

static const char *const AXES[] = {"x", "y", "z"};

/* Far short of where the squares of the numbers would overflow. */
static const double LARGEST = 1e30;

static bool parse_normal(const char *text, BurinVec3 *normal)
{
    double parts[3] = {0};
    bool is_axis = false;
    for (int axis = 0; axis < 3; axis++) {
        parts[axis] = g_ascii_strcasecmp(text, AXES[axis]) == 0;
        is_axis |= parts[axis] != 0;
    }
    if (!is_axis && !burin_parse_numbers(text, ',', parts, 3))
        return false;
    *normal = burin_vec3(parts[0], parts[1], parts[2]);
    return burin_vec3_length(*normal) > 1 / LARGEST && burin_vec3_length(*normal) < LARGEST;
}

bool burin_section_parse(const char *text, BurinSection *section, GError **error)
{
    BurinSection parsed = {.offset = NAN};
    g_auto(GStrv) sides = g_strsplit(text, "=", 2);
    bool is_none = !sides[0] || g_ascii_strcasecmp(text, "none") == 0;
    if (!is_none && (!parse_normal(g_strstrip(sides[0]), &parsed.normal) ||
                     (sides[1] && !burin_parse_numbers(sides[1], ',', &parsed.offset, 1)) ||
                     fabs(parsed.offset) > LARGEST))
        return burin_fail(error, BURIN_ERROR_USAGE,
                          _("expected none, a plane such as y=12.5, or A,B,C=D for Ax+By+Cz=D"));
    *section = parsed;
    return true;
}

char *burin_section_format(const BurinSection *section)
{
    if (!burin_section_is_on(section))
        return g_strdup("none");
    double parts[3] = {section->normal.x, section->normal.y, section->normal.z};
    g_autofree char *numbers = burin_format_numbers(parts, ',', 3);
    const char *normal = numbers;
    for (int axis = 0; axis < 3; axis++) {
        if (parts[axis] == 1 && parts[(axis + 1) % 3] == 0 && parts[(axis + 2) % 3] == 0)
            normal = AXES[axis];
    }
    if (isnan(section->offset))
        return g_strdup(normal);
    g_autofree char *offset = burin_format_numbers(&section->offset, ',', 1);
    return g_strconcat(normal, "=", offset, NULL);
}

static bool parse_section(const BurinParam *param, const char *text, void *value, GError **error)
{
    BurinSection *section = value;
    BurinSectionSide side = section->side;
    bool valid = burin_section_parse(text, section, error);
    section->side = side;
    return valid;
}

static char *format_section(const BurinParam *param, const void *value)
{
    return burin_section_format(value);
}

const BurinParamType burin_param_section = {parse_section, format_section};
