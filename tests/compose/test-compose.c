#include "compose/compose.h"
#include "export/export.h"
#include "model/settings/edit.h"
#include "support/patches.h"
#include "support/shapes.h"
#include "support/support.h"

/* Unit cubes along X: "arm" holds "hand", and two more share a name. */
static BurinScene *new_robot(void)
{
    static const char *const NAMES[] = {"arm", "hand", "leg", "leg"};
    BurinScene *scene = burin_scene_new();
    for (int i = 0; i < 4; i++) {
        test_add_box(scene, burin_vec3(2 * i, 0, 0), burin_vec3(2 * i + 1, 1, 1));
        g_free(scene->objects.items[i].name);
        scene->objects.items[i].name = g_strdup(NAMES[i]);
    }
    scene->objects.items[1].parent = 0;
    burin_scene_finish(scene);
    return scene;
}

static BurinScene *compose(BurinScene *source, const char *options)
{
    g_auto(BurinSettings) settings = test_settings("%s", options);
    g_autoptr(BurinScene) joined = burin_compose_sources(&source, 1, &settings);
    BurinScene *scene = burin_compose_joined(joined, &settings, NULL, NULL);
    g_assert_cmpuint(scene->objects.n, ==, source->objects.n);
    return scene;
}

static void assert_at(const BurinScene *scene, size_t object, double x, double y, double z)
{
    BurinVec3 corner = scene->vertices.items[scene->objects.items[object].vertices.first];
    g_assert_cmpfloat(burin_vec3_distance(corner, burin_vec3(x, y, z)), <, 1e-12);
}

static const BurinMaterial *material_of(const BurinScene *scene, size_t object)
{
    g_assert_cmpuint(scene->triangle_materials.n, ==, scene->triangles.n);
    uint32_t triangle = scene->objects.items[object].triangles.first;
    return &scene->materials.items[scene->triangle_materials.items[triangle]];
}

static void test_plain_source_is_shared(void)
{
    g_autoptr(BurinScene) robot = new_robot(), scene = compose(robot, "units=in");
    g_assert_true(scene == robot);
}

static void test_join(void)
{
    g_autoptr(BurinScene) robot = new_robot(), other = new_robot(), ball = burin_scene_new();
    other->unit_mm = 25.4;
    other->up = BURIN_UP_Y;
    uint32_t red = burin_scene_add_material(other, "red", (BurinColour){1, 0, 0, 1});
    for (size_t i = 0; i < other->triangles.n; i++)
        burin_array_push(&other->triangle_materials, red);
    burin_scene_add_material(robot, "unused", (BurinColour){0, 0, 1, 1});
    burin_array_push(&other->lights, (BurinLight){.position = {0, 10, 0}});
    test_add_patch_sphere(ball, burin_vec3(0, 0, -9), 1);
    burin_scene_finish(ball);

    g_auto(BurinSettings) settings = test_settings("units=cm");
    g_autoptr(BurinScene) scene =
        burin_compose_sources((BurinScene *[]){robot, other, robot, ball}, 4, &settings);
    g_assert_cmpuint(scene->objects.items[5].parent, ==, 4);
    g_assert_cmpstr(material_of(scene, 5)->name, ==, "red");
    g_assert_true(material_of(scene, 0) == scene->materials.items &&
                  material_of(scene, 8) == scene->materials.items);
    g_assert_cmpfloat_with_epsilon(scene->lights.items[0].position.z, 25.4, 1e-12);
    g_assert_cmpfloat_with_epsilon(scene->bounds.min.y, -2.54, 1e-12);
    g_assert_cmpfloat_with_epsilon(scene->bounds.min.z, -10, 1e-9);
}

static void test_hiding(void)
{
    static const char *const CASES[][2] = {
        {"hide=arm", "0011"},    {"hide=leg", "1100"},     {"hide=@4", "1110"},
        {"isolate=arm", "1100"}, {"isolate=hand", "0100"}, {"isolate=arm hide=hand", "1000"},
        {"isolate=@5", "1111"},  {"hide=*", "0000"},
    };
    g_autoptr(BurinScene) robot = new_robot();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BurinScene) scene = compose(robot, CASES[i][0]);
        for (int k = 0; k < 4; k++)
            g_assert_cmpuint(scene->objects.items[k].triangles.n, ==,
                             CASES[i][1][k] == '1' ? 12 : 0);
    }
}

static void test_children_follow(void)
{
    g_autoptr(BurinScene) robot = new_robot();
    g_autoptr(BurinScene) scene = compose(
        robot, "'edit=arm rotate=0,0,90 about=0,0,0' 'edit=hand translate=1,0,0' 'edit=@3 scale=3' "
               "'edit=arm translate=0,0,5'");
    assert_at(scene, 0, 0, 0, 5);
    assert_at(scene, 1, 0, 3, 5);
    assert_at(scene, 2, 3, -1, -1);
    assert_at(scene, 3, 6, 0, 0);
}

static void test_explode(void)
{
    g_autoptr(BurinScene) robot = new_robot(), scene = compose(robot, "explode=1");
    for (int i = 0; i < 4; i++)
        assert_at(scene, (size_t)i, 4 * i - 3, 0, 0);
}

static void test_materials(void)
{
    g_autoptr(BurinScene) robot = new_robot();
    g_autoptr(BurinScene) scene =
        compose(robot, "colour=lime 'edit=arm colour=red shininess=5' 'edit=hand specular=blue' "
                       "'edit=@3 opacity=0.5'");
    const BurinMaterial *hand = material_of(scene, 1);
    g_assert_cmphex(burin_colour_pack(hand->diffuse), ==, 0xffff0000);
    g_assert_cmphex(burin_colour_pack(hand->specular), ==, 0xff0000ff);
    g_assert_cmpfloat(hand->shininess, ==, 5);
    g_assert_cmphex(burin_colour_pack(material_of(scene, 2)->diffuse), ==, 0x8000ff00);
    g_assert_true(material_of(scene, 3) == scene->materials.items);
}

static void test_image(void)
{
    g_autoptr(BurinScene) robot = new_robot();
    g_autofree char *path = test_scratch_path("image.png");
    g_auto(BurinSettings) small = test_settings("size=8x4");
    g_assert_true(burin_export_picture(&(BurinExport){robot, &small, path}, NULL, NULL));
    g_autofree char *options =
        g_strdup_printf("'edit=hand image=%s' 'edit=leg image=gone.png'", path);
    g_autoptr(BurinScene) scene = compose(robot, options);
    g_assert_cmpint(material_of(scene, 1)->texture->width, ==, 8);
    g_assert_null(material_of(scene, 2)->texture);

    /* The front, with u along X and v up. */
    g_assert_cmpuint(scene->uvs.n, ==, scene->triangles.n);
    for (int k = 0; k < 3; k++) {
        BurinVec3 corner = scene->vertices.items[scene->triangles.items[16].corners[k]];
        g_assert_cmpfloat(scene->uvs.items[16].at[k][0], ==, corner.x - 2);
        g_assert_cmpfloat(scene->uvs.items[16].at[k][1], ==, corner.z);
    }
}

static void test_edits_are_stored(void)
{
    g_autoptr(BurinScene) robot = new_robot();
    g_auto(BurinSettings) before =
        test_settings("hide=@2 'edit=leg scale=1,2,3' 'edit=@1 colour=red'");
    g_auto(BurinSettings) after = burin_settings_default();
    g_assert_true(burin_compose_differs(&before, &after));
    g_autofree BurinEdit *edits = burin_edits_of(robot, &before.model, NULL);
    burin_edits_store(robot, edits, &after);
    g_assert_cmpstr(after.model.hidden, ==, "hand");
    g_assert_cmpstr(after.model.edits, ==, "arm colour=#ff0000\n@3 scale=1,2,3\n@4 scale=1,2,3");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/compose/plain-source-is-shared", test_plain_source_is_shared);
    g_test_add_func("/compose/join", test_join);
    g_test_add_func("/compose/hiding", test_hiding);
    g_test_add_func("/compose/children-follow", test_children_follow);
    g_test_add_func("/compose/explode", test_explode);
    g_test_add_func("/compose/materials", test_materials);
    g_test_add_func("/compose/image", test_image);
    g_test_add_func("/compose/edits-are-stored", test_edits_are_stored);
    return g_test_run();
}
