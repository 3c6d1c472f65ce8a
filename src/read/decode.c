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
    REPLACEMENT_CHARACTER = 0xfffd,
};

static void replace_content(BurinInput *input, BurinBuffer *content)
{
    burin_input_clear(input);
    *input = burin_input_from_bytes(burin_buffer_to_bytes(content), input->name);
}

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
        replace_content(input, &content);
    return unpacked;
}

static bool is_control(gunichar c)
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

typedef struct {
    size_t width;
    bool big_endian;
} Encoding;

static gunichar code_unit(const char *bytes, Encoding encoding)
{
    gunichar unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* With a byte order mark, or else by being mostly ASCII when read that way. */
static bool is_encoded_as(const BurinBuffer *head, Encoding encoding)
{
    size_t n_units = head->n / encoding.width, n_ascii = 0;
    for (size_t i = 0; i < n_units; i++) {
        gunichar unit = code_unit(head->items + i * encoding.width, encoding);
        if (i == 0 && unit == 0xfeff)
            return true;
        if (is_control(unit))
            return false;
        n_ascii += unit < 0x80;
    }
    return 2 * n_ascii > n_units;
}

static bool convert_to_utf8(BurinInput *input, Encoding encoding, GError **error)
{
    g_auto(BurinBuffer) piece = {0};
    g_auto(BurinBuffer) text = {0};
    gunichar previous = 0;
    for (size_t offset = 0; offset < input->size; offset += PIECE_SIZE) {
        piece.n = 0;
        if (!burin_input_read(input, offset, PIECE_SIZE, &piece, error) ||
            !burin_buffer_make_room(&text, 2 * piece.n, input->name, error))
            return false;
        for (size_t i = 0; i + encoding.width <= piece.n; i += encoding.width) {
            gunichar unit = code_unit(piece.items + i, encoding), c = unit;
            if (previous >> 10 == 0x36 && unit >> 10 == 0x37) /* a surrogate pair */
                c = 0x10000 + ((previous & 0x3ff) << 10 | (unit & 0x3ff));
            previous = unit;
            if (unit >> 10 != 0x36)
                text.n += (size_t)g_unichar_to_utf8(
                    g_unichar_validate(c) ? c : REPLACEMENT_CHARACTER, text.items + text.n);
        }
    }
    replace_content(input, &text);
    return true;
}

static bool trim_marks(BurinInput *input, GError **error)
{
    static const char MARK[] = "\xef\xbb\xbf";
    g_auto(BurinBuffer) probe = {0};
    if (!burin_input_read(input, 0, PROBE_SIZE, &probe, error))
        return false;
    if (g_str_has_prefix(probe.items, MARK)) {
        input->skipped += strlen(MARK);
        input->size -= strlen(MARK);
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
    static const Encoding WIDE[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    g_auto(BurinBuffer) head = {0};
    if (!burin_input_read(input, 0, PROBE_SIZE, &head, error))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(WIDE); i++) {
        if (is_encoded_as(&head, WIDE[i]))
            return convert_to_utf8(input, WIDE[i], error) && trim_marks(input, error);
    }
    return burin_is_binary(head.items, head.n) || trim_marks(input, error);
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
