/* The cache of helpers' answers, and parts that are shown early. A script stands in for the helper.
 */
#include "base/parallel.h"
#include "read/formats/helper-cache.h"
#include "read/formats/helper-stream.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <utime.h>

static void add_record(BurinBuffer *stream, BurinRecordKind kind, const void *body, size_t size)
{
    burin_print_bytes(stream, &(BurinRecordHeader){kind, size}, sizeof(BurinRecordHeader));
    burin_print_bytes(stream, body, size);
}

static void save(const char *name, const void *bytes, size_t size)
{
    g_autofree char *path = test_scratch_path(name);
    g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
    g_chmod(path, 0700);
}

static bool take(const char *name)
{
    g_autofree char *path = test_scratch_path(name);
    return g_unlink(path) == 0;
}

/* It sends a triangle, waits for the file `go`, and sends a copy. It leaves the file `ran`. */
static void write_helper(void)
{
    static const char SCRIPT[] = "#!/bin/sh\ncd \"${0%/*}\"; echo $BURIN_THREADS >ran; cat first\n"
                                 "until [ -e go ]; do sleep 0.01; done; cat second\n";
    g_auto(BurinBuffer) first = {0};
    g_auto(BurinBuffer) second = {0};
    add_record(&first, BURIN_RECORD_OBJECT, &(uint32_t){BURIN_NONE}, sizeof(uint32_t));
    add_record(&first, BURIN_RECORD_VERTICES, (double[9]){0, 0, 0, 1, 0, 0, 0, 1},
               sizeof(double[9]));
    add_record(&first, BURIN_RECORD_FACES, (uint32_t[]){0, 3, 0, 1, 2}, sizeof(uint32_t[5]));
    add_record(&second, BURIN_RECORD_OBJECT, &(uint32_t){BURIN_NONE}, sizeof(uint32_t));
    add_record(&second, BURIN_RECORD_COPY,
               &(BurinInstance){0, burin_matrix_translation(burin_vec3(5, 0, 0))},
               sizeof(BurinInstance));
    add_record(&second, BURIN_RECORD_END, "", 0);
    save("first", first.items, first.n);
    save("second", second.items, second.n);
    save("burin-occt", SCRIPT, strlen(SCRIPT));
    g_autofree char *folder = test_scratch_path("");
    g_setenv("BURIN_HELPER_DIR", folder, true);
}

/* Returns whether the helper ran. */
static bool read_model(const char *path, const char *text, BurinReadAids aids)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(BurinScene) scene =
        burin_read(&(BurinReadRequest){path, bytes, .aids = aids}, NULL, NULL);
    g_assert_cmpuint(scene->triangles.n, ==, 2);
    g_assert_cmpfloat(scene->bounds.max.x, ==, 6);
    return take("ran");
}

static void note_parts(void *n_triangles, BurinScene *so_far)
{
    *(size_t *)n_triangles = so_far->triangles.n;
    save("go", "", 0);
}

static void test_parts_are_shown_early(void)
{
    size_t n_triangles = 0;
    take("go");
    g_assert_true(
        read_model("a.step", "ISO-10303-21;", (BurinReadAids){NULL, note_parts, &n_triangles}));
    g_assert_cmpuint(n_triangles, ==, 1);
}

static void test_helper_is_told_the_threads(void)
{
    save("go", "", 0);
    burin_parallel_set_threads(3);
    g_autoptr(GBytes) bytes = g_bytes_new_static("ISO-10303-21;", 13);
    burin_scene_unref(burin_read_bytes(bytes, "a.step", NULL, NULL));
    g_autofree char *path = test_scratch_path("ran"), *told = NULL;
    g_assert_true(g_file_get_contents(path, &told, NULL, NULL) && take("ran"));
    g_assert_cmpstr(told, ==, "3\n");
}

static void test_content_is_the_key(void)
{
    g_autofree char *folder = test_scratch_path("cache");
    BurinReadAids aids = {folder};
    save("go", "", 0);
    g_assert_true(read_model("a.step", "ISO-10303-21; 1", aids));
    g_assert_false(read_model("renamed.step", "ISO-10303-21; 1", aids));
    g_assert_true(read_model("a.step", "ISO-10303-21; 1", (BurinReadAids){0}));

    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autofree char *entry = g_build_filename(folder, g_dir_read_name(listing), NULL), *kept = NULL;
    size_t size;
    g_assert_true(g_file_get_contents(entry, &kept, &size, NULL));
    kept[size / 4] ^= 1;
    g_assert_true(g_file_set_contents(entry, kept, (gssize)size, NULL));
    g_assert_true(read_model("a.step", "ISO-10303-21; 1", aids));
    g_assert_true(read_model("a.step", "ISO-10303-21; 2", aids));
}

static void test_least_recent_makes_way(void)
{
    g_autofree char *a = test_scratch_path("small/a"), *b = test_scratch_path("small/b"),
                    *c = test_scratch_path("small/c");
    const BurinSpan answer = {"0123456789", 10};
    burin_helper_cache_save(a, answer, 30);
    burin_helper_cache_save(b, answer, 30);
    g_utime(a, &(struct utimbuf){1, 1});
    g_utime(b, &(struct utimbuf){2, 2});
    g_bytes_unref(burin_helper_cache_load(a));
    burin_helper_cache_save(c, answer, 30);
    g_assert_false(take("small/b"));
    g_assert_true(take("small/a") && take("small/c"));
    burin_helper_cache_save(a, answer, 9);
    g_assert_false(take("small/a"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    write_helper();
    g_test_add_func("/aids/parts-are-shown-early", test_parts_are_shown_early);
    g_test_add_func("/aids/helper-is-told-the-threads", test_helper_is_told_the_threads);
    g_test_add_func("/aids/content-is-the-key", test_content_is_the_key);
    g_test_add_func("/aids/least-recent-makes-way", test_least_recent_makes_way);
    return g_test_run();
}
