#include "reading.h"

static BurinVec3 control_point(const BurinScene *scene, size_t index)
{
    BurinVec4 point = scene->patch_points.items[index];
    return burin_vec3(point.x / point.w, point.y / point.w, point.z / point.w);
}

static void test_dialects(void)
{
    static const struct {
        const char *name, *format;
        double weight;
    } FILES[] = {{"arch.bpt", "bpt", 1},       {"uncounted.bpt", "bpt", 1},
                 {"arch.newell", "newell", 1}, {"arch.cs184", "cs184", 1},
                 {"arch.points", "points", 1}, {"arch.bez", "geomview", 2},
                 {"arch.obj", "obj", 2},       {"arch.rib", "rib", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_autoptr(BurinScene) scene = read_fixture(FILES[i].name);
        g_assert_cmpstr(scene->format, ==, FILES[i].format);
        g_assert_true(scene->patches.n == 1 && scene->patch_points.n == 16 &&
                      scene->vertices.n == 0);
        for (size_t k = 0; k < 16; k++) {
            size_t u = k % 4, v = k / 4;
            assert_point(control_point(scene, k), 1.5 * (double)u, 2.5 * (double)v, u % 3 ? 4 : 0);
            g_assert_cmpfloat(scene->patch_points.items[k].w, ==, FILES[i].weight);
        }
        assert_point(scene->bounds.max, 4.5, 7.5, 3);
    }
}

static void test_mixed_degrees_on_one_line(void)
{
    g_autoptr(BurinScene) scene =
        read_text("2 2 1 0 0 0 1 0 1 2 0 0 0 1 0 1 1 1 2 1 0 1 1 0 0 5 1 0 5 0 1 5 1 1 5", NULL);
    g_assert_true(scene->patches.n == 2 && scene->patches.items[0].degree_u == 2 &&
                  scene->patches.items[0].degree_v == 1);
    assert_point(scene->bounds.max, 2, 1, 5);
}

static void test_wrong_count(void)
{
    g_autofree char *text = edit_fixture("arch.cs184", "\\A1", "32");
    burin_scene_unref(read_text(text, "*model:1: the count here is wrong*1"));
}

static void test_obj_spans(void)
{
    g_autoptr(BurinScene) scene =
        read_text("v 0 0 0\nv 1 0 0\nv 2 0 1\nv 0 1 0\nv 1 1 0\nv 2 1 1\ncstype bezier\n"
                  "deg 1 1\nsurf 0 2 0 1 1 2 3 4 5 6\nparm u 0 1 2\nend\n"
                  "cstype taylor\nsurf 0 1 0 1 1 2 3 4\nend\n",
                  "*:13: *“taylor”*");
    g_assert_cmpuint(scene->patches.n, ==, 2);
    assert_point(control_point(scene, 4), 1, 0, 0);
    assert_point(control_point(scene, 7), 2, 1, 1);
}

/* Over evenly spaced points, both bases span the middle interval evenly. */
static void test_rib_bases(void)
{
    g_autoptr(GString) rib =
        g_string_new("Basis \"b-spline\" 1 \"catmull-rom\" 1\n"
                     "PatchMesh \"bicubic\" 5 \"nonperiodic\" 4 \"nonperiodic\" \"P\" [");
    for (int i = 0; i < 20; i++)
        g_string_append_printf(rib, " %d %d 0", 3 * (i % 5), 3 * (i / 5));
    g_autoptr(BurinScene) scene =
        read_text(g_string_append(rib, "] Sphere 1 -1 1 360")->str, "*“Sphere”*");
    g_assert_cmpuint(scene->patches.n, ==, 2);
    for (size_t k = 0; k < 32; k++) {
        size_t x = 3 + k % 4 + 3 * (k / 16), y = 3 + k / 4 % 4;
        assert_point(control_point(scene, k), (double)x, (double)y, 0);
    }
}

static void test_faults(void)
{
    static const char *const CASES[][4] = {
        {"arch.bpt", "^3 3$", "3 32", "model:3: *from 1 to 31"},
        {"arch.bpt", "4.5 7.5 0\n", "", "model:18: *cut short*"},
        {"arch.bpt", "^1.5 5", "1.5 five", "model:13: expected a number, found “five”"},
        {"arch.newell", "^16,", "17,", "model:2: *16 points"},
        {"arch.newell", "0,0,0\n", "", "*cut short*"},
        {"arch.cs184", " 0\n\\z", "", "*cut short*"},
        {"arch.bez", "334", "335", "model:2: *3 or 4*"},
        {"arch.obj", " -1$", "", "model:19: *4 by 4*15"},
        {"arch.rib", "Rotate 90", "Rotate", "model:9: “Rotate”*"},
        {"arch.rib", "(?s)\\]\nWorld.*", "", "*cut short*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = edit_fixture(CASES[i][0], CASES[i][1], CASES[i][2]);
        assert_refused(text, CASES[i][3]);
    }
    g_autoptr(GString) deep = g_string_new("");
    for (int i = 0; i < 300; i++)
        g_string_append(deep, "AttributeBegin\n");
    assert_refused(deep->str, "model:257: nested too deeply*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/patches/dialects", test_dialects);
    g_test_add_func("/patches/mixed-degrees-on-one-line", test_mixed_degrees_on_one_line);
    g_test_add_func("/patches/wrong-count", test_wrong_count);
    g_test_add_func("/patches/obj-spans", test_obj_spans);
    g_test_add_func("/patches/rib-bases", test_rib_bases);
    g_test_add_func("/patches/faults", test_faults);
    return g_test_run();
}
