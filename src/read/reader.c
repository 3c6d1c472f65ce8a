#include "read/reader.h"

#include "read/decode.h"

enum {
    PIECE_SIZE = 1 << 18,
    MAX_WARNINGS = 20, /* each may cost a pass over the file */
    MAX_QUOTED_BYTES = 40,
};

static size_t line_at(const BurinInput *input, size_t offset)
{
    g_auto(BurinBuffer) piece = {0};
    size_t line = 1;
    char previous = '\0';
    for (size_t done = 0; done < offset; done += PIECE_SIZE) {
        piece.n = 0;
        if (!burin_input_read(input, done, MIN(PIECE_SIZE, offset - done), &piece, NULL))
            break;
        for (size_t i = 0; i < piece.n; previous = piece.items[i++])
            line += piece.items[i] == '\r' || (piece.items[i] == '\n' && previous != '\r');
    }
    return line;
}

G_GNUC_PRINTF(3, 0)
static char *place_message(const BurinInput *input, size_t offset, const char *format,
                           va_list arguments)
{
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    if (offset == BURIN_WHOLE_FILE)
        return g_strdup_printf("%s: %s", input->name, cause);
    return g_strdup_printf("%s:%zu: %s", input->name, line_at(input, offset), cause);
}

void burin_reader_clear(BurinReader *reader)
{
    burin_scene_builder_clear(&reader->builder);
    burin_buffer_clear(&reader->head);
    burin_omissions_clear(&reader->omissions);
}

void burin_reader_set_error(BurinReader *reader, size_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = place_message(reader->input, offset, format, arguments);
    va_end(arguments);
    burin_error_set(reader->error, BURIN_ERROR_CONTENT, "%s", message);
}

void burin_reader_warn(BurinReader *reader, size_t offset, const char *format, ...)
{
    if (!reader->job || reader->n_warnings++ >= MAX_WARNINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = place_message(reader->input, offset, format, arguments);
    va_end(arguments);
    burin_job_warn(reader->job, "%s", message);
}

void burin_reader_warn_of_surplus(BurinReader *reader, size_t n_counted, size_t n_read,
                                  const BurinScanner *rest)
{
    if (n_read > n_counted)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("its header counts %zu faces, but it holds %zu; all were read"),
                          n_counted, n_read);
    if (rest)
        burin_reader_warn(reader, burin_scan_offset(rest),
                          _("text after the last face was ignored"));
}

void burin_reader_set_expected(BurinReader *reader, const BurinScanner *scanner, const char *what)
{
    BurinScanner rest = *scanner;
    size_t offset = burin_scan_offset(scanner);
    BurinSpan word = burin_scan_word(&rest);
    word.length = MIN(word.length, MAX_QUOTED_BYTES);
    g_autofree char *found = burin_span_to_name(word);
    if (word.length > 0)
        burin_reader_set_error(reader, offset, _("expected %s, found “%s”"), what, found);
    else if (!burin_scan_more(&rest) && burin_scan_offset(&rest) == reader->input->size)
        burin_reader_set_error(reader, offset - (offset > 0),
                               _("the file is cut short: it ends before %s"), what);
    else
        burin_reader_set_error(reader, offset, _("expected %s before the end of the line"), what);
}

bool burin_reader_no_vertex(BurinReader *reader, size_t offset, int64_t number, size_t n_vertices)
{
    return burin_reader_fail(reader, offset,
                             _("there is no vertex %lld: the count of vertices is %zu"),
                             (long long)number, n_vertices);
}

bool burin_reader_refuse(BurinReader *reader, const char *kind)
{
    return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                             _("this is %s, not a model that Burin can read"), kind);
}

bool burin_reader_too_many_patches(BurinReader *reader)
{
    return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                             _("too large: the limit is %d patches and %d control points"),
                             BURIN_MAX_PATCHES, BURIN_MAX_PATCH_POINTS);
}

bool burin_reader_continue(BurinReader *reader)
{
    const BurinScene *scene = reader->builder.scene;
    if (scene->triangles.n > BURIN_MAX_TRIANGLES || scene->vertices.n > BURIN_MAX_VERTICES)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("too large: the limit is %d triangles and %d vertices"),
                                 BURIN_MAX_TRIANGLES, BURIN_MAX_VERTICES);
    if (scene->wire_points.n > BURIN_MAX_WIRE_POINTS)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("too large: the limit is %d points of lines and curves"),
                                 BURIN_MAX_WIRE_POINTS);
    if (scene->patches.n > BURIN_MAX_PATCHES || scene->patch_points.n > BURIN_MAX_PATCH_POINTS)
        return burin_reader_too_many_patches(reader);
    return burin_job_continue(reader->job, reader->error);
}

static bool is_degree(double value)
{
    return value >= 1 && value <= BURIN_MAX_DEGREE && value == floor(value);
}

bool burin_reader_check_degrees(BurinReader *reader, size_t offset, double u, double v)
{
    return (is_degree(u) && is_degree(v)) ||
           burin_reader_fail(reader, offset,
                             _("a patch's degrees must be whole numbers from 1 to %d"),
                             BURIN_MAX_DEGREE);
}

bool burin_reader_load(BurinReader *reader, BurinBuffer *bytes)
{
    return burin_input_read(reader->input, 0, reader->input->size, bytes, reader->error);
}

bool burin_reader_load_text(BurinReader *reader, BurinBuffer *text)
{
    if (!burin_reader_load(reader, text))
        return false;
    burin_decode_spaces(text->items, text->n);
    return true;
}

void burin_reader_note_side_file(BurinReader *reader, const char *path)
{
    burin_array_push(&reader->builder.scene->side_files, g_strdup(path));
}

bool burin_path_has_extension(const char *path, const char *extension)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    if (g_str_has_suffix(lower, ".gz"))
        *strrchr(lower, '.') = '\0';
    const char *dot = strrchr(lower, '.');
    return dot && g_str_equal(dot + 1, extension);
}
