#include "reading.h"

static GBytes *text_bytes(const char *text)
{
    return g_bytes_new(text, strlen(text));
}

static GBytes *package(const char *model)
{
    g_autoptr(GBytes) text = text_bytes(model);
    g_autoptr(GBytes) picture = test_fixture("four.png");
    return test_zip("3D/3dmodel.model", text, "four.png", picture, NULL);
}

static void test_assembly(void)
{
    g_autoptr(GBytes) model = test_fixture("box.model");
    g_autoptr(GBytes) zip = package(g_bytes_get_data(model, NULL));
    g_autoptr(BurinScene) scene = read_bytes(zip, NULL);
    g_assert_true(scene->unit_mm == 25.4 && scene->up == BURIN_UP_Z && scene->objects.n == 3);
    g_assert_cmpstr(scene->objects.items[0].name, ==, "Pair");
    g_assert_cmpstr(scene->objects.items[2].name, ==, "Box & lid");
    g_assert_cmpuint(scene->objects.items[2].parent, ==, 0);
    g_assert_cmpfloat(test_scene_volume(scene), ==, 2 * BOX_VOLUME); /* the mirrored one too */
    assert_point(scene->bounds.min, -5, -12.5, 1);
    assert_point(scene->bounds.max, 0, 2.5, 8.5);
    g_assert_cmpmem(scene->colours.items + 1, 12,
                    ((uint32_t[]){0xffff0033, 0xff00ff00, 0xffff0033}), 12);
    g_assert_cmphex(scene->colours.items[13].at[2], ==, 0xff00ff00);
    g_assert_cmphex(burin_colour_pack(material_of(scene, 2)->diffuse), ==, 0xff0000ff);
    g_assert_cmpint(material_of(scene, 3)->texture->width, ==, 2);
    g_assert_cmpfloat(scene->uvs.items[3].at[0][0], ==, 0.25F);
}

/* The mirror image is a second shape, and so is the stretched one. */
static void test_copies_are_stored_once(void)
{
    g_autofree char *text = edit_fixture(
        "box.model", "(?s)<build>.*</build>",
        "<build><item objectid='2'/><item objectid='2' transform='0 2 0 -2 0 0 0 0 2 40 0 0'/>"
        "<item objectid='2' transform='-1 0 0 0 1 0 0 0 1 0 20 0'/>"
        "<item objectid='2' transform='-1 0 0 0 1 0 0 0 1 0 40 0'/>"
        "<item objectid='2' transform='1 0 0 0 1 0 0 0 3 0 60 0'/></build>");
    g_autoptr(GBytes) zip = package(text);
    g_autoptr(BurinScene) folded = burin_read(&(BurinReadRequest){"a", zip, .may_fold = true}, NULL,
                                              NULL),
                          flat = read_bytes(zip, NULL);
    g_assert_cmpuint(folded->shapes->triangles.n, ==, 3 * 12);
    g_assert_cmpuint(flat->triangles.n, ==, 5 * 12);
    g_assert_cmpfloat(test_scene_volume(flat), ==, (1 + 8 + 1 + 1 + 3) * BOX_VOLUME);
    g_assert_cmphex(flat->colours.items[13].at[1], ==, 0xff00ff00);
}

static void test_several_parts(void)
{
    g_autoptr(GBytes) links = text_bytes(
        "<Relationships><Relationship Type='a/3dmodel' Target='/Main%20part'/></Relationships>");
    g_autoptr(GBytes) root =
        text_bytes("\xef\xbb\xbf<model><build><item p:path='/box' objectid='2'/></build></model>");
    g_autofree char *untextured = edit_fixture("box.model", ".*texture2d.*", "");
    g_autoptr(GBytes) box = text_bytes(untextured);
    g_autoptr(GBytes) zip = test_zip("_rels/.rels", links, "main part", root, "box", box, NULL);
    g_autoptr(BurinScene) scene = read_bytes(zip, NULL);
    g_assert_true(scene->unit_mm == 1 && scene->objects.n == 1);
    g_assert_cmpfloat(test_scene_volume(scene), ==, BOX_VOLUME);
}

static void test_faults(void)
{
    static const char *const CASES[][3] = {
        {"v1=\"0\"", "v1=\"8\"", "model: /3D/3dmodel.model:21: a “triangle”*"},
        {"objectid=\"2\"/>", "objectid=\"3\"/>", "*nested too deeply*"},
        {"objectid=\"3\"", "objectid=\"9\"", "*no object 9"},
        {"</build>", "", "model: /3D/3dmodel.model:*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture("box.model", CASES[i][0], CASES[i][1]);
        g_autoptr(GBytes) zip = package(text);
        assert_bytes_refused(zip, CASES[i][2]);
    }
    g_autoptr(GBytes) letter = text_bytes("Dear reader");
    g_autoptr(GBytes) zip = test_zip("letter.txt", letter, NULL);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(zip, 0, 60);
    assert_bytes_refused(zip, "*zip archive with no 3MF model*");
    assert_bytes_refused(cut, "*damaged or cut short");
}

static void test_doubling_copies(void)
{
    g_autoptr(GString) text = g_string_new("<model><object id='0'/>");
    for (int i = 0; i < 100; i++)
        g_string_append_printf(
            text, "<object id='%d'><component objectid='%d'/><component objectid='%d'/></object>",
            i + 1, i, i);
    g_autoptr(GBytes) zip = package(g_string_append(text, "<item objectid='100'/></model>")->str);
    assert_bytes_refused(zip, "*too large*copies*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/3mf/assembly", test_assembly);
    g_test_add_func("/3mf/several-parts", test_several_parts);
    g_test_add_func("/3mf/copies", test_copies_are_stored_once);
    g_test_add_func("/3mf/faults", test_faults);
    g_test_add_func("/3mf/doubling-copies", test_doubling_copies);
    return g_test_run();
}
