/* Dash fitting, travel and clipping, on paths whose answers can be worked out by hand. */
#include "base/path.h"
#include "drawing/clip.h"
#include "drawing/dashes.h"
#include "drawing/plot-order.h"
#include "drawing/scale.h"

static const double DASH = 3, GAP = 0.75, NEAR = 1e-3;

static BurinPen dashed_pen(void)
{
    return (BurinPen){.dashes = {{DASH, GAP}, 2}};
}

static void fit_and_explode(BurinPen *pen, const BurinPen *solid)
{
    burin_pen_fit_dashes(pen, solid, solid ? 1 : 0);
    g_assert_true(burin_pen_explode_dashes(pen, NULL));
}

static int count_ends_at(const BurinPaths *paths, BurinVec2 point)
{
    int count = 0;
    for (size_t i = 0; i < paths->paths.n; i++) {
        const BurinPath *path = &paths->paths.items[i];
        count += burin_vec2_distance(path->start, point) < NEAR;
        count += burin_vec2_distance(burin_path_end(paths, path), point) < NEAR;
    }
    return count;
}

static double length_of(const BurinPaths *paths, size_t index)
{
    return burin_path_length(paths, &paths->paths.items[index]);
}

static void test_ends_on_ink(void)
{
    for (int i = 0; i < 200; i++) {
        double length = g_test_rand_double_range(5, 500);
        BurinPen pen = dashed_pen();
        burin_paths_add_line(&pen.paths, burin_vec2(0, 0), burin_vec2(length, 0));
        fit_and_explode(&pen, NULL);
        double n = round((length + GAP) / (DASH + GAP));
        g_assert_cmpuint(pen.paths.paths.n, ==, (size_t)n);
        g_assert_cmpfloat_with_epsilon(length_of(&pen.paths, pen.paths.paths.n - 1),
                                       DASH * length / (n * DASH + (n - 1) * GAP), NEAR);
        g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(0, 0)), ==, 1);
        g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(length, 0)), ==, 1);
        burin_paths_clear(&pen.paths);
    }
}

static void test_corners_meet(void)
{
    /* The loop starts in the middle of a side, which must not show. */
    const BurinVec2 corners[] = {{7, 0}, {20, 0}, {20, 11}, {0, 11}, {0, 0}};
    BurinPen pen = dashed_pen();
    burin_paths_add_polygon(&pen.paths, corners, G_N_ELEMENTS(corners));
    fit_and_explode(&pen, NULL);
    g_assert_cmpuint(pen.paths.paths.n, ==, 6 + 3 + 6 + 3);
    for (size_t i = 1; i < G_N_ELEMENTS(corners); i++)
        g_assert_cmpint(count_ends_at(&pen.paths, corners[i]), ==, 2);
    burin_paths_clear(&pen.paths);
}

static void test_no_restart_at_facets(void)
{
    enum { N_FACETS = 12 };
    BurinVec2 corners[N_FACETS];
    for (int i = 0; i < N_FACETS; i++)
        corners[i] =
            burin_vec2(10 * cos(2 * G_PI * i / N_FACETS), 10 * sin(2 * G_PI * i / N_FACETS));
    BurinPen pen = dashed_pen();
    burin_paths_add_polygon(&pen.paths, corners, N_FACETS);
    double dash = length_of(&pen.paths, 0) / 16 * DASH / (DASH + GAP);
    fit_and_explode(&pen, NULL);
    /* Sixteen dashes, of which the one at the start is in two halves. */
    g_assert_cmpuint(pen.paths.paths.n, ==, 17);
    for (size_t i = 0; i <= 16; i++)
        g_assert_cmpfloat_with_epsilon(length_of(&pen.paths, i), i % 16 ? dash : dash / 2, NEAR);
    burin_paths_clear(&pen.paths);
}

static void test_ellipse_is_symmetrical(void)
{
    BurinPiece ellipse = burin_arc_piece((BurinArc){{0, 0}, {20, 0}, {0, 7}, 0.4, -2 * G_PI});
    BurinPen pen = dashed_pen();
    burin_paths_move_to(&pen.paths, ellipse.from);
    burin_paths_add_piece(&pen.paths, &ellipse);
    burin_paths_close(&pen.paths);
    fit_and_explode(&pen, NULL);
    g_assert_cmpuint(pen.paths.paths.n, ==, 25);
    for (size_t i = 1; i < pen.paths.paths.n; i++) {
        BurinVec2 start = pen.paths.paths.items[i].start;
        g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(-start.x, start.y)), ==, 1);
        g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(start.x, -start.y)), ==, 1);
    }
    burin_paths_clear(&pen.paths);
}

static void test_gap_after_visible(void)
{
    /* A visible line arrives in line with the hidden one's start, and across its end. */
    BurinPen visible = {0}, pen = dashed_pen();
    burin_paths_add_rect(&visible.paths, (BurinRect){{-9, 0}, {0, 5}});
    burin_paths_add_line(&visible.paths, burin_vec2(15, 0), burin_vec2(15, 5));
    burin_paths_add_line(&pen.paths, burin_vec2(0, 0), burin_vec2(15, 0));
    fit_and_explode(&pen, &visible);
    g_assert_cmpuint(pen.paths.paths.n, ==, 4);
    g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(0, 0)), ==, 0);
    g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(GAP, 0)), ==, 1);
    g_assert_cmpint(count_ends_at(&pen.paths, burin_vec2(15, 0)), ==, 1);
    burin_paths_clear(&pen.paths);
    burin_paths_clear(&visible.paths);
}

static void test_travel(void)
{
    /* Strokes along one line, shuffled and turned at random, are drawn in a single sweep. */
    enum { N = 1000, STRIDE = 377 };
    g_auto(BurinPaths) paths = {0};
    for (int i = 0; i < N; i++) {
        double x = 2.0 * (i * STRIDE % N), turned = g_test_rand_int_range(0, 2);
        burin_paths_add_line(&paths, burin_vec2(x + turned, 0), burin_vec2(x + 1 - turned, 0));
    }
    g_assert_cmpfloat(burin_paths_shorten_travel(&paths, burin_vec2(-5, 0)).x, ==, 2 * N - 1);
    g_assert_cmpuint(paths.paths.n, ==, N);
    for (int i = 0; i < N; i++)
        g_assert_cmpfloat(paths.paths.items[i].start.x, ==, 2 * i);
}

static void test_clip(void)
{
    g_auto(BurinPaths) paths = {0};
    burin_paths_add_line(&paths, burin_vec2(-9, 3), burin_vec2(9, 3));
    burin_paths_add_circle(&paths, burin_vec2(5, 0), 5);
    burin_paths_add_circle(&paths, burin_vec2(0, 0), 1);
    burin_paths_add_circle(&paths, burin_vec2(0, 0), 6);
    burin_paths_clip(&paths, &(BurinClip){{{-5, -5}, {5, 5}}, true});
    g_assert_cmpuint(paths.paths.n, ==, 3);
    g_assert_cmpfloat_with_epsilon(length_of(&paths, 0), 8, NEAR);
    g_assert_cmpfloat_with_epsilon(length_of(&paths, 1), 10 * G_PI / 3, NEAR);
    g_assert_true(paths.paths.items[2].closed);

    burin_paths_clip(&paths, &(BurinClip){{{-2, 2}, {1, 9}}});
    g_assert_cmpfloat_with_epsilon(length_of(&paths, 0), 3, NEAR);
}

static void test_standard_scales(void)
{
    const struct {
        double factor;
        const char *scale;
    } cases[] = {{1, "1:1"},   {1.99, "1:1"},  {4.9, "2:1"},      {5, "5:1"},    {0.99, "1:2"},
                 {0.2, "1:5"}, {0.19, "1:10"}, {0.001, "1:1000"}, {700, "500:1"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = burin_scale_format(burin_standard_scale(cases[i].factor));
        g_assert_cmpstr(text, ==, cases[i].scale);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/strokes/ends-on-ink", test_ends_on_ink);
    g_test_add_func("/strokes/corners-meet", test_corners_meet);
    g_test_add_func("/strokes/no-restart-at-facets", test_no_restart_at_facets);
    g_test_add_func("/strokes/ellipse-is-symmetrical", test_ellipse_is_symmetrical);
    g_test_add_func("/strokes/gap-after-visible", test_gap_after_visible);
    g_test_add_func("/strokes/travel", test_travel);
    g_test_add_func("/strokes/clip", test_clip);
    g_test_add_func("/strokes/standard-scales", test_standard_scales);
    return g_test_run();
}
