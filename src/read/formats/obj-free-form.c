#include "read/formats/obj-free-form.h"

#include "read/b-spline.h"

void burin_obj_free_form_clear(BurinObjFreeForm *form)
{
    burin_array_clear(&form->weights);
    burin_array_clear(&form->points);
    burin_array_clear(&form->parameters[0]);
    burin_array_clear(&form->parameters[1]);
    g_free(form->other_type);
}

static BurinVec4 control_point(const BurinObjFreeForm *form, uint32_t vertex)
{
    BurinVec3 at = form->reader->builder.scene->vertices.items[vertex];
    double w = form->is_rational && vertex < form->weights.n ? form->weights.items[vertex] + 1 : 1;
    return burin_vec4_weighted(at, w);
}

/* A Bézier form has no knots, and neighbouring spans of it share a control point. */
static size_t next_span(const BurinKnotVector *axis, size_t first)
{
    while (axis->knots && first + (size_t)axis->degree < axis->n_points &&
           !burin_span_is_used(axis, first))
        first++;
    return first;
}

static size_t span_after(const BurinKnotVector *axis, size_t first)
{
    return next_span(axis, first + (axis->knots ? 1 : (size_t)axis->degree));
}

static bool has_span(const BurinKnotVector *axis, size_t first)
{
    return first + (size_t)axis->degree < axis->n_points;
}

static bool add_curves(BurinObjFreeForm *form, const BurinKnotVector *axis)
{
    size_t start = next_span(axis, 0);
    for (size_t first = start; has_span(axis, first); first = span_after(axis, first)) {
        BurinVec4 points[BURIN_MAX_DEGREE + 1];
        for (size_t i = 0; i <= (size_t)axis->degree; i++)
            points[i] = control_point(form, form->points.items[first + i]);
        if (axis->knots)
            burin_span_to_bezier(axis, first, points, 1);
        burin_scene_add_wire(form->reader->builder.scene, points, axis->degree, first > start);
        if (!burin_reader_continue(form->reader))
            return false;
    }
    return true;
}

static void add_patch(BurinObjFreeForm *form, const BurinKnotVector axes[2], size_t column,
                      size_t row)
{
    size_t width = (size_t)axes[0].degree + 1, height = (size_t)axes[1].degree + 1;
    const uint32_t *net = form->points.items + row * axes[0].n_points + column;
    BurinVec4 *points = burin_scene_builder_add_patch(&form->reader->builder, axes[0].degree,
                                                      axes[1].degree, form->material);
    for (size_t i = 0; i < width * height; i++)
        points[i] = control_point(form, net[i / width * axes[0].n_points + i % width]);
    for (size_t v = 0; v < height && form->is_b_spline; v++)
        burin_span_to_bezier(&axes[0], column, points + v * width, 1);
    for (size_t u = 0; u < width && form->is_b_spline; u++)
        burin_span_to_bezier(&axes[1], row, points + u, width);
}

static bool add_patches(BurinObjFreeForm *form, const BurinKnotVector axes[2])
{
    for (size_t row = next_span(&axes[1], 0); has_span(&axes[1], row);
         row = span_after(&axes[1], row)) {
        for (size_t column = next_span(axes, 0); has_span(axes, column);
             column = span_after(axes, column)) {
            add_patch(form, axes, column, row);
            if (!burin_reader_continue(form->reader))
                return false;
        }
    }
    return true;
}

static bool settle_axis(const BurinObjFreeForm *form, size_t index, BurinKnotVector *axis)
{
    const BurinDoubleArray *knots = &form->parameters[index];
    const double *range = form->ranges[index];
    size_t degree = (size_t)form->degrees[index];
    *axis = (BurinKnotVector){(int)degree, NULL, (MAX(knots->n, 2) - 1) * degree + 1,
                              burin_min(range[0], range[1]), burin_max(range[0], range[1])};
    if (!form->is_b_spline) {
        if (form->n_axes == 1 && knots->n == 0)
            axis->n_points = MAX((form->points.n - 1) / degree, 1) * degree + 1;
        return true;
    }
    if (knots->n < 2 * degree + 2)
        return burin_reader_fail(
            form->reader, form->offset,
            _("a B-spline of degree %zu needs at least %zu knots, but this has %zu"), degree,
            2 * degree + 2, knots->n);
    for (size_t i = 1; i < knots->n; i++) {
        if (!(knots->items[i] >= knots->items[i - 1] &&
              isfinite(knots->items[i] - knots->items[0])))
            return burin_reader_fail(form->reader, form->offset,
                                     _("the knots of this B-spline are not in rising order"));
    }
    axis->knots = knots->items;
    axis->n_points = knots->n - degree - 1;
    return has_span(axis, next_span(axis, 0)) ||
           burin_reader_fail(form->reader, form->offset,
                             _("the range of this B-spline lies outside its knots"));
}

bool burin_obj_end_free_form(BurinObjFreeForm *form)
{
    BurinReader *reader = form->reader;
    BurinKnotVector axes[2] = {0};
    size_t n_points = form->points.n;
    bool is_curve = form->n_axes == 1;
    if (n_points == 0)
        return true;
    if (!burin_reader_check_degrees(reader, form->offset, form->degrees[0],
                                    form->degrees[!is_curve]) ||
        !settle_axis(form, 0, &axes[0]) || (!is_curve && !settle_axis(form, 1, &axes[1])))
        return false;
    if (is_curve && n_points != axes[0].n_points)
        return burin_reader_fail(reader, form->offset,
                                 _("this curve needs %zu control points, but has %zu"),
                                 axes[0].n_points, n_points);
    if (!is_curve &&
        (n_points % axes[0].n_points != 0 || n_points / axes[0].n_points != axes[1].n_points))
        return burin_reader_fail(reader, form->offset,
                                 _("this surface needs %zu by %zu control points, but has %zu"),
                                 axes[0].n_points, axes[1].n_points, n_points);
    bool done = (is_curve ? add_curves : add_patches)(form, axes);
    form->points.n = 0;
    return done;
}

bool burin_obj_read_vertices(BurinReader *reader, BurinScanner *line, size_t n_vertices,
                             BurinIndexArray *vertices)
{
    size_t offset = burin_scan_offset(line);
    do {
        int64_t number;
        if (!burin_scan_integer(line, &number))
            return burin_reader_expected(reader, line, _("a vertex's number"));
        uint64_t index = burin_obj_index(number, n_vertices);
        if (index >= n_vertices)
            return burin_reader_no_vertex(reader, offset, number, n_vertices);
        burin_array_push(vertices, (uint32_t)index);
        if (*line->at == '/')
            burin_scan_word(line);
    } while (burin_scan_more_on_line(line));
    return true;
}

static bool begin_form(BurinObjFreeForm *form, BurinScanner *line, size_t n_axes, size_t n_vertices)
{
    BurinReader *reader = form->reader;
    form->offset = burin_scan_offset(line);
    form->n_axes = n_axes;
    form->parameters[0].n = form->parameters[1].n = 0;
    if (form->other_type) {
        burin_reader_warn(reader, form->offset,
                          _("a curve or surface of type “%s” was left out: only Bézier and "
                            "B-spline ones are read"),
                          form->other_type);
        return true;
    }
    for (size_t axis = 0; axis < n_axes; axis++) {
        if (burin_scan_numbers(line, form->ranges[axis], 2) < 2)
            return burin_reader_expected(reader, line, _("the range of a parameter"));
    }
    return burin_obj_read_vertices(reader, line, n_vertices, &form->points);
}

static void read_type(BurinObjFreeForm *form, BurinScanner *line)
{
    burin_scan_more_on_line(line);
    form->is_rational = burin_scan_keyword(line, "rat");
    BurinSpan type = burin_scan_word(line);
    form->is_b_spline = burin_span_is(type, "bspline");
    g_free(form->other_type);
    form->other_type =
        form->is_b_spline || burin_span_is(type, "bezier") ? NULL : burin_span_to_name(type);
}

static void read_parameters(BurinObjFreeForm *form, BurinScanner *line)
{
    BurinDoubleArray *parameters = &form->parameters[burin_span_is(burin_scan_word(line), "v")];
    parameters->n = 0;
    for (double value; burin_scan_number(line, &value);)
        burin_array_push(parameters, value);
}

bool burin_obj_read_free_form(BurinObjFreeForm *form, BurinScanner *line, uint32_t material,
                              size_t n_vertices)
{
    if (burin_scan_keyword(line, "parm")) {
        read_parameters(form, line);
        return true;
    }
    if (burin_scan_keyword(line, "trim") || burin_scan_keyword(line, "hole")) {
        burin_reader_warn(form->reader, BURIN_WHOLE_FILE,
                          _("trimming curves were ignored: the surfaces are shown whole"));
        return true;
    }
    BurinSpan word = burin_scan_word(line);
    size_t n_axes = burin_span_is(word, "surf") ? 2 : burin_span_is(word, "curv");
    bool is_type = burin_span_is(word, "cstype"), is_degree = burin_span_is(word, "deg");
    if (n_axes == 0 && !is_type && !is_degree && !burin_span_is(word, "end") &&
        !burin_span_is(word, "curv2"))
        return true;
    if (!burin_obj_end_free_form(form))
        return false;
    form->material = material;
    if (is_type)
        read_type(form, line);
    if (is_degree && burin_scan_numbers(line, form->degrees, 2) == 1)
        form->degrees[1] = form->degrees[0];
    return n_axes == 0 || begin_form(form, line, n_axes, n_vertices);
}
