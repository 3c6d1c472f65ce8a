/* Stanford's PLY, as text and in both byte orders. */
#include "read/decode.h"
#include "read/formats/formats.h"
#include "read/formats/ply-header.h"
#include "read/materials.h"

enum { CHECK_INTERVAL = 1 << 16 };

typedef struct {
    BurinReader *reader;
    BurinPlyHeader header;
    BurinScanner data;
    uint32_t material;
    /* The item in hand. */
    double values[BURIN_PLY_UNUSED + 1];
    BurinDoubleArray lists[2]; /* its corners, and their texture coordinates */
    BurinIndexArray corners;
    BURIN_ARRAY(BurinUv) uvs;
} Ply;

bool burin_is_ply(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '\0');
    return burin_scan_more(&head) && burin_scan_keyword(&head, "ply") &&
           !burin_scan_more_on_line(&head);
}

static inline double decode(const char *bytes, BurinPlyType type, bool is_big_endian)
{
    union {
        uint64_t bits;
        double value;
    } wide = {0};
    for (unsigned i = 0; i < type.size; i++)
        wide.bits = wide.bits << 8 | (unsigned char)bytes[is_big_endian ? i : type.size - 1 - i];
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)wide.bits};
    if (type.kind == BURIN_PLY_FLOAT)
        return type.size == sizeof(float) ? (double)narrow.value : wide.value;
    uint64_t sign = type.kind == BURIN_PLY_SIGNED ? (uint64_t)1 << (8 * type.size - 1) : 0;
    return (double)(int64_t)((wide.bits ^ sign) - sign);
}

static inline bool read_value(Ply *ply, BurinPlyType type, bool is_coordinate, double *value)
{
    BurinScanner *data = &ply->data;
    if (ply->header.encoding == BURIN_PLY_TEXT) {
        burin_scan_more(data);
        return (is_coordinate ? burin_scan_coordinate(data, value)
                              : burin_scan_number(data, value)) ||
               burin_reader_expected(ply->reader, data, _("a number"));
    }
    if ((size_t)(data->end - data->at) < type.size)
        return burin_reader_fail(ply->reader, BURIN_WHOLE_FILE,
                                 _("the file is cut short: it ends before %s"),
                                 _("the last of what its header lists"));
    *value = decode(data->at, type, ply->header.encoding == BURIN_PLY_BIG_ENDIAN);
    data->at += type.size;
    return true;
}

static size_t place(const Ply *ply)
{
    return ply->header.encoding == BURIN_PLY_TEXT ? burin_scan_offset(&ply->data)
                                                  : BURIN_WHOLE_FILE;
}

static bool read_list(Ply *ply, const BurinPlyProperty *property)
{
    double count, value;
    if (!read_value(ply, property->count_type, false, &count))
        return false;
    if (!(count >= 0 && count <= UINT32_MAX))
        return burin_reader_fail(ply->reader, place(ply), _("a list has an impossible length"));
    for (size_t i = 0; i < (size_t)count; i++) {
        if (!read_value(ply, property->type, false, &value))
            return false;
        if (property->role > BURIN_PLY_UNUSED)
            burin_array_push(&ply->lists[property->role - BURIN_PLY_CORNERS], value);
    }
    return true;
}

static bool read_item(Ply *ply, const BurinPlyElement *element)
{
    ply->lists[0].n = ply->lists[1].n = 0;
    for (size_t i = 0; i < element->properties.n; i++) {
        const BurinPlyProperty *property =
            &ply->header.properties.items[element->properties.first + i];
        if (!(property->count_type.size > 0
                  ? read_list(ply, property)
                  : read_value(ply, property->type, property->role <= BURIN_PLY_Z,
                               &ply->values[property->role])))
            return false;
    }
    return true;
}

static bool has_role(const BurinPlyElement *element, BurinPlyRole role)
{
    return element->roles >> role & 1;
}

static uint32_t colour_of(const Ply *ply, const BurinPlyElement *element)
{
    if (!has_role(element, BURIN_PLY_RED))
        return 0;
    const double *rgb = &ply->values[BURIN_PLY_RED];
    double full = fmax(element->full_channel, burin_full_channel(rgb));
    double opacity = has_role(element, BURIN_PLY_ALPHA) ? ply->values[BURIN_PLY_ALPHA] / full : 1;
    return burin_colour_pack(burin_colour_with_opacity(burin_colour_from(rgb, full), opacity));
}

static void add_vertex(Ply *ply, const BurinPlyElement *element)
{
    BurinSceneBuilder *builder = &ply->reader->builder;
    const double *values = ply->values;
    size_t index = builder->scene->vertices.n;
    burin_array_push(&builder->scene->vertices,
                     burin_vec3(values[BURIN_PLY_X], values[BURIN_PLY_Y], values[BURIN_PLY_Z]));
    if (has_role(element, BURIN_PLY_RED))
        burin_array_put(&builder->vertex_colours, index, 0, colour_of(ply, element));
    if (has_role(element, BURIN_PLY_U))
        burin_array_put(&builder->vertex_uvs, index, 0,
                        burin_uv(values[BURIN_PLY_U], values[BURIN_PLY_V]));
    if (has_role(element, BURIN_PLY_NX))
        burin_array_put(&builder->vertex_normals, index, 0,
                        burin_normal_key(burin_vec3(values[BURIN_PLY_NX], values[BURIN_PLY_NY],
                                                    values[BURIN_PLY_NZ])));
}

static bool add_corner(Ply *ply, double number)
{
    if (!(number >= 0 && number < (double)ply->header.n_vertices && number < UINT32_MAX))
        return burin_reader_no_vertex(ply->reader, place(ply),
                                      fabs(number) < (double)INT64_MAX ? (int64_t)number : -1,
                                      ply->header.n_vertices);
    burin_array_push(&ply->corners, (uint32_t)number);
    return true;
}

static bool add_face(Ply *ply, const BurinPlyElement *element)
{
    const BurinDoubleArray *numbers = &ply->lists[0], *uvs = &ply->lists[1];
    ply->corners.n = ply->uvs.n = 0;
    for (size_t k = 0; k < numbers->n; k++) {
        if (!add_corner(ply, numbers->items[k]))
            return false;
        if (uvs->n == 2 * numbers->n)
            burin_array_push(&ply->uvs, burin_uv(uvs->items[2 * k], uvs->items[2 * k + 1]));
    }
    BurinPolygon face = {ply->corners.items, ply->corners.n, ply->uvs.n > 0 ? ply->uvs.items : NULL,
                         ply->material, .colour = colour_of(ply, element)};
    burin_scene_builder_add_polygon(&ply->reader->builder, &face);
    return true;
}

/* -1 starts a new strip, and a repeated vertex turns a corner. */
static bool add_strips(Ply *ply)
{
    ply->corners.n = 0;
    for (size_t i = 0; i < ply->lists[0].n; i++) {
        if (ply->lists[0].items[i] == -1)
            ply->corners.n = 0;
        else if (!add_corner(ply, ply->lists[0].items[i]))
            return false;
        if (ply->corners.n < 3)
            continue;
        const uint32_t *last = burin_array_last(&ply->corners) - 2;
        bool is_flipped = ply->corners.n % 2 == 0;
        uint32_t corners[3] = {last[is_flipped], last[!is_flipped], last[2]};
        if (last[0] != last[1] && last[1] != last[2] && last[0] != last[2])
            burin_scene_builder_add_polygon(&ply->reader->builder,
                                            &(BurinPolygon){corners, 3, .material = ply->material});
    }
    return true;
}

static bool read_element(Ply *ply, const BurinPlyElement *element)
{
    if (element->kind == BURIN_PLY_EDGES)
        burin_omissions_add(&ply->reader->omissions, _("points, lines and curves"), NULL,
                            element->count);
    for (size_t i = 0; i < element->count && element->properties.n > 0; i++) {
        if (!read_item(ply, element) ||
            (i % CHECK_INTERVAL == 0 && !burin_reader_continue(ply->reader)))
            return false;
        if (element->kind == BURIN_PLY_VERTICES)
            add_vertex(ply, element);
        if ((element->kind == BURIN_PLY_FACES && !add_face(ply, element)) ||
            (element->kind == BURIN_PLY_STRIPS && !add_strips(ply)))
            return false;
    }
    return true;
}

static void read_surplus(Ply *ply, const BurinPlyElement *last)
{
    BurinReader *reader = ply->reader;
    if (ply->header.encoding != BURIN_PLY_TEXT) {
        size_t n_bytes = (size_t)(ply->data.end - ply->data.at);
        if (n_bytes > strspn(ply->data.at, "\r\n"))
            burin_reader_warn(reader, BURIN_WHOLE_FILE,
                              _("bytes past what its header counts were ignored: %zu"), n_bytes);
        return;
    }
    size_t n_faces = last->count;
    GError **error = g_steal_pointer(&reader->error);
    for (; last->kind == BURIN_PLY_FACES && burin_scan_sees_face(ply->data); n_faces++) {
        BurinScanner start = ply->data;
        if (!read_item(ply, last) || !add_face(ply, last)) {
            ply->data = start;
            break;
        }
    }
    reader->error = error;
    burin_reader_warn_of_surplus(reader, last->count, n_faces,
                                 burin_scan_more(&ply->data) ? &ply->data : NULL);
}

bool burin_read_ply(BurinReader *reader)
{
    g_auto(BurinBuffer) content = {0};
    if (!burin_reader_load(reader, &content))
        return false;
    if (!strcasestr(reader->head.items, "_endian"))
        burin_decode_spaces(content.items, content.n);
    g_auto(BurinMaterials) materials = burin_materials_new(reader);
    Ply ply = {reader, .data = burin_scanner(content.items, content.n, '\0')};
    bool done = burin_ply_read_header(&ply.header, reader, &ply.data);
    if (done)
        ply.material = burin_materials_of_texture(&materials, ply.header.texture);
    for (size_t i = 0; done && i < ply.header.elements.n; i++)
        done = read_element(&ply, &ply.header.elements.items[i]);
    if (done && ply.header.elements.n > 0)
        read_surplus(&ply, burin_array_last(&ply.header.elements));
    reader->builder.precision = ply.data.precision;
    burin_ply_header_clear(&ply.header);
    burin_array_clear(&ply.lists[0]);
    burin_array_clear(&ply.lists[1]);
    burin_array_clear(&ply.corners);
    burin_array_clear(&ply.uvs);
    return done;
}
