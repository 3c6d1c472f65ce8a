/* 3D Studio's ASCII export. Vertices and faces, which are nearly all of a file, are parsed in
 * blocks; the few other lines are only noted there, and read in order when the block is committed.
 */
#include "read/blocks.h"
#include "read/formats/asc-props.h"
#include "read/formats/formats.h"
#include "read/materials.h"

enum { N_SMOOTHING_GROUPS = 32, ALL_THREE = 7 };

typedef enum { ENTRY_VERTEX, ENTRY_FACE, ENTRY_OTHER } EntryKind;

typedef struct {
    const char *at;
    EntryKind kind;
    bool has_uv;
    uint8_t unflagged;
    union {
        struct {
            int64_t number;
            double fields[5]; /* X, Y, Z, U, V */
        } vertex;
        struct {
            int64_t corners[3];
            BurinSpan material;
            uint32_t smoothing;
        } face;
    };
} Entry;

typedef struct {
    BURIN_ARRAY(Entry) entries;
    const char *expected; /* where parsing stopped, if it failed */
} Block;

typedef struct {
    size_t offset;       /* of the "Tri-mesh" line */
    int64_t declared[2]; /* its counts of vertices and faces, or -1 */
    size_t first_vertex, first_triangle;
    int64_t first_number; /* of its first vertex */
} Mesh;

typedef struct {
    BurinReader *reader;
    BurinMaterials materials;
    BurinAscProps props;
    Mesh mesh;
} Asc;

bool burin_is_asc(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '\0');
    for (; burin_scan_more(&head); burin_scan_skip_line(&head)) {
        if (burin_scan_prefix(&head, "tri-mesh") ||
            burin_asc_scan_phrase(&head, "named", "object") ||
            burin_asc_scan_phrase(&head, "ambient", "light"))
            return true;
    }
    return false;
}

/* Moves to the next field, which may be on another line or another page. */
static inline void skip_to_field(BurinScanner *text)
{
    while (burin_scan_more(text) && (*text->at | 0x20) == 'p' && burin_scan_keyword(text, "page"))
        burin_scan_skip_line(text);
}

static inline bool scan_colon(BurinScanner *text, size_t name_length)
{
    const char *at = text->at + name_length;
    while (*at == ' ')
        at++;
    if (*at != ':' && *at != '=')
        return false;
    text->at = at + 1;
    return true;
}

static const char *parse_vertex(Entry *entry, BurinScanner *text)
{
    if (!burin_scan_integer(text, &entry->vertex.number))
        return _("the vertex's number");
    scan_colon(text, 0);
    unsigned seen = 0;
    for (;;) {
        const char *after_last = text->at;
        skip_to_field(text);
        char name = (char)(*text->at | 0x20);
        int field = name >= 'x' && name <= 'z' ? name - 'x'
                    : name == 'u'              ? 3
                    : name == 'v'              ? 4
                                               : -1;
        if (field < 0 || !scan_colon(text, 1)) {
            entry->has_uv = seen > ALL_THREE;
            if ((seen & ALL_THREE) == ALL_THREE)
                return NULL;
            text->at = after_last;
            return _("X, Y and Z");
        }
        burin_scan_more(text);
        double *value = &entry->vertex.fields[field];
        if (!(field < 3 ? burin_scan_coordinate(text, value) : burin_scan_number(text, value)))
            return _("a coordinate");
        burin_scan_char(text, ',');
        seen |= 1U << field;
    }
}

/* Some writers run "1" and "2" together, but "12" is a group too; either way it stays one surface.
 */
static uint32_t parse_smoothing(BurinScanner *text)
{
    uint32_t groups = 0;
    for (int64_t group; burin_scan_integer(text, &group); burin_scan_char(text, ',')) {
        if (group > 0)
            groups |= 1U << (group - 1) % N_SMOOTHING_GROUPS;
        burin_scan_more_on_line(text);
    }
    return groups;
}

/* A field that is not a corner: an edge flag, the material or the smoothing groups. */
static bool parse_face_option(Entry *entry, BurinScanner *text, unsigned corner)
{
    if (corner < 3 && (text->at[1] | 0x20) == "bca"[corner] && scan_colon(text, 2)) {
        int64_t flag;
        if (burin_scan_integer(text, &flag) && flag == 0)
            entry->unflagged |= 1U << corner;
    } else if (burin_scan_keyword(text, "material")) {
        entry->face.material = burin_asc_scan_name(text);
    } else if (burin_scan_keyword(text, "smoothing")) {
        scan_colon(text, 0);
        entry->face.smoothing = parse_smoothing(text);
    } else {
        return false;
    }
    return true;
}

static const char *parse_face(Entry *entry, BurinScanner *text)
{
    int64_t number;
    if (!burin_scan_integer(text, &number))
        return _("the face's number");
    scan_colon(text, 0);
    for (unsigned seen = 0;; burin_scan_char(text, ',')) {
        const char *after_last = text->at;
        skip_to_field(text);
        unsigned corner = (unsigned)(*text->at | 0x20) - 'a';
        if (corner < 3 && scan_colon(text, 1)) {
            burin_scan_more(text);
            if (!burin_scan_integer(text, &entry->face.corners[corner]))
                return _("a vertex's number");
            seen |= 1U << corner;
        } else if (!parse_face_option(entry, text, corner)) {
            if (seen == ALL_THREE)
                return NULL;
            text->at = after_last;
            return _("A, B and C");
        }
    }
}

/* Not "Vertex list" or "Faces:". */
static inline bool scan_record(BurinScanner *text, const char *word)
{
    const char *start = text->at;
    if (burin_scan_prefix(text, word) && burin_scan_more_on_line(text) &&
        !g_ascii_isalpha(*text->at))
        return true;
    text->at = start;
    return false;
}

static void parse_block(void *scratch, BurinScanner *text)
{
    Block *block = scratch;
    block->entries.n = 0;
    block->expected = NULL;
    while (!block->expected && burin_scan_more(text)) {
        burin_array_push(&block->entries, (Entry){text->at, ENTRY_OTHER});
        Entry *entry = burin_array_last(&block->entries);
        if (scan_record(text, "face")) {
            entry->kind = ENTRY_FACE;
            block->expected = parse_face(entry, text);
        } else if (scan_record(text, "vertex")) {
            entry->kind = ENTRY_VERTEX;
            block->expected = parse_vertex(entry, text);
        } else {
            burin_scan_skip_line(text);
        }
    }
    block->entries.n -= block->expected != NULL;
}

static void close_mesh(Asc *asc)
{
    const BurinScene *scene = asc->reader->builder.scene;
    const Mesh *mesh = &asc->mesh;
    size_t n_vertices = scene->vertices.n - mesh->first_vertex;
    size_t n_faces = scene->triangles.n - mesh->first_triangle;
    if ((mesh->declared[0] >= 0 && (size_t)mesh->declared[0] != n_vertices) ||
        (mesh->declared[1] >= 0 && (size_t)mesh->declared[1] != n_faces))
        burin_reader_warn(asc->reader, mesh->offset,
                          _("the counts here are wrong: %zu vertices and %zu faces follow"),
                          n_vertices, n_faces);
}

static void begin_mesh(Asc *asc, size_t offset)
{
    BurinSceneBuilder *builder = &asc->reader->builder;
    close_mesh(asc);
    asc->mesh = (Mesh){offset, {-1, -1}, builder->scene->vertices.n, builder->scene->triangles.n};
    burin_scene_builder_begin_object(builder, g_steal_pointer(&asc->props.name), BURIN_NONE);
}

static bool commit_vertex(Asc *asc, const Entry *entry, const BurinScanner *line)
{
    BurinSceneBuilder *builder = &asc->reader->builder;
    Mesh *mesh = &asc->mesh;
    size_t index = builder->scene->vertices.n;
    int64_t number = entry->vertex.number;
    if (asc->props.name || (number == mesh->first_number && index > mesh->first_vertex))
        begin_mesh(asc, burin_scan_offset(line));
    if (index == mesh->first_vertex)
        mesh->first_number = number == 1;
    int64_t due = mesh->first_number + (int64_t)(index - mesh->first_vertex);
    if (number != due)
        return burin_reader_fail(asc->reader, burin_scan_offset(line),
                                 _("expected vertex %lld, found vertex %lld"), (long long)due,
                                 (long long)number);
    const double *fields = entry->vertex.fields;
    burin_array_push(&builder->scene->vertices, burin_vec3(fields[0], fields[1], fields[2]));
    if (entry->has_uv)
        burin_array_put(&builder->vertex_uvs, index, 0, burin_uv(fields[3], fields[4]));
    return true;
}

static bool commit_face(Asc *asc, const Entry *entry, const BurinScanner *line)
{
    BurinSceneBuilder *builder = &asc->reader->builder;
    size_t n_vertices = builder->scene->vertices.n - asc->mesh.first_vertex;
    uint32_t corners[3];
    for (int k = 0; k < 3; k++) {
        uint64_t index = (uint64_t)(entry->face.corners[k] - asc->mesh.first_number);
        if (index >= n_vertices)
            return burin_reader_no_vertex(asc->reader, burin_scan_offset(line),
                                          entry->face.corners[k], n_vertices);
        corners[k] = (uint32_t)(asc->mesh.first_vertex + index);
    }
    BurinPolygon face = {corners, 3, .smoothing = entry->face.smoothing,
                         .unflagged = entry->unflagged};
    if (entry->face.material.length > 0)
        face.material = burin_materials_find(&asc->materials, entry->face.material);
    burin_scene_builder_add_polygon(builder, &face);
    return true;
}

static void read_counts(Mesh *mesh, BurinScanner *line)
{
    static const char *const NAMES[] = {"vertices", "faces"};
    for (int i = 0; i < 2; i++) {
        int64_t count;
        if (burin_scan_find(line, NAMES[i]) && scan_colon(line, 0) &&
            burin_scan_integer(line, &count))
            mesh->declared[i] = count;
    }
}

static bool commit_other(Asc *asc, BurinScanner *line)
{
    if (burin_scan_prefix(line, "tri-mesh"))
        begin_mesh(asc, burin_scan_offset(line));
    else if (!burin_scan_has_prefix(*line, "faces"))
        return burin_asc_read_prop(&asc->props, asc->reader, line);
    read_counts(&asc->mesh, line);
    return true;
}

static bool commit_block(void *context, void *scratch, BurinScanner *text)
{
    Asc *asc = context;
    const Block *block = scratch;
    BurinScanner line = *text;
    for (size_t i = 0; i < block->entries.n; i++) {
        const Entry *entry = &block->entries.items[i];
        line.at = entry->at;
        if (!(entry->kind == ENTRY_FACE     ? commit_face(asc, entry, &line)
              : entry->kind == ENTRY_VERTEX ? commit_vertex(asc, entry, &line)
                                            : commit_other(asc, &line)))
            return false;
    }
    return !block->expected || burin_reader_expected(asc->reader, text, block->expected);
}

static void clear_block(void *scratch)
{
    burin_array_clear(&((Block *)scratch)->entries);
}

bool burin_read_asc(BurinReader *reader)
{
    static const BurinBlockFormat FORMAT = {
        {"vertex ", "face "}, .triangle_size = 72, .scratch_size = sizeof(Block),
        parse_block,          commit_block,        clear_block};
    Asc asc = {reader, burin_materials_new(reader), .mesh.declared = {-1, -1}};
    reader->builder.is_single_precision = true;
    bool done = burin_read_blocks(reader, &FORMAT, &asc);
    if (done) {
        close_mesh(&asc);
        burin_materials_guess_rest(&asc.materials);
    }
    g_free(asc.props.name);
    burin_materials_clear(&asc.materials);
    return done;
}
