#include "patch/patch-lines.h"
#include "support/patches.h"
#include "views.h"

typedef struct {
    BurinViewport viewport;
    BurinPolylines lines;
    double length[BURIN_N_EDGE_CLASSES];
    int count[BURIN_N_EDGE_CLASSES];
} Drawn;

static void clear_drawn(Drawn *drawn)
{
    burin_polylines_clear(&drawn->lines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawn, clear_drawn)

static Drawn draw(const BurinScene *scene, const char *options)
{
    g_auto(BurinSettings) settings = test_settings("lines=feature %s", options);
    Drawn drawn = {test_view(scene, &settings)};
    BurinStepCounts counts = {0};
    burin_patch_lines(scene, &drawn.viewport, &settings, &drawn.lines, &counts, NULL);
    for (size_t i = 0; i < drawn.lines.lines.n; i++) {
        const BurinPolyline *line = &drawn.lines.lines.items[i];
        const BurinVec3 *points = drawn.lines.points.items + line->first;
        drawn.count[line->tag]++;
        for (uint32_t j = 1; j < line->n_points; j++)
            drawn.length[line->tag] += burin_vec3_distance(points[j - 1], points[j]);
    }
    return drawn;
}

static void test_sphere_outline(void)
{
    static const char *const VIEWS[] = {"view=front", "view=top", "view=iso", "view=0.001,0",
                                        "view=17,71 projection=perspective"};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1);
    burin_scene_finish(scene);
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++) {
        g_auto(Drawn) drawn = draw(scene, VIEWS[i]);
        g_assert_cmpuint(drawn.lines.lines.n, ==, 1);
        g_assert_true(drawn.lines.lines.items[0].closed);
        double nearness =
            drawn.viewport.perspective ? 1 / burin_vec3_length(drawn.viewport.eye) : 0;
        g_assert_cmpfloat_with_epsilon(drawn.length[BURIN_EDGE_OUTLINE],
                                       2 * G_PI * sqrt(1 - nearness * nearness), 1e-3);
        for (size_t j = 0; j < drawn.lines.points.n; j++) {
            double radius = burin_vec3_length(drawn.lines.points.items[j]);
            g_assert_cmpfloat(fabs(radius - 1) * drawn.viewport.px_per_unit, <, 0.05);
        }
    }
}

static void test_torus_outline(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    burin_scene_finish(scene);
    g_auto(Drawn) rims = draw(scene, "view=top");
    g_assert_cmpuint(rims.lines.lines.n, ==, 2);
    g_assert_cmpfloat_with_epsilon(rims.length[BURIN_EDGE_OUTLINE], 4 * G_PI, 4e-3 * G_PI);

    g_auto(Drawn) oblique = draw(scene, "view=20,25");
    g_assert_cmpuint(oblique.lines.lines.n, ==, 2);
    for (size_t i = 0; i < oblique.lines.points.n; i++) {
        BurinVec3 p = oblique.lines.points.items[i];
        BurinVec3 normal =
            burin_vec3_unit(burin_vec3_sub(p, burin_vec3_unit(burin_vec3(p.x, p.y, 0))));
        g_assert_cmpfloat(test_torus_distance(p, 1, 0.5) * oblique.viewport.px_per_unit, <, 0.05);
        g_assert_cmpfloat(fabs(burin_vec3_dot(normal, oblique.viewport.back)), <, 1e-3);
    }

    g_auto(Drawn) close = draw(scene, "view=0,30 target=1.5,0,0 zoom=1000");
    int n_in_view = 0;
    for (size_t i = 0; i < close.lines.points.n; i++) {
        BurinVec3 p = close.lines.points.items[i];
        BurinVec3 device = burin_viewport_project(&close.viewport, p);
        if (fabs(device.x - 800) < 800 && fabs(device.y - 600) < 600) {
            g_assert_cmpfloat(test_torus_distance(p, 1, 0.5) * close.viewport.px_per_unit, <, 0.05);
            n_in_view++;
        }
    }
    g_assert_cmpint(n_in_view, >, 1);
}

static void test_borders_and_creases(void)
{
    for (int capped = 0; capped < 2; capped++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_patch_cylinder(scene, burin_vec3(0, 0, 0), 1, 3, capped);
        burin_scene_finish(scene);
        g_auto(Drawn) drawn = draw(scene, "view=20,30");
        g_assert_cmpfloat_with_epsilon(drawn.length[BURIN_EDGE_BORDER], capped ? 0 : 4 * G_PI,
                                       1e-2);
        g_assert_cmpfloat_with_epsilon(drawn.length[BURIN_EDGE_CREASE], capped ? 2 * G_PI : 0,
                                       1e-2);
        g_assert_cmpfloat_with_epsilon(drawn.length[BURIN_EDGE_OUTLINE], capped ? 6 + 2 * G_PI : 6,
                                       1e-2);
        g_assert_cmpint(drawn.count[BURIN_EDGE_MESH], ==, 0);
    }
}

static void test_isocurves_and_long_steps(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_cylinder(scene, burin_vec3(0, 0, 0), 1, 3, false);
    burin_scene_finish(scene);
    g_auto(Drawn) fine = draw(scene, "view=20,30 isocurves=2");
    g_assert_cmpfloat_with_epsilon(fine.length[BURIN_EDGE_MESH], 12 * 3 + 4 * G_PI, 1e-2);
    g_assert_cmpint(fine.count[BURIN_EDGE_MESH], ==, 12 + 2);
    g_auto(Drawn) coarse = draw(scene, "view=20,30 step-min=150 step-max=300");
    g_assert_cmpfloat(coarse.length[BURIN_EDGE_BORDER], <, 4 * G_PI - 0.05);
}

static void test_flattened(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    burin_scene_finish(scene);
    g_auto(BurinSettings) settings = test_settings("lines=all size=30000x30000");
    BurinViewport viewport = test_view(scene, &settings);
    g_auto(BurinPolylines) lines = {0};
    burin_patch_lines_flattened(scene, &viewport, &settings, &lines, NULL);
    g_assert_cmpuint(lines.lines.n, >=, 18);
    for (const BurinPolyline *line = lines.lines.items; line < lines.lines.items + lines.lines.n;
         line++) {
        for (uint32_t i = line->first + 1; i < line->first + line->n_points; i++) {
            BurinVec3 middle =
                burin_vec3_lerp(lines.points.items[i - 1], lines.points.items[i], 0.5);
            g_assert_cmpfloat(test_torus_distance(middle, 1, 0.5) * viewport.px_per_unit, <, 0.12);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lines/sphere", test_sphere_outline);
    g_test_add_func("/lines/torus", test_torus_outline);
    g_test_add_func("/lines/borders-and-creases", test_borders_and_creases);
    g_test_add_func("/lines/isocurves", test_isocurves_and_long_steps);
    g_test_add_func("/lines/flattened", test_flattened);
    return g_test_run();
}
