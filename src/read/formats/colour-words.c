#include "read/formats/colour-words.h"

#include "read/scene-builder.h"

/* The "a" that may follow is 0 in some writers and 255 in others, for the same opaque colour. */
static bool parse_channels(const char *name, BurinColour *colour)
{
    double rgb[3];
    for (int i = 0; i < 3; i++) {
        uint64_t value = 0;
        if (*name != "rgb"[i] || !burin_is_digit(name[1]))
            return false;
        name = burin_digits_parse(name + 1, &value);
        rgb[i] = (double)value;
    }
    *colour = burin_colour_from(rgb, 255);
    return true;
}

static const char *find_at_word_start(const char *name, const char *word)
{
    const char *at = strstr(name, word);
    while (at && at > name && g_ascii_isalpha(at[-1]))
        at = strstr(at + 1, word);
    return at;
}

bool burin_colour_from_name(const char *name, BurinColour *colour)
{
    /* As paints rather than CSS's pure lights. Colours come before substances, which only count
     * where no colour is named. */
    static const struct {
        const char *word;
        uint32_t rgb;
    } WORDS[] = {
        {"red", 0xc8322d},    {"green", 0x3f9c46},  {"blue", 0x3560c8},    {"yellow", 0xf0cd28},
        {"orange", 0xeb8223}, {"cyan", 0x37b9c8},   {"magenta", 0xc837aa}, {"purple", 0x7d41aa},
        {"violet", 0x8c5ad2}, {"pink", 0xf09bb4},   {"brown", 0x7d5232},   {"beige", 0xdccdaa},
        {"white", 0xf2f2f2},  {"black", 0x262626},  {"grey", 0x969696},    {"gray", 0x969696},
        {"gold", 0xd7aa3c},   {"brass", 0xbe9b46},  {"bronze", 0xa0733c},  {"copper", 0xbe6e46},
        {"silver", 0xc8c8cd}, {"chrome", 0xcdd2d7}, {"wood", 0xa57846},
    };
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (parse_channels(lower, colour))
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        g_autofree char *light = g_strconcat("light", WORDS[i].word, NULL);
        g_autofree char *dark = g_strconcat("dark", WORDS[i].word, NULL);
        if (!find_at_word_start(lower, WORDS[i].word) && !strstr(lower, light) &&
            !strstr(lower, dark))
            continue;
        BurinColour plain = burin_colour_unpack(0xff000000 | WORDS[i].rgb);
        float white = find_at_word_start(lower, "light") ? 0.5F : 0;
        float kept = find_at_word_start(lower, "dark") ? 0.5F : 1 - white;
        *colour = (BurinColour){plain.red * kept + white, plain.green * kept + white,
                                plain.blue * kept + white, 1};
        return true;
    }
    return false;
}
