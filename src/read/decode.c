#include "read/decode.h"

#include "base/i18n.h"
#include "read/read-limits.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    PIECE_SIZE = 1 << 18,
    PROBE_SIZE = 512,
    ALWAYS_UNPACKED = 16 << 20, /* whatever the ratio */
    GZIP_WINDOW_BITS = 16 + MAX_WBITS,
    CTRL_Z = 0x1a,
    NO_BREAK_SPACE = 0xa0, /* alone in Latin-1; in UTF-8 it follows this: */
    NO_BREAK_LEAD = 0xc2,
};

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

bool burin_check_expansion(size_t n_unpacked, size_t n_packed, const char *name, GError **error)
{
    return n_unpacked <= ALWAYS_UNPACKED || n_unpacked / BURIN_MAX_EXPANSION <= n_packed ||
           burin_fail(error, BURIN_ERROR_CONTENT,
                      _("%s: it unpacks to more than %d times its size"), name,
                      BURIN_MAX_EXPANSION);
}

static bool inflate_all(z_stream *stream, const BurinInput *input, BurinBuffer *out, BurinJob *job,
                        GError **error)
{
    while (burin_job_continue(job, error) &&
           burin_buffer_make_room(out, PIECE_SIZE, input->name, error)) {
        stream->next_out = (Bytef *)out->items + out->n;
        stream->avail_out = PIECE_SIZE;
        int status = inflate(stream, Z_NO_FLUSH);
        out->n += PIECE_SIZE - stream->avail_out;
        if (!burin_check_expansion(out->n, input->size - stream->avail_in, input->name, error))
            return false;
        if (status == Z_STREAM_END && (stream->avail_in == 0 || *stream->next_in != 0x1f))
            return true;
        if (status == Z_STREAM_END)
            inflateReset(stream); /* one gzip file after another */
        else if (status != Z_OK)
            return burin_fail(error, BURIN_ERROR_CONTENT,
                              _("%s: the gzip data is damaged or cut short"), input->name);
    }
    return false;
}

bool burin_decode_gzip(BurinInput *input, BurinJob *job, GError **error)
{
    g_auto(BurinBuffer) packed = {0};
    g_auto(BurinBuffer) content = {0};
    if (!burin_input_read(input, 0, 3, &packed, error))
        return false;
    if (!g_str_equal(packed.items, "\x1f\x8b\x08"))
        return true;
    if (!burin_input_read(input, packed.n, input->size, &packed, error))
        return false;
    z_stream stream = {.next_in = (const Bytef *)packed.items, .avail_in = (uInt)packed.n};
    inflateInit2(&stream, GZIP_WINDOW_BITS);
    bool unpacked = inflate_all(&stream, input, &content, job, error);
    inflateEnd(&stream);
    if (unpacked)
        burin_input_replace(input, burin_buffer_to_bytes(&content));
    return unpacked;
}

static bool is_control(unsigned char c)
{
    return c < ' ' && (c < '\t' || c > '\r') && c != CTRL_Z;
}

bool burin_is_binary(const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (is_control((unsigned char)bytes[i]))
            return true;
    }
    return false;
}

/* The wide encoding in which the head is text that starts with a byte order mark or with ASCII, as
 * every format does; or NULL. */
static const char *wide_encoding(const BurinBuffer *head)
{
    static const char *const WIDE[] = {"UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"};
    for (size_t i = 0; i < G_N_ELEMENTS(WIDE) && memchr(head->items, 0, head->n); i++) {
        size_t n_read, size;
        g_autofree char *text =
            g_convert(head->items, (gssize)head->n, "UTF-8", WIDE[i], &n_read, &size, NULL);
        if (text && !burin_is_binary(text, size) &&
            (g_str_has_prefix(text, BYTE_ORDER_MARK) || (unsigned char)*text < 0x80))
            return WIDE[i];
    }
    return NULL;
}

static bool convert_to_utf8(BurinInput *input, const char *encoding, GError **error)
{
    g_auto(BurinBuffer) wide = {0};
    if (!burin_input_read(input, 0, input->size, &wide, error))
        return false;
    size_t n_read, size;
    char *text = g_convert(wide.items, (gssize)wide.n, "UTF-8", encoding, &n_read, &size, NULL);
    if (!text)
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("%s: it starts as %s text, but byte %zu is no character of that"),
                          input->name, encoding, n_read + 1);
    burin_input_replace(input, g_bytes_new_take(text, size));
    return true;
}

static bool trim_marks(BurinInput *input, GError **error)
{
    g_auto(BurinBuffer) probe = {0};
    if (!burin_input_read(input, 0, PROBE_SIZE, &probe, error))
        return false;
    if (g_str_has_prefix(probe.items, BYTE_ORDER_MARK)) {
        input->skipped += strlen(BYTE_ORDER_MARK);
        input->size -= strlen(BYTE_ORDER_MARK);
    }
    size_t tail = input->size - MIN(input->size, PROBE_SIZE);
    probe.n = 0;
    if (!burin_input_read(input, tail, PROBE_SIZE, &probe, error))
        return false;
    const char *stop = memchr(probe.items, CTRL_Z, probe.n);
    if (stop && !burin_is_binary(probe.items, (size_t)(stop - probe.items)))
        input->size = tail + (size_t)(stop - probe.items);
    return true;
}

bool burin_decode_text(BurinInput *input, GError **error)
{
    g_auto(BurinBuffer) head = {0};
    if (!burin_input_read(input, 0, PROBE_SIZE, &head, error))
        return false;
    const char *encoding = wide_encoding(&head);
    if (encoding)
        return convert_to_utf8(input, encoding, error) && trim_marks(input, error);
    return burin_is_binary(head.items, head.n) || trim_marks(input, error);
}

/* Returns the end of the line. */
static char *decode_spaces_of_line(char *line, const char *end)
{
    char *from = line, *to = line;
    for (; from < end && *from != '\n' && *from != '\r'; from++) {
        unsigned char before = to > line ? (unsigned char)to[-1] : ' ';
        bool is_space =
            (unsigned char)*from == NO_BREAK_SPACE && (before < 0x80 || before == NO_BREAK_LEAD);
        to -= is_space && before == NO_BREAK_LEAD;
        *to++ = is_space ? (char)' ' : *from;
    }
    memset(to, ' ', (size_t)(from - to));
    return from;
}

void burin_decode_spaces(char *text, size_t size)
{
    const char *end = text + size;
    for (char *found; (found = memchr(text, NO_BREAK_SPACE, (size_t)(end - text)));) {
        bool ends_sequence = found > text && (unsigned char)found[-1] >= 0x80;
        text = decode_spaces_of_line(found - ends_sequence, end);
    }
}

char *burin_decode_name(const char *bytes, size_t size)
{
    if (size > BURIN_MAX_NAME_BYTES) {
        size = BURIN_MAX_NAME_BYTES;
        for (int i = 0; i < 3 && (bytes[size] & 0xc0) == 0x80; i++)
            size--;
    }
    char *name = g_malloc0(size + 1);
    for (size_t i = 0; i < size; i++)
        name[i] = g_ascii_iscntrl(bytes[i]) ? ' ' : bytes[i];
    if (g_utf8_validate(name, -1, NULL))
        return name;
    char *converted = g_convert(name, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    if (!converted)
        converted = g_utf8_make_valid(name, -1);
    g_free(name);
    return converted;
}
