/* Faceted circles must draw as the true shapes would. */
#include "section/section.h"
#include "visibility/drawn.h"

static BurinScene *new_tube(double inner, double height, uint32_t n_sides)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, inner, 10, height, n_sides);
    return scene;
}

/* Of the ellipse with these half-axes, between two values of its parameter. */
static double ellipse_length(double a, double b, double from, double to)
{
    enum { N = 20000 };
    double sum = 0, step = (to - from) / N;
    for (int i = 0; i < N; i++)
        sum += hypot(a * sin(from + (i + 0.5) * step), b * cos(from + (i + 0.5) * step)) * step;
    return sum;
}

/* No visible line stops in mid-air, or runs past the one that it ends on. */
static void assert_ends_meet(const TestDrawing *drawing)
{
    const TestPieces *pieces = &drawing->visible;
    for (size_t i = 0; i < 2 * pieces->n; i++) {
        const BurinPiece *piece = &pieces->items[i / 2];
        double least = burin_vec2_distance(piece->from, piece->to);
        for (size_t k = 0; k < pieces->n; k++)
            if (k != i / 2)
                least = burin_min(
                    least, test_distance_to(&pieces->items[k], i % 2 ? piece->to : piece->from));
        g_assert_cmpfloat(least, <, 1e-3);
    }
}

static void test_on_axis(void)
{
    const uint32_t sides[] = {10, 11, 13, 48, 3000};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        g_autoptr(BurinScene) scene = new_tube(4, 30, sides[i]);
        g_auto(TestDrawing) drawing = test_draw(scene, "view=top");
        g_assert_cmpuint(drawing.visible.n, ==, 2);
        g_assert_cmpuint(drawing.hidden.n, ==, 0);
        g_assert_true(burin_arc_is_whole(&drawing.visible.items[0].arc));
        g_assert_cmpfloat_with_epsilon(drawing.visible_length, 28 * G_PI, 1e-4);
    }
}

static void test_polygons_stay(void)
{
    for (uint32_t n_sides = 6; n_sides <= 8; n_sides++) {
        g_autoptr(BurinScene) scene = new_tube(0, 30, n_sides);
        g_auto(TestDrawing) drawing = test_draw(scene, "view=25,20");
        g_assert_cmpuint(test_count_kind(&drawing.visible, BURIN_STEP_ARC), ==, 0);
        g_assert_cmpuint(drawing.visible.n + drawing.hidden.n, ==, 3 * n_sides);
    }
}

static void test_across_axis(void)
{
    for (uint32_t n_sides = 9; n_sides < 17; n_sides++) {
        g_autoptr(BurinScene) scene = new_tube(4, 30, n_sides);
        for (int azimuth = 0; azimuth < 40; azimuth += 9) {
            g_autofree char *words = g_strdup_printf("view=%d,0", azimuth);
            g_auto(TestDrawing) drawing = test_draw(scene, words);
            g_assert_cmpuint(drawing.visible.n, ==, 4);
            g_assert_cmpfloat_with_epsilon(drawing.visible_length, 100, 1e-3);
            g_assert_cmpfloat_with_epsilon(drawing.hidden_length, 60, 1e-3);
        }
    }
}

/* The bore's lower rim shows through the upper one, and ends on it. */
static void test_washer(void)
{
    double tilt = sin(burin_radians(40)), height = 3 * cos(burin_radians(40));
    double outer = ellipse_length(10, 10 * tilt, 0, 2 * G_PI), inner = outer * 0.6;
    double from = asin(height / 2 / (6 * tilt)),
           shown = ellipse_length(6, 6 * tilt, from, G_PI - from);
    for (uint32_t n_sides = 10; n_sides < 40; n_sides++) {
        g_autoptr(BurinScene) scene = new_tube(6, 3, n_sides);
        g_autofree char *words =
            g_strdup_printf("view=%d,40", n_sides % 2 ? g_test_rand_int_range(0, 360) : 45);
        g_test_message("%u sides, %s", n_sides, words);
        g_auto(TestDrawing) drawing = test_draw(scene, words);
        g_assert_cmpuint(test_count_kind(&drawing.visible, BURIN_STEP_LINE), ==, 2);
        g_assert_cmpfloat_with_epsilon(drawing.visible_length,
                                       1.5 * outer + inner + shown + 2 * height, 2e-3);
        g_assert_cmpfloat_with_epsilon(drawing.hidden_length,
                                       0.5 * outer + inner - shown + 2 * height, 2e-3);
        assert_ends_meet(&drawing);
    }
}

static void test_cone_outline_is_tangent(void)
{
    const BurinVec2 profile[] = {{0, 0}, {10, 0}, {4, 12}, {0, 12}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, 4, 10);
    g_auto(TestDrawing) drawing = test_draw(scene, "view=13,30");
    /* Stretched until the rims are circles, the outlines are their common tangents. */
    double tilt = 0.5, apart = 12 * cos(G_PI / 6) / tilt, sine = 6 / apart,
           cosine = sqrt(1 - sine * sine);
    double length = hypot(6 * cosine, (apart - 6 * sine) * tilt);
    g_assert_cmpuint(test_count_kind(&drawing.visible, BURIN_STEP_LINE), ==, 2);
    for (size_t i = 0; i < drawing.visible.n; i++)
        if (drawing.visible.items[i].kind == BURIN_STEP_LINE)
            g_assert_cmpfloat_with_epsilon(burin_piece_length(&drawing.visible.items[i]), length,
                                           1e-4);
    assert_ends_meet(&drawing);
}

static void test_chamfer_keeps_its_outline_whole(void)
{
    const BurinVec2 profile[] = {{0, 0}, {10, 0}, {10, 12}, {7, 16}, {0, 16}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, 5, 12);
    for (int azimuth = 0; azimuth < 30; azimuth += 4) {
        g_autofree char *words = g_strdup_printf("view=%d,%d", azimuth, 8 + azimuth / 2);
        g_test_message("%s", words);
        g_auto(TestDrawing) drawing = test_draw(scene, words);
        assert_ends_meet(&drawing);
    }
}

static void test_lines_behind_a_boss(void)
{
    g_autoptr(BurinScene) scene = new_tube(0, 14, 10);
    test_add_box(scene, burin_vec3(-40, -14, -2), burin_vec3(40, 14, 0));
    for (int azimuth = -40; azimuth < 40; azimuth += 7) {
        g_autofree char *words = g_strdup_printf("view=%d,35", azimuth);
        g_test_message("%s", words);
        g_auto(TestDrawing) drawing = test_draw(scene, words);
        assert_ends_meet(&drawing);
    }
}

static void test_unlike_facets_on_one_circle(void)
{
    g_autoptr(BurinScene) scene = new_tube(5, 10, 16);
    test_add_tube(scene, 0, 5, 25, 11);
    g_auto(TestDrawing) drawing = test_draw(scene, "view=top intersections=off");
    g_assert_cmpuint(drawing.visible.n, ==, 2);
    g_assert_cmpuint(drawing.hidden.n, ==, 0);
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, 30 * G_PI, 1e-3);
}

/* Their facets cross all the way round, but the true pin only touches its bore. */
static void test_pin_in_its_bore(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 5, 10, 20, 16);
    test_add_tube(scene, 0, 5, 20, 11);
    g_auto(TestDrawing) drawing = test_draw(scene, "view=front");
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, 4 * 20, 1e-3);
    g_assert_cmpfloat_with_epsilon(drawing.hidden_length, 2 * 20, 1e-3);
}

/* Wherever the flat cuts a facet, the arc runs on to meet it. */
static void test_flat_on_a_shaft(void)
{
    for (uint32_t n_sides = 10; n_sides < 20; n_sides += 3) {
        for (int flat = 2; flat < 10; flat += 2) {
            g_autoptr(BurinScene) shaft = new_tube(0, 8, n_sides);
            burin_scene_finish(shaft);
            g_autoptr(BurinScene) cut =
                burin_section_cut(shaft, (BurinPlane){{1, 0, 0}, flat}, BURIN_RIMS_FACETED, NULL);
            g_test_message("%u sides, flat at %d", n_sides, flat);
            double half_angle = acos(flat / 10.0), rim = 20 * (G_PI - half_angle + sin(half_angle));
            g_auto(TestDrawing) top = test_draw(cut, "view=top");
            g_assert_cmpfloat_with_epsilon(top.visible_length, rim, 1e-3);
            g_assert_cmpuint(top.visible.n, ==, 2);
            g_auto(TestDrawing) slanted = test_draw(cut, "view=85,30");
            assert_ends_meet(&slanted);
        }
    }
}

/* A bar that is sawn off at a slant has a circle at one end only. */
static void test_slanted_end(void)
{
    g_autoptr(BurinScene) scene = new_tube(0, 30, 12);
    for (BurinVec3 *point = scene->vertices.items;
         point < scene->vertices.items + scene->vertices.n; point++)
        point->z += point->z > 0 ? point->x / 2 : 0;
    g_auto(TestDrawing) drawing = test_draw(scene, "view=top");
    g_assert_cmpuint(drawing.visible.n, ==, 1);
    g_assert_cmpuint(drawing.hidden.n, ==, 0);
    g_assert_cmpfloat_with_epsilon(drawing.visible_length, 20 * G_PI, 1e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arcs/on-axis", test_on_axis);
    g_test_add_func("/arcs/polygons-stay", test_polygons_stay);
    g_test_add_func("/arcs/across-axis", test_across_axis);
    g_test_add_func("/arcs/washer", test_washer);
    g_test_add_func("/arcs/cone-outline-is-tangent", test_cone_outline_is_tangent);
    g_test_add_func("/arcs/chamfer-keeps-its-outline-whole", test_chamfer_keeps_its_outline_whole);
    g_test_add_func("/arcs/lines-behind-a-boss", test_lines_behind_a_boss);
    g_test_add_func("/arcs/unlike-facets-on-one-circle", test_unlike_facets_on_one_circle);
    g_test_add_func("/arcs/pin-in-its-bore", test_pin_in_its_bore);
    g_test_add_func("/arcs/flat-on-a-shaft", test_flat_on_a_shaft);
    g_test_add_func("/arcs/slanted-end", test_slanted_end);
    return g_test_run();
}
