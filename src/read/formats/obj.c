/* Wavefront OBJ. Vertices and faces are parsed in blocks; other statements are only noted there,
 * and read in order when the block is committed, as are indices that count back. */
#include "read/blocks.h"
#include "read/formats/formats.h"
#include "read/formats/obj-free-form.h"
#include "read/materials.h"

enum { N_SMOOTHING_GROUPS = 32, MAX_LIBRARIES = 256 };

/* A face, or with no corners any other statement. */
typedef struct {
    const char *at;
    uint32_t n_corners;
    uint32_t n_vertices, n_uvs, n_normals; /* that came before it in the block */
    bool has_uvs;
} Entry;

typedef struct {
    int64_t vertex, uv, normal;
} Corner;

typedef struct {
    BurinVec3Array vertices;
    BurinIndexArray colours;  /* stops short where vertices have none */
    BurinDoubleArray weights; /* less one; likewise */
    BURIN_ARRAY(BurinUv) uvs;
    BurinIndexArray normals;
    BURIN_ARRAY(Corner) corners;
    BURIN_ARRAY(Entry) entries;
    const char *expected; /* where parsing stopped, if it failed */
} Block;

/* A face that uses a vertex which has not come yet. */
typedef struct {
    size_t offset;
    int64_t number;
} Promise;

typedef struct {
    BurinReader *reader;
    BurinMaterials materials;
    BurinObjFreeForm form;
    GPtrArray *libraries; /* the rest of each different "mtllib" line */
    BURIN_ARRAY(BurinUv) uvs, face_uvs;
    BurinIndexArray normals, face_normals, face_corners;
    BURIN_ARRAY(Promise) promises;                      /* each further ahead than the last */
    size_t vertices_before, uvs_before, normals_before; /* the block */
    uint32_t material, smoothing;
    size_t n_short_faces, n_bad_lines, n_bad_uvs;
} Obj;

bool burin_is_obj(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    for (double number; burin_scan_more(&head); burin_scan_skip_line(&head)) {
        if (burin_scan_keyword(&head, "mtllib") ||
            (burin_scan_keyword(&head, "v") && burin_scan_number(&head, &number)))
            return true;
    }
    return false;
}

/* Blanks out each backslash that ends a line, with that line end. */
static void join_continued_lines(BurinScanner *text)
{
    char *at = (char *)text->at;
    while ((at = memchr(at, '\\', (size_t)(text->end - at)))) {
        size_t length = 1 + strspn(at + 1, " \t");
        size_t line_end =
            at[length] == '\r' && at[length + 1] == '\n' ? 2 : burin_is_newline(at[length]);
        /* A comment or a name that ends in a Windows folder does not swallow a statement. */
        if (line_end > 0 && !g_ascii_isalpha(at[length + line_end]))
            memset(at, ' ', length + line_end);
        at += length;
    }
}

/* A weight, or a colour from 0 to 1 or to 255. */
static const char *parse_vertex_extras(Block *block, BurinScanner *text)
{
    double extras[4];
    size_t index = block->vertices.n, count = burin_scan_numbers(text, extras, 4);
    if (count == 0)
        return _("a number");
    if (count == 1)
        burin_array_put(&block->weights, index, 0, extras[0] - 1);
    if (count >= 3)
        burin_array_put(&block->colours, index, 0,
                        burin_colour_pack(burin_colour_from(extras, burin_full_channel(extras))));
    burin_scan_skip_line(text);
    return NULL;
}

static const char *parse_vertex(Block *block, BurinScanner *text)
{
    burin_array_reserve(&block->vertices, block->vertices.n + 1);
    if (!burin_scan_point(text, &block->vertices.items[block->vertices.n]))
        return _("a coordinate");
    const char *expected = burin_scan_more_on_line(text) ? parse_vertex_extras(block, text) : NULL;
    block->vertices.n++;
    return expected;
}

static const char *parse_uv(Block *block, BurinScanner *text)
{
    double uv[2] = {0, 0};
    if (burin_scan_numbers(text, uv, 2) == 0)
        return _("a texture coordinate");
    burin_array_push(&block->uvs, burin_uv(uv[0], uv[1]));
    burin_scan_skip_line(text);
    return NULL;
}

/* Normals are only hints, so one that is damaged is none. */
static void parse_normal(Block *block, BurinScanner *text)
{
    double parts[3];
    bool is_whole = burin_scan_numbers(text, parts, 3) == 3;
    burin_array_push(&block->normals,
                     is_whole ? burin_normal_key(burin_vec3(parts[0], parts[1], parts[2])) : 0);
    burin_scan_skip_line(text);
}

static inline void add_entry(Block *block, const char *at, size_t n_corners, bool has_uvs)
{
    burin_array_push(&block->entries,
                     (Entry){at, (uint32_t)n_corners, (uint32_t)block->vertices.n,
                             (uint32_t)block->uvs.n, (uint32_t)block->normals.n, has_uvs});
}

/* Corners are "v", "v/vt", "v//vn" or "v/vt/vn". */
static const char *parse_face(Block *block, BurinScanner *text)
{
    const char *start = text->at;
    bool has_uvs = true;
    size_t first = block->corners.n;
    while (burin_scan_more_on_line(text)) {
        Corner corner = {0};
        if (!burin_scan_integer(text, &corner.vertex))
            return _("a vertex's number");
        if (burin_scan_char(text, '/')) {
            if (!burin_is_space(*text->at))
                burin_scan_integer(text, &corner.uv);
            if (burin_scan_char(text, '/') && !burin_is_space(*text->at))
                burin_scan_integer(text, &corner.normal);
            while (!burin_is_space(*text->at))
                text->at++;
        }
        has_uvs &= corner.uv != 0;
        burin_array_push(&block->corners, corner);
    }
    if (block->corners.n == first)
        return _("a vertex's number");
    add_entry(block, start, block->corners.n - first, has_uvs);
    return NULL;
}

static void parse_block(void *scratch, BurinScanner *text)
{
    Block *block = scratch;
    block->vertices.n = block->colours.n = block->weights.n = block->uvs.n = 0;
    block->normals.n = block->corners.n = block->entries.n = 0;
    block->expected = NULL;
    join_continued_lines(text);
    while (!block->expected && burin_scan_more(text)) {
        if (burin_scan_keyword(text, "v")) {
            block->expected = parse_vertex(block, text);
        } else if (burin_scan_keyword(text, "f")) {
            block->expected = parse_face(block, text);
        } else if (burin_scan_keyword(text, "vt")) {
            block->expected = parse_uv(block, text);
        } else if (burin_scan_keyword(text, "vn")) {
            parse_normal(block, text);
        } else {
            add_entry(block, text->at, 0, false);
            burin_scan_skip_line(text);
        }
    }
}

static const BurinUv *resolve_uvs(Obj *obj, const Entry *entry, const Corner *corners)
{
    burin_array_resize(&obj->face_uvs, entry->n_corners);
    for (size_t k = 0; k < entry->n_corners; k++) {
        uint64_t index = burin_obj_index(corners[k].uv, obj->uvs_before + entry->n_uvs);
        if (index >= obj->uvs.n) {
            obj->n_bad_uvs++;
            return NULL;
        }
        obj->face_uvs.items[k] = obj->uvs.items[index];
    }
    return obj->face_uvs.items;
}

static const uint32_t *resolve_normals(Obj *obj, const Entry *entry, const Corner *corners)
{
    burin_array_resize(&obj->face_normals, entry->n_corners);
    for (size_t k = 0; k < entry->n_corners; k++) {
        uint64_t index = burin_obj_index(corners[k].normal, obj->normals_before + entry->n_normals);
        if (index >= obj->normals.n)
            return NULL;
        obj->face_normals.items[k] = obj->normals.items[index];
    }
    return obj->face_normals.items;
}

static bool commit_face(Obj *obj, const Entry *entry, const Corner *corners, size_t offset)
{
    size_t n_vertices = obj->vertices_before + entry->n_vertices;
    burin_array_resize(&obj->face_corners, entry->n_corners);
    for (size_t k = 0; k < entry->n_corners; k++) {
        int64_t number = corners[k].vertex;
        uint64_t index = burin_obj_index(number, n_vertices);
        obj->face_corners.items[k] = (uint32_t)index;
        if (G_LIKELY(index < n_vertices))
            continue;
        if (number <= 0)
            return burin_reader_no_vertex(obj->reader, offset, number, n_vertices);
        if (obj->promises.n == 0 || number > burin_array_last(&obj->promises)->number)
            burin_array_push(&obj->promises, (Promise){offset, number});
    }
    if (entry->n_corners < 3) {
        obj->n_short_faces++;
        return true;
    }
    BurinPolygon face = {obj->face_corners.items,
                         entry->n_corners,
                         entry->has_uvs ? resolve_uvs(obj, entry, corners) : NULL,
                         obj->material,
                         obj->smoothing,
                         .normals = resolve_normals(obj, entry, corners)};
    burin_scene_builder_add_polygon(&obj->reader->builder, &face);
    return true;
}

static uint32_t scan_smoothing(BurinScanner *line)
{
    int64_t group;
    if (burin_scan_integer(line, &group))
        return group > 0 ? 1U << (group - 1) % N_SMOOTHING_GROUPS : 0;
    return burin_scan_keyword(line, "on");
}

static void note_libraries(Obj *obj, BurinScanner *line)
{
    g_autofree char *names = burin_span_to_name(burin_scan_rest(line));
    if (obj->libraries->len < MAX_LIBRARIES &&
        !g_ptr_array_find_with_equal_func(obj->libraries, names, g_str_equal, NULL))
        g_ptr_array_add(obj->libraries, g_steal_pointer(&names));
}

/* A damaged line costs only itself, since the faces are what most people come for. */
static void commit_wires(Obj *obj, const Entry *entry, BurinScanner *line, bool are_points)
{
    BurinReader *reader = obj->reader;
    BurinIndexArray *vertices = &obj->face_corners;
    GError **error = g_steal_pointer(&reader->error);
    vertices->n = 0;
    bool is_whole =
        burin_obj_read_vertices(reader, line, obj->vertices_before + entry->n_vertices, vertices);
    reader->error = error;
    obj->n_bad_lines += !is_whole;
    size_t length = are_points ? 1 : vertices->n;
    for (size_t i = 0; is_whole && i < vertices->n; i += length)
        burin_scene_builder_add_polyline(&reader->builder, vertices->items + i, length);
}

static bool commit_statement(Obj *obj, const Entry *entry, BurinScanner line)
{
    BurinSceneBuilder *builder = &obj->reader->builder;
    line.at = entry->at;
    if (burin_scan_keyword(&line, "o"))
        burin_scene_builder_begin_object(builder, burin_span_to_name(burin_scan_rest(&line)),
                                         BURIN_NONE);
    else if (burin_scan_keyword(&line, "g"))
        burin_scene_builder_begin_group(builder, burin_span_to_name(burin_scan_rest(&line)));
    else if (burin_scan_keyword(&line, "s"))
        obj->smoothing = scan_smoothing(&line);
    else if (burin_scan_keyword(&line, "usemtl"))
        obj->material = burin_materials_find(&obj->materials, burin_scan_rest(&line));
    else if (burin_scan_keyword(&line, "mtllib"))
        note_libraries(obj, &line);
    else if (burin_scan_keyword(&line, "l"))
        commit_wires(obj, entry, &line, false);
    else if (burin_scan_keyword(&line, "p"))
        commit_wires(obj, entry, &line, true);
    else
        return burin_obj_read_free_form(&obj->form, &line, obj->material,
                                        obj->vertices_before + entry->n_vertices);
    return true;
}

static void commit_vertices(Obj *obj, const Block *block)
{
    BurinSceneBuilder *builder = &obj->reader->builder;
    size_t first = obj->vertices_before = builder->scene->vertices.n;
    obj->uvs_before = obj->uvs.n;
    obj->normals_before = obj->normals.n;
    burin_array_put_all(&builder->scene->vertices, first, &block->vertices);
    burin_array_put_all(&builder->vertex_colours, first, &block->colours);
    burin_array_put_all(&obj->form.weights, first, &block->weights);
    burin_array_put_all(&obj->uvs, obj->uvs_before, &block->uvs);
    burin_array_put_all(&obj->normals, obj->normals_before, &block->normals);
}

static bool commit_block(void *context, void *scratch, BurinScanner *text)
{
    Obj *obj = context;
    const Block *block = scratch;
    commit_vertices(obj, block);
    for (size_t i = 0, n_corners = 0; i < block->entries.n; i++) {
        const Entry *entry = &block->entries.items[i];
        size_t offset = text->start_offset + (size_t)(entry->at - text->start);
        if (!(entry->n_corners > 0
                  ? commit_face(obj, entry, block->corners.items + n_corners, offset)
                  : commit_statement(obj, entry, *text)))
            return false;
        n_corners += entry->n_corners;
    }
    return !block->expected || burin_reader_expected(obj->reader, text, block->expected);
}

static void clear_block(void *scratch)
{
    Block *block = scratch;
    burin_array_clear(&block->vertices);
    burin_array_clear(&block->colours);
    burin_array_clear(&block->weights);
    burin_array_clear(&block->uvs);
    burin_array_clear(&block->normals);
    burin_array_clear(&block->corners);
    burin_array_clear(&block->entries);
}

static bool finish(Obj *obj)
{
    BurinReader *reader = obj->reader;
    size_t n_vertices = reader->builder.scene->vertices.n;
    for (size_t i = 0; i < obj->promises.n; i++) {
        Promise promise = obj->promises.items[i];
        if ((uint64_t)promise.number > n_vertices)
            return burin_reader_no_vertex(reader, promise.offset, promise.number, n_vertices);
    }
    if (!burin_obj_end_free_form(&obj->form))
        return false;
    burin_omissions_add(&reader->omissions, _("faces with fewer than three corners"), NULL,
                        obj->n_short_faces);
    burin_omissions_add(&reader->omissions, _("lines and points whose vertices are missing"), NULL,
                        obj->n_bad_lines);
    if (obj->n_bad_uvs > 0)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("faces whose texture coordinates are missing: %zu"), obj->n_bad_uvs);
    for (unsigned i = 0; i < obj->libraries->len && reader->builder.scene->materials.n > 1; i++)
        burin_materials_read_libraries(&obj->materials, obj->libraries->pdata[i]);
    burin_materials_guess_rest(&obj->materials);
    return true;
}

bool burin_read_obj(BurinReader *reader)
{
    static const BurinBlockFormat FORMAT = {
        {"v", "f"},  '#',          .triangle_size = 32, .scratch_size = sizeof(Block),
        parse_block, commit_block, clear_block};
    Obj obj = {
        reader, burin_materials_new(reader), {reader}, g_ptr_array_new_with_free_func(g_free)};
    bool done = burin_read_blocks(reader, &FORMAT, &obj) && finish(&obj);
    burin_materials_clear(&obj.materials);
    burin_obj_free_form_clear(&obj.form);
    g_ptr_array_unref(obj.libraries);
    burin_array_clear(&obj.uvs);
    burin_array_clear(&obj.face_uvs);
    burin_array_clear(&obj.normals);
    burin_array_clear(&obj.face_normals);
    burin_array_clear(&obj.face_corners);
    burin_array_clear(&obj.promises);
    return done;
}
