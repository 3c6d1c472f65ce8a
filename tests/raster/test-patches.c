#include "base/parallel.h"
#include "raster/picture.h"
#include "support/patches.h"

#include <stdlib.h>

enum { WIDTH = 250, HEIGHT = 180 };

static const char *const SURFACES[] = {"mesh", "afd"};

typedef struct {
    BurinImage *image;
    BurinViewport viewport;
    BurinFrameStats stats;
} Picture;

static void clear_picture(Picture *picture)
{
    burin_image_unref(picture->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, clear_picture)

static Picture render(const BurinScene *scene, const char *surface, const char *options)
{
    g_autofree char *all =
        g_strdup_printf("size=%dx%d antialias=off background=transparent surface=%s %s", WIDTH,
                        HEIGHT, surface, options);
    g_autoptr(TestShot) shot = test_shot_new(scene, all);
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    Picture picture = {burin_image_new(WIDTH, HEIGHT), shot->viewport};
    picture.stats = burin_renderer_draw(renderer, &shot->frame, picture.image);
    return picture;
}

static uint32_t pixel_at(const Picture *picture, int x, int y)
{
    return burin_image_row(picture->image, CLAMP(y, 0, HEIGHT - 1))[CLAMP(x, 0, WIDTH - 1)];
}

static int count_inked(const Picture *picture)
{
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        count += pixel_at(picture, i % WIDTH, i / WIDTH) != 0;
    return count;
}

/* A major radius of 0 makes a sphere. Both reach 1.5 from the origin. */
static BurinScene *new_round_scene(double major)
{
    BurinScene *scene = burin_scene_new();
    if (major > 0)
        test_add_patch_torus(scene, major, 1.5 - major);
    else
        test_add_patch_sphere(scene, burin_vec3(0, 0, 0), 1.5);
    burin_scene_finish(scene);
    return scene;
}

static double height_above(BurinRay ray, double t, double major)
{
    BurinVec3 p = burin_vec3_step(ray.origin, ray.direction, t);
    double aside = sqrt(p.x * p.x + p.y * p.y) - major;
    return sqrt(aside * aside + p.z * p.z) - (1.5 - major);
}

/* How near the ray comes to the surface; negative if it goes in. */
static double closest_approach(BurinRay ray, double major)
{
    double best = -burin_vec3_dot(ray.origin, ray.direction), least = HUGE_VAL, step = 0.1;
    for (int round = 0; round < 7; round++, step /= 4) {
        double centre = best;
        for (int i = round ? -3 : -15; i <= (round ? 3 : 15); i++) {
            double height = height_above(ray, centre + i * step, major);
            best = height < least ? centre + i * step : best;
            least = MIN(least, height);
        }
    }
    return least;
}

static void check_outline(const BurinScene *scene, double major, const char *options)
{
    g_auto(Picture) mesh = render(scene, "mesh", options);
    g_auto(Picture) afd = render(scene, "afd", options);
    int n_inside = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        BurinRay ray = burin_viewport_ray(&mesh.viewport, burin_vec2(x + 0.5, y + 0.5));
        double miss_px = closest_approach(ray, major) * mesh.viewport.px_per_unit;
        n_inside += miss_px < 0;
        if (fabs(miss_px) > 0.5) {
            g_assert_cmpint(pixel_at(&mesh, x, y) != 0, ==, miss_px < 0);
            g_assert_cmpint(pixel_at(&afd, x, y) != 0, ==, miss_px < 0);
        }
    }
    g_assert_cmpint(n_inside, >, WIDTH * HEIGHT / 5);
    g_assert_cmpint(n_inside, <, WIDTH * HEIGHT * 4 / 5);
}

static void test_analytic_outlines(void)
{
    static const char *const VIEWS[] = {"view=top", "view=25,40",
                                        "view=70,35 projection=perspective",
                                        "view=0,30 target=1.5,0,0 zoom=1000",
                                        "view=45,20 target=1.060660172,1.060660172,0 zoom=1000"};
    for (int major = 0; major < 2; major++) {
        g_autoptr(BurinScene) scene = new_round_scene(major);
        for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++)
            check_outline(scene, major, VIEWS[i]);
    }
}

/* Pixels of `a` whose green lies outside what `b` has within a pixel of them. Those on its rim
 * count only if asked for. */
static int count_strangers(const Picture *a, const Picture *b, int slack, bool on_rim)
{
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH, low = 255, high = 0;
        for (int k = 0; k < 9; k++) {
            int green = pixel_at(b, x + k % 3 - 1, y + k / 3 - 1) >> 8 & 255;
            low = MIN(low, green);
            high = MAX(high, green);
        }
        int green = pixel_at(a, x, y) >> 8 & 255;
        count += (on_rim || low > 0) && (green < low - slack || green > high + slack);
    }
    return count;
}

/* A hole in a sphere would show its far side, and a wrong normal at a pole would be a spot. */
static void test_same_shading(void)
{
    static const char *const OPTIONS[] = {
        "view=top",
        "view=iso projection=perspective focal-length=20",
        "colour=#80a0c080",
        "projection=perspective eye=0.2,0.1,1.2 target=2,0.5,0.3 focal-length=12",
        "projection=perspective eye=0,-3,0 target=0,0,0 near=2 far=3.5 focal-length=15",
        "shading=gouraud"};
    g_autoptr(BurinScene) scene = new_round_scene(0);
    for (size_t i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        g_autofree char *options = g_strconcat("pixel-tolerance=0.02 ", OPTIONS[i], NULL);
        g_auto(Picture) mesh = render(scene, "mesh", options);
        g_auto(Picture) afd = render(scene, "afd", options);
        g_assert_cmpint(count_inked(&afd), >, 2000);
        g_assert_cmpuint(afd.stats.n_patch_triangles, ==, 0);
        g_assert_cmpuint(afd.stats.steps.n_steps, >, (uint64_t)count_inked(&afd));
        /* At the very rim, a translucent surface's two layers merge into one. */
        bool opaque = !g_str_has_prefix(OPTIONS[i], "colour");
        g_assert_cmpint(count_strangers(&afd, &mesh, 3, opaque), ==, 0);
    }
}

/* One patch over the pole: its middle isocurve is a point, where its normal changes sides. */
static void test_inner_pole(void)
{
    static const BurinVec4 NET[] = {{1.5, 0, 0, 1},  {0, 0, 1.5, 0}, {-1.5, 0, 0, 1},
                                    {0, 1.5, 0, 0},  {0, 0, 0, 0},   {0, -1.5, 0, 0},
                                    {-1.5, 0, 0, 1}, {0, 0, 1.5, 0}, {1.5, 0, 0, 1}};
    g_autoptr(BurinScene) sphere = new_round_scene(0), dome = burin_scene_new();
    burin_scene_begin_object(dome, "dome", BURIN_NONE);
    test_add_patch(dome, 2, 2, NET);
    burin_scene_finish(dome);
    for (size_t i = 0; i < G_N_ELEMENTS(SURFACES); i++) {
        const char *options = "view=45,70 target=0,0,1.5 view-height=0.5";
        g_auto(Picture) whole = render(sphere, SURFACES[i], options);
        g_auto(Picture) half = render(dome, SURFACES[i], options);
        g_assert_cmpint(count_strangers(&half, &whole, 3, true), ==, 0);
    }
}

/* Every point of the surface, by de Casteljau, has a filled pixel at or beside it; a pixel that a
 * fine mesh covers with all its neighbours is filled. */
static void test_random_patches(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int i = 0; i < 16; i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_random_patch(scene, random, 1 + i % 7, 1 + i % 5, i % 2);
        burin_scene_finish(scene);
        g_autofree char *options = g_strdup_printf("view=%d,60 pixel-tolerance=0.05 projection=%s",
                                                   40 * i, i % 4 < 2 ? "ortho" : "perspective");
        g_auto(Picture) mesh = render(scene, "mesh", options);
        g_auto(Picture) afd = render(scene, "afd", options);
        for (int k = 0; k < WIDTH * HEIGHT; k++) {
            int x = k % WIDTH, y = k / WIDTH, n_covered = 0;
            for (int n = 0; n < 9; n++)
                n_covered += pixel_at(&mesh, x + n % 3 - 1, y + n / 3 - 1) != 0;
            g_assert_true(n_covered < 9 || pixel_at(&afd, x, y));
        }
        int n_missed = 0;
        for (int k = 0; k < 200; k++) {
            BurinVec3 p = burin_viewport_project(
                &afd.viewport,
                test_patch_point(scene, 0, g_rand_double(random), g_rand_double(random)));
            bool found = false;
            for (int n = 0; n < 4; n++)
                found |= pixel_at(&afd, (int)(p.x - 0.5) + n % 2, (int)(p.y - 0.5) + (n > 1)) != 0;
            n_missed += !found;
        }
        /* The tip of a fold can be too thin to cover any pixel's centre. */
        g_assert_cmpint(n_missed, <=, 1);
        g_assert_cmpint(abs(count_inked(&afd) - count_inked(&mesh)), <, 100);
    }
}

/* Nothing hides these lines, so each pixel of the wireframe is inked in the hidden-line picture. */
static void test_outlines_never_flicker(void)
{
    static const struct {
        double major;
        const char *options;
    } CASES[] = {{0, "view=20,30"},
                 {0, "view=33,12 projection=perspective"},
                 {1, "view=10,70"},
                 {1, "view=50,65 projection=perspective"},
                 {0, "view=0,30 target=1.5,0,0 zoom=1000 roll=3"},
                 {1, "view=0,70 target=0.5,0,0 zoom=1000 roll=3"},
                 {1, "view=0,70 target=0.5,0,0 zoom=30 roll=3"}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BurinScene) scene = new_round_scene(CASES[i / 2].major);
        g_autofree char *all =
            g_strconcat("mode=wireframe lines=feature ", CASES[i / 2].options, NULL);
        g_autofree char *seen = g_strconcat("mode=hidden ", CASES[i / 2].options, NULL);
        g_auto(Picture) wireframe = render(scene, SURFACES[i % 2], all);
        g_auto(Picture) hidden = render(scene, SURFACES[i % 2], seen);
        g_assert_cmpint(count_inked(&hidden), >=, HEIGHT);
        g_assert_cmpint(count_inked(&hidden), ==, count_inked(&wireframe));
    }
}

static BurinScene *new_mixed_scene(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_patch_torus(scene, 1, 0.5);
    test_add_box(scene, burin_vec3(0.2, -0.4, -1), burin_vec3(1.1, 0.4, 1));
    burin_scene_finish(scene);
    return scene;
}

static void test_beside_a_mesh(void)
{
    static const char *const MODES[] = {"mode=shaded", "mode=wireframe", "mode=hidden",
                                        "mode=dotted", "mode=dashed"};
    g_autoptr(BurinScene) scene = new_mixed_scene();
    for (size_t i = 0; i < G_N_ELEMENTS(MODES); i++) {
        g_autofree char *options =
            g_strconcat("line-colour=white hidden-colour=white ", MODES[i], NULL);
        g_auto(Picture) mesh = render(scene, "mesh", options);
        g_auto(Picture) afd = render(scene, "afd", options);
        g_assert_cmpint(count_inked(&afd), >, 1000);
        g_assert_cmpint(count_strangers(&afd, &mesh, 8, true), <, 20);
    }
}

static void test_same_on_every_path(void)
{
    const char *options = "projection=perspective edges=on control-net=on";
    g_autoptr(BurinScene) scene = new_mixed_scene();
    for (size_t i = 0; i < G_N_ELEMENTS(SURFACES); i++) {
        burin_parallel_set_threads(3);
        g_auto(Picture) usual = render(scene, SURFACES[i], options);
        burin_parallel_set_threads(1);
        g_setenv("BURIN_SIMD", "sse2", true);
        g_auto(Picture) plain = render(scene, SURFACES[i], options);
        g_unsetenv("BURIN_SIMD");
        g_assert_true(test_images_equal(usual.image, plain.image));
    }
}

/* Facets between points of a sphere lie inside it, and no deeper than their chords sag. With the
 * far side culled, a crack between them would show the background. */
static void test_long_steps_give_facets(void)
{
    const double step_px = 24;
    g_autoptr(BurinScene) scene = new_round_scene(0);
    for (size_t i = 0; i < G_N_ELEMENTS(SURFACES); i++) {
        g_auto(Picture) fine = render(scene, SURFACES[i], "view=iso");
        g_auto(Picture) coarse =
            render(scene, SURFACES[i], "view=iso cull=on step-min=12 step-max=24");
        double radius_px = 1.5 * fine.viewport.px_per_unit;
        double sag_px = 8 * step_px * step_px / (8 * radius_px);
        for (int k = 0; k < WIDTH * HEIGHT; k++) {
            int x = k % WIDTH, y = k / WIDTH;
            double miss_px = hypot(x + 0.5 - WIDTH / 2.0, y + 0.5 - HEIGHT / 2.0) - radius_px;
            if (miss_px > 1 || miss_px < -sag_px)
                g_assert_cmpint(pixel_at(&coarse, x, y) != 0, ==, miss_px < 0);
        }
        g_assert_cmpint(count_inked(&coarse), <, count_inked(&fine) - 50);
        g_assert_cmpint(count_strangers(&coarse, &fine, 2, false), >, 1000);
    }
}

static void test_steps_act_in_every_mode(void)
{
    static const char *const MODES[] = {"shaded", "wireframe", "hidden", "dotted", "dashed"};
    static const char *const STEPS[] = {"", "step-max=40", "step-max=40 step-min=20",
                                        "step-min=40"};
    g_autoptr(BurinScene) scene = new_round_scene(1);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(MODES); i++) {
        Picture pictures[G_N_ELEMENTS(STEPS)];
        for (size_t k = 0; k < G_N_ELEMENTS(STEPS); k++) {
            g_autofree char *options =
                g_strdup_printf("view=iso mode=%s %s", MODES[i / 2], STEPS[k]);
            pictures[k] = render(scene, SURFACES[i % 2], options);
            g_assert_cmpuint(pictures[k].stats.steps.n_steps, >, 0);
        }
        for (size_t k = 1; k < G_N_ELEMENTS(STEPS); k++) {
            g_assert_false(test_images_equal(pictures[k].image, pictures[k - 1].image));
            g_assert_cmpuint(pictures[k].stats.steps.n_steps, <,
                             pictures[k - 1].stats.steps.n_steps);
            clear_picture(&pictures[k - 1]);
        }
        g_assert_cmpuint(pictures[2].stats.steps.n_doublings, >, 0);
        clear_picture(&pictures[G_N_ELEMENTS(STEPS) - 1]);
    }
}

static void test_overlays(void)
{
    const BurinVec4 net[] = {{0, 0, 0, 1}, {1, 0, 2, 1}, {2, 0, 0, 1},
                             {0, 1, 0, 1}, {1, 1, 2, 1}, {2, 1, 0, 1}};
    const char *viewport = "view=front target=1,0,1 zoom=0.4";
    g_autoptr(BurinScene) scene = burin_scene_new();
    burin_scene_begin_object(scene, "arch", BURIN_NONE);
    test_add_patch(scene, 2, 1, net);
    burin_scene_finish(scene);
    for (int i = 0; i < 4; i++) {
        g_autofree char *options =
            g_strdup_printf("%s mode=hidden control-net=%s control-points=%s", viewport,
                            i & 1 ? "on" : "off", i & 2 ? "on" : "off");
        g_auto(Picture) picture = render(scene, "mesh", options);
        BurinVec3 point = burin_viewport_project(&picture.viewport, burin_vec3(1, 0, 2));
        BurinVec3 leg = burin_viewport_project(&picture.viewport, burin_vec3(0.75, 0, 1.5));
        g_assert_cmpint(pixel_at(&picture, (int)point.x, (int)point.y - 2) >> 24 == 255, ==,
                        (i & 2) != 0);
        g_assert_cmpint(pixel_at(&picture, (int)leg.x, (int)leg.y) != 0, ==, i & 1);
    }

    g_auto(Picture) marked =
        render(scene, "mesh", "view=front mode=hidden show-samples=on step-min=10 step-max=20");
    int n_short = 0, n_long = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        uint32_t pixel = pixel_at(&marked, i % WIDTH, i / WIDTH);
        n_short += (pixel & 255) > 160;
        n_long += (pixel >> 16 & 255) > 100;
    }
    g_assert_cmpint(MIN(n_short, n_long), >, 20);
}

static void test_poles(void)
{
    static const BurinVec4 NETS[][4] = {
        {{0, 0, 0, 1}, {1, 0, 1, -1.3}, {0, 1, 0, -0.7}, {1, 1, 0, 1}},
        {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 0}, {1, 1, 1, 0}},
        {{0, 0, 0, 1}, {1e30, 0, 0, 1}, {0, 1e30, 0, 1}, {1e30, 1e30, 1e30, 1}}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(NETS); i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        burin_scene_begin_object(scene, "", BURIN_NONE);
        test_add_patch(scene, 1, 1, NETS[i / 2]);
        burin_scene_finish(scene);
        g_auto(Picture) picture =
            render(scene, SURFACES[i % 2], "edges=on projection=perspective control-net=on");
        g_assert_cmpint(count_inked(&picture), >, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/patches/analytic-outlines", test_analytic_outlines);
    g_test_add_func("/patches/same-shading", test_same_shading);
    g_test_add_func("/patches/inner-pole", test_inner_pole);
    g_test_add_func("/patches/random", test_random_patches);
    g_test_add_func("/patches/no-flicker", test_outlines_never_flicker);
    g_test_add_func("/patches/beside-a-mesh", test_beside_a_mesh);
    g_test_add_func("/patches/every-path", test_same_on_every_path);
    g_test_add_func("/patches/long-steps", test_long_steps_give_facets);
    g_test_add_func("/patches/steps-in-every-mode", test_steps_act_in_every_mode);
    g_test_add_func("/patches/overlays", test_overlays);
    g_test_add_func("/patches/poles", test_poles);
    return g_test_run();
}
