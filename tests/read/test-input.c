/* How bytes reach the readers: encodings, gzip, pipes, blocks, and files that misbehave. */
#include "base/parallel.h"
#include "read/input.h"
#include "reading.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>
#include <zlib.h>

static const char *const TEXTS[] = {"box.asc",  "box.stl",  "box.obj",    "box.ply",
                                    "box.off",  "arch.bpt", "arch.cs184", "arch.points",
                                    "arch.bez", "arch.obj", "arch.rib",   "arch.newell"};

static void test_as_people_type(void)
{
    static const char *const EDITS[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"(?<!\\\\)\n", " \n\n  "},
        {"\\A", "\xef\xbb\xbf"},
        {"\n\\z", ""},
        {"\\z", "\x1a\x1a"},
        {" (?![^\"\n]*\"$)", "\t"},
        {"(?<!usemtl )\\b[a-z_]+\\b(?![.\"]|.*\"$)", "\\U\\0"},
        {"(\\d)\\.5\\b", "\\g<1>5E-1"},
        {"(\\d)\\.(\\d)", "\\1,\\2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(BurinScene) plain = read_fixture(TEXTS[i]);
        /* Newell's commas separate, so they cannot be decimal marks too. */
        for (size_t k = 0; k < G_N_ELEMENTS(EDITS) - g_str_has_suffix(TEXTS[i], "newell"); k++) {
            g_test_message("%s, edit %zu", TEXTS[i], k);
            g_autofree char *text = edit_fixture(TEXTS[i], EDITS[k][0], EDITS[k][1]);
            g_autoptr(BurinScene) scene = read_text(text, NULL);
            assert_same_geometry(scene, plain);
        }
    }
}

static void test_encodings(void)
{
    static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE",
                                            "UTF-32", "UTF-32BE", "ISO-8859-1"};
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(BurinScene) plain = read_fixture(TEXTS[i]);
        g_autoptr(GBytes) text = test_fixture(TEXTS[i]);
        for (size_t k = 0; k < G_N_ELEMENTS(ENCODINGS); k++) {
            size_t size;
            char *encoded = g_convert(g_bytes_get_data(text, NULL), -1, ENCODINGS[k], "UTF-8", NULL,
                                      &size, NULL);
            g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, size);
            g_autoptr(BurinScene) scene = read_bytes(bytes, NULL);
            assert_same_geometry(scene, plain);
            g_assert_cmpstr(scene->objects.items[0].name, ==, plain->objects.items[0].name);
        }
    }
}

static GBytes *gzip(const void *bytes, size_t size)
{
    z_stream stream = {(Bytef *)bytes, (uInt)size};
    deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, MAX_MEM_LEVEL, Z_RLE);
    stream.avail_out = (uInt)deflateBound(&stream, size);
    Bytef *packed = stream.next_out = g_malloc(stream.avail_out);
    g_assert_cmpint(deflate(&stream, Z_FINISH), ==, Z_STREAM_END);
    deflateEnd(&stream);
    return g_bytes_new_take(packed, stream.total_out);
}

static void test_gzip(void)
{
    g_autoptr(GBytes) stl = test_fixture("binary.stl");
    g_autoptr(GBytes) packed = gzip(g_bytes_get_data(stl, NULL), g_bytes_get_size(stl));
    g_autoptr(BurinScene) scene = read_bytes(packed, NULL);
    g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(packed, 0, g_bytes_get_size(packed) - 1);
    assert_bytes_refused(cut, "*gzip*cut short");
    g_autofree char *zeros = g_malloc0(20 << 20);
    g_autoptr(GBytes) bomb = gzip(zeros, 20 << 20);
    assert_bytes_refused(bomb, "*unpacks to more than 200 times*");
}

static void test_standard_input(void)
{
    g_autoptr(GBytes) text = test_fixture("box.off");
    int ends[2], saved = dup(STDIN_FILENO);
    g_assert_no_errno(pipe(ends));
    g_assert_cmpint(write(ends[1], g_bytes_get_data(text, NULL), g_bytes_get_size(text)), >, 0);
    close(ends[1]);
    dup2(ends[0], STDIN_FILENO);
    g_autoptr(BurinScene) scene = burin_read_file("-", NULL, NULL);
    dup2(saved, STDIN_FILENO);
    g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
}

static void test_unreadable(void)
{
    static const char *const CASES[][2] = {{"no such 模型.stl", "no such 模型.stl: No such*"},
                                           {"/", "/: Is a directory"},
                                           {"/dev/zero", "*not a regular file"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(burin_read_file(CASES[i][0], NULL, &error));
        g_assert_error(error, BURIN_ERROR, BURIN_ERROR_FILE);
        assert_matches(error->message, CASES[i][1]);
    }
}

/* A strip of squares, in many blocks, each square its own object or solid. */
static GString *long_model(const char *format, int n_squares)
{
    GString *text = g_string_new("");
    for (int i = 0; i < n_squares; i++) {
        if (g_str_equal(format, "obj"))
            g_string_append_printf(
                text, "o %d\nv %d 0 0\nv %d 1 0\nv %d 1 1\nv %d 0 1\nf -4 -3 \\\n%d -1\n", i, i, i,
                i, i, 4 * i + 3);
        else if (g_str_equal(format, "stl"))
            g_string_append_printf(
                text,
                "solid %d\nfacet normal 0 0 0\nouter loop\nvertex %d 0 0\nvertex %d 1 0\n"
                "vertex %d 1 1\nvertex %d 0 1 endloop endfacet endsolid\n",
                i, i, i, i, i);
        else
            g_string_append_printf(
                text,
                "Named object: \"%d\"\nVertex 0: X:%d Y:0 Z:0\nVertex 1: X:%d Y:1 Z:0\n"
                "Vertex 2: X:%d Y:1 Z:1\nVertex 3: X:%d Y:0 Z:1\nFace 0: A:0 B:1 C:2\nFace 1: A:0 "
                "B:2 C:3\n",
                i, i, i, i, i);
    }
    return text;
}

static void test_many_blocks(void)
{
    enum { N = 100000, LINES_EACH = 7 };
    for (const char **format = (const char *[]){"obj", "stl", "asc", NULL}; *format; format++) {
        g_autoptr(GString) text = long_model(*format, N);
        burin_parallel_set_threads(1);
        g_autoptr(BurinScene) alone = read_text(text->str, NULL);
        burin_parallel_set_threads(3);
        g_autoptr(BurinScene) shared = read_text(text->str, NULL);
        assert_same_geometry(shared, alone);
        g_assert_cmpuint(shared->objects.n, ==, N);
        g_assert_cmpstr(shared->objects.items[N - 1].name, ==, "99999");
        g_assert_cmpfloat(test_scene_area(shared), ==, N);
        g_assert_cmpfloat_with_epsilon(test_scene_volume(shared), N * (N - 1.0) / 6, 1e-3);

        /* The first of two faults is the one reported. */
        for (int square = N / 2; square < N; square += N / 4) {
            g_autofree char *number =
                g_strdup_printf("%d %c", square, g_str_equal(*format, "asc") ? 'Y' : '0');
            *strstr(text->str, number) = '?';
        }
        g_autofree char *message =
            g_strdup_printf("model:%d: expected a coordinate*",
                            N / 2 * LINES_EACH + (g_str_equal(*format, "stl") ? 4 : 2));
        assert_refused(text->str, message);
    }
}

static void test_line_longer_than_blocks(void)
{
    enum { N = 100000 };
    g_autoptr(GString) text = g_string_new("");
    for (int i = 0; i < N; i++)
        g_string_append_printf(text, "v %d %d 0\n", i, i % 2 + (i > 0 && i < N - 1));
    g_string_append(text, "f");
    for (int i = 0; i < N; i++)
        g_string_append_printf(text, " %d", i + 1);
    g_autoptr(BurinScene) scene = read_text(g_string_append(text, "\nf 1 2 3")->str, NULL);
    g_assert_cmpuint(scene->triangles.n, ==, N - 1);
}

static void test_cancelled(void)
{
    g_autoptr(GBytes) bytes = test_fixture("box.obj");
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    burin_job_cancel(job);
    g_assert_null(burin_read_bytes(bytes, "model", job, &error));
    g_assert_error(error, BURIN_ERROR, BURIN_ERROR_CANCELLED);
}

static void test_shortened_while_read(void)
{
    g_autofree char *path = NULL;
    int fd = g_file_open_tmp(NULL, &path, NULL);
    g_assert_no_errno(ftruncate(fd, 1000));
    g_auto(BurinInput) input = {.fd = -1};
    g_assert_true(burin_input_open(&input, path, "model", NULL, NULL));
    g_assert_no_errno(ftruncate(fd, 500));
    close(fd);
    g_unlink(path);
    g_auto(BurinBuffer) content = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(burin_input_read(&input, 0, input.size, &content, &error));
    assert_matches(error->message, "model: the file was shortened*");
}

/* Whatever is left is a sound scene, or an error of one line that names the file. */
static void test_cut_at_every_byte(void)
{
    static const char *const BINARIES[] = {"binary.stl", "little-endian.ply"};
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS) + G_N_ELEMENTS(BINARIES); i++) {
        bool is_text = i < G_N_ELEMENTS(TEXTS);
        g_autoptr(GBytes) whole =
            test_fixture(is_text ? TEXTS[i] : BINARIES[i - G_N_ELEMENTS(TEXTS)]);
        for (size_t size = 0; size < g_bytes_get_size(whole); size++) {
            g_autoptr(GBytes) part = g_bytes_new_from_bytes(whole, 0, size);
            g_autoptr(GError) error = NULL;
            g_autoptr(BurinScene) scene = burin_read_bytes(part, "model", NULL, &error);
            g_assert_true(scene ? is_text && !error
                                : g_str_has_prefix(error->message, "model:") &&
                                      !strchr(error->message, '\n'));
            if (scene)
                test_check_scene(scene);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/input/as-people-type", test_as_people_type);
    g_test_add_func("/input/encodings", test_encodings);
    g_test_add_func("/input/gzip", test_gzip);
    g_test_add_func("/input/standard-input", test_standard_input);
    g_test_add_func("/input/unreadable", test_unreadable);
    g_test_add_func("/input/many-blocks", test_many_blocks);
    g_test_add_func("/input/line-longer-than-blocks", test_line_longer_than_blocks);
    g_test_add_func("/input/cancelled", test_cancelled);
    g_test_add_func("/input/shortened-while-read", test_shortened_while_read);
    g_test_add_func("/input/cut-at-every-byte", test_cut_at_every_byte);
    return g_test_run();
}
