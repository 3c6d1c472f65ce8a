#include "base/matrix.h"
#include "read/delaunay.h"

typedef struct {
    BurinVec2Array points;
    BurinIndexArray next;
    double area;
} Region;

static void clear_region(Region *region)
{
    burin_array_clear(&region->points);
    burin_array_clear(&region->next);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Region, clear_region)

/* Anticlockwise, or clockwise for a hole. Its corners lie up to `jag` of the radius further in. */
static void add_star(Region *region, BurinVec2 centre, double radius, uint32_t n, double jag,
                     bool is_hole)
{
    uint32_t first = (uint32_t)region->points.n;
    for (uint32_t i = 0; i < n; i++) {
        double reach = radius * (1 - jag * g_test_rand_double());
        BurinVec2 way = burin_direction((is_hole ? -360.0 : 360.0) * i / n);
        burin_array_push(&region->points, burin_vec2_step(centre, way, reach));
        burin_array_push(&region->next, first + (i + 1) % n);
    }
    for (uint32_t i = first; i < first + n; i++)
        region->area +=
            burin_vec2_cross(region->points.items[i], region->points.items[region->next.items[i]]) /
            2;
}

static BurinDelaunay *triangulate(const Region *region)
{
    return burin_delaunay_new(region->points.items, region->next.items, region->next.n);
}

/* The two angles opposite an inner side add up to no more than a half turn. */
static void assert_delaunay(const Region *region, const BurinDelaunay *mesh,
                            const BurinIndexArray *corners)
{
    size_t n = region->points.n;
    g_autofree double *opposite = g_new0(double, n *n);
    for (size_t i = 0; i < corners->n; i++) {
        uint32_t from = corners->items[i], to = corners->items[i - i % 3 + (i + 1) % 3];
        BurinVec2 apex = region->points.items[corners->items[i - i % 3 + (i + 2) % 3]];
        BurinVec2 one = burin_vec2_sub(region->points.items[from], apex),
                  other = burin_vec2_sub(region->points.items[to], apex);
        opposite[from * n + to] = atan2(burin_vec2_cross(one, other), burin_vec2_dot(one, other));
        g_assert_cmpfloat(opposite[from * n + to], >, 0);
    }
    BurinIndexArray ends = {0};
    burin_delaunay_list_sides(mesh, 0, &ends);
    g_assert_cmpuint(ends.n + region->next.n, ==, corners->n);
    for (const uint32_t *at = ends.items; at < ends.items + ends.n; at += 2)
        g_assert_cmpfloat(opposite[at[0] * n + at[1]] + opposite[at[1] * n + at[0]], <,
                          G_PI + 1e-4);
    burin_array_clear(&ends);
}

static void assert_fills(const Region *region, BurinDelaunay *mesh, size_t n_holes)
{
    BurinIndexArray corners = {0};
    burin_delaunay_list_triangles(mesh, &corners);
    g_assert_cmpuint(corners.n / 3, ==, 2 * region->points.n - region->next.n + 2 * n_holes - 2);
    double area = 0;
    const BurinVec2 *points = region->points.items;
    for (const uint32_t *at = corners.items; at < corners.items + corners.n; at += 3)
        area += burin_vec2_side(points[at[0]], points[at[1]], points[at[2]]) / 2;
    g_assert_cmpfloat_with_epsilon(area, region->area, 1e-9 * region->area);
    for (uint32_t i = 0; i < region->next.n; i++) {
        g_assert_true(burin_delaunay_visit_side(mesh, i, region->next.items[i]));
        g_assert_false(burin_delaunay_visit_side(mesh, region->next.items[i], i));
    }
    assert_delaunay(region, mesh, &corners);
    burin_array_clear(&corners);
}

/* Circles and a square grid put four points on one circle again and again. */
static void test_fills_any_region(void)
{
    for (int round = 0; round < 40; round++) {
        g_auto(Region) region = {0};
        double jag = round % 2 ? 0.6 : 0;
        add_star(&region, burin_vec2(0, 0), 20, (uint32_t)g_test_rand_int_range(12, 150), jag,
                 false);
        for (int i = 0; i < 9; i++)
            add_star(&region, burin_vec2(i % 3 * 3 - 3, floor(i / 3.0) * 3 - 3), 1.2,
                     (uint32_t)g_test_rand_int_range(3, 20), jag, true);
        g_autoptr(BurinDelaunay) mesh = triangulate(&region);
        g_assert_nonnull(mesh);
        assert_fills(&region, mesh, 9);
        for (int i = 0; i < 400; i++) {
            BurinVec2 point = {g_test_rand_int_range(-22, 23), g_test_rand_int_range(-22, 23)};
            if (burin_delaunay_add(mesh, point, 0.05))
                burin_array_push(&region.points, point);
        }
        g_assert_cmpuint(region.points.n, >, region.next.n + 20);
        assert_fills(&region, mesh, 9);
    }
}

static void test_refuses_what_is_no_region(void)
{
    static const uint32_t NEXT[] = {1, 2, 3, 0};
    static const BurinVec2 FAULTY[][4] = {{{0, 0}, {1, 1}, {1, 0}, {0, 1}},
                                          {{0, 0}, {2, 0}, {2, 1}, {1, 0}},
                                          {{0, 0}, {1, 0}, {NAN, 1}, {0, 1}},
                                          {{1, 1}, {1, 1}, {1, 1}, {1, 1}}};
    for (size_t i = 0; i < G_N_ELEMENTS(FAULTY); i++)
        g_assert_null(burin_delaunay_new(FAULTY[i], NEXT, 4));
}

static void test_loops_may_share_a_point(void)
{
    static const BurinVec2 POINTS[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}, {1, 2}, {2, 1}};
    g_autoptr(BurinDelaunay) mesh =
        burin_delaunay_new(POINTS, (uint32_t[]){1, 2, 3, 0, 5, 6, 4}, 7);
    g_assert_cmpuint(burin_delaunay_stand_in(mesh, 4), ==, 0);
    g_assert_false(burin_delaunay_add(mesh, burin_vec2(1, 1), 0));
    g_assert_true(burin_delaunay_add(mesh, burin_vec2(3, 3), 0));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/delaunay/fills-any-region", test_fills_any_region);
    g_test_add_func("/delaunay/refuses-what-is-no-region", test_refuses_what_is_no_region);
    g_test_add_func("/delaunay/loops-may-share-a-point", test_loops_may_share_a_point);
    return g_test_run();
}
