/* Colours as people write them: sRGB from 0 to 1, with straight alpha. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float red, green, blue, alpha;
} BurinColour;

/* CSS: a name, `transparent`, #rgb, #rgba, #rrggbb, #rrggbbaa, rgb(), rgba(), hsl() or hsla(). */
bool burin_colour_parse(const char *text, BurinColour *colour);

/* #rrggbb, #rrggbbaa or `transparent`; free with g_free(). */
char *burin_colour_format(BurinColour colour);

/* 0xAARRGGBB with straight alpha. */
uint32_t burin_colour_pack(BurinColour colour);
BurinColour burin_colour_unpack(uint32_t argb);

/* `share` of the way from one to the other, and opaque. */
static inline BurinColour burin_colour_mix(BurinColour from, BurinColour to, float share)
{
    return (BurinColour){from.red + (to.red - from.red) * share,
                         from.green + (to.green - from.green) * share,
                         from.blue + (to.blue - from.blue) * share, 1};
}

float burin_linear_from_srgb(float value);
float burin_srgb_from_linear(float value);
