/* STL, binary and text. Facets repeat their corners, so each block welds its own while they are in
 * the cache, and only the sixth or so that remain meet the table of the whole file. */
#include "read/blocks.h"
#include "read/decode.h"
#include "read/formats/formats.h"
#include "read/weld.h"

enum {
    COMMENT_SIZE = 80,
    HEADER_SIZE = COMMENT_SIZE + 4,
    FACET_SIZE = 50,
    NORMAL_SIZE = 12,
    COLOUR_OFFSET = 48,
    COLOUR_FLAG = 0x8000,
    N_FACETS_PROBED = 8,
};

/* A facet of a text file, or with no corners a "solid" line. */
typedef struct {
    size_t n_corners;
    BurinSpan name;
} Entry;

typedef struct {
    BurinVec3Array corners, unique;
    BurinIndexArray local_indices, indices;
    BurinWelder welder;
    BURIN_ARRAY(Entry) entries;
    const char *expected; /* where parsing stopped, if it failed */
    bool has_text, is_closed;
} Block;

typedef struct {
    BurinReader *reader;
    BurinWelder welder;
    bool is_magics; /* Materialise's colours, not VisCAM's */
    bool has_junk;  /* in the words that could be colours */
    bool is_closed; /* the last word was "endsolid" */
} Stl;

static void clear_block(void *scratch)
{
    Block *block = scratch;
    burin_array_clear(&block->corners);
    burin_array_clear(&block->unique);
    burin_array_clear(&block->local_indices);
    burin_array_clear(&block->indices);
    burin_array_clear(&block->entries);
    burin_welder_clear(&block->welder);
}

static void weld_block(Block *block)
{
    block->unique.n = 0;
    burin_welder_empty(&block->welder);
    burin_array_resize(&block->local_indices, block->corners.n);
    burin_weld_all(&block->welder, &block->unique, block->corners.items, block->corners.n,
                   block->local_indices.items);
}

/* Returns the vertex of each of the block's corners. */
static const uint32_t *weld_into_scene(Stl *stl, Block *block)
{
    burin_array_resize(&block->indices, block->unique.n);
    burin_weld_all(&stl->welder, &stl->reader->builder.scene->vertices, block->unique.items,
                   block->unique.n, block->indices.items);
    uint32_t *corners = block->local_indices.items;
    for (size_t i = 0; i < block->corners.n; i++)
        corners[i] = block->indices.items[corners[i]];
    return corners;
}

static uint32_t word_at(const char *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return GUINT32_FROM_LE(word);
}

/* Adding zero makes -0 weld with 0. */
static double float_at(const char *bytes)
{
    union {
        uint32_t word;
        float value;
    } number = {word_at(bytes)};
    return (double)number.value + 0.0;
}

static size_t declared_facets(const BurinReader *reader)
{
    return word_at(reader->head.items + COMMENT_SIZE);
}

bool burin_is_exact_binary_stl(const BurinReader *reader)
{
    return reader->head.n >= HEADER_SIZE &&
           reader->input->size == HEADER_SIZE + FACET_SIZE * declared_facets(reader);
}

/* With no size to go by, the first facets must have unit or zero normals and sane corners. */
bool burin_is_damaged_binary_stl(const BurinReader *reader)
{
    const BurinBuffer *head = &reader->head;
    if (head->n < HEADER_SIZE || !burin_is_binary(head->items + COMMENT_SIZE, 4))
        return false;
    size_t n_probed = MIN((head->n - HEADER_SIZE) / FACET_SIZE, N_FACETS_PROBED);
    bool has_size = false;
    for (size_t i = 0; i < n_probed; i++) {
        const char *facet = head->items + HEADER_SIZE + i * FACET_SIZE;
        for (size_t at = NORMAL_SIZE; at < COLOUR_OFFSET; at += sizeof(float)) {
            double size = fabs(float_at(facet + at));
            if (!(size < 1e12) || (size > 0 && size < 1e-30))
                return false;
            has_size |= size > 0;
        }
    }
    return has_size || burin_path_has_extension(reader->path, "stl");
}

static void parse_binary(void *scratch, BurinScanner *bytes)
{
    Block *block = scratch;
    size_t n_corners = 3 * ((size_t)(bytes->end - bytes->start) / FACET_SIZE);
    burin_array_resize(&block->corners, n_corners);
    BurinVec3 *corner = block->corners.items;
    for (const char *facet = bytes->start; facet < bytes->end; facet += FACET_SIZE) {
        for (const char *at = facet + NORMAL_SIZE; at < facet + COLOUR_OFFSET; at += 12)
            *corner++ = burin_vec3(float_at(at), float_at(at + 4), float_at(at + 8));
    }
    weld_block(block);
}

/* Two programs put five bits a channel in the spare word, in opposite orders and senses. Others
 * leave whatever was in memory, which soon breaks VisCAM's rule that a word is 0 or flagged. */
static uint32_t facet_colour(Stl *stl, const char *facet)
{
    uint32_t bits = word_at(facet + COLOUR_OFFSET - 2) >> 16;
    stl->has_junk |= !stl->is_magics && bits > 0 && bits < COLOUR_FLAG;
    if (stl->has_junk || stl->is_magics == (bits >= COLOUR_FLAG))
        return 0;
    double low = bits & 31, middle = bits >> 5 & 31, high = bits >> 10 & 31;
    double rgb[3] = {stl->is_magics ? low : high, middle, stl->is_magics ? high : low};
    return burin_colour_pack(burin_colour_from(rgb, 31));
}

static bool commit_binary(void *context, void *scratch, BurinScanner *bytes)
{
    Stl *stl = context;
    const uint32_t *corners = weld_into_scene(stl, scratch);
    for (const char *facet = bytes->start; facet < bytes->end; facet += FACET_SIZE, corners += 3)
        burin_scene_builder_add_polygon(
            &stl->reader->builder, &(BurinPolygon){corners, 3, .colour = facet_colour(stl, facet)});
    return true;
}

/* One value throughout is more often a writer's filler than a colour. */
static bool is_one_colour(const BurinScene *scene)
{
    for (size_t i = 1; i < scene->colours.n; i++) {
        if (scene->colours.items[i].at[0] != scene->colours.items[0].at[0])
            return false;
    }
    return scene->colours.n == scene->triangles.n;
}

static bool count_facets(BurinReader *reader, size_t *n_facets)
{
    size_t declared = declared_facets(reader), body = reader->input->size - HEADER_SIZE;
    size_t present = body / FACET_SIZE;
    *n_facets = declared == 0 && body % FACET_SIZE == 0 ? present : declared;
    if (*n_facets > present)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("the file is cut short: it ends after %zu of its %zu triangles"),
                                 present, declared);
    if (*n_facets > BURIN_MAX_TRIANGLES)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("too large: it has %zu triangles, and the limit is %d"),
                                 *n_facets, BURIN_MAX_TRIANGLES);
    if (*n_facets != declared)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("the header gives no count of triangles; the file's size gives %zu"),
                          present);
    else if (body > declared * FACET_SIZE)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("bytes after the last triangle were ignored: %zu"),
                          body - declared * FACET_SIZE);
    return true;
}

static bool read_facets(Stl *stl, const BurinBlockFormat *format)
{
    stl->reader->builder.is_single_precision = stl->reader->builder.is_compact = true;
    bool done = burin_read_blocks(stl->reader, format, stl);
    burin_welder_clear(&stl->welder);
    return done;
}

bool burin_read_binary_stl(BurinReader *reader)
{
    size_t n_facets;
    if (!count_facets(reader, &n_facets))
        return false;
    Stl stl = {reader, .is_magics = memmem(reader->head.items, COMMENT_SIZE, "COLOR=", 6) != NULL};
    BurinScene *scene = reader->builder.scene;
    burin_welder_reserve(&stl.welder, n_facets / 2);
    BurinBlockFormat format = {.record_size = FACET_SIZE,
                               .first_offset = HEADER_SIZE,
                               .end_offset = HEADER_SIZE + n_facets * FACET_SIZE,
                               .scratch_size = sizeof(Block),
                               parse_binary,
                               commit_binary,
                               clear_block};
    if (!read_facets(&stl, &format))
        return false;
    if (stl.has_junk || is_one_colour(scene))
        burin_array_clear(&scene->colours);
    return true;
}

bool burin_is_text_stl(const BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '#');
    burin_scan_more(&head);
    return burin_scan_prefix(&head, "solid") || burin_scan_has_line(head, "outer loop");
}

static bool scan_either(BurinScanner *text, const char *joined, const char *spaced)
{
    return burin_scan_keyword(text, joined) || burin_scan_keyword(text, spaced);
}

/* After "facet". Returns what was expected, or NULL. The normal is never needed. */
static const char *parse_facet(Block *block, BurinScanner *text)
{
    size_t first = block->corners.n;
    while (burin_scan_more(text) && !scan_either(text, "endfacet", "end facet")) {
        if (!burin_scan_keyword(text, "vertex")) {
            if (burin_scan_keyword(text, "facet"))
                return _("“endfacet”");
            burin_scan_word(text);
            continue;
        }
        BurinVec3 point;
        if (!burin_scan_point(text, &point))
            return _("a coordinate");
        burin_array_push(&block->corners, burin_vec3_add(point, burin_vec3(0, 0, 0)));
    }
    if (block->corners.n < first + 3)
        return _("three vertices in a facet");
    burin_array_push(&block->entries, (Entry){block->corners.n - first});
    return NULL;
}

/* A name runs to the end of its line, unless the whole file is on that line. */
static BurinSpan scan_solid_name(BurinScanner *text)
{
    burin_scan_more_on_line(text);
    BurinSpan name = {text->at, 0};
    for (BurinScanner ahead = *text; burin_scan_more_on_line(&ahead); *text = ahead) {
        if (burin_scan_prefix(&ahead, "facet normal"))
            break;
        burin_scan_word(&ahead);
        name.length = (size_t)(ahead.at - name.text);
    }
    return name;
}

static void parse_text(void *scratch, BurinScanner *text)
{
    Block *block = scratch;
    block->corners.n = block->entries.n = 0;
    block->has_text = block->is_closed = false;
    block->expected = NULL;
    while (!block->expected && burin_scan_more(text)) {
        block->has_text = true;
        if (burin_scan_keyword(text, "facet")) {
            block->expected = parse_facet(block, text);
            block->is_closed = false;
        } else if (burin_scan_prefix(text, "solid")) {
            Entry solid = {0, scan_solid_name(text)};
            burin_array_push(&block->entries, solid);
            block->is_closed = false;
        } else if (burin_scan_prefix(text, "endsolid") || burin_scan_prefix(text, "end solid")) {
            scan_solid_name(text);
            block->is_closed = true;
        } else if (block->is_closed || burin_scan_keyword(text, "color")) {
            burin_scan_skip_line(text);
        } else {
            block->expected = _("“facet” or “endsolid”");
        }
    }
    weld_block(block);
}

static bool commit_text(void *context, void *scratch, BurinScanner *text)
{
    Stl *stl = context;
    Block *block = scratch;
    if (block->expected)
        return burin_reader_expected(stl->reader, text, block->expected);
    const uint32_t *corners = weld_into_scene(stl, block);
    for (size_t i = 0; i < block->entries.n; i++) {
        const Entry *entry = &block->entries.items[i];
        if (entry->n_corners == 0) {
            burin_scene_builder_begin_group(&stl->reader->builder, burin_span_to_name(entry->name));
            continue;
        }
        burin_scene_builder_add_polygon(&stl->reader->builder,
                                        &(BurinPolygon){corners, entry->n_corners});
        corners += entry->n_corners;
    }
    if (block->has_text)
        stl->is_closed = block->is_closed;
    return true;
}

bool burin_read_text_stl(BurinReader *reader)
{
    static const BurinBlockFormat FORMAT = {{"facet ", "facet\t"},
                                            '#',
                                            .triangle_size = 160,
                                            .scratch_size = sizeof(Block),
                                            parse_text,
                                            commit_text,
                                            clear_block};
    Stl stl = {reader};
    if (!read_facets(&stl, &FORMAT))
        return false;
    return stl.is_closed ||
           burin_reader_fail(reader, reader->input->size - 1,
                             _("the file is cut short: it ends before %s"), _("“endsolid”"));
}
