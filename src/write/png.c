/* libpng compresses on one core. Here each band of rows is deflated by itself and ends on a byte
 * boundary, so the bands join into one zlib stream whichever thread made them. */
#include "write/png.h"

#include "base/i18n.h"
#include "base/parallel.h"

#include <string.h>
#include <zlib.h>

enum {
    BAND_ROWS = 60,
    STRIP_STEP = 120, /* whole bands, and whole tiles of the rasteriser */
    STRIP_PIXELS = 4 << 20,
    FILTER_UP = 2,
    FILTER_SUB = 1,
    COLOUR_RGB = 2,
    COLOUR_RGBA = 6,
};

typedef struct {
    uint8_t *bytes;
    size_t size, raw_size;
    uLong checksum;
} Band;

typedef struct {
    const BurinImage *strip;
    size_t n_channels;
    Band *bands;
} Compression;

static void write_chunk(BurinOutput *output, const char *type, const void *data, size_t size)
{
    uLong crc = crc32(0, (const Bytef *)type, 4);
    uint32_t length = GUINT32_TO_BE((uint32_t)size);
    uint32_t check = GUINT32_TO_BE((uint32_t)crc32(crc, data, (uInt)size));
    burin_output_write(output, &length, 4);
    burin_output_write(output, type, 4);
    burin_output_write(output, data, size);
    burin_output_write(output, &check, 4);
}

static void write_header(BurinOutput *output, BurinPngFormat format)
{
    struct {
        uint32_t x, y;
        uint8_t rest[5];
    } header = {GUINT32_TO_BE(format.width),
                GUINT32_TO_BE(format.height),
                {8, format.alpha ? COLOUR_RGBA : COLOUR_RGB}};
    burin_output_write(output, "\x89PNG\r\n\x1a\n", 8);
    write_chunk(output, "IHDR", &header, 13);
    write_chunk(output, "sRGB", "", 1);
    if (format.dpi > 0) {
        header.x = header.y = GUINT32_TO_BE((uint32_t)lround(format.dpi / 0.0254));
        header.rest[0] = 1; /* the unit is the metre */
        write_chunk(output, "pHYs", &header, 9);
    }
    write_chunk(output, "IDAT", "\x78\x01", 2);
}

/* Writes one byte past the row, so that a pixel is a single store. */
static void unpack_row(const uint32_t *pixels, int width, size_t n_channels, uint8_t *row)
{
    for (int x = 0; x < width; x++) {
        uint32_t pixel = pixels[x], alpha = pixel >> 24;
        if (alpha != 0 && alpha != 255) {
            pixel = 0;
            for (int shift = 0; shift < 24; shift += 8)
                pixel |= MIN(((pixels[x] >> shift & 255) * 255 + alpha / 2) / alpha, 255) << shift;
        }
        uint32_t rgba = GUINT32_TO_BE(pixel << 8 | alpha);
        memcpy(row + (size_t)x * n_channels, &rgba, 4);
    }
}

static void subtract(uint8_t *restrict difference, const uint8_t *row, const uint8_t *other,
                     size_t size)
{
    typedef uint8_t Bytes __attribute__((vector_size(16), aligned(1), may_alias));
    size_t i = 0;
    for (; i + sizeof(Bytes) <= size; i += sizeof(Bytes))
        *(Bytes *)(difference + i) = *(const Bytes *)(row + i) - *(const Bytes *)(other + i);
    for (; i < size; i++)
        difference[i] = (uint8_t)(row[i] - other[i]);
}

static void compress_band(void *context, size_t begin, size_t end)
{
    const Compression *compression = context;
    const BurinImage *strip = compression->strip;
    size_t n_channels = compression->n_channels, row_size = (size_t)strip->width * n_channels;
    size_t spacing = row_size + 2 * n_channels;
    g_autofree uint8_t *rows = burin_alloc0(uint8_t, 2 * spacing);
    g_autofree uint8_t *filtered = burin_alloc(uint8_t, row_size + 1);

    z_stream stream = {0};
    int status = deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_RLE);
    g_assert(status == Z_OK);
    Band band = {.raw_size = (end - begin) * (row_size + 1), .checksum = 1};
    stream.avail_out = (uInt)deflateBound(&stream, band.raw_size) + 64;
    stream.next_out = band.bytes = burin_alloc(uint8_t, stream.avail_out);
    for (size_t y = begin; y < end; y++) {
        uint8_t *row = rows + n_channels + y % 2 * spacing,
                *above = rows + n_channels + (y + 1) % 2 * spacing;
        unpack_row(burin_image_row(strip, (int)y), strip->width, n_channels, row);
        filtered[0] = y == begin ? FILTER_SUB : FILTER_UP;
        subtract(filtered + 1, row, y == begin ? row - n_channels : above, row_size);
        stream.next_in = filtered;
        stream.avail_in = (uInt)row_size + 1;
        band.checksum = adler32(band.checksum, filtered, stream.avail_in);
        deflate(&stream, y + 1 == end ? Z_SYNC_FLUSH : Z_NO_FLUSH);
    }
    band.size = stream.total_out;
    deflateEnd(&stream);
    compression->bands[begin / BAND_ROWS] = band;
}

static void write_strip(BurinOutput *output, const BurinImage *strip, bool alpha, uLong *checksum)
{
    size_t n_bands = burin_range_count((size_t)strip->height, BAND_ROWS);
    g_autofree Band *bands = burin_alloc(Band, n_bands);
    Compression compression = {strip, alpha ? 4 : 3, bands};
    burin_parallel_ranges((size_t)strip->height, BAND_ROWS, compress_band, &compression);
    for (size_t i = 0; i < n_bands; i++) {
        write_chunk(output, "IDAT", bands[i].bytes, bands[i].size);
        *checksum = adler32_combine(*checksum, bands[i].checksum, (z_off_t)bands[i].raw_size);
        g_free(bands[i].bytes);
    }
}

bool burin_write_png(BurinOutput *output, BurinPngFormat format, BurinStripFunc paint,
                     void *context, BurinJob *job, GError **error)
{
    int n_rows = MAX(STRIP_PIXELS / format.width / STRIP_STEP, 1) * STRIP_STEP;
    g_autoptr(BurinImage) memory = burin_image_new(format.width, MIN(n_rows, format.height));
    uLong checksum = 1;

    burin_job_begin(job, _("Writing the picture"), (size_t)format.height);
    write_header(output, format);
    for (int top = 0; top < format.height && !burin_job_is_cancelled(job); top += n_rows) {
        BurinImage strip = *memory;
        strip.height = MIN(n_rows, format.height - top);
        paint(context, top, &strip);
        write_strip(output, &strip, format.alpha, &checksum);
        burin_job_advance(job, (size_t)strip.height);
    }

    uint8_t ending[6] = {3, 0}; /* an empty final block, then the checksum */
    uint32_t big_endian = GUINT32_TO_BE((uint32_t)checksum);
    memcpy(ending + 2, &big_endian, 4);
    write_chunk(output, "IDAT", ending, sizeof ending);
    write_chunk(output, "IEND", "", 0);
    return burin_output_commit(output, job, error);
}
