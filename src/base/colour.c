#include "base/colour.h"

#include "base/colour-names.h"

#include <glib.h>
#include <math.h>
#include <string.h>

static uint32_t to_byte(float value)
{
    return (uint32_t)lrintf(CLAMP(value, 0, 1) * 255);
}

uint32_t burin_colour_pack(BurinColour colour)
{
    return to_byte(colour.alpha) << 24 | to_byte(colour.red) << 16 | to_byte(colour.green) << 8 |
           to_byte(colour.blue);
}

BurinColour burin_colour_unpack(uint32_t argb)
{
    return (BurinColour){(float)(argb >> 16 & 255) / 255, (float)(argb >> 8 & 255) / 255,
                         (float)(argb & 255) / 255, (float)(argb >> 24) / 255};
}

static bool parse_hex(const char *digits, BurinColour *colour)
{
    size_t length = strlen(digits), width = length > 4 ? 2 : 1;
    if (strspn(digits, "0123456789abcdef") != length ||
        (length != 3 * width && length != 4 * width))
        return false;
    float channels[4] = {0, 0, 0, 1};
    for (size_t i = 0; i < length; i += width) {
        int byte =
            16 * g_ascii_xdigit_value(digits[i]) + g_ascii_xdigit_value(digits[i + width - 1]);
        channels[i / width] = (float)byte / 255;
    }
    *colour = (BurinColour){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static float hsl_channel(const float hsl[3], float twelfths)
{
    float k = fmodf(twelfths + 12 * (hsl[0] - floorf(hsl[0])), 12);
    float ramp = fmaxf(-1, fminf(fminf(k - 3, 9 - k), 1));
    return hsl[2] - hsl[1] * fminf(hsl[2], 1 - hsl[2]) * ramp;
}

static bool parse_function(const char *text, bool hsl, BurinColour *colour)
{
    static const double FULL[2][4] = {{255, 255, 255, 1}, {360, 100, 100, 1}};
    float values[4] = {0, 0, 0, 1};
    int count = 0;
    for (; count < 4 && *text != ')'; count++) {
        char *end;
        double value = g_ascii_strtod(text, &end);
        if (end == text || !(fabs(value) < 1e6))
            return false;
        value /= *end == '%' ? 100 : FULL[hsl][count];
        values[count] = (float)(hsl && count == 0 ? value : CLAMP(value, 0, 1));
        text = end + (g_str_has_prefix(end, "deg") ? 3 : 0);
        text += strspn(text, "%, /");
    }
    if (count < 3 || strcmp(text, ")") != 0)
        return false;
    *colour = hsl ? (BurinColour){hsl_channel(values, 0), hsl_channel(values, 8),
                                  hsl_channel(values, 4), values[3]}
                  : (BurinColour){values[0], values[1], values[2], values[3]};
    return true;
}

bool burin_colour_parse(const char *text, BurinColour *colour)
{
    g_autofree char *lower = g_strstrip(g_ascii_strdown(text, -1));
    if (lower[0] == '#')
        return parse_hex(lower + 1, colour);
    if (g_str_has_prefix(lower, "rgb(") || g_str_has_prefix(lower, "rgba(") ||
        g_str_has_prefix(lower, "hsl(") || g_str_has_prefix(lower, "hsla("))
        return parse_function(strchr(lower, '(') + 1, lower[0] == 'h', colour);
    if (strcmp(lower, "transparent") == 0) {
        *colour = (BurinColour){0, 0, 0, 0};
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(COLOUR_NAMES); i++) {
        if (strcmp(lower, COLOUR_NAMES[i].name) == 0) {
            *colour = burin_colour_unpack(0xff000000 | COLOUR_NAMES[i].rgb);
            return true;
        }
    }
    return false;
}

char *burin_colour_format(BurinColour colour)
{
    uint32_t argb = burin_colour_pack(colour);
    if (argb == 0)
        return g_strdup("transparent");
    if (argb >> 24 == 255)
        return g_strdup_printf("#%06x", argb & 0xffffff);
    return g_strdup_printf("#%06x%02x", argb & 0xffffff, argb >> 24);
}

float burin_linear_from_srgb(float value)
{
    return value <= 0.04045F ? value / 12.92F : (float)pow(((double)value + 0.055) / 1.055, 2.4);
}

float burin_srgb_from_linear(float value)
{
    return value <= 0.0031308F ? value * 12.92F
                               : (float)(1.055 * pow((double)value, 1 / 2.4) - 0.055);
}
