#include "read/formats/obj-surface.h"

void burin_obj_surfaces_clear(BurinObjSurfaces *surfaces)
{
    burin_array_clear(&surfaces->weights);
    burin_array_clear(&surfaces->points);
    g_free(surfaces->other_type);
}

static BurinVec4 control_point(const BurinObjSurfaces *surfaces, uint32_t vertex)
{
    BurinVec3 at = surfaces->reader->builder.scene->vertices.items[vertex];
    bool has_weight = surfaces->is_rational && vertex < surfaces->weights.n;
    double w = has_weight ? surfaces->weights.items[vertex] + 1 : 1;
    return (BurinVec4){at.x * w, at.y * w, at.z * w, w};
}

/* Neighbouring patches of one surface share a row of its net. */
static void add_patches(BurinObjSurfaces *surfaces, size_t degree_u, size_t degree_v)
{
    size_t width = surfaces->n_spans[0] * degree_u + 1;
    for (size_t row = 0; row < surfaces->n_spans[1] * degree_v; row += degree_v) {
        for (size_t column = 0; column + 1 < width; column += degree_u) {
            const uint32_t *net = surfaces->points.items + row * width + column;
            BurinVec4 *out = burin_scene_builder_add_patch(
                &surfaces->reader->builder, (int)degree_u, (int)degree_v, surfaces->material);
            for (size_t v = 0; v <= degree_v; v++) {
                for (size_t u = 0; u <= degree_u; u++)
                    *out++ = control_point(surfaces, net[v * width + u]);
            }
        }
    }
}

bool burin_obj_end_surface(BurinObjSurfaces *surfaces)
{
    BurinReader *reader = surfaces->reader;
    if (surfaces->points.n == 0)
        return true;
    if (!burin_reader_check_degrees(reader, surfaces->offset, surfaces->degrees[0],
                                    surfaces->degrees[1]))
        return false;
    size_t degree_u = (size_t)surfaces->degrees[0], degree_v = (size_t)surfaces->degrees[1];
    size_t width = surfaces->n_spans[0] * degree_u + 1,
           height = surfaces->n_spans[1] * degree_v + 1;
    if (surfaces->points.n % width != 0 || surfaces->points.n / width != height)
        return burin_reader_fail(reader, surfaces->offset,
                                 _("this surface needs %zu by %zu control points, but has %zu"),
                                 width, height, surfaces->points.n);
    add_patches(surfaces, degree_u, degree_v);
    surfaces->points.n = 0;
    return burin_reader_continue(reader);
}

static bool begin_surface(BurinObjSurfaces *surfaces, BurinScanner *line, size_t n_vertices)
{
    BurinReader *reader = surfaces->reader;
    surfaces->offset = burin_scan_offset(line);
    surfaces->n_spans[0] = surfaces->n_spans[1] = 1;
    if (surfaces->other_type) {
        burin_reader_warn(reader, surfaces->offset,
                          _("a surface of type “%s” was left out: only Bézier surfaces are read"),
                          surfaces->other_type);
        return true;
    }
    double ranges[4];
    if (burin_scan_numbers(line, ranges, 4) < 4)
        return burin_reader_expected(reader, line, _("the surface's ranges"));
    do {
        int64_t number;
        if (!burin_scan_integer(line, &number))
            return burin_reader_expected(reader, line, _("a vertex's number"));
        uint64_t index = burin_obj_index(number, n_vertices);
        if (index >= n_vertices)
            return burin_reader_no_vertex(reader, surfaces->offset, number, n_vertices);
        burin_array_push(&surfaces->points, (uint32_t)index);
        if (*line->at == '/')
            burin_scan_word(line);
    } while (burin_scan_more_on_line(line));
    return true;
}

static void read_type(BurinObjSurfaces *surfaces, BurinScanner *line)
{
    burin_scan_more_on_line(line);
    surfaces->is_rational = burin_scan_keyword(line, "rat");
    BurinSpan type = burin_scan_word(line);
    g_free(surfaces->other_type);
    surfaces->other_type = burin_span_is(type, "bezier") ? NULL : burin_span_to_name(type);
}

static void read_parameters(BurinObjSurfaces *surfaces, BurinScanner *line)
{
    bool is_v = burin_span_is(burin_scan_word(line), "v");
    size_t count = 0;
    for (double value; burin_scan_number(line, &value);)
        count++;
    surfaces->n_spans[is_v] = MAX(count, 2) - 1;
}

bool burin_obj_read_surface_statement(BurinObjSurfaces *surfaces, BurinScanner *line,
                                      uint32_t material, size_t n_vertices)
{
    if (burin_scan_keyword(line, "parm")) {
        read_parameters(surfaces, line);
        return true;
    }
    if (burin_scan_keyword(line, "trim") || burin_scan_keyword(line, "hole")) {
        burin_reader_warn(surfaces->reader, BURIN_WHOLE_FILE,
                          _("trimming curves were ignored: the surfaces are shown whole"));
        return true;
    }
    BurinSpan word = burin_scan_word(line);
    bool is_surface = burin_span_is(word, "surf"), is_type = burin_span_is(word, "cstype"),
         is_degree = burin_span_is(word, "deg");
    if (!is_surface && !is_type && !is_degree && !burin_span_is(word, "end"))
        return true;
    if (!burin_obj_end_surface(surfaces))
        return false;
    surfaces->material = material;
    if (is_type)
        read_type(surfaces, line);
    if (is_degree && burin_scan_numbers(line, surfaces->degrees, 2) == 1)
        surfaces->degrees[1] = surfaces->degrees[0];
    return !is_surface || begin_surface(surfaces, line, n_vertices);
}
