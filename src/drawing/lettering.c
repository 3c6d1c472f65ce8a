#include "drawing/lettering.h"

#include "base/matrix.h"

#include <pango/pangocairo.h>

/* The height of a capital, as a share of the font's size. */
static const double CAPITAL_HEIGHT = 0.7375;

/* The room kept for the tails of letters, as a share of a capital's height. A line that is taller
 * than usual holds capitals, or several rows of text. */
static const double DESCENT = 0.2, MOST_DESCENT = 0.7;

/* Text is laid out at one large size and scaled, so that no width depends on the device. */
static const double LAYOUT_SIZE = 256;

/* About what Pango takes to start: a thread, and the fonts. */
enum { FONTS_SIZE = 64 << 20 };

/* Each thread has a font map of its own, and so a layout of its own. */
static PangoLayout *layout_of(const char *text)
{
    static GPrivate own_layout = G_PRIVATE_INIT(g_object_unref);
    PangoLayout *layout = g_private_get(&own_layout);
    if (!layout) {
        burin_expect_memory(FONTS_SIZE);
        PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
        cairo_font_options_t *options = cairo_font_options_create();
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
        pango_cairo_context_set_font_options(context, options);
        cairo_font_options_destroy(options);
        pango_context_set_round_glyph_positions(context, FALSE);
        /* The locale must not choose the fallback fonts. */
        pango_context_set_language(context, pango_language_from_string("en"));

        g_autoptr(PangoFontDescription) font =
            pango_font_description_from_string(BURIN_FONT_FAMILY ",sans-serif");
        pango_font_description_set_absolute_size(font, LAYOUT_SIZE * PANGO_SCALE);
        layout = pango_layout_new(context);
        g_object_unref(context);
        pango_layout_set_font_description(layout, font);
        pango_layout_set_single_paragraph_mode(layout, TRUE);
        /* The font's kerning hides a full stop under its neighbours. */
        g_autoptr(PangoAttrList) plain = pango_attr_list_new();
        pango_attr_list_insert(plain, pango_attr_font_features_new("kern 0, liga 0"));
        pango_layout_set_attributes(layout, plain);
        g_private_set(&own_layout, layout);
    }
    pango_layout_set_text(layout, text, -1);
    return layout;
}

double burin_font_size(double height)
{
    return height / CAPITAL_HEIGHT;
}

double burin_text_width(const char *text, double height)
{
    int width;
    pango_layout_get_size(layout_of(text), &width, NULL);
    return pango_units_to_double(width) * burin_font_size(height) / LAYOUT_SIZE;
}

BurinLabel burin_label_new(const char *text, double height, BurinPenId pen)
{
    /* More could not be read on any sheet, and would overflow Pango's widths. */
    const int max_letters = 1000;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *clean = g_string_new(NULL);
    const char *at = valid;
    for (int i = 0; *at && i < max_letters; i++, at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        bool forbidden_in_xml = g_unichar_iscntrl(letter) || (letter | 1) == 0xffff;
        g_string_append_unichar(clean, forbidden_in_xml ? ' ' : letter);
    }
    double width = burin_text_width(clean->str, height);
    return (BurinLabel){g_string_free(clean, FALSE), pen, .height = height, .width = width};
}

bool burin_label_is_legible(const BurinLabel *label)
{
    return g_str_is_ascii(label->text) ||
           pango_layout_get_unknown_glyphs_count(layout_of(label->text)) == 0;
}

void burin_drawing_add_centred_label(BurinDrawing *drawing, const char *text, double height,
                                     BurinRect within)
{
    BurinLabel label = burin_label_new(text, height, BURIN_PEN_RULING);
    double room = burin_rect_size(within).x;
    if (label.width > room) {
        label.height *= room / label.width;
        label.width = room;
    }
    label.at = burin_vec2_sub(burin_rect_centre(within), burin_vec2(0, label.height / 2));
    burin_array_push(&drawing->labels, label);
}

BurinRect burin_label_bounds(const BurinLabel *label)
{
    BurinVec2 along = burin_direction(label->angle_deg), up = burin_vec2_perpendicular(along);
    BurinRect bounds = burin_rect_empty();
    for (int i = 0; i < 4; i++) {
        BurinVec2 end = burin_vec2_step(label->at, along, label->width * (i % 2 ? 0.5 : -0.5));
        bounds = burin_rect_grow(
            bounds, burin_vec2_step(end, up,
                                    i < 2 ? -burin_min(DESCENT * label->height, MOST_DESCENT)
                                          : label->height));
    }
    return bounds;
}

static void set_label(const BurinLabel *label, cairo_t *cr,
                      void (*set)(cairo_t *, PangoLayoutLine *))
{
    double scale = burin_font_size(label->height) / LAYOUT_SIZE;
    cairo_save(cr);
    cairo_translate(cr, label->at.x, label->at.y);
    cairo_rotate(cr, burin_radians(label->angle_deg));
    cairo_move_to(cr, -label->width / 2, 0);
    cairo_scale(cr, scale, -scale);
    set(cr, pango_layout_get_line_readonly(layout_of(label->text), 0));
    cairo_restore(cr);
}

void burin_label_paint(const BurinLabel *label, cairo_t *cr)
{
    set_label(label, cr, pango_cairo_show_layout_line);
    cairo_new_path(cr);
}

void burin_label_outline(const BurinLabel *label, BurinPaths *paths)
{
    /* Cairo keeps paths in fixed point, which is coarse for millimetres. */
    const double magnification = 20;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, magnification, -magnification);
    cairo_translate(cr, -label->at.x, -label->at.y);
    set_label(label, cr, pango_cairo_layout_line_path);
    cairo_path_t *path = cairo_copy_path_flat(cr);
    BurinVec2Array corners = {0};
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        cairo_path_data_type_t type = path->data[i].header.type;
        if (type == CAIRO_PATH_CLOSE_PATH && corners.n > 1)
            burin_paths_add_polygon(paths, corners.items, corners.n);
        if (type != CAIRO_PATH_LINE_TO)
            corners.n = 0;
        if (type != CAIRO_PATH_CLOSE_PATH)
            burin_array_push(&corners,
                             burin_vec2(path->data[i + 1].point.x, path->data[i + 1].point.y));
    }
    burin_array_clear(&corners);
    cairo_path_destroy(path);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}
