/* STL, OBJ, PLY and OFF. */
#include "reading.h"

enum { STL_COUNT_OFFSET = 80, STL_FIRST_SPARE = 84 + 48, STL_FACET_SIZE = 50 };

static void test_boxes(void)
{
    static const char *const NAMES[] = {"box.stl", "binary.stl",        "box.obj",       "box.off",
                                        "box.ply", "little-endian.ply", "big-endian.ply"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autoptr(BurinScene) scene = read_fixture(NAMES[i]);
        g_assert_true(g_str_has_suffix(NAMES[i], scene->format));
        g_assert_true(scene->objects.n == 1 && scene->vertices.n == 8 && scene->triangles.n == 12);
        g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
        assert_point(scene->bounds.max, 2.5, 5, 7.5);
        for (size_t t = 0; i >= 3 && t < scene->triangles.n; t++)
            g_assert_cmphex(scene->colours.items[t].at[t % 3], ==, 0xffff0033);
    }
}

static GBytes *view(GByteArray *bytes, size_t size)
{
    return g_bytes_new(bytes->data, size);
}

static void test_damaged_binary_stl(void)
{
    g_autoptr(GByteArray) stl = g_bytes_unref_to_array(test_fixture("binary.stl"));
    size_t size = stl->len;
    g_byte_array_append(stl, (const guint8 *)"end", 3);
    g_autoptr(GBytes) padded = view(stl, size + 3);
    g_autoptr(GBytes) cut = view(stl, size - 60);
    burin_scene_unref(read_bytes(padded, "*after the last triangle*: 3"));
    assert_bytes_refused(cut, "model: *cut short*10 of its 12*");
    stl->data[STL_COUNT_OFFSET] = 0;
    g_autoptr(GBytes) uncounted = view(stl, size);
    burin_scene_unref(read_bytes(uncounted, "*no count*12"));
    stl->data[STL_COUNT_OFFSET + 3] = 0x7f;
    g_autoptr(GBytes) boastful = view(stl, size);
    assert_bytes_refused(boastful, "*cut short*12 of its 2130706432*");
}

static void test_stl_colours(void)
{
    g_autoptr(GByteArray) stl = g_bytes_unref_to_array(test_fixture("binary.stl"));
    stl->data[STL_FIRST_SPARE + 1] = 0xfc;
    g_autoptr(GBytes) painted = view(stl, stl->len);
    g_autoptr(BurinScene) scene = read_bytes(painted, NULL);
    g_assert_true(scene->colours.items[0].at[0] == 0xffff0000 &&
                  scene->colours.items[1].at[0] == 0);
    stl->data[STL_FIRST_SPARE + STL_FACET_SIZE] = 5;
    g_autoptr(GBytes) littered = view(stl, stl->len);
    g_autoptr(BurinScene) plain = read_bytes(littered, NULL);
    g_assert_cmpuint(plain->colours.n, ==, 0);
}

static void test_text_stl(void)
{
    g_autoptr(BurinScene) plain = read_fixture("box.stl");
    g_autofree char *one_line = edit_fixture("box.stl", "\n", " ");
    g_autoptr(BurinScene) joined = read_text(one_line, NULL);
    assert_same_geometry(joined, plain);
    g_assert_cmpstr(joined->objects.items[0].name, ==, "box");

    g_autofree char *twice = edit_fixture("box.stl", "(?s).+", "\\0\\0");
    g_autoptr(BurinScene) pair = read_text(twice, NULL);
    g_assert_true(pair->objects.n == 2 && pair->vertices.n == 16);

    g_autofree char *by_face = edit_fixture("box.stl", "endfacet\n", "\\0endsolid\nsolid face\n");
    g_autoptr(BurinScene) whole = read_text(by_face, NULL);
    assert_same_geometry(whole, plain);

    g_autofree char *holed = edit_fixture("box.stl", "\\A([^v]*vertex) 0", "\\1 nan");
    g_autoptr(BurinScene) rest = read_text(holed, "*faces dropped*: 1");
    g_assert_cmpuint(rest->triangles.n, ==, 11);

    g_autofree char *unfinished = edit_fixture("box.stl", "endsolid.*\n", "");
    assert_refused(unfinished, "model:85: *cut short*endsolid*");
}

static void test_obj_materials(void)
{
    g_autoptr(BurinScene) scene = read_fixture("box.obj");
    g_assert_cmpstr(scene->objects.items[0].name, ==, "Gehäuse 1");
    const BurinMaterial *glass = material_of(scene, 0), *label = material_of(scene, 4);
    g_assert_cmphex(burin_colour_pack(glass->diffuse), ==, 0x804080bf);
    g_assert_cmphex(burin_colour_pack(glass->ambient), ==, 0xff4080bf);
    g_assert_cmphex(burin_colour_pack(glass->specular), ==, 0xffff8000);
    g_assert_true(glass->shininess == 80 && !glass->texture);
    g_assert_cmphex(burin_colour_pack(label->diffuse), ==, 0xffffffff);
    g_assert_cmphex(burin_colour_pack(label->specular), ==, 0xff000000);
    g_assert_cmpint(label->texture->width, ==, 2);
    g_assert_cmpmem(scene->uvs.items[5].at, 24, ((float[]){0, 0, 1, 1, 0, 1}), 24);
    g_assert_true(scene->smoothing.items[0] == 2 && scene->smoothing.items[4] == 0);
}

static void test_obj_names_only_regular_files(void)
{
    static const char *const CASES[][2] = {{"absent.mtl", "*without its materials*absent.mtl*"},
                                           {"/dev/zero", "*/dev/zero: not a regular file"},
                                           {"..", "*not a regular file"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture("box.obj", "box.mtl", CASES[i][0]);
        g_autoptr(BurinScene) scene = read_text(text, CASES[i][1]);
        g_assert_cmpuint(scene->triangle_materials.n, ==, 0);
    }
}

static void test_obj_groups(void)
{
    g_autofree char *unnamed = edit_fixture("box.obj", "^o .*", "");
    g_autoptr(BurinScene) solid = read_text(unnamed, NULL);
    g_assert_cmpuint(solid->objects.n, ==, 1);
    g_assert_cmpstr(solid->objects.items[0].name, ==, "model");

    g_autoptr(BurinScene) sheets =
        read_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 0 1 1\n"
                  "g low\nf 1 2 3\ng high\nf 4 5 6\no shared\nf 4 5 1\n",
                  NULL);
    g_assert_true(sheets->objects.n == 3 && sheets->vertices.n == 9);
    g_assert_cmpstr(sheets->objects.items[1].name, ==, "high");
}

static void test_obj_indices(void)
{
    g_autoptr(BurinScene) scene =
        read_text("f 2 3 4\nv 9 9 9\nv 0 0 0 1 0 0.2\nv 1 0 0\nv 0 1 0\nl 2 3\n", NULL);
    assert_point(scene->bounds.max, 1, 1, 0);
    g_assert_cmpuint(scene->wires.n, ==, 1);
    g_assert_true(scene->colours.items[0].at[0] == 0xffff0033 &&
                  scene->colours.items[0].at[1] == 0);
    assert_refused("v 0 0 0\nv 1 0 0\r\n\rf 1 2 99\nf 1 2 100\n",
                   "model:4: there is no vertex 99*");
    assert_refused("v 0 0 0\nv 1 0 0\nf -1 -2 -3\nv 0 1 0\n", "model:3: there is no vertex -3*");
    assert_refused("v 0 0 0\nf 0 1 1\n", "model:2: there is no vertex 0*");
    assert_refused("v 0 0 0\nv 1 0\nv 0 1 0\n", "model:2: expected a coordinate before the end*");
    assert_refused("v 0 0 0\n", "*points but no faces*");
}

static void test_concave_face(void)
{
    g_autoptr(BurinScene) scene =
        read_text("v 4 0 0\nv 1 1 0\nv 0 4 0\nv 0 0 0\nvt 4 0\nvt 1 1\nvt 0 4\nvt 0 0\n"
                  "f 1/1 2/2 3/3 4/4\n",
                  NULL);
    g_assert_cmpfloat(test_scene_area(scene), ==, 4);
    for (size_t i = 0; i < 6; i++) {
        const uint32_t *corners = scene->triangles.items[i / 3].corners;
        BurinVec3 from = scene->vertices.items[corners[i % 3]],
                  to = scene->vertices.items[corners[(i + 1) % 3]];
        const float *uv = scene->uvs.items[i / 3].at[i % 3];
        assert_point(from, (double)uv[0], (double)uv[1], 0);
        bool is_diagonal = from.x == from.y && to.x == to.y;
        g_assert_cmpint(scene->sides.items[i / 3] >> i % 3 & BURIN_SIDE_OF_POLYGON, ==,
                        !is_diagonal);
    }
}

static void test_ply(void)
{
    g_autoptr(BurinScene) strip = read_text(
        "ply\nformat ascii 1.0\nelement empty 999999999999\nelement vertex 4\nproperty double z\n"
        "property double x\nproperty double y\nelement tristrips 1\nproperty list int int "
        "vertex_indices\n"
        "end_header\n3 0 0\n3 1 0\n3 0 1\n3 1 1\n5 0 1 2 3 -1\n",
        NULL);
    g_assert_cmpfloat(test_scene_volume(strip), ==, 1);
    static const char *const CASES[][3] = {{"face 6", "face 2000000000", "*cut short*"},
                                           {"face 6", "face 0", "*point cloud*"},
                                           {"^4 0 1", "4 0 8", "model:23: there is no vertex 8*"},
                                           {"short", "quad", "model:13: *“quad”"},
                                           {"float z", "float w", "*lack x, y or z"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture("box.ply", CASES[i][0], CASES[i][1]);
        assert_refused(text, CASES[i][2]);
    }
}

static void test_off(void)
{
    g_autoptr(BurinScene) scene = read_text(
        "COFF3 1 0\n0 0 0 1 0 0 0.5\n2 0 0 0 255 0 255\n0 2 0 0 0 1 1\n3 0 1 2 7\n", NULL);
    g_assert_cmpmem(scene->colours.items, 12, ((uint32_t[]){0x80ff0000, 0xff00ff00, 0xff0000ff}),
                    12);
    assert_refused("4OFF\n1 0 0 0\n1 2 3 4\n", "model:1: *4 dimensions*");
    assert_refused("4OFF\n1 0 0\n1 2 3 -1\n", "model:3: *4 dimensions*");
    assert_refused("OFF\n2000000000 1 0\n1 2 3\n", "*cut short*");
}

static void test_rounding(void)
{
    g_autoptr(BurinScene) floats = read_fixture("binary.stl");
    g_autoptr(BurinScene) typed = read_fixture("box.obj");
    g_autoptr(BurinScene) printed =
        read_text("v 0.00000 0 0\nv 10.12345 0 0\nv 0 1 0\nf 1 2 3\n", NULL);
    g_assert_cmpfloat(floats->rounding, ==, (double)(nextafterf(7.5F, 8) - 7.5F));
    g_assert_cmpfloat(typed->rounding, <, 1e-14);
    g_assert_cmpfloat_with_epsilon(printed->rounding, 1e-5, 1e-15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/meshes/boxes", test_boxes);
    g_test_add_func("/meshes/damaged-binary-stl", test_damaged_binary_stl);
    g_test_add_func("/meshes/stl-colours", test_stl_colours);
    g_test_add_func("/meshes/text-stl", test_text_stl);
    g_test_add_func("/meshes/obj-materials", test_obj_materials);
    g_test_add_func("/meshes/obj-names-only-regular-files", test_obj_names_only_regular_files);
    g_test_add_func("/meshes/obj-groups", test_obj_groups);
    g_test_add_func("/meshes/obj-indices", test_obj_indices);
    g_test_add_func("/meshes/concave-face", test_concave_face);
    g_test_add_func("/meshes/ply", test_ply);
    g_test_add_func("/meshes/off", test_off);
    g_test_add_func("/meshes/rounding", test_rounding);
    return g_test_run();
}
