/* RenderMan's patches and patch meshes, in any basis, under its stack of transforms and colours. */
#include "base/matrix.h"
#include "read/formats/formats.h"
#include "read/formats/rib-request.h"
#include "read/materials.h"

/* Row i weighs four control points into Bézier point i. */
typedef struct {
    double rows[4][4];
    size_t step; /* control points from one patch of a mesh to the next */
} Basis;

static const Basis BEZIER = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, 3};

typedef struct {
    BurinMatrix transform;
    Basis bases[2];
    uint32_t material;
} State;

typedef struct {
    BurinReader *reader;
    BurinMaterials materials;
    BurinRibRequest request;
    State state;
    BURIN_ARRAY(State) saved;
} Rib;

/* The control points of a patch or mesh. */
typedef struct {
    const double *numbers;
    size_t dimension, size[2];
    int degree;
} Net;

bool burin_is_rib(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    for (; burin_scan_more(&head); burin_scan_skip_line(&head)) {
        if (burin_scan_keyword(&head, "worldbegin") ||
            burin_scan_keyword(&head, "attributebegin") ||
            ((burin_scan_keyword(&head, "patch") || burin_scan_keyword(&head, "patchmesh")) &&
             burin_scan_more(&head) && burin_scan_prefix(&head, "\"bi")))
            return true;
    }
    return false;
}

static bool fail_over_arguments(Rib *rib)
{
    g_autofree char *name = burin_span_to_name(rib->request.name);
    return burin_reader_fail(rib->reader, rib->request.offset,
                             _("“%s” does not have the arguments that it needs"), name);
}

static bool push_state(Rib *rib)
{
    if (rib->saved.n == BURIN_MAX_NESTING)
        return burin_reader_fail(rib->reader, rib->request.offset,
                                 _("nested too deeply: the limit is %d levels"), BURIN_MAX_NESTING);
    burin_array_push(&rib->saved, rib->state);
    return true;
}

static bool reset_transform(Rib *rib)
{
    rib->state.transform = burin_matrix_identity();
    return true;
}

static bool pop_attributes(Rib *rib)
{
    if (rib->saved.n > 0)
        rib->state = rib->saved.items[--rib->saved.n];
    return true;
}

static bool pop_transform(Rib *rib)
{
    if (rib->saved.n > 0)
        rib->state.transform = rib->saved.items[--rib->saved.n].transform;
    return true;
}

static bool concatenate(Rib *rib, BurinMatrix matrix)
{
    rib->state.transform = burin_matrix_then(matrix, rib->state.transform);
    return true;
}

static BurinVec3 vector_at(const double *xyz)
{
    return burin_vec3(xyz[0], xyz[1], xyz[2]);
}

static bool translate(Rib *rib)
{
    const double *xyz = burin_rib_numbers(&rib->request, 0, 3);
    return xyz ? concatenate(rib, burin_matrix_translation(vector_at(xyz)))
               : fail_over_arguments(rib);
}

static bool scale(Rib *rib)
{
    const double *xyz = burin_rib_numbers(&rib->request, 0, 3);
    return xyz ? concatenate(rib, burin_matrix_scaling(vector_at(xyz))) : fail_over_arguments(rib);
}

static bool rotate(Rib *rib)
{
    const double *turn = burin_rib_numbers(&rib->request, 0, 4);
    if (!turn || !isfinite(turn[0]))
        return fail_over_arguments(rib);
    return concatenate(rib, burin_matrix_rotation(vector_at(turn + 1), remainder(turn[0], 360)));
}

static bool concatenate_matrix(Rib *rib)
{
    const double *m = burin_rib_numbers(&rib->request, 0, 16);
    if (!m)
        return fail_over_arguments(rib);
    return concatenate(
        rib, (BurinMatrix){vector_at(m), vector_at(m + 4), vector_at(m + 8), vector_at(m + 12)});
}

static bool set_matrix(Rib *rib)
{
    return reset_transform(rib) && concatenate_matrix(rib);
}

static bool set_colour(Rib *rib)
{
    const double *rgb = burin_rib_numbers(&rib->request, 0, 3);
    if (rgb)
        rib->state.material = burin_materials_of_colour(&rib->materials, burin_colour_from(rgb, 1));
    return true;
}

/* The rows of `powers` give the coefficients of t cubed, t squared, t and 1, times `divisor`. */
static Basis basis_from_powers(const double powers[16], double divisor, double step)
{
    Basis basis = {.step = (size_t)step};
    for (int k = 0; k < 4; k++) {
        double a = powers[k], b = powers[4 + k], c = powers[8 + k], d = powers[12 + k];
        double thirds[4] = {3 * d, 3 * d + c, 3 * d + 2 * c + b, 3 * (a + b + c + d)};
        for (int i = 0; i < 4; i++)
            basis.rows[i][k] = thirds[i] / (3 * divisor);
    }
    return basis;
}

static bool set_bases(Rib *rib)
{
    static const struct {
        const char *name;
        double divisor, powers[16];
    } NAMED[] = {
        {"bezier", 1, {-1, 3, -3, 1, 3, -6, 3, 0, -3, 3, 0, 0, 1, 0, 0, 0}},
        {"b-spline", 6, {-1, 3, -3, 1, 3, -6, 3, 0, -3, 0, 3, 0, 1, 4, 1, 0}},
        {"catmull-rom", 2, {-1, 3, -3, 1, 2, -5, 4, -1, -1, 0, 1, 0, 0, 2, 0, 0}},
        {"hermite", 1, {2, 1, -2, 1, -3, -2, 3, -1, 0, 1, 0, 0, 1, 0, 0, 0}},
        {"power", 1, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}},
    };
    for (size_t axis = 0; axis < 2; axis++) {
        const double *powers = burin_rib_numbers(&rib->request, 2 * axis, 16);
        const double *step = burin_rib_numbers(&rib->request, 2 * axis + 1, 1);
        double divisor = 1;
        for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++) {
            if (burin_rib_has_string(&rib->request, 2 * axis, NAMED[i].name)) {
                powers = NAMED[i].powers;
                divisor = NAMED[i].divisor;
            }
        }
        if (!powers || !step || !(*step >= 1 && *step <= 4))
            return fail_over_arguments(rib);
        rib->state.bases[axis] = basis_from_powers(powers, divisor, *step);
    }
    return true;
}

/* Bézier point (i, j) of the patch whose control points start at (column, row). */
static BurinVec4 bezier_point(const Net *net, const Basis bases[2], size_t column, size_t row,
                              int i, int j)
{
    double sum[4] = {0, 0, 0, 0};
    for (int v = 0; v <= net->degree; v++) {
        for (int u = 0; u <= net->degree; u++) {
            size_t index = (row + (size_t)v) % net->size[1] * net->size[0] +
                           (column + (size_t)u) % net->size[0];
            double weight = bases[0].rows[i][u] * bases[1].rows[j][v];
            for (size_t k = 0; k < net->dimension; k++)
                sum[k] += weight * net->numbers[index * net->dimension + k];
        }
    }
    return (BurinVec4){sum[0], sum[1], sum[2], net->dimension == 4 ? sum[3] : 1};
}

static bool add_net(Rib *rib, size_t width, size_t height, const bool is_periodic[2])
{
    bool is_cubic = burin_rib_has_string(&rib->request, 0, "bicubic");
    Net net = {NULL, 3, {width, height}, is_cubic ? 3 : 1};
    net.numbers = burin_rib_parameter(&rib->request, "p", 3 * width * height);
    if (!net.numbers)
        net.numbers = burin_rib_parameter(&rib->request, "pw", ++net.dimension * width * height);
    if (!net.numbers)
        return fail_over_arguments(rib);
    Basis bases[2];
    size_t ends[2];
    for (int axis = 0; axis < 2; axis++) {
        bases[axis] = is_cubic ? rib->state.bases[axis] : BEZIER;
        bases[axis].step = is_cubic ? bases[axis].step : 1;
        ends[axis] =
            net.size[axis] - (is_periodic[axis] ? 0 : MIN(net.size[axis], (size_t)net.degree));
    }
    for (size_t row = 0; row < ends[1]; row += bases[1].step) {
        for (size_t column = 0; column < ends[0]; column += bases[0].step) {
            BurinVec4 *out = burin_scene_builder_add_patch(&rib->reader->builder, net.degree,
                                                           net.degree, rib->state.material);
            for (int k = 0, order = net.degree + 1; k < order * order; k++)
                out[k] = burin_matrix_homogeneous(
                    &rib->state.transform,
                    bezier_point(&net, bases, column, row, k % order, k / order));
            if (!burin_reader_continue(rib->reader))
                return false;
        }
    }
    return true;
}

static bool add_patch(Rib *rib)
{
    size_t order = burin_rib_has_string(&rib->request, 0, "bicubic") ? 4 : 2;
    return add_net(rib, order, order, (bool[]){false, false});
}

static bool add_mesh(Rib *rib)
{
    size_t size[2];
    bool is_periodic[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const double *count = burin_rib_numbers(&rib->request, 1 + 2 * axis, 1);
        if (!count || !(*count >= 1 && *count <= BURIN_MAX_PATCH_POINTS))
            return fail_over_arguments(rib);
        size[axis] = (size_t)*count;
        is_periodic[axis] = burin_rib_has_string(&rib->request, 2 + 2 * axis, "periodic");
    }
    return add_net(rib, size[0], size[1], is_periodic);
}

static bool leave_out(Rib *rib)
{
    g_autofree char *name = burin_span_to_name(rib->request.name);
    burin_reader_warn(rib->reader, BURIN_WHOLE_FILE, _("“%s” was left out: only patches are read"),
                      name);
    return true;
}

static bool obey(Rib *rib)
{
    static const struct {
        const char *name;
        bool (*obey)(Rib *rib);
    } REQUESTS[] = {
        {"patch", add_patch},
        {"patchmesh", add_mesh},
        {"basis", set_bases},
        {"color", set_colour},
        {"translate", translate},
        {"rotate", rotate},
        {"scale", scale},
        {"concattransform", concatenate_matrix},
        {"transform", set_matrix},
        {"identity", reset_transform},
        {"worldbegin", reset_transform}, /* what came before placed the camera */
        {"attributebegin", push_state},
        {"attributeend", pop_attributes},
        {"transformbegin", push_state},
        {"transformend", pop_transform},
    };
    static const char *const SHAPES[] = {"sphere",
                                         "cone",
                                         "cylinder",
                                         "disk",
                                         "torus",
                                         "paraboloid",
                                         "hyperboloid",
                                         "polygon",
                                         "generalpolygon",
                                         "pointspolygons",
                                         "pointsgeneralpolygons",
                                         "nupatch",
                                         "subdivisionmesh",
                                         "curves",
                                         "points",
                                         "objectinstance",
                                         "readarchive",
                                         "procedural",
                                         "geometry"};
    for (size_t i = 0; i < G_N_ELEMENTS(REQUESTS); i++) {
        if (burin_span_is(rib->request.name, REQUESTS[i].name))
            return REQUESTS[i].obey(rib);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        if (burin_span_is(rib->request.name, SHAPES[i]))
            return leave_out(rib);
    }
    return true;
}

bool burin_read_rib(BurinReader *reader)
{
    g_auto(BurinBuffer) content = {0};
    if (!burin_reader_load_text(reader, &content))
        return false;
    BurinScanner text = burin_scanner(content.items, content.n, '#');
    Rib rib = {reader, burin_materials_new(reader),
               .state = {burin_matrix_identity(), {BEZIER, BEZIER}}};
    bool done = true;
    while (done && burin_scan_more(&text))
        done = burin_rib_read_request(&rib.request, reader, &text) && obey(&rib);
    reader->builder.precision = text.precision;
    burin_rib_request_clear(&rib.request);
    burin_materials_clear(&rib.materials);
    burin_array_clear(&rib.saved);
    return done;
}
