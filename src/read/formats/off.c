/* Geomview's Object File Format: counts, vertices, then faces that may end in a colour. */
#include "read/formats/formats.h"

enum { MAX_EXTRAS = 3 + 4 + 2, CHECK_INTERVAL = 1 << 16 };

typedef struct {
    bool has_uvs, has_colours, has_normals, has_weights, states_dimension;
} Form;

/* Which line ends part one item from the next. The format says only those after faces; but many
 * files put more after a vertex than their keyword admits to, and a few have no lines at all. */
typedef enum { LINE_EACH, LINE_EACH_FACE, NO_LINES, N_LAYOUTS } Layout;

typedef struct {
    BurinReader *reader;
    BurinScanner text;
    Form form;
    Layout layout;
    size_t n_vertices, n_faces;
    BurinIndexArray corners;
} Off;

/* "[ST][C][N][4][n]OFF". The first count may follow with no blank. */
static bool scan_form(BurinScanner *text, Form *form)
{
    burin_scan_more(text);
    form->has_uvs = burin_scan_prefix(text, "st");
    form->has_colours = burin_scan_prefix(text, "c");
    form->has_normals = burin_scan_char(text, 'N');
    form->has_colours |= burin_scan_prefix(text, "c");
    form->has_weights = burin_scan_char(text, '4');
    form->states_dimension = burin_scan_char(text, 'n');
    return burin_scan_prefix(text, "off") && !g_ascii_isalpha(*text->at);
}

bool burin_is_off(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    return scan_form(&head, &(Form){0});
}

static size_t count_integers(BurinScanner *line, int64_t *first)
{
    size_t count = burin_scan_more(line) && burin_scan_integer(line, first);
    while (count > 0 && burin_scan_integer(line, &(int64_t){0}))
        count++;
    return count;
}

/* Three counts, and a face where they say that the first one is. */
bool burin_is_bare_off(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    int64_t n_vertices = 0;
    size_t n_counts = count_integers(&head, &n_vertices);
    if (n_counts >= 2 && burin_path_has_extension(reader->path, "off"))
        return true;
    if (n_counts != 3 || n_vertices < 3 || burin_scan_more_on_line(&head))
        return false;
    for (int64_t i = 0; i < n_vertices && burin_scan_more(&head); i++)
        burin_scan_skip_line(&head);
    return burin_scan_sees_face(head);
}

static bool read_count(Off *off, const char *what, size_t *count)
{
    burin_scan_more(&off->text);
    BurinScanner start = off->text;
    int64_t value;
    if (!burin_scan_integer(&off->text, &value) || value < 0)
        return burin_reader_expected(off->reader, &start, what);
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

/* What follows a vertex's position: its normal, its colour and its texture coordinates. */
static size_t scan_extras(Off *off, double extras[MAX_EXTRAS])
{
    if (off->layout == LINE_EACH) {
        size_t count = burin_scan_numbers(&off->text, extras, MAX_EXTRAS);
        burin_scan_skip_line(&off->text);
        return count;
    }
    size_t count = 0, stated = 3U * off->form.has_normals + 4U * off->form.has_colours +
                               2U * off->form.has_uvs;
    while (count < stated && burin_scan_more(&off->text) &&
           burin_scan_number(&off->text, &extras[count]))
        count++;
    return count;
}

static bool refuse_dimensions(Off *off, size_t dimension)
{
    return burin_reader_fail(off->reader, burin_scan_offset(&off->text),
                             _("its points have %zu dimensions; Burin draws only 3"), dimension);
}

static bool read_vertex(Off *off)
{
    BurinSceneBuilder *builder = &off->reader->builder;
    double at[4] = {0, 0, 0, 1}, extras[MAX_EXTRAS];
    for (int axis = 0; axis < 3 + off->form.has_weights; axis++) {
        burin_scan_more(&off->text);
        if (!burin_scan_coordinate(&off->text, &at[axis]))
            return burin_reader_expected(off->reader, &off->text, _("a coordinate"));
    }
    /* No weight is negative, but half of the fourth coordinates of a polytope are. */
    if (at[3] <= 0)
        return refuse_dimensions(off, 4);
    size_t index = builder->scene->vertices.n, first = off->form.has_normals ? 3 : 0;
    burin_array_push(&builder->scene->vertices,
                     burin_vec3(at[0] / at[3], at[1] / at[3], at[2] / at[3]));
    size_t end = scan_extras(off, extras);
    if (off->form.has_uvs && end >= first + 2) {
        end -= 2;
        burin_array_put(&builder->vertex_uvs, index, 0, burin_uv(extras[end], extras[end + 1]));
    }
    if (off->form.has_colours && end >= first + 3)
        burin_array_put(&builder->vertex_colours, index, 0, colour_of(extras + first, end - first));
    return true;
}

static bool read_face(Off *off)
{
    size_t n_corners;
    if (!read_count(off, _("a face's count of corners"), &n_corners))
        return false;
    for (off->corners.n = 0; off->corners.n < n_corners;) {
        size_t index;
        if (!read_count(off, _("a vertex's number"), &index))
            return false;
        if (index >= off->n_vertices)
            return burin_reader_no_vertex(off->reader, burin_scan_offset(&off->text),
                                          (int64_t)index, off->n_vertices);
        burin_array_push(&off->corners, (uint32_t)index);
    }
    BurinPolygon face = {off->corners.items, n_corners};
    if (off->layout != NO_LINES) {
        double channels[4];
        face.colour = colour_of(channels, burin_scan_numbers(&off->text, channels, 4));
        burin_scan_skip_line(&off->text);
    }
    burin_scene_builder_add_polygon(&off->reader->builder, &face);
    return true;
}

static bool read_header(Off *off)
{
    BurinScanner *text = &off->text, start = *text;
    if (!scan_form(text, &off->form))
        *text = start;
    size_t dimension = 3, offset = burin_scan_offset(text);
    burin_scan_more_on_line(text);
    if (burin_scan_keyword(text, "binary"))
        return burin_reader_fail(off->reader, offset, _("Geomview's binary form is not read"));
    if (off->form.states_dimension && !read_count(off, _("the count of dimensions"), &dimension))
        return false;
    /* Polytopes are saved as 4OFF too, with a fourth count for their cells. */
    start = *text;
    dimension += off->form.has_weights && count_integers(&start, &(int64_t){0}) == 4;
    if (dimension != 3)
        return refuse_dimensions(off, dimension);
    if (!read_count(off, _("the count of vertices"), &off->n_vertices) ||
        !read_count(off, _("the count of faces"), &off->n_faces))
        return false;
    burin_scan_integer(text, &(int64_t){0}); /* the count of edges, which is often 0 or missing */
    return true;
}

/* Starts afresh from `body`. */
static bool read_items(Off *off, BurinScanner body, Layout layout)
{
    BurinSceneBuilder *builder = &off->reader->builder;
    off->text = body;
    off->layout = layout;
    builder->scene->vertices.n = builder->vertex_uvs.n = builder->vertex_colours.n = 0;
    builder->scene->triangles.n = builder->scene->sides.n = builder->scene->colours.n = 0;
    builder->has_polygons = false;
    for (size_t i = 0; i < off->n_vertices + off->n_faces; i++) {
        if (!(i < off->n_vertices ? read_vertex(off) : read_face(off)) ||
            (i % CHECK_INTERVAL == 0 && !burin_reader_continue(off->reader)))
            return false;
    }
    return true;
}

static void read_uncounted_faces(Off *off)
{
    size_t n_faces = off->n_faces;
    GError **error = g_steal_pointer(&off->reader->error);
    for (; burin_scan_sees_face(off->text); n_faces++) {
        BurinScanner start = off->text;
        if (!read_face(off)) {
            off->text = start;
            break;
        }
    }
    off->reader->error = error;
    burin_reader_warn_of_surplus(off->reader, off->n_faces, n_faces,
                                 burin_scan_more(&off->text) ? &off->text : NULL);
}

/* The layout is the first in which the counts come out even, or else the usual one. */
static bool read_body(Off *off)
{
    const BurinScanner body = off->text;
    GError **error = g_steal_pointer(&off->reader->error);
    bool is_even = false;
    for (Layout layout = 0; layout < N_LAYOUTS && !is_even; layout++)
        is_even = read_items(off, body, layout) && !burin_scan_more(&off->text);
    off->reader->error = error;
    if (!is_even && !read_items(off, body, LINE_EACH))
        return false;
    read_uncounted_faces(off);
    off->reader->builder.precision = off->text.precision;
    return true;
}

bool burin_read_off(BurinReader *reader)
{
    g_auto(BurinBuffer) content = {0};
    if (!burin_reader_load_text(reader, &content))
        return false;
    Off off = {reader, burin_scanner(content.items, content.n, '#')};
    bool done = read_header(&off) && read_body(&off);
    burin_array_clear(&off.corners);
    return done;
}
