#include "read/image.h"
#include "reading.h"

#include <zlib.h>

static BurinImage *load(const char *name)
{
    g_autofree char *path = test_fixture_path(name);
    g_autoptr(GError) error = NULL;
    BurinImage *image = burin_read_image(path, &error);
    g_assert_no_error(error);
    return image;
}

static void test_png(void)
{
    g_autoptr(BurinImage) image = load("four.png");
    g_assert_cmpmem(image->pixels, 4 * (size_t)(image->width * image->height),
                    ((uint32_t[]){0xffff0000, 0xff00ff00, 0xff0000ff, 0x80808080}), 16);
}

static void test_jpeg(void)
{
    g_autoptr(BurinImage) image = load("two.jpg");
    g_assert_true(image->width == 8 && image->height == 16);
    g_assert_cmphex(burin_image_row(image, 0)[0] & 0xfff0f0f0, ==, 0xfff00000);
    g_assert_cmphex(burin_image_row(image, 15)[7] & 0xfff0f0f0, ==, 0xff0000f0);
}

static void assert_undecodable(const void *bytes, size_t size, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(burin_decode_image(bytes, size, "picture", &error));
    assert_matches(error->message, message);
}

static void test_cut_short(void)
{
    for (const char **name = (const char *[]){"four.png", "two.jpg", NULL}; *name; name++) {
        g_autoptr(GBytes) bytes = test_fixture(*name);
        for (size_t size = 0; size < g_bytes_get_size(bytes) - 16; size++)
            assert_undecodable(g_bytes_get_data(bytes, NULL), size, "picture: *");
    }
}

static void assert_size_refused(uint32_t side, const char *message)
{
    enum { CHUNK = 12, WIDTH = 16, HEIGHT = 20, CHECKSUM = 29 };
    g_autoptr(GByteArray) png = g_bytes_unref_to_array(test_fixture("four.png"));
    side = GUINT32_TO_BE(side);
    memcpy(png->data + WIDTH, &side, sizeof side);
    memcpy(png->data + HEIGHT, &side, sizeof side);
    uint32_t checksum = GUINT32_TO_BE((uint32_t)crc32(0, png->data + CHUNK, CHECKSUM - CHUNK));
    memcpy(png->data + CHECKSUM, &checksum, sizeof checksum);
    assert_undecodable(png->data, png->len, message);
}

static void test_false_sizes(void)
{
    assert_size_refused(16385, "*too large*16384 a side");
    assert_size_refused(16384, "*cut short");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/image/png", test_png);
    g_test_add_func("/image/jpeg", test_jpeg);
    g_test_add_func("/image/cut-short", test_cut_short);
    g_test_add_func("/image/false-sizes", test_false_sizes);
    return g_test_run();
}
