/* Wavefront's material libraries. Nothing in one is fatal: the model is shown without it. */
#include "read/decode.h"
#include "read/materials.h"

enum { MAX_OPTION_NUMBERS = 3, MAX_LIBRARY_MIB = 256 };

/* What a library says of a material; a negative number is one that it does not give. */
typedef struct {
    BurinMaterial *material; /* NULL for one that the model does not use */
    BurinColour ambient;
    double opacity, transparency, shininess, model;
    bool has_diffuse;
} Definition;

static bool is_grey(BurinColour colour)
{
    return colour.red == colour.green && colour.green == colour.blue;
}

/* Writers fill in defaults that no renderer takes at their word: a white or black Ka whatever the
 * colour, "Tr 1" for opaque, "Ns 0" under a white Ks, and a black Kd under a texture. */
static void finish(const Definition *definition)
{
    BurinMaterial *material = definition->material;
    if (!material)
        return;
    bool is_black = is_grey(material->diffuse) && material->diffuse.red == 0;
    if (material->texture && (!definition->has_diffuse || is_black))
        material->diffuse = (BurinColour){1, 1, 1, 1};
    material->ambient = is_grey(definition->ambient) ? material->diffuse : definition->ambient;
    material->diffuse = burin_colour_with_opacity(
        material->diffuse,
        definition->opacity >= 0 ? definition->opacity : 1 - definition->transparency);
    if (definition->shininess >= 1)
        material->shininess = (float)MIN(definition->shininess, BURIN_MAX_SHININESS);
    if ((definition->shininess >= 0 && definition->shininess < 1) || definition->model == 0 ||
        definition->model == 1)
        material->specular = (BurinColour){0, 0, 0, 1};
}

/* One number is a grey. */
static bool scan_colour(BurinScanner *line, BurinColour *colour)
{
    double rgb[3];
    size_t count = burin_scan_numbers(line, rgb, 3);
    if (count == 0)
        return false;
    if (count < 3)
        rgb[1] = rgb[2] = rgb[0];
    *colour = burin_colour_from(rgb, burin_full_channel(rgb));
    return true;
}

/* Options come first, as in "-s 1 1 1 -clamp on"; the rest is the name, blanks and all. */
static char *scan_texture_name(BurinScanner *line)
{
    while (burin_scan_more_on_line(line) && *line->at == '-') {
        BurinSpan option = burin_scan_word(line);
        size_t most = option.length == 2             ? MAX_OPTION_NUMBERS
                      : burin_span_is(option, "-mm") ? 2
                                                     : 1;
        burin_scan_word(line);
        for (size_t i = 1; i < most; i++) {
            BurinScanner ahead = *line;
            if (burin_scan_number(&ahead, &(double){0}) && *ahead.at == ' ')
                *line = ahead;
        }
    }
    return burin_span_to_name(burin_scan_rest(line));
}

static void read_statement(Definition *definition, BurinMaterials *materials, const char *path,
                           BurinScanner *line)
{
    BurinMaterial *material = definition->material;
    if (burin_scan_keyword(line, "kd")) {
        definition->has_diffuse |= scan_colour(line, &material->diffuse);
    } else if (burin_scan_keyword(line, "ka")) {
        scan_colour(line, &definition->ambient);
    } else if (burin_scan_keyword(line, "ks")) {
        scan_colour(line, &material->specular);
    } else if (burin_scan_keyword(line, "ns")) {
        burin_scan_numbers(line, &definition->shininess, 1);
    } else if (burin_scan_keyword(line, "d")) {
        burin_scan_numbers(line, &definition->opacity, 1);
    } else if (burin_scan_keyword(line, "tr")) {
        burin_scan_numbers(line, &definition->transparency, 1);
    } else if (burin_scan_keyword(line, "illum")) {
        burin_scan_numbers(line, &definition->model, 1);
    } else if (burin_scan_keyword(line, "map_kd") && !material->texture) {
        g_autofree char *name = scan_texture_name(line);
        material->texture = burin_materials_load_texture(materials, path, name);
    }
}

static bool load(BurinInput *input, BurinBuffer *content, GError **error)
{
    if (input->size >> 20 >= MAX_LIBRARY_MIB)
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("%s: too large: the limit for such a file is %d MiB"), input->name,
                          MAX_LIBRARY_MIB);
    return burin_decode_text(input, error) &&
           burin_input_read(input, 0, input->size, content, error);
}

static void read_library(BurinMaterials *materials, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    g_auto(BurinInput) input = {.fd = -1};
    g_auto(BurinBuffer) content = {0};
    g_autoptr(GError) error = NULL;
    burin_reader_note_side_file(materials->reader, path);
    if (!burin_input_open_regular(&input, path, name, &error) || !load(&input, &content, &error)) {
        burin_reader_warn(materials->reader, BURIN_WHOLE_FILE, _("shown without its materials: %s"),
                          error->message);
        return;
    }
    burin_decode_spaces(content.items, content.n);
    Definition definition = {0};
    for (BurinScanner text = burin_scanner(content.items, content.n, '#'); burin_scan_more(&text);
         burin_scan_skip_line(&text)) {
        if (burin_scan_keyword(&text, "newmtl")) {
            finish(&definition);
            definition = (Definition){burin_materials_define(materials, burin_scan_rest(&text)),
                                      .opacity = -1, .shininess = -1, .model = -1};
        } else if (definition.material) {
            read_statement(&definition, materials, path, &text);
        }
    }
    finish(&definition);
}

/* The line is one name with blanks in it, or else several that each end in ".mtl". */
void burin_materials_read_libraries(BurinMaterials *materials, const char *names)
{
    for (const char *end; *names; names = end + strspn(end, " ")) {
        end = strcasestr(names, ".mtl ");
        end = end ? end + strlen(".mtl") : names + strlen(names);
        g_autofree char *name = g_strndup(names, (size_t)(end - names));
        g_autofree char *path = burin_materials_locate(materials, materials->reader->path, name);
        read_library(materials, path);
    }
}
