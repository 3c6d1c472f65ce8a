#include "read/materials.h"

BurinMaterials burin_materials_new(BurinReader *reader)
{
    return (BurinMaterials){
        reader, g_hash_table_new(g_str_hash, g_str_equal),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)burin_image_unref),
        g_string_new("")};
}

void burin_materials_clear(BurinMaterials *materials)
{
    g_hash_table_unref(materials->indices);
    g_hash_table_unref(materials->textures);
    g_string_free(materials->last_name, TRUE);
}

uint32_t burin_materials_find(BurinMaterials *materials, BurinSpan name)
{
    GString *last = materials->last_name;
    if (name.length == 0)
        return 0;
    if (name.length == last->len && memcmp(name.text, last->str, name.length) == 0)
        return materials->last_index;
    g_string_append_len(g_string_truncate(last, 0), name.text, (gssize)name.length);
    g_autofree char *decoded = burin_span_to_name(name);
    uint32_t index = GPOINTER_TO_UINT(g_hash_table_lookup(materials->indices, decoded));
    if (index == 0) {
        BurinScene *scene = materials->reader->draft.scene;
        index = burin_scene_add_material(scene, decoded, scene->materials.items[0].diffuse);
        g_hash_table_insert(materials->indices, scene->materials.items[index].name,
                            GUINT_TO_POINTER(index));
    }
    return materials->last_index = index;
}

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

static bool colour_from_name(const char *name, BurinColour *colour)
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

static void keep_known(BurinScene *scene, const bool *is_known)
{
    g_autofree uint32_t *new_index = g_new0(uint32_t, scene->materials.n);
    uint32_t n_kept = 1;
    for (size_t i = 1; i < scene->materials.n; i++) {
        if (is_known[i]) {
            new_index[i] = n_kept;
            scene->materials.items[n_kept++] = scene->materials.items[i];
        } else {
            g_free(scene->materials.items[i].name);
        }
    }
    scene->materials.n = n_kept;
    if (n_kept == 1)
        burin_array_clear(&scene->triangle_materials);
    for (size_t i = 0; i < scene->triangle_materials.n; i++)
        scene->triangle_materials.items[i] = new_index[scene->triangle_materials.items[i]];
    for (size_t i = 0; i < scene->patches.n; i++)
        scene->patches.items[i].material = new_index[scene->patches.items[i].material];
}

void burin_materials_guess_rest(BurinMaterials *materials)
{
    BurinScene *scene = materials->reader->draft.scene;
    g_autofree bool *is_known = g_new0(bool, scene->materials.n);
    for (size_t i = 1; i < scene->materials.n; i++) {
        BurinMaterial *material = &scene->materials.items[i];
        is_known[i] = colour_from_name(material->name, &material->diffuse);
        material->ambient = material->diffuse;
    }
    keep_known(scene, is_known);
}
