/* Each quantity of a seeded random curve against a dense sampling of its points. */
#include "base/path.h"

enum { N_CURVES = 200, N_SAMPLES = 4000 };

static BurinVec2 random_point(void)
{
    return burin_vec2(g_test_rand_double_range(-10, 10), g_test_rand_double_range(-10, 10));
}

static BurinPiece random_curve(int number)
{
    if (number % 2)
        return (BurinPiece){BURIN_STEP_CUBIC, random_point(), random_point(),
                            .controls = {random_point(), random_point()}};
    return burin_arc_piece((BurinArc){random_point(), random_point(), random_point(),
                                      g_test_rand_double_range(-7, 7),
                                      g_test_rand_double_range(-2 * G_PI, 2 * G_PI)});
}

static double sampled_length(const BurinPiece *piece, double end, BurinRect *bounds)
{
    double length = 0;
    BurinVec2 last = piece->from;
    *bounds = (BurinRect){last, last};
    for (int i = 1; i <= N_SAMPLES; i++) {
        BurinVec2 point = burin_piece_point(piece, end * i / N_SAMPLES);
        length += burin_vec2_distance(last, point);
        *bounds = burin_rect_grow(*bounds, point);
        last = point;
    }
    return length;
}

static void assert_near(BurinVec2 a, BurinVec2 b, double tolerance)
{
    g_assert_cmpfloat(burin_vec2_distance(a, b), <=, tolerance);
}

static void test_length_and_bounds(void)
{
    for (int i = 0; i < N_CURVES; i++) {
        BurinPiece piece = random_curve(i);
        BurinRect sampled, bounds = burin_piece_bounds(&piece);
        double length = burin_piece_length(&piece);
        /* Loose enough for a curve with a cusp. */
        g_assert_cmpfloat_with_epsilon(length, sampled_length(&piece, 1, &sampled), 1e-2 * length);
        assert_near(bounds.min, sampled.min, 1e-4);
        assert_near(bounds.max, sampled.max, 1e-4);
        double t = burin_piece_at_distance(&piece, length / 3, length);
        g_assert_cmpfloat_with_epsilon(sampled_length(&piece, t, &sampled), length / 3,
                                       1e-2 * length);
    }
    BurinPiece ellipse = burin_arc_piece((BurinArc){{0, 0}, {2, 0}, {0, 1}, 0, 2 * G_PI});
    g_assert_cmpfloat_with_epsilon(burin_piece_length(&ellipse), 9.688448220547675, 1e-6);
}

static void test_slices_and_chords(void)
{
    for (int i = 0; i < N_CURVES; i++) {
        BurinPiece piece = random_curve(i), slice = burin_piece_slice(&piece, 0.9, 0.1);
        assert_near(burin_piece_point(&slice, 0.25), burin_piece_point(&piece, 0.7), 1e-10);
        uint32_t n = burin_piece_n_chords(&piece, 0.01);
        for (uint32_t k = 0; k < n; k++) {
            slice = burin_piece_slice(&piece, (double)k / n, (k + 1.0) / n);
            assert_near(burin_piece_point(&slice, 0.5), burin_vec2_lerp(slice.from, slice.to, 0.5),
                        0.01);
        }
    }
}

static void test_arcs(void)
{
    for (int i = 0; i < N_CURVES; i++) {
        BurinPiece piece = random_curve(0), upright = burin_arc_piece(burin_arc_on_axes(piece.arc));
        assert_near(burin_piece_point(&piece, 0.3), burin_piece_point(&upright, 0.3), 1e-10);
        g_assert_cmpfloat_with_epsilon(burin_vec2_dot(upright.arc.u, upright.arc.v), 0, 1e-10);
        g_assert_cmpfloat(burin_vec2_cross(upright.arc.u, upright.arc.v), >=, 0);
        g_assert_cmpfloat(burin_vec2_length(upright.arc.u), >=, burin_vec2_length(upright.arc.v));
    }
    BurinPiece circle = burin_circle_piece(burin_vec2(0, 0), 500, 1, 2 * G_PI);
    BurinPiece slice = burin_piece_slice(&circle, 0, 1.0 / burin_arc_n_cubics(&circle.arc, 1e-3));
    BurinPiece cubic = burin_piece_as_cubic(&slice);
    for (int i = 0; i <= 20; i++)
        g_assert_cmpfloat_with_epsilon(burin_vec2_length(burin_piece_point(&cubic, i / 20.0)), 500,
                                       1e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/piece/length-and-bounds", test_length_and_bounds);
    g_test_add_func("/piece/slices-and-chords", test_slices_and_chords);
    g_test_add_func("/piece/arcs", test_arcs);
    return g_test_run();
}
