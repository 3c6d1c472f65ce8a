/* The OpenGL back end beside the rasteriser, on whatever driver the display has. */
#include "app/canvas/gl-screen.h"
#include "app/driver.h"
#include "raster/picture.h"
#include "support/patches.h"

#include <epoxy/gl.h>

enum { WIDTH = 320, HEIGHT = 240 };

static BurinScene *new_scene(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_jumble(scene, 7);
    for (size_t i = 1; i < scene->materials.n; i++)
        scene->materials.items[i].diffuse = (BurinColour){0.1F * (float)i, 0.8F, 0.5F, 1};
    BurinImage *ramps = scene->materials.items[1].texture = burin_image_new(100, 60);
    for (uint32_t i = 0; i < 100 * 60; i++)
        ramps->pixels[i] = TEST_BLACK | 2 * (i % 100) << 16 | 4 * (i / 100) << 8 | 200;
    for (size_t t = 0; t < scene->triangles.n; t++) {
        bool coloured = scene->triangle_materials.items[t] == 2;
        burin_array_push(&scene->uvs,
                         (BurinTriangleUvs){{{0.1F, 0.1F}, {0.9F, 0.1F}, {0.1F, 0.9F}}});
        burin_array_push(&scene->colours, (BurinTriangleColours){{coloured ? 0xffe02020 : 0,
                                                                  coloured ? 0xffe06020 : 0, 0}});
    }
    test_add_patch_torus(scene, 1.5, 0.25);
    burin_scene_finish(scene);
    return scene;
}

static int distance_between(uint32_t one, uint32_t other)
{
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8)
        most = MAX(most, abs((int)(one >> shift & 255) - (int)(other >> shift & 255)));
    return most;
}

/* Of the first's pixels that are not white: the share with no match in the second within `reach`.
 */
static double share_unmatched(const BurinImage *one, const BurinImage *other, int reach,
                              int tolerance)
{
    int n_drawn = 0, n_unmatched = 0;
    for (int y = reach; y < HEIGHT - reach; y++) {
        for (int x = reach; x < WIDTH - reach; x++) {
            int least = 255;
            for (int dy = -reach; dy <= reach; dy++) {
                for (int dx = -reach; dx <= reach; dx++)
                    least = MIN(least, distance_between(test_pixel(one, x, y),
                                                        test_pixel(other, x + dx, y + dy)));
            }
            n_drawn += test_pixel(one, x, y) != TEST_WHITE;
            n_unmatched += least > tolerance;
        }
    }
    g_assert_cmpint(n_drawn, >, 1000);
    return (double)n_unmatched / n_drawn;
}

static void compare(BurinGlScreen *screen)
{
    static const struct {
        const char *options;
        bool by_gl;
        int reach, tolerance;
        double most_unmatched;
    } CASES[] = {
        {"mode=hidden", true, 1, 0, 0.005},
        {"", true, 0, 3, 0.005},
        {"projection=perspective focal-length=12 view-height=2 roll=10 shift=0.1,0", true, 0, 3,
         0.005},
        {"shading=gouraud light='point position=2,-2,2 colour=orange'", true, 0, 3, 0.005},
        {"shading=flat lighting=none light='spot position=3,-3,4' cull=on", true, 0, 3, 0.005},
        {"environment=studio reflection=0.4 texture-filter=bilinear", true, 0, 3, 0.005},
        {"antialias=on background=transparent", true, 1, 64, 0.01},
        {"mode=wireframe projection=perspective", true, 1, 0, 0.005},
        {"mode=dashed", false},
        {"colour=#ff000080", false},
    };
    g_autoptr(BurinScene) scene = new_scene();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *options = g_strdup_printf("size=%dx%d antialias=off line-width=1 %s",
                                                   WIDTH, HEIGHT, CASES[i].options);
        g_autoptr(TestShot) shot = test_shot_new(scene, options);
        g_autoptr(BurinImage) software = test_shot_draw(shot);
        g_autoptr(BurinImage) gl = burin_image_new(WIDTH, HEIGHT);
        g_assert_cmpint(burin_gl_screen_draw(screen, &shot->frame, gl, &(BurinFrameStats){0}), ==,
                        CASES[i].by_gl);
        g_assert_cmphex(glGetError(), ==, GL_NO_ERROR);
        if (!CASES[i].by_gl)
            continue;
        double missed = share_unmatched(software, gl, CASES[i].reach, CASES[i].tolerance);
        double added = share_unmatched(gl, software, CASES[i].reach, CASES[i].tolerance);
        g_test_message("%s: %.4f missed, %.4f added", CASES[i].options, missed, added);
        g_assert_cmpfloat(MAX(missed, added), <=, CASES[i].most_unmatched);
    }
}

static void test_it_matches_the_rasteriser(void)
{
    g_autoptr(GError) error = NULL;
    BurinGlScreen *screen = burin_gl_screen_new(&error);
    g_assert_no_error(error);
    compare(screen);
    burin_gl_screen_free(screen);
}

/* What the X server shows of the canvas changes, and the named back end drew it. */
static void assert_shows(BurinWindow *window, const char *action, bool by_gl)
{
    BurinCanvas *canvas = burin_window_get_canvas(window);
    g_autoptr(GdkPixbuf) before = driver_capture(canvas);
    driver_activate(window, action);
    driver_settle(window);
    g_autoptr(GdkPixbuf) after = driver_capture(canvas);
    g_test_message("%s", action);
    g_assert_cmpint(driver_count_changed(before, after), >, 100);
    g_assert_cmpint(burin_canvas_used_gl(canvas), ==, by_gl);
}

static void test_frames_and_overlays_show(void)
{
    BurinWindow *window = driver_open_sample("part.asc");
    for (int turn = 0; turn < 4; turn++) {
        bool by_gl = turn % 2 == 0;
        driver_activate(window, "win.opengl");
        assert_shows(window, "win.view::front", by_gl);
        assert_shows(window, "win.view::iso", by_gl);
        /* Each of these adds an overlay or takes it away, and leaves the frame as it is. */
        assert_shows(window, "win.panel::lighting", by_gl);
        assert_shows(window, "win.panel::lines", by_gl);
        driver_set(window, "measure", "rim:15,18,6 rim:65,18,6");
        assert_shows(window, "win.undo", by_gl);

        driver_set(window, "section", "y");
        assert_shows(window, "win.panel::section", false);
        assert_shows(window, "win.panel::lines", false);
        assert_shows(window, "win.undo", by_gl);
    }
    driver_close(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/gl/it-matches-the-rasteriser", test_it_matches_the_rasteriser);
    g_test_add_func("/gl/frames-and-overlays-show", test_frames_and_overlays_show);
    return g_test_run();
}
