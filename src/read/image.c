#include "read/image.h"

#include "base/i18n.h"
#include "read/input.h"
#include "read/read-limits.h"
#include "read/read.h"

#include <stdio.h> /* for jpeglib.h */

#include <jpeglib.h>

#include <jerror.h>
#include <png.h>
#include <setjmp.h>

enum {
    /* Eight one-bit pixels a byte, packed as tightly as deflate can. JPEG stays far below. */
    MAX_PIXELS_PER_BYTE = 8 * 1032,
    MAX_JPEG_SCANS = 100, /* each is a pass over the whole picture; encoders write about ten */
    IS_LITTLE_ENDIAN = G_BYTE_ORDER == G_LITTLE_ENDIAN,
};

static BurinImage *new_image(size_t width, size_t height, size_t n_bytes, const char *name,
                             GError **error)
{
    if (width > BURIN_MAX_IMAGE_SIDE || height > BURIN_MAX_IMAGE_SIDE)
        burin_error_set(error, BURIN_ERROR_CONTENT,
                        _("%s: too large: it is %zu by %zu pixels, and the limit is %d a side"),
                        name, width, height, BURIN_MAX_IMAGE_SIDE);
    else if (width * height / MAX_PIXELS_PER_BYTE > n_bytes)
        burin_error_set(error, BURIN_ERROR_CONTENT, _("%s: the picture is cut short"), name);
    else
        return burin_image_new((int)width, (int)height);
    return NULL;
}

static void fail_to_decode(const char *name, const char *cause, GError **error)
{
    g_autofree char *text = g_utf8_make_valid(cause, -1);
    burin_error_set(error, BURIN_ERROR_CONTENT, _("%s: the picture cannot be read: %s"), name,
                    text);
}

static void premultiply(BurinImage *image)
{
    for (size_t i = 0; i < image->stride * (size_t)image->height; i++) {
        uint32_t pixel = image->pixels[i], alpha = pixel >> 24, result = alpha << 24;
        for (int shift = 0; shift < 24; shift += 8)
            result |= ((pixel >> shift & 255) * alpha + 127) / 255 << shift;
        image->pixels[i] = result;
    }
}

static BurinImage *decode_png(const char *bytes, size_t size, const char *name, GError **error)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, bytes, size)) {
        fail_to_decode(name, png.message, error);
        return NULL;
    }
    bool has_alpha = png.format & PNG_FORMAT_FLAG_ALPHA;
    png.format = IS_LITTLE_ENDIAN ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    BurinImage *image = new_image(png.width, png.height, size, name, error);
    if (image && !png_image_finish_read(&png, NULL, image->pixels, 0, NULL)) {
        fail_to_decode(name, png.message, error);
        g_clear_pointer(&image, burin_image_unref);
    }
    png_image_free(&png);
    if (image && has_alpha)
        premultiply(image);
    return image;
}

typedef struct {
    struct jpeg_decompress_struct codec; /* first, so that its callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    char cause[JMSG_LENGTH_MAX];
    BurinImage *image;
} Jpeg;

static void escape_from_jpeg(j_common_ptr codec)
{
    Jpeg *jpeg = (Jpeg *)codec;
    codec->err->format_message(codec, jpeg->cause);
    longjmp(jpeg->escape, 1);
}

/* libjpeg would print its warnings, and fill the rest of a file that is cut short with grey. */
static void note_jpeg_message(j_common_ptr codec, int level)
{
    if (level < 0 && codec->err->msg_code == JWRN_JPEG_EOF)
        escape_from_jpeg(codec);
}

static void limit_jpeg_scans(j_common_ptr codec)
{
    Jpeg *jpeg = (Jpeg *)codec;
    if (jpeg->codec.input_scan_number > MAX_JPEG_SCANS) {
        g_strlcpy(jpeg->cause, _("too many scans"), sizeof jpeg->cause);
        longjmp(jpeg->escape, 1);
    }
}

static void run_jpeg(Jpeg *jpeg, const char *bytes, size_t size, const char *name, GError **error)
{
    struct jpeg_decompress_struct *codec = &jpeg->codec;
    if (setjmp(jpeg->escape)) {
        fail_to_decode(name, jpeg->cause, error);
        g_clear_pointer(&jpeg->image, burin_image_unref);
        return;
    }
    jpeg_create_decompress(codec);
    codec->progress = &jpeg->progress;
    jpeg_mem_src(codec, (const unsigned char *)bytes, size);
    jpeg_read_header(codec, TRUE);
    jpeg->image = new_image(codec->image_width, codec->image_height, size, name, error);
    if (!jpeg->image)
        return;
    codec->out_color_space = IS_LITTLE_ENDIAN ? JCS_EXT_BGRA : JCS_EXT_ARGB;
    jpeg_start_decompress(codec);
    while (codec->output_scanline < codec->output_height) {
        JSAMPROW row = (JSAMPROW)burin_image_row(jpeg->image, (int)codec->output_scanline);
        jpeg_read_scanlines(codec, &row, 1);
    }
}

static BurinImage *decode_jpeg(const char *bytes, size_t size, const char *name, GError **error)
{
    Jpeg jpeg = {.progress.progress_monitor = limit_jpeg_scans};
    jpeg.codec.err = jpeg_std_error(&jpeg.errors);
    jpeg.errors.error_exit = escape_from_jpeg;
    jpeg.errors.emit_message = note_jpeg_message;
    run_jpeg(&jpeg, bytes, size, name, error);
    jpeg_destroy_decompress(&jpeg.codec);
    return jpeg.image;
}

BurinImage *burin_decode_image(const char *bytes, size_t size, const char *name, GError **error)
{
    if (size >= 4 && memcmp(bytes, "\x89PNG", 4) == 0)
        return decode_png(bytes, size, name, error);
    if (size >= 2 && memcmp(bytes, "\xff\xd8", 2) == 0)
        return decode_jpeg(bytes, size, name, error);
    burin_error_set(error, BURIN_ERROR_CONTENT, _("%s: not a PNG or JPEG picture"), name);
    return NULL;
}

BurinImage *burin_read_image(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_auto(BurinInput) input = {.fd = -1};
    g_auto(BurinBuffer) content = {0};
    if (!burin_input_open_regular(&input, path, name, error) ||
        !burin_input_read(&input, 0, input.size, &content, error))
        return NULL;
    return burin_decode_image(content.items, content.n, name, error);
}
