/* Geomview's Bézier patches: a keyword that gives their form, then patches until the next. */
#include "read/formats/formats.h"
#include "read/materials.h"

enum { N_CORNERS = 4, N_TEXTURE_NUMBERS = 2 * N_CORNERS, N_COLOUR_NUMBERS = 4 * N_CORNERS };

typedef struct {
    int degree_u, degree_v, dimension;
    bool has_texture, has_colours;
} Form;

/* "[ST]BBP" or "[C]BEZuvd[_ST]". */
static bool scan_form(BurinScanner *text, Form *form)
{
    BurinScanner word = *text;
    Form found = {3, 3, 3, .has_texture = burin_scan_prefix(&word, "st")};
    if (!burin_scan_keyword(&word, "bbp")) {
        found.has_colours = burin_scan_prefix(&word, "c");
        if (!burin_scan_prefix(&word, "bez") || strspn(word.at, "0123456789") != 3)
            return false;
        found.degree_u = *word.at++ - '0';
        found.degree_v = *word.at++ - '0';
        found.dimension = *word.at++ - '0';
        found.has_texture = burin_scan_prefix(&word, "_st");
    }
    *text = word;
    *form = found;
    return true;
}

static bool scan_punctuation(BurinScanner *text)
{
    return burin_scan_char(text, '{') || burin_scan_char(text, '}') || burin_scan_char(text, '=');
}

static void skip_braces(BurinScanner *text)
{
    for (int64_t depth = 0; burin_scan_more(text);) {
        depth += (*text->at == '{') - (*text->at == '}');
        text->at++;
        if (depth <= 0)
            return;
    }
}

/* Moves past what may stand round the patches; true if the text has more. */
static bool skip_wrapping(BurinScanner *text)
{
    while (burin_scan_more(text)) {
        if (burin_scan_keyword(text, "appearance"))
            skip_braces(text);
        else if (!scan_punctuation(text) && !burin_scan_keyword(text, "list"))
            return true;
    }
    return false;
}

bool burin_is_geomview(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    return skip_wrapping(&head) && scan_form(&head, &(Form){0});
}

static bool read_values(BurinReader *reader, BurinScanner *text, double *values, int count,
                        bool (*scan)(BurinScanner *, double *))
{
    for (int i = 0; i < count; i++) {
        burin_scan_more(text);
        if (!scan(text, &values[i]))
            return burin_reader_expected(reader, text, _("the next number of a patch"));
    }
    return true;
}

/* A patch has one material, so it takes the mean of its corners' colours. */
static bool read_patch(BurinMaterials *materials, BurinScanner *text, Form form)
{
    BurinReader *reader = materials->reader;
    BurinVec4 *points =
        burin_scene_builder_add_patch(&reader->builder, form.degree_u, form.degree_v, 0);
    double values[N_COLOUR_NUMBERS];
    for (int i = 0; i < (form.degree_u + 1) * (form.degree_v + 1); i++) {
        values[3] = 1;
        if (!read_values(reader, text, values, form.dimension, burin_scan_coordinate))
            return false;
        points[i] = (BurinVec4){values[0], values[1], values[2], values[3]};
    }
    if (form.has_texture &&
        !read_values(reader, text, values, N_TEXTURE_NUMBERS, burin_scan_number))
        return false;
    if (!form.has_colours)
        return true;
    if (!read_values(reader, text, values, N_COLOUR_NUMBERS, burin_scan_number))
        return false;
    double sums[4] = {0};
    for (int i = 0; i < N_COLOUR_NUMBERS; i++)
        sums[i % 4] += values[i];
    burin_array_last(&reader->builder.scene->patches)->material =
        burin_materials_of_colour(materials, burin_colour_from(sums, N_CORNERS));
    return true;
}

static bool check_form(BurinReader *reader, BurinScanner *text, Form form)
{
    size_t offset = burin_scan_offset(text);
    if (form.dimension != 3 && form.dimension != 4)
        return burin_reader_fail(reader, offset,
                                 _("a patch's points must have 3 or 4 coordinates"));
    burin_scan_more_on_line(text);
    if (burin_scan_keyword(text, "binary"))
        return burin_reader_fail(reader, offset, _("Geomview's binary form is not read"));
    return burin_reader_check_degrees(reader, offset, form.degree_u, form.degree_v);
}

bool burin_read_geomview(BurinReader *reader)
{
    g_auto(BurinBuffer) content = {0};
    if (!burin_reader_load_text(reader, &content))
        return false;
    g_auto(BurinMaterials) materials = burin_materials_new(reader);
    BurinScanner text = burin_scanner(content.items, content.n, '#');
    for (Form form = {3, 3, 3}; skip_wrapping(&text);) {
        bool done = scan_form(&text, &form) ? check_form(reader, &text, form)
                                            : read_patch(&materials, &text, form);
        if (!done || !burin_reader_continue(reader))
            return false;
    }
    reader->builder.precision = text.precision;
    return true;
}
