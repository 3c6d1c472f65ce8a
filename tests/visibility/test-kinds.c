/* One model for each way in which hidden-line removers go wrong, with lengths in closed form. */
#include "support/support.h"
#include "visibility/drawn.h"
#include "visibility/hidden-lines.h"

/* An edge along an axis, in the isometric view. */
#define ISO sqrt(2.0 / 3)

static void add_box(BurinScene *scene, double x, double y, double z, double dx, double dy,
                    double dz)
{
    test_add_box(scene, burin_vec3(x, y, z), burin_vec3(x + dx, y + dy, z + dz));
}

static BurinScene *new_block(void)
{
    BurinScene *scene = burin_scene_new();
    add_box(scene, 0, 0, 0, 10, 20, 30);
    return scene;
}

static void assert_lengths(BurinScene *scene, const char *words, double visible, double hidden)
{
    g_auto(TestDrawing) drawing = test_draw(scene, words);
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, visible, 2e-5 * visible);
    g_assert_cmpfloat_with_epsilon(drawing.hidden_length, hidden, 2e-5 * visible);
}

static void assert_draws_as_block(BurinScene *scene, double scale)
{
    g_auto(TestDrawing) iso = test_draw(scene, "view=iso");
    g_assert_cmpuint(iso.visible.n, ==, 9);
    g_assert_cmpuint(iso.hidden.n, ==, 3);
    assert_lengths(scene, "view=iso", scale * 180 * ISO, scale * 60 * ISO);

    g_auto(TestDrawing) front = test_draw(scene, "view=front");
    const BurinPaths *outline = &front.linework->visible[BURIN_EDGE_CREASE];
    g_assert_cmpuint(outline->paths.n, ==, 1);
    g_assert_true(outline->paths.items[0].closed);
    g_assert_cmpuint(outline->steps.n, ==, 4);
    assert_lengths(scene, "view=front", scale * 80, 0);
}

static void test_block(void)
{
    g_autoptr(BurinScene) scene = new_block();
    assert_draws_as_block(scene, 1);
}

static void test_any_size_and_place(void)
{
    const double scales[] = {1e-9, 1e9, 1}, offsets[] = {0, 0, 5e6};
    for (int i = 0; i < 3; i++) {
        g_autoptr(BurinScene) scene = new_block();
        test_place(scene, burin_matrix_scaling(burin_vec3(scales[i], scales[i], scales[i])));
        test_place(scene,
                   burin_matrix_translation(burin_vec3(offsets[i], -offsets[i], 0.1 * offsets[i])));
        assert_draws_as_block(scene, scales[i]);
    }
}

/* Loose triangles with noisy corners and any winding; some halved, repeated or without area. */
static void test_untidy_mesh(void)
{
    g_autoptr(BurinScene) block = new_block();
    g_autoptr(BurinScene) scene = burin_scene_new();
    burin_scene_begin_object(scene, "untidy", BURIN_NONE);
    for (uint32_t i = 0; i < 12; i++) {
        uint32_t a = (uint32_t)scene->vertices.n, b = a + 1 + i % 2, c = a + 2 - i % 2,
                 middle = a + 3;
        for (int k = 0; k < 3; k++)
            burin_array_push(
                &scene->vertices,
                burin_vec3_step(block->vertices.items[block->triangles.items[i].corners[k]],
                                burin_vec3(1, 1, -1), g_test_rand_double_range(-2e-6, 2e-6)));
        BurinVec3 halfway =
            burin_vec3_lerp(scene->vertices.items[a], scene->vertices.items[b], 0.5);
        burin_array_push(&scene->vertices, halfway);
        const BurinTriangle directions[3][2] = {{{{a, middle, c}}, {{middle, b, c}}},
                                                {{{a, b, c}}, {{a, middle, b}}},
                                                {{{a, b, c}}, {{c, b, a}}}};
        scene->vertices.n -= i % 3 == 2;
        for (int k = 0; k < 2; k++)
            burin_array_push(&scene->triangles, directions[i % 3][k]);
    }
    assert_draws_as_block(scene, 1);
}

static void test_nearly_on_axis(void)
{
    g_autoptr(BurinScene) scene = new_block();
    double turn = 0.001, width = 10 * cos(turn) + 20 * sin(turn);
    g_autofree char *words = g_strdup_printf("view=%.12f,0", burin_degrees(turn));
    assert_lengths(scene, words, 2 * width + 90, 30);
    BurinLineworkOptions coarse = {.paper_tolerance = 0.03, .with_hidden = true};
    g_auto(TestDrawing) merged = test_draw_with(scene, words, coarse);
    g_assert_cmpfloat_with_epsilon(merged.visible_length, 80, 0.1);
    g_assert_cmpuint(merged.hidden.n, ==, 0);
}

static void test_tube(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 3, 10, 30, 48);
    assert_lengths(scene, "view=front arcs=off", 100, 60);
    assert_lengths(scene, "view=top arcs=off", 96 * sin(G_PI / 48) * 13, 0);
}

static void test_edges_at_the_crease_angle(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 10, 30, 12);
    for (size_t i = 0; i < scene->vertices.n; i++)
        scene->vertices.items[i].x = (double)(float)scene->vertices.items[i].x;
    assert_lengths(scene, "view=7,0 arcs=off", 60 + 40 * cos(burin_radians(7)), 0);
}

static void test_bodies_that_cross(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    add_box(scene, -20, -20, 0, 40, 40, 2);
    add_box(scene, -1, -2, -3, 2, 4, 8);
    assert_lengths(scene, "view=front", 84 + 2 * (2 + 6), 4);
    g_auto(TestDrawing) with = test_draw_with(scene, "view=30,40", (BurinLineworkOptions){0});
    double seen = 2 * hypot(cos(G_PI / 6), sin(G_PI / 6) * sin(burin_radians(40))) +
                  4 * hypot(sin(G_PI / 6), cos(G_PI / 6) * sin(burin_radians(40)));
    g_assert_cmpfloat_with_epsilon(
        test_paths_length(&with.linework->visible[BURIN_EDGE_INTERSECTION]), seen, 1e-3);
    g_auto(TestDrawing) without = test_draw(scene, "view=30,40 intersections=off");
    g_assert_cmpfloat_with_epsilon(without.visible_length, with.visible_length - seen, 1e-3);
}

static void test_parts_that_touch(void)
{
    g_autoptr(BurinScene) cubes = burin_scene_new();
    add_box(cubes, 0, 0, 0, 10, 10, 10);
    add_box(cubes, 10, 0, 0, 10, 10, 10);
    assert_lengths(cubes, "view=front", 70, 0);
    assert_lengths(cubes, "view=iso", 140 * ISO, 50 * ISO);

    g_autoptr(BurinScene) stack = burin_scene_new();
    add_box(stack, 0, 0, 0, 40, 30, 2);
    add_box(stack, 10, 10, 2, 10, 10, 5);
    assert_lengths(stack, "view=top", 180, 0);
    assert_lengths(stack, "view=bottom", 140, 40);
}

static void test_thin_and_open_sheets(void)
{
    g_autoptr(BurinScene) foil = burin_scene_new();
    add_box(foil, 0, 0, 1.02, 1000, 800, 0.02);
    add_box(foil, 300, 300, 0, 100, 200, 1);
    assert_lengths(foil, "view=top", 3600, 600);

    g_autoptr(BurinScene) scene = new_block();
    test_add_quad(scene, burin_vec3(-5, -3, 5), burin_vec3(-5, -3, 15), burin_vec3(15, -3, 15),
                  burin_vec3(15, -3, 5));
    assert_lengths(scene, "view=front", 120, 20);
    assert_lengths(scene, "view=back", 120, 20);
}

/* One long edge behind many posts. */
static void test_fence(void)
{
    enum { N = 1000 };
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i < N; i++)
        add_box(scene, 4 * i + 1, 0, 0, 1, 1, 30);
    add_box(scene, 0, 5, 10, 4 * N, 1, 10);
    assert_lengths(scene, "view=front", 62 * N + 6 * N + 20, 2 * N);
}

static void test_perspective(void)
{
    g_autoptr(BurinScene) scene = new_block();
    double arm = hypot(5, 15);
    assert_lengths(scene, "projection=perspective eye=5,-20,15 target=5,0,15", 80, 40 + 2 * arm);
    assert_lengths(scene, "projection=perspective eye=5,-20,15 target=5,0,15 far=25", 80,
                   0.8 * arm);
    /* From inside, with the edges that pass the eye cut at half the distance of the far wall. */
    assert_lengths(scene, "projection=perspective eye=5,10,15 target=5,20,15 near=5", 80 + 4 * arm,
                   0);
}

static void test_near_plane_opens_a_solid(void)
{
    g_autoptr(BurinScene) scene = new_block();
    add_box(scene, 4, 10, 10, 2, 2, 2);
    assert_lengths(scene, "eye=5,-20,15 target=5,0,15", 80, 8);
    assert_lengths(scene, "eye=5,-20,15 target=5,0,15 near=25", 88, 0);
}

static void test_classes(void)
{
    g_autoptr(BurinScene) scene = new_block();
    g_auto(TestDrawing) all = test_draw_with(scene, "lines=all", (BurinLineworkOptions){0});
    const BurinPaths *paths = all.linework->visible;
    g_assert_cmpfloat_with_epsilon(test_paths_length(&paths[BURIN_EDGE_OUTLINE]), 120 * ISO, 1e-6);
    g_assert_cmpfloat_with_epsilon(test_paths_length(&paths[BURIN_EDGE_CREASE]), 60 * ISO, 1e-6);
    g_assert_cmpuint(paths[BURIN_EDGE_MESH].steps.n, ==, 3);
    g_assert_cmpuint(all.hidden.n, ==, 0);

    BurinLineworkOptions options = {.omitted_classes = 1 << BURIN_EDGE_CREASE};
    g_auto(TestDrawing) outline = test_draw_with(scene, "view=iso", options);
    g_assert_cmpfloat_with_epsilon(outline.visible_length, 120 * ISO, 1e-6);
    options.omitted_classes = 1 << BURIN_EDGE_OUTLINE;
    g_auto(TestDrawing) creases = test_draw_with(scene, "view=iso", options);
    g_assert_cmpfloat_with_epsilon(creases.visible_length, 180 * ISO, 1e-6);
}

static void test_haloes(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    add_box(scene, 0, 0, 0, 10, 1, 30);
    add_box(scene, -20, 10, 10, 50, 1, 10);
    assert_lengths(scene, "view=front", 180, 20);
    BurinLineworkOptions options = {.halo = 1.5, .with_hidden = true};
    g_auto(TestDrawing) drawing = test_draw_with(scene, "view=front", options);
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, 180 - 4 * 1.5, 1e-3);
    g_assert_cmpfloat_with_epsilon(drawing.hidden_length, 20 - 4 * 1.5, 1e-3);
}

/* Each is within the tolerance of the next, but the band must not vanish. */
static void test_close_lines_are_thinned(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i <= 200; i++)
        test_add_quad(scene, burin_vec3(0, 0, i * 0.006), burin_vec3(50, 0, i * 0.006),
                      burin_vec3(50, 5, i * 0.006), burin_vec3(0, 5, i * 0.006));
    g_auto(TestDrawing) drawing =
        test_draw_with(scene, "view=front", (BurinLineworkOptions){.paper_tolerance = 0.01});
    g_assert_cmpfloat(drawing.visible_length, <, 101.1 * 50);
    for (int i = 0; i <= 200; i++) {
        double least = test_distance_to_any(&drawing.visible, burin_vec2(1, (i - 100) * 0.006));
        g_assert_cmpfloat(least, <, 0.02);
    }
}

/* Two long lines that part at a hair's angle are one for as long as they are within the tolerance.
 */
static void test_lines_that_part_slowly(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_quad(scene, burin_vec3(0, 0, 0), burin_vec3(100, 0, 0), burin_vec3(100, 0, 0.04),
                  burin_vec3(50, 0, 0.02));
    g_auto(TestDrawing) drawing =
        test_draw_with(scene, "view=front", (BurinLineworkOptions){.paper_tolerance = 0.01});
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, 175.04, 0.02);
}

static void test_stacked_copies(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i < 500; i++)
        add_box(scene, 0, 30 * i, 0, 10, 20, 30);
    assert_lengths(scene, "view=front", 80, 0);
}

static void test_cancelled(void)
{
    g_autoptr(BurinScene) scene = new_block();
    burin_scene_finish(scene);
    g_auto(BurinSettings) settings = burin_settings_default();
    BurinCamera camera = burin_camera_on_bearing(scene, (BurinBearing){0});
    BurinLineworkOptions options = {&settings.model, .curves = &settings.curves};
    g_autoptr(BurinJob) job = burin_job_new();
    burin_job_cancel(job);
    g_assert_null(burin_linework_new(scene, &camera, &options, job));
    assert_draws_as_block(scene, 1);
    g_assert_null(burin_linework_new(scene, &camera, &options, job));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kinds/block", test_block);
    g_test_add_func("/kinds/any-size-and-place", test_any_size_and_place);
    g_test_add_func("/kinds/untidy-mesh", test_untidy_mesh);
    g_test_add_func("/kinds/nearly-on-axis", test_nearly_on_axis);
    g_test_add_func("/kinds/tube", test_tube);
    g_test_add_func("/kinds/edges-at-the-crease-angle", test_edges_at_the_crease_angle);
    g_test_add_func("/kinds/bodies-that-cross", test_bodies_that_cross);
    g_test_add_func("/kinds/parts-that-touch", test_parts_that_touch);
    g_test_add_func("/kinds/thin-and-open-sheets", test_thin_and_open_sheets);
    g_test_add_func("/kinds/fence", test_fence);
    g_test_add_func("/kinds/perspective", test_perspective);
    g_test_add_func("/kinds/near-plane-opens-a-solid", test_near_plane_opens_a_solid);
    g_test_add_func("/kinds/classes", test_classes);
    g_test_add_func("/kinds/haloes", test_haloes);
    g_test_add_func("/kinds/close-lines-are-thinned", test_close_lines_are_thinned);
    g_test_add_func("/kinds/lines-that-part-slowly", test_lines_that_part_slowly);
    g_test_add_func("/kinds/stacked-copies", test_stacked_copies);
    g_test_add_func("/kinds/cancelled", test_cancelled);
    return g_test_run();
}
