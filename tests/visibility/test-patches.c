#include "base/path.h"
#include "read/read.h"
#include "support/patches.h"
#include "support/shapes.h"
#include "support/support.h"
#include "visibility/hidden-lines.h"

/* 0.01 mm, with the models some 100 mm across on paper. */
static const double TOLERANCE = 3e-4;

static BurinLinework *draw(const BurinScene *scene, BurinBearing bearing,
                           BurinProjection projection)
{
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinCamera camera = burin_camera_on_bearing(scene, bearing);
    camera.target = burin_vec3(0, 0, 0);
    camera.projection = projection;
    BurinLineworkOptions options = {&settings.model, TOLERANCE, true, .curves = &settings.curves};
    return burin_linework_new(scene, &camera, &options, NULL);
}

static double length_of(const BurinPaths *paths)
{
    double length = 0;
    for (size_t i = 0; i < paths->paths.n; i++)
        length += burin_path_length(paths, &paths->paths.items[i]);
    return length;
}

static double worst_distance(const BurinPaths *paths, double (*distance)(BurinVec2 point))
{
    double worst = 0;
    for (const BurinPath *path = paths->paths.items; path < paths->paths.items + paths->paths.n;
         path++) {
        for (uint32_t i = 0; i < path->n_steps; i++) {
            BurinPiece piece = burin_paths_piece(paths, path, i);
            for (int k = 0; k <= 20; k++)
                worst = MAX(worst, distance(burin_piece_point(&piece, k / 20.0)));
        }
    }
    return worst;
}

static void check_rims(const BurinScene *scene, BurinBearing bearing)
{
    g_autoptr(BurinLinework) linework = draw(scene, bearing, BURIN_ORTHO);
    const BurinPaths *rims = &linework->visible[BURIN_EDGE_OUTLINE];
    g_assert_cmpuint(rims->paths.n, ==, 2);
    g_assert_cmpuint(rims->steps.n, ==, 2);
    g_assert_cmpuint(rims->arcs.n, ==, 2);
    g_assert_cmpuint(linework->hidden.paths.n, ==, 0);
    g_assert_cmpfloat_with_epsilon(length_of(rims), 4 * G_PI, 4e-4 * G_PI);
}

static void test_torus_rims(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    burin_scene_finish(scene);
    check_rims(scene, (BurinBearing){0, 90});
}

static void test_geomview_torus(void)
{
    g_autofree char *path = test_shared_file("corpus/patch/geomview-torus.bez");
    if (!path)
        return;
    g_autoptr(BurinScene) scene = burin_read_file(path, NULL, NULL);
    check_rims(scene, (BurinBearing){0, 0});
}

/* A torus seen from 20 degrees up is outlined by the curves 0.5 either side of an ellipse. */
static double distance_from_torus_outline(BurinVec2 point)
{
    enum { N = 4000 };
    double minor = sin(burin_radians(20)), least = HUGE_VAL;
    for (int side = -1; side <= 1; side += 2) {
        BurinVec2 before = {0};
        for (int i = 0; i <= N; i++) {
            double c = cos(2 * G_PI * i / N), s = sin(2 * G_PI * i / N);
            BurinVec2 here = burin_vec2_step(burin_vec2(c, minor * s),
                                             burin_vec2_unit(burin_vec2(minor * c, s)), 0.5 * side);
            BurinVec2 run = burin_vec2_sub(here, before), arm = burin_vec2_sub(point, before);
            double t = burin_vec2_dot(arm, run) / burin_vec2_dot(run, run);
            if (i > 0)
                least = MIN(least, burin_vec2_length(burin_vec2_step(arm, run, -CLAMP(t, 0, 1))));
            before = here;
        }
    }
    return least;
}

static void test_oblique_torus(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    burin_scene_finish(scene);
    g_autoptr(BurinLinework) linework = draw(scene, (BurinBearing){25, 20}, BURIN_ORTHO);
    const BurinPaths *visible = &linework->visible[BURIN_EDGE_OUTLINE];
    /* The outer rim, and the four arcs between the cusps round the hole. A flicker makes more. */
    g_assert_cmpuint(visible->paths.n, ==, 2);
    g_assert_cmpuint(linework->hidden.paths.n, ==, 3);
    g_assert_cmpuint(visible->steps.n + linework->hidden.steps.n, <, 30);
    g_assert_cmpfloat(worst_distance(visible, distance_from_torus_outline), <, TOLERANCE);
    g_assert_cmpfloat(worst_distance(&linework->hidden, distance_from_torus_outline), <, TOLERANCE);
}

static void test_sphere_in_perspective(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1);
    burin_scene_finish(scene);
    g_autoptr(BurinLinework) linework = draw(scene, (BurinBearing){25, 20}, BURIN_PERSPECTIVE);
    BurinCamera camera = burin_camera_on_bearing(scene, (BurinBearing){0, 0});
    double distance = burin_camera_distance(&camera);
    const BurinPaths *outline = &linework->visible[BURIN_EDGE_OUTLINE];
    g_assert_cmpuint(outline->steps.n, ==, 1);
    g_assert_cmpfloat_with_epsilon(outline->arcs.items[0].u.x,
                                   distance / sqrt(distance * distance - 1), TOLERANCE);
}

/* A rod, or a plate, through a ball meets it in circles. */
static void test_crossings(void)
{
    for (int plate = 0; plate < 2; plate++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1);
        if (plate)
            test_add_box(scene, burin_vec3(-2, -2, -2), burin_vec3(2, 2, 0.8));
        else
            test_add_patch_cylinder(scene, burin_vec3(0, 0, 0), 0.6, 0.9, true);
        burin_scene_finish(scene);
        g_autoptr(BurinLinework) linework = draw(scene, (BurinBearing){10, 90}, BURIN_ORTHO);
        /* The rod's end comes out of the ball where that is 0.9 high. */
        double radius = plate ? 0.6 : sqrt(1 - 0.81);
        const BurinPaths *crossing = &linework->visible[BURIN_EDGE_INTERSECTION];
        g_assert_cmpuint(crossing->steps.n, ==, 1);
        g_assert_cmpfloat_with_epsilon(length_of(crossing), 2 * G_PI * radius, TOLERANCE);
        g_assert_cmpfloat_with_epsilon(length_of(&linework->hidden), plate ? 2 * G_PI : 0,
                                       TOLERANCE);
    }
}

/* A ball hides a mesh's edge, and a mesh hides a ball's outline, each for a known length. */
static void test_hiding_meshes(void)
{
    for (int side = -1; side <= 1; side += 2) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1);
        test_add_box(scene, burin_vec3(0.5, 2 * side - 0.5, -2), burin_vec3(2, 2 * side + 0.5, 2));
        burin_scene_finish(scene);
        g_autoptr(BurinLinework) linework = draw(scene, (BurinBearing){0, 0}, BURIN_ORTHO);
        g_assert_cmpfloat_with_epsilon(length_of(&linework->hidden),
                                       side > 0 ? sqrt(3) : 2 * G_PI / 3, 2 * TOLERANCE);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/patches/torus-rims", test_torus_rims);
    g_test_add_func("/patches/geomview-torus", test_geomview_torus);
    g_test_add_func("/patches/oblique-torus", test_oblique_torus);
    g_test_add_func("/patches/perspective", test_sphere_in_perspective);
    g_test_add_func("/patches/crossings", test_crossings);
    g_test_add_func("/patches/hiding-meshes", test_hiding_meshes);
    return g_test_run();
}
