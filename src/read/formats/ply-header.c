#include "read/formats/ply-header.h"

static BurinPlyType type_named(BurinSpan word)
{
    static const struct {
        const char *name, *other_name;
        BurinPlyType type;
    } TYPES[] = {
        {"char", "int8", {BURIN_PLY_SIGNED, 1}},    {"uchar", "uint8", {BURIN_PLY_UNSIGNED, 1}},
        {"short", "int16", {BURIN_PLY_SIGNED, 2}},  {"ushort", "uint16", {BURIN_PLY_UNSIGNED, 2}},
        {"int", "int32", {BURIN_PLY_SIGNED, 4}},    {"uint", "uint32", {BURIN_PLY_UNSIGNED, 4}},
        {"long", "int64", {BURIN_PLY_SIGNED, 8}},   {"ulong", "uint64", {BURIN_PLY_UNSIGNED, 8}},
        {"float", "float32", {BURIN_PLY_FLOAT, 4}}, {"double", "float64", {BURIN_PLY_FLOAT, 8}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TYPES); i++) {
        if (burin_span_is(word, TYPES[i].name) || burin_span_is(word, TYPES[i].other_name))
            return TYPES[i].type;
    }
    return (BurinPlyType){0};
}

static BurinPlyRole role_named(BurinSpan word, bool is_list)
{
    static const char *const NAMES[][4] = {
        [BURIN_PLY_X] = {"x"},
        [BURIN_PLY_Y] = {"y"},
        [BURIN_PLY_Z] = {"z"},
        [BURIN_PLY_RED] = {"red", "diffuse_red", "r"},
        [BURIN_PLY_GREEN] = {"green", "diffuse_green", "g"},
        [BURIN_PLY_BLUE] = {"blue", "diffuse_blue", "b"},
        [BURIN_PLY_ALPHA] = {"alpha"},
        [BURIN_PLY_U] = {"s", "u", "texture_u", "texture_s"},
        [BURIN_PLY_V] = {"t", "v", "texture_v", "texture_t"},
        [BURIN_PLY_NX] = {"nx"},
        [BURIN_PLY_NY] = {"ny"},
        [BURIN_PLY_NZ] = {"nz"},
        [BURIN_PLY_CORNERS] = {"vertex_indices", "vertex_index"},
        [BURIN_PLY_CORNER_UVS] = {"texcoord"},
    };
    for (size_t role = 0; role < G_N_ELEMENTS(NAMES); role++) {
        for (size_t i = 0; i < G_N_ELEMENTS(*NAMES) && NAMES[role][i]; i++) {
            if (is_list == (role > BURIN_PLY_UNUSED) && burin_span_is(word, NAMES[role][i]))
                return (BurinPlyRole)role;
        }
    }
    return BURIN_PLY_UNUSED;
}

static bool read_type(BurinReader *reader, BurinScanner *line, BurinPlyType *type)
{
    BurinScanner start = *line;
    *type = type_named(burin_scan_word(line));
    return type->size > 0 || burin_reader_expected(reader, &start, _("a type such as “float”"));
}

static bool read_property(BurinPlyHeader *header, BurinReader *reader, BurinScanner *line)
{
    if (header->elements.n == 0)
        return burin_reader_fail(reader, burin_scan_offset(line),
                                 _("a property comes before any element"));
    BurinPlyProperty property = {0};
    burin_scan_more_on_line(line);
    bool is_list = burin_scan_keyword(line, "list");
    if ((is_list && !read_type(reader, line, &property.count_type)) ||
        !read_type(reader, line, &property.type))
        return false;
    property.role = role_named(burin_scan_word(line), is_list);
    burin_array_push(&header->properties, property);

    BurinPlyElement *element = burin_array_last(&header->elements);
    element->properties.n++;
    element->roles |= 1U << property.role;
    if (property.role == BURIN_PLY_RED)
        element->full_channel = property.type.kind == BURIN_PLY_FLOAT ? 1
                                : property.type.size == 2             ? UINT16_MAX
                                                                      : UINT8_MAX;
    if (property.role == BURIN_PLY_X && element->kind == BURIN_PLY_VERTICES)
        reader->builder.is_single_precision = property.type.size <= sizeof(float);
    return true;
}

static bool read_element(BurinPlyHeader *header, BurinReader *reader, BurinScanner *line)
{
    BurinSpan name = burin_scan_word(line);
    BurinScanner start = *line;
    int64_t count;
    if (!burin_scan_integer(line, &count) || count < 0)
        return burin_reader_expected(reader, &start, _("a count"));
    BurinPlyElement element = {.count = (size_t)count,
                               .properties.first = (uint32_t)header->properties.n};
    if (burin_span_is(name, "vertex") && header->n_vertices == 0) {
        element.kind = BURIN_PLY_VERTICES;
        header->n_vertices = element.count;
    } else if (burin_span_is(name, "face")) {
        element.kind = BURIN_PLY_FACES;
    } else if (burin_span_is(name, "tristrips")) {
        element.kind = BURIN_PLY_STRIPS;
    } else if (burin_span_is(name, "edge")) {
        element.kind = BURIN_PLY_EDGES;
    }
    burin_array_push(&header->elements, element);
    return true;
}

static bool read_encoding(BurinPlyHeader *header, BurinReader *reader, BurinScanner *line)
{
    burin_scan_more_on_line(line);
    if (burin_scan_keyword(line, "binary_little_endian"))
        header->encoding = BURIN_PLY_LITTLE_ENDIAN;
    else if (burin_scan_keyword(line, "binary_big_endian"))
        header->encoding = BURIN_PLY_BIG_ENDIAN;
    else if (!burin_scan_keyword(line, "ascii"))
        return burin_reader_expected(reader, line, _("“ascii” or a byte order"));
    return true;
}

static bool check_elements(const BurinPlyHeader *header, BurinReader *reader)
{
    const unsigned position = 1 << BURIN_PLY_X | 1 << BURIN_PLY_Y | 1 << BURIN_PLY_Z;
    bool has_faces = false;
    for (size_t i = 0; i < header->elements.n; i++) {
        const BurinPlyElement *element = &header->elements.items[i];
        if (element->kind == BURIN_PLY_VERTICES && (element->roles & position) != position)
            return burin_reader_fail(reader, BURIN_WHOLE_FILE, _("its vertices lack x, y or z"));
        bool has_corners = element->roles >> BURIN_PLY_CORNERS & 1;
        if (element->kind == BURIN_PLY_FACES && element->count > 0 && !has_corners)
            return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                     _("its faces lack “vertex_indices”"));
        has_faces |= element->count > 0 && has_corners;
    }
    return has_faces || header->n_vertices == 0 || burin_reader_refuse(reader, _("a point cloud"));
}

bool burin_ply_read_header(BurinPlyHeader *header, BurinReader *reader, BurinScanner *text)
{
    /* Binary data may start with a line feed, so the first line shows how the last one ends. */
    burin_scan_more(text);
    burin_scan_skip_line(text);
    bool is_crlf = text->at[0] == '\r' && text->at[1] == '\n';
    for (; burin_scan_more(text); burin_scan_skip_line(text)) {
        bool done = true;
        if (burin_scan_keyword(text, "end_header")) {
            burin_scan_skip_line(text);
            if (!burin_scan_char(text, '\n') && burin_scan_char(text, '\r') && is_crlf)
                burin_scan_char(text, '\n');
            return check_elements(header, reader);
        }
        if (burin_scan_keyword(text, "format"))
            done = read_encoding(header, reader, text);
        else if (burin_scan_keyword(text, "element"))
            done = read_element(header, reader, text);
        else if (burin_scan_keyword(text, "property"))
            done = read_property(header, reader, text);
        else if (!header->texture.text && burin_scan_find(text, "texturefile"))
            header->texture = burin_scan_rest(text);
        if (!done)
            return false;
    }
    return burin_reader_expected(reader, text, _("“end_header”"));
}

void burin_ply_header_clear(BurinPlyHeader *header)
{
    burin_array_clear(&header->elements);
    burin_array_clear(&header->properties);
}
