#include "reading.h"

static void test_mesh(void)
{
    g_autoptr(BurinScene) scene = read_fixture("box.asc");
    g_assert_cmpstr(scene->format, ==, "asc");
    g_assert_cmpuint(scene->objects.n, ==, 1);
    g_assert_cmpstr(scene->objects.items[0].name, ==, "Gehäuse 1");
    g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
    g_assert_cmpuint(scene->sides.items[0], ==, 7 * BURIN_SIDE_OF_POLYGON + 3 * BURIN_SIDE_FLAGGED);
    g_assert_cmpuint(scene->sides.items[1], ==, 7 * BURIN_SIDE_OF_POLYGON + 6 * BURIN_SIDE_FLAGGED);
    g_assert_cmpuint(scene->smoothing.items[1], ==, 5);
    g_assert_cmpuint(scene->smoothing.items[4], ==, 0);
    g_assert_cmpmem(scene->uvs.items[2].at, 24, ((float[]){0, 1, 1, 1, 1, 1}), 24);
}

static void test_colours_in_names(void)
{
    g_autoptr(BurinScene) scene = read_fixture("box.asc");
    g_assert_cmphex(burin_colour_pack(material_of(scene, 0)->diffuse), ==, 0xffff0033);
    BurinColour yellow = material_of(scene, 1)->diffuse, blue = material_of(scene, 2)->diffuse;
    g_assert_true(yellow.red > 3 * yellow.blue && yellow.green > 3 * yellow.blue);
    g_assert_true(blue.blue > 2 * blue.red && blue.blue > 2 * blue.green);
    g_assert_cmpuint(scene->triangle_materials.items[3], ==, 0); /* "TIRED" is not red */
    g_assert_cmpuint(scene->triangle_materials.items[4], ==, 0);
}

static void test_textures_in_names(void)
{
    g_autofree char *text = edit_fixture("box.asc", "BLUEMETAL", "four.png");
    g_autoptr(BurinScene) scene = read_text(text, NULL);
    g_assert_cmpint(material_of(scene, 2)->texture->width, ==, 2);
    g_autofree char *lacking = edit_fixture("box.asc", "BLUEMETAL", "absent.png");
    g_autoptr(BurinScene) plain = read_text(lacking, "*without a texture*absent.png*");
    g_assert_null(material_of(plain, 2)->texture);
}

static void test_light_and_camera(void)
{
    g_autoptr(BurinScene) scene = read_fixture("box.asc");
    g_assert_cmphex(burin_colour_pack(scene->ambient), ==, 0xff4080bf);
    g_assert_true(scene->lights.n == 1 && scene->cameras.n == 1);
    const BurinLight *light = scene->lights.items;
    g_assert_true(light->kind == BURIN_LIGHT_SPOT && light->hotspot_deg == 20 &&
                  light->falloff_deg == 40);
    g_assert_cmphex(burin_colour_pack(light->colour), ==, 0xffff8000);
    assert_point(light->position, 10, -20, 30);
    assert_point(light->target, 1, 2, 3);
    const BurinFileCamera *camera = scene->cameras.items;
    g_assert_cmpstr(camera->name, ==, "Eye");
    g_assert_true(camera->focal_mm == 35.5 && camera->roll_deg == 5);
    assert_point(camera->eye, -10, -30, 12);
    assert_point(camera->target, 1, 2, 4);
}

static void test_quirks(void)
{
    static const char *const EDITS[][2] = {
        {": +", ":"},
        {"  ([YZ]:|Faces:)", "\n  \\1"},
        {"(Y: \\S+)  (Z: \\S+)", "\\2\n  Page 7\n\\1"},
        {"list:", "list"},
        {"^Face ", "Face list:\nFace "},
        {"^(Named object: \"Geh|Tri-mesh|Mapped).*", ""},
        {"^Mapped", "Hidden\nFog settings: Near 0"},
    };
    g_autoptr(BurinScene) plain = read_fixture("box.asc");
    for (size_t i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        g_autofree char *text = edit_fixture("box.asc", EDITS[i][0], EDITS[i][1]);
        g_autoptr(BurinScene) scene = read_text(text, NULL);
        assert_same_geometry(scene, plain);
    }
}

static void test_flags_cut_off(void)
{
    g_autofree char *text = edit_fixture("box.asc", "AB:.*", "AB:");
    g_autoptr(BurinScene) scene = read_text(text, NULL);
    g_assert_cmpuint(scene->sides.n, ==, 0);
    g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
}

static void test_wrong_count(void)
{
    g_autofree char *text = edit_fixture("box.asc", "Vertices: 8", "Vertices: 2000000000");
    g_autoptr(BurinScene) scene = read_text(text, "*model:12: *8 vertices and 12 faces*");
    g_assert_cmpuint(scene->vertices.capacity, <, 100);
}

static void test_faults(void)
{
    static const char *const CASES[][3] = {
        {"A:0 B:1", "A:0 B:8", "model:24: there is no vertex 8*"},
        {"^Vertex 3.*\n", "", "model:18: expected vertex 3, found vertex 4"},
        {"Y: 5", "Y: 5mm", "model:15: expected a coordinate, found “5mm”"},
        {"(?s) B:1 .*", "", "model:24: the file is cut short*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture("box.asc", CASES[i][0], CASES[i][1]);
        assert_refused(text, CASES[i][2]);
    }
}

static void test_namesakes(void)
{
    assert_refused("ncols 2\nnrows 1\n0 0\n", "*ESRI*");
    assert_refused("Version 4\nSHEET 1 880 680\n", "*LTspice*");
    assert_refused("1 2 3\n4.5 5 6\n", "*point cloud*");
    assert_refused("x,y,z\n1.5,2,3\n4,5,6\n", "*point cloud*");
    assert_refused("2\n1 2 3\n4 5 6\n", "*point cloud*");
    assert_refused("-----BEGIN PGP SIGNATURE-----\n", "*PGP*");
    assert_refused("Dear reader,\n", "model: not a model*");
    assert_refused(" \n", "model: the file is empty");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asc/mesh", test_mesh);
    g_test_add_func("/asc/colours-in-names", test_colours_in_names);
    g_test_add_func("/asc/textures-in-names", test_textures_in_names);
    g_test_add_func("/asc/light-and-camera", test_light_and_camera);
    g_test_add_func("/asc/quirks", test_quirks);
    g_test_add_func("/asc/flags-cut-off", test_flags_cut_off);
    g_test_add_func("/asc/wrong-count", test_wrong_count);
    g_test_add_func("/asc/faults", test_faults);
    g_test_add_func("/asc/namesakes", test_namesakes);
    return g_test_run();
}
