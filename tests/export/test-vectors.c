/* A picture as vectors, rasterised by librsvg and poppler, beside the same picture as a PNG. */
#include "export/export.h"
#include "read/read.h"
#include "support/shapes.h"
#include "support/support.h"

#include <string.h>

enum { WIDTH = 640, HEIGHT = 480, REACH_PX = 2, LEAST_INK = 64 };

static BurinScene *read_sample(const char *name)
{
    g_autofree char *path =
        g_build_filename(g_getenv("BURIN_SOURCE_DIR"), "data/samples", name, NULL);
    return burin_read_file(path, NULL, NULL);
}

static char *export_as(const BurinScene *scene, const char *options, const char *name)
{
    g_auto(BurinSettings) settings = test_settings("size=%dx%d %s", WIDTH, HEIGHT, options);
    char *path = test_scratch_path(name);
    g_assert_true(burin_export_picture(&(BurinExport){scene, &settings, path}, NULL, NULL));
    return path;
}

static BurinImage *picture_of(const BurinScene *scene, const char *options, const char *name)
{
    g_autofree char *path = export_as(scene, options, name), *stem = test_scratch_path("picture");
    g_autofree char *png = g_strconcat(stem, ".png", NULL);
    g_autofree char *command =
        g_str_has_suffix(name, ".svg")
            ? g_strdup_printf("rsvg-convert '%s' -o '%s'", path, png)
            : g_strdup_printf("pdftoppm -r 96 -png -singlefile '%s' '%s'", path, stem);
    int status = 0;
    if (!g_str_equal(path, png))
        g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    BurinImage *image = burin_read_image(png, NULL);
    g_assert_cmpint(image->width, ==, WIDTH);
    g_assert_cmpint(image->height, ==, HEIGHT);
    return image;
}

static int ink_at(const BurinImage *image, int x, int y)
{
    return 255 -
           (int)(burin_image_row(image, CLAMP(y, 0, HEIGHT - 1))[CLAMP(x, 0, WIDTH - 1)] >> 8 &
                 255);
}

static bool has_ink_near(const BurinImage *image, int x, int y)
{
    for (int dy = -REACH_PX; dy <= REACH_PX; dy++) {
        for (int dx = -REACH_PX; dx <= REACH_PX; dx++) {
            if (dx * dx + dy * dy <= REACH_PX * REACH_PX &&
                ink_at(image, x + dx, y + dy) >= LEAST_INK)
                return true;
        }
    }
    return false;
}

static double share_near(const BurinImage *one, const BurinImage *other)
{
    int n_inked = 0, n_near = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        if (ink_at(one, i % WIDTH, i / WIDTH) >= LEAST_INK) {
            n_inked++;
            n_near += has_ink_near(other, i % WIDTH, i / WIDTH);
        }
    }
    g_assert_cmpint(n_inked, >, 300);
    return (double)n_near / n_inked;
}

static double total_ink(const BurinImage *image)
{
    double total = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        total += ink_at(image, i % WIDTH, i / WIDTH);
    return total;
}

static void assert_alike(const BurinScene *scene, const char *options, const char *name)
{
    g_autoptr(BurinImage) pixels = picture_of(scene, options, "picture.png");
    g_autoptr(BurinImage) vectors = picture_of(scene, options, name);
    double least = burin_min(share_near(pixels, vectors), share_near(vectors, pixels));
    double weight = total_ink(vectors) / total_ink(pixels);
    g_test_message("%s: %.4f near, %.2f of the ink", options, least, weight);
    g_assert_cmpfloat(least, >=, 0.97);
    g_assert_cmpfloat_with_epsilon(weight, 1, 0.2);
}

static void test_modes_and_cameras(const void *sample)
{
    static const char *const MODES[] = {"edges=on",
                                        "mode=wireframe",
                                        "mode=hidden",
                                        "mode=dotted",
                                        "mode=dotted gap=24 hidden-width=3",
                                        "mode=dashed",
                                        "mode=dashed dash=30 gap=18",
                                        "mode=dashed dash=3 gap=12"};
    static const char *const CAMERAS[] = {"", "view=front", "view=200,20 zoom=2.5 shift=0.1,0.05",
                                          "projection=perspective",
                                          "projection=perspective view=70,50 zoom=2 roll=20"};
    g_autoptr(BurinScene) scene = read_sample(sample);
    for (size_t i = 0; i < G_N_ELEMENTS(MODES) * G_N_ELEMENTS(CAMERAS); i++) {
        g_autofree char *options =
            g_strjoin(" ", MODES[i % G_N_ELEMENTS(MODES)], CAMERAS[i / G_N_ELEMENTS(MODES)], NULL);
        assert_alike(scene, options, "picture.svg");
    }
}

static void test_other_options(void)
{
    static const char *const CASES[][2] = {
        {"part.asc", "mode=dashed line-halo=4"},
        {"part.asc", "mode=dashed section=y dash=20 gap=12"},
        {"part.asc", "mode=dashed section=y section-side=positive"},
        {"part.asc", "mode=wireframe section=x projection=perspective"},
        {"part.asc", "mode=dashed line-scale=3 line-colour=navy hidden-colour=red"},
        {"part.asc", "mode=hidden zoom=9 target=15,18,10 view=top"},
        {"scene.asc", "mode=dashed camera=file"},
        {"vase.bpt", "mode=hidden isocurves=2 control-net=on control-points=on"},
        {"vase.bpt", "mode=dashed step-min=15 show-samples=on"},
        {"vase.bpt", "mode=wireframe section=y"},
        {"vase.bpt", "mode=wireframe depth-cue=on line-width=3"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BurinScene) scene = read_sample(CASES[i][0]);
        assert_alike(scene, CASES[i][1], "picture.svg");
    }
    g_autoptr(BurinScene) part = read_sample("part.asc");
    assert_alike(part, "mode=dashed dash=20 gap=12 line-width=2 hidden-width=2", "picture.pdf");
    assert_alike(part, "edges=on", "picture.pdf");
}

static void test_depth_cueing_fades_alike(void)
{
    g_autoptr(BurinScene) scene = read_sample("vase.bpt");
    const char *options = "mode=wireframe depth-cue=on line-width=5 isocurves=0 lines=feature";
    g_autoptr(BurinImage) pixels = picture_of(scene, options, "picture.png");
    g_autoptr(BurinImage) vectors = picture_of(scene, options, "picture.svg");
    g_autoptr(BurinImage) plain =
        picture_of(scene, "mode=wireframe line-width=2 isocurves=0 lines=feature", "picture.png");
    int n_centres = 0, n_alike = 0, faintest = 255, darkest = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH, ink = ink_at(vectors, x, y);
        if (ink_at(plain, x, y) < 255)
            continue;
        n_centres++;
        n_alike += abs(ink - ink_at(pixels, x, y)) <= 12;
        faintest = MIN(faintest, ink);
        darkest = MAX(darkest, ink);
    }
    g_assert_cmpint(10 * n_alike, >, 9 * n_centres);
    g_assert_cmpint(darkest - faintest, >, 100);
}

/* From the first dash's start to the last's, along the rows of the one hidden line in the middle.
 */
static double period_px(const BurinImage *image)
{
    int first = 0, last = 0, n_dashes = 0;
    bool was_inked = true;
    for (int x = WIDTH / 8; x < WIDTH * 7 / 8; x++) {
        bool inked = ink_at(image, x, HEIGHT / 2 - 1) + ink_at(image, x, HEIGHT / 2) > 110;
        if (inked && !was_inked) {
            first = n_dashes++ == 0 ? x : first;
            last = x;
        }
        was_inked = inked;
    }
    g_assert_cmpint(n_dashes, >, 4);
    return (double)(last - first) / (n_dashes - 1);
}

static void test_dash_periods(void)
{
    static const struct {
        const char *options;
        double period_px;
    } CASES[] = {{"mode=dashed", 12},
                 {"mode=dashed dash=30 gap=15", 45},
                 {"mode=dashed dash=3 gap=5 zoom=2", 8},
                 {"mode=dashed dash=12 projection=perspective", 16},
                 {"mode=dashed line-scale=2", 24},
                 {"mode=dotted gap=14", 8}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(-10, 0, -5), burin_vec3(10, 1, 5));
    test_add_box(scene, burin_vec3(-9.5, 2, -3), burin_vec3(9.5, 2.01, 0));
    burin_scene_finish(scene);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *options =
            g_strconcat("view=front target=0,0,0 view-height=15 ", CASES[i].options, NULL);
        g_autoptr(BurinImage) pixels = picture_of(scene, options, "picture.png");
        g_autoptr(BurinImage) vectors = picture_of(scene, options, "picture.svg");
        g_assert_cmpfloat_with_epsilon(period_px(vectors) / period_px(pixels), 1, 0.02);
        g_assert_cmpfloat_with_epsilon(period_px(vectors) / CASES[i].period_px, 1, 0.02);
    }
}

static char *svg_of(const BurinScene *scene, const char *options)
{
    g_autofree char *path = export_as(scene, options, "picture.svg");
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void test_layers_arcs_and_image(void)
{
    g_autoptr(BurinScene) scene = read_sample("part.asc");
    g_autofree char *dashed = svg_of(scene, "mode=dashed"),
                    *shaded = svg_of(scene, "edges=on background=transparent");
    g_assert_nonnull(strstr(dashed, "viewBox=\"0 0 640 480\""));
    g_assert_nonnull(strstr(dashed, "<g id=\"hidden\""));
    g_assert_nonnull(strstr(strstr(dashed, "<g id=\"visible\""), "<ellipse"));
    g_assert_null(strstr(dashed, "<image"));
    g_assert_nonnull(strstr(strstr(shaded, "<image"), "<g id=\"visible\""));
    g_assert_null(strstr(shaded, "<rect"));
    g_assert_null(strstr(shaded, "<g id=\"hidden\""));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/vectors/mesh", "part.asc", test_modes_and_cameras);
    g_test_add_data_func("/vectors/patches", "vase.bpt", test_modes_and_cameras);
    g_test_add_func("/vectors/other-options", test_other_options);
    g_test_add_func("/vectors/depth-cueing", test_depth_cueing_fades_alike);
    g_test_add_func("/vectors/dash-periods", test_dash_periods);
    g_test_add_func("/vectors/layers", test_layers_arcs_and_image);
    return g_test_run();
}
