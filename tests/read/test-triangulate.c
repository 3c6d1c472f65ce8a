#include "base/matrix.h"
#include "read/triangulate.h"

/* Triangles that all turn the polygon's way, and use each of its sides once, tile it. */
static void assert_tiled(BurinVec3Array *points)
{
    size_t n = points->n;
    BurinMatrix tilt = burin_matrix_rotation(burin_vec3(1, 2, 3), (double)(n % 7) * 50);
    for (size_t i = 0; i < n; i++)
        points->items[i] = burin_matrix_point(&tilt, points->items[i]);
    g_autofree BurinTriangle *triangles = g_new(BurinTriangle, n);
    g_assert_true(burin_triangulate(points->items, n, triangles));
    size_t n_sides = 0;
    for (size_t t = 0; t < n - 2; t++) {
        const uint32_t *corners = triangles[t].corners;
        BurinVec3 cross = burin_triangle_cross(points->items[corners[0]], points->items[corners[1]],
                                               points->items[corners[2]]);
        g_assert_cmpfloat(burin_vec3_dot(cross, tilt.z), >, 1e-13);
        for (int k = 0; k < 3; k++)
            n_sides += (corners[k] + 1) % n == corners[(k + 1) % 3];
    }
    g_assert_cmpuint(n_sides, ==, n);
    burin_array_clear(points);
}

static void add(BurinVec3Array *points, double x, double y)
{
    burin_array_push(points, burin_vec3(x, y, 0));
}

static void add_polar(BurinVec3Array *points, double radius, double angle)
{
    add(points, radius * cos(angle), radius * sin(angle));
}

static void test_random_stars(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int n = 4; n < 300; n++) {
        BurinVec3Array points = {0};
        for (int i = 0; i < n; i++)
            add_polar(&points, g_rand_double_range(random, 0.1, 1), 2 * G_PI * i / n);
        assert_tiled(&points);
    }
}

/* Columns of random heights, with a corner at every whole number: most lie in line with others. */
static void test_skylines(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int width = 1; width < 200; width++) {
        BurinVec3Array points = {0};
        for (int x = 0; x < width; x++)
            add(&points, x, 0);
        for (int x = width, y = 0; x >= 0; x--) {
            int height = x == 0 ? 1 : g_rand_int_range(random, 1, 5);
            for (; y != height; y += y < height ? 1 : -1)
                add(&points, x, y);
            add(&points, x, y);
        }
        assert_tiled(&points);
    }
}

static void test_bridged_hole(void)
{
    static const double CORNERS[][2] = {{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0},
                                        {3, 3}, {3, 6}, {6, 6}, {6, 3}, {3, 3}};
    BurinVec3Array points = {0};
    for (size_t start = 0; start < G_N_ELEMENTS(CORNERS); start++) {
        for (size_t i = start; i < start + G_N_ELEMENTS(CORNERS); i++)
            add(&points, CORNERS[i % 10][0], CORNERS[i % 10][1]);
        assert_tiled(&points);
    }
}

/* The work allowed is linear in the corners, so these fail outright if it turns quadratic. */
static void test_huge(void)
{
    enum { N = 100000 };
    BurinVec3Array points = {0};
    for (int i = 0; i < N; i++)
        add_polar(&points, i % 2 ? 1000 : 990, 2 * G_PI * i / N);
    assert_tiled(&points);
    for (int i = 0; i < N; i++) {
        double angle = 0.01 * MIN(i, N - 1 - i);
        add_polar(&points, angle + (i < N / 2 ? 4 : 1), angle);
    }
    assert_tiled(&points);
    add(&points, N, -1);
    for (int i = N; i > 0; i--)
        add(&points, i, i % 2 ? 1000 : 0);
    add(&points, 1, -1);
    assert_tiled(&points);
}

static void test_tangled(void)
{
    enum { N = 2000 };
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    BurinVec3Array points = {0};
    for (int i = 0; i < N; i++)
        add(&points, g_rand_double(random), g_rand_double(random));
    g_autofree BurinTriangle *triangles = g_new0(BurinTriangle, N - 2);
    g_assert_false(burin_triangulate(points.items, N, triangles));
    g_assert_cmpuint(triangles[N - 3].corners[0], !=, triangles[N - 3].corners[1]);
    burin_array_clear(&points);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/triangulate/random-stars", test_random_stars);
    g_test_add_func("/triangulate/skylines", test_skylines);
    g_test_add_func("/triangulate/bridged-hole", test_bridged_hole);
    g_test_add_func("/triangulate/huge", test_huge);
    g_test_add_func("/triangulate/tangled", test_tangled);
    return g_test_run();
}
