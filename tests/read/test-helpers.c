#include "reading.h"
#include "support/support.h"

#include <glib/gstdio.h>

static char *built(const char *name)
{
    g_autofree char *path = g_build_filename(g_getenv("BURIN_BUILD_DIR"), name, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip_printf("%s is not built", name);
    return NULL;
}

static bool has(const char *name)
{
    g_autofree char *path = built(name);
    return path != NULL;
}

static void test_gltf(void)
{
    if (!has("src/helpers/burin-gltf"))
        return;
    g_autoptr(BurinScene) scene = read_fixture("pair.gltf");
    g_assert_true(scene->unit_mm == 1000 && scene->up == BURIN_UP_Y && scene->objects.n == 2);
    g_assert_cmpstr(scene->objects.items[1].name, ==, "Mirrored");
    g_assert_cmpuint(scene->objects.items[1].parent, ==, 0);
    g_assert_cmpfloat(test_scene_volume(scene), ==, 2 * BOX_VOLUME);
    assert_point(scene->bounds.min, -12.5, 0, 0);
    BurinColour paint = material_of(scene, 0)->diffuse;
    g_assert_true(paint.red > 0.999F && paint.green == 0 && fabsf(paint.blue - 0.5F) < 1e-4F);

    g_autofree char *greedy = edit_fixture("pair.gltf", "data:[^\"]*", "..");
    g_autofree char *cut = edit_fixture("pair.gltf", "(?s)\"buffers.*", "");
    assert_refused(greedy, "model: it needs a file*not a regular file");
    assert_refused(cut, "model: *cut short");
}

static void test_collada(void)
{
    if (!has("src/helpers/burin-assimp"))
        return;
    static const struct {
        const char *axis;
        BurinUpAxis up;
        double height;
    } CASES[] = {{"Z_UP", BURIN_UP_Z, 7.5}, {"Y_UP", BURIN_UP_Y, 5}, {"X_UP", BURIN_UP_X, 2.5}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture("box.dae", "Z_UP", CASES[i].axis);
        g_autoptr(BurinScene) scene = read_text(text, NULL);
        g_assert_true(scene->unit_mm == 25.4 && scene->up == CASES[i].up && scene->sides.n == 12);
        g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
        g_assert_cmpfloat(burin_vec3_axis(scene->bounds.max, (int)(BURIN_UP_X - scene->up)), ==,
                          CASES[i].height);
    }
}

static BurinScene *read_path(const char *path)
{
    g_autoptr(GError) error = NULL;
    BurinScene *scene = burin_read_file(path, NULL, &error);
    g_assert_no_error(error);
    test_check_scene(scene);
    return scene;
}

/* The first frame of its animation moves the model, but does not change it. */
static void test_3ds_matches_its_asc(void)
{
    g_autofree char *binary = test_shared_file("corpus/mesh/secondreality-UUSALKU.3DS");
    g_autofree char *text = test_shared_file("corpus/asc/secondreality-UUSALKU.ASC");
    if (!binary || !text || !has("src/helpers/burin-assimp"))
        return;
    g_autoptr(BurinScene) scene = read_path(binary);
    g_autoptr(BurinScene) twin = read_path(text);
    g_assert_cmpuint(scene->triangles.n, ==, twin->triangles.n);
    g_assert_cmpfloat(
        burin_vec3_distance(burin_box_size(scene->bounds), burin_box_size(twin->bounds)), <, 0.01);
    g_assert_cmpfloat_with_epsilon(test_scene_volume(scene) / test_scene_volume(twin), 1, 1e-5);
}

static size_t count_surfaces(const BurinScene *scene)
{
    size_t count = 1;
    for (size_t i = 1; i < scene->triangle_faces.n; i++)
        count += scene->triangle_faces.items[i] != scene->triangle_faces.items[i - 1];
    return count;
}

/* What write-cad.cpp makes, in inches: a red 4 by 2 by 1 plate, and two pins 1 by 3 on it. */
static void check_cad(const char *folder, const char *name, bool has_tree)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, false, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    g_autofree char *absent = g_build_filename(folder, "unpacked", NULL);
    g_autoptr(BurinScene) scene = burin_read_bytes(bytes, absent, NULL, NULL);
    test_check_scene(scene);
    g_assert_true(scene->unit_mm == 25.4 && scene->up == BURIN_UP_Z);
    g_assert_cmpfloat(burin_vec3_distance(scene->bounds.max, burin_vec3(4, 2, 4)), <, 1e-6);
    g_assert_cmpfloat_with_epsilon(test_scene_volume(scene), 8 + 2 * 3 * G_PI / 4, 0.02);
    g_assert_cmpuint(count_surfaces(scene), ==, 6 + 2 * 3);
    size_t n_red = 0;
    for (size_t t = 0; t < scene->triangles.n; t++)
        n_red += burin_colour_pack(material_of(scene, t)->diffuse) == 0xffff0033;
    g_assert_cmpuint(n_red, ==, 12);
    if (!has_tree)
        return;
    g_assert_cmpuint(scene->objects.n, ==, 4);
    g_assert_cmpuint(scene->folded->instances.items[3].shape, ==, 2);
    g_assert_cmpstr(scene->objects.items[0].name, ==, "Fixture");
    g_assert_cmpstr(scene->objects.items[3].name, ==, "Pin");
    g_assert_cmpuint(scene->objects.items[3].parent, ==, 0);
}

static void test_cad(void)
{
    g_autofree char *writer = built("tests/read/write-cad");
    if (!writer)
        return;
    g_autofree char *folder = test_scratch_path("");
    int status;
    g_assert_true(g_spawn_sync(folder, (char *[]){writer, NULL}, NULL, G_SPAWN_STDOUT_TO_DEV_NULL,
                               NULL, NULL, NULL, NULL, &status, NULL) &&
                  status == 0);
    check_cad(folder, "whole.step", true);
    check_cad(folder, "split.step", true);
    check_cad(folder, "faces.iges", false);

    g_autofree char *pin = g_build_filename(folder, "part-Pin.stp", NULL);
    g_autofree char *split = g_build_filename(folder, "split.step", NULL);
    g_assert_no_errno(g_unlink(pin));

    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(BurinScene) plate = burin_read_file(split, job, NULL);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_assert_cmpuint(plate->triangles.n, ==, 12);
    assert_matches(warnings[0], "*left out*part-Pin.stp");
    g_assert_no_errno(mkfifo(pin, 0600));
    g_autoptr(GError) error = NULL;
    g_assert_null(burin_read_file(split, NULL, &error));
    assert_matches(error->message, "*“part-Pin.stp”*not a regular file");
    assert_refused("ISO-10303-21;\nHEADER;\nFILE_", "model: *cut short");
}

static void *cancel_soon(void *job)
{
    g_usleep(20000);
    burin_job_cancel(job);
    return NULL;
}

static void test_misbehaving_helper(void)
{
    static const char *const CASES[][2] = {
        {"#!/bin/sh\nulimit -c 0; kill -SEGV $$", "model: the helper program burin-occt crashed*"},
        {"#!/bin/sh\nexit 127", "*failed with status 127"},
        {"#!/bin/sh\necho some words that are no record", "*answer is damaged*"},
        {"#!/bin/sh\nexec sleep 100", NULL},
    };
    g_autofree char *folder = test_scratch_path("");
    g_autofree char *helper = g_build_filename(folder, "burin-occt", NULL);
    g_setenv("BURIN_HELPER_DIR", folder, true);
    assert_refused("ISO-10303-21;", "model: reading STEP needs*burin-occt*-Docct=enabled");
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_assert_true(g_file_set_contents_full(helper, CASES[i][0], -1,
                                               G_FILE_SET_CONTENTS_CONSISTENT, 0700, NULL));
        if (CASES[i][1])
            assert_refused("ISO-10303-21;", CASES[i][1]);
    }
    g_autoptr(GBytes) step = g_bytes_new_static("ISO-10303-21;", 13);
    g_autoptr(BurinJob) job = burin_job_new();
    g_autoptr(GError) error = NULL;
    GThread *canceller = g_thread_new(NULL, cancel_soon, job);
    g_assert_null(burin_read_bytes(step, "model", job, &error));
    g_assert_error(error, BURIN_ERROR, BURIN_ERROR_CANCELLED);
    g_thread_join(canceller);
    g_unsetenv("BURIN_HELPER_DIR");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/helpers/gltf", test_gltf);
    g_test_add_func("/helpers/collada", test_collada);
    g_test_add_func("/helpers/3ds-matches-its-asc", test_3ds_matches_its_asc);
    g_test_add_func("/helpers/cad", test_cad);
    g_test_add_func("/helpers/misbehaving-helper", test_misbehaving_helper);
    return g_test_run();
}
