/* Geomview's Object File Format: counts, vertices, then faces that may end in a colour. */
#include "read/formats/formats.h"

enum { MAX_EXTRAS = 3 + 4 + 2, CHECK_INTERVAL = 1 << 16 };

typedef struct {
    bool has_uvs, has_colours, has_normals, has_extra_dimension, states_dimension;
} Form;

/* "[ST][C][N][4][n]OFF". The first count may follow with no blank. */
static bool scan_form(BurinScanner *text, Form *form)
{
    burin_scan_more(text);
    form->has_uvs = burin_scan_prefix(text, "st");
    form->has_colours = burin_scan_prefix(text, "c");
    form->has_normals = burin_scan_char(text, 'N');
    form->has_colours |= burin_scan_prefix(text, "c");
    form->has_extra_dimension = burin_scan_char(text, '4');
    form->states_dimension = burin_scan_char(text, 'n');
    return burin_scan_prefix(text, "off") && !g_ascii_isalpha(*text->at);
}

bool burin_is_off(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    return scan_form(&head, &(Form){0});
}

static bool read_count(BurinReader *reader, BurinScanner *text, const char *what, size_t *count)
{
    burin_scan_more(text);
    BurinScanner start = *text;
    int64_t value;
    if (!burin_scan_integer(text, &value) || value < 0)
        return burin_reader_expected(reader, &start, what);
    *count = (size_t)value;
    return true;
}

/* Three or four channels, from 0 to 1 or to 255. Fewer are an index into a map that no file has. */
static uint32_t colour_of(const double *values, size_t count)
{
    if (count < 3)
        return 0;
    double full = burin_full_channel(values);
    if (count > 3 && values[3] >= 2)
        full = 255;
    return burin_colour_pack(burin_colour_with_opacity(burin_colour_from(values, full),
                                                       count > 3 ? values[3] / full : 1));
}

static bool read_vertex(BurinReader *reader, BurinScanner *text, Form form)
{
    BurinSceneBuilder *builder = &reader->builder;
    double xyz[3], extras[MAX_EXTRAS];
    for (int axis = 0; axis < 3; axis++) {
        burin_scan_more(text);
        if (!burin_scan_coordinate(text, &xyz[axis]))
            return burin_reader_expected(reader, text, _("a coordinate"));
    }
    size_t index = builder->scene->vertices.n, first = form.has_normals ? 3 : 0;
    burin_array_push(&builder->scene->vertices, burin_vec3(xyz[0], xyz[1], xyz[2]));
    size_t end = burin_scan_numbers(text, extras, MAX_EXTRAS);
    if (form.has_uvs && end >= first + 2) {
        end -= 2;
        burin_array_put(&builder->vertex_uvs, index, 0, burin_uv(extras[end], extras[end + 1]));
    }
    if (form.has_colours && end >= first + 3)
        burin_array_put(&builder->vertex_colours, index, 0, colour_of(extras + first, end - first));
    burin_scan_skip_line(text);
    return true;
}

static bool read_face(BurinReader *reader, BurinScanner *text, BurinIndexArray *corners)
{
    size_t n_corners, n_vertices = reader->builder.scene->vertices.n;
    if (!read_count(reader, text, _("a face's count of corners"), &n_corners))
        return false;
    for (corners->n = 0; corners->n < n_corners;) {
        size_t index;
        if (!read_count(reader, text, _("a vertex's number"), &index))
            return false;
        if (index >= n_vertices)
            return burin_reader_no_vertex(reader, burin_scan_offset(text), (int64_t)index,
                                          n_vertices);
        burin_array_push(corners, (uint32_t)index);
    }
    double channels[4];
    uint32_t colour = colour_of(channels, burin_scan_numbers(text, channels, 4));
    burin_scene_builder_add_polygon(&reader->builder,
                                    &(BurinPolygon){corners->items, n_corners, .colour = colour});
    burin_scan_skip_line(text);
    return true;
}

static bool check_form(BurinReader *reader, BurinScanner *text, Form form)
{
    size_t dimension = 3, offset = burin_scan_offset(text);
    burin_scan_more_on_line(text);
    if (burin_scan_keyword(text, "binary"))
        return burin_reader_fail(reader, offset, _("Geomview's binary form is not read"));
    if (form.states_dimension &&
        !read_count(reader, text, _("the count of dimensions"), &dimension))
        return false;
    dimension += form.has_extra_dimension;
    return dimension == 3 ||
           burin_reader_fail(reader, offset,
                             _("its points have %zu dimensions; Burin draws only 3"), dimension);
}

static bool read_body(BurinReader *reader, BurinScanner *text, Form form, BurinIndexArray *corners)
{
    size_t n_vertices, n_faces;
    if (!read_count(reader, text, _("the count of vertices"), &n_vertices) ||
        !read_count(reader, text, _("the count of faces"), &n_faces))
        return false;
    burin_scan_integer(text, &(int64_t){0}); /* the count of edges, which is often 0 or missing */
    for (size_t i = 0; i < n_vertices + n_faces; i++) {
        if (!(i < n_vertices ? read_vertex(reader, text, form)
                             : read_face(reader, text, corners)) ||
            (i % CHECK_INTERVAL == 0 && !burin_reader_continue(reader)))
            return false;
    }
    if (burin_scan_more(text))
        burin_reader_warn(reader, burin_scan_offset(text),
                          _("text after the last face was ignored"));
    reader->builder.precision = text->precision;
    return true;
}

bool burin_read_off(BurinReader *reader)
{
    g_auto(BurinBuffer) content = {0};
    if (!burin_reader_load(reader, &content))
        return false;
    BurinScanner text = burin_scanner(content.items, content.n, '#');
    BurinIndexArray corners = {0};
    Form form;
    scan_form(&text, &form);
    bool done = check_form(reader, &text, form) && read_body(reader, &text, form, &corners);
    burin_array_clear(&corners);
    return done;
}
