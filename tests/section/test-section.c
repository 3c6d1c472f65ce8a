#include "faces/edges.h"
#include "inspect/health.h"
#include "inspect/ray.h"
#include "inspect/section-facts.h"
#include "read/read.h"
#include "section/cap.h"
#include "section/section.h"
#include "support/parts.h"
#include "support/patches.h"
#include "support/support.h"

static BurinPlane plane_of(const BurinScene *scene, const char *text, BurinVec3 to_eye)
{
    BurinSection section;
    BurinPlane plane;
    g_assert_true(burin_section_parse(text, &section, NULL));
    g_assert_true(burin_section_plane(scene, &section, to_eye, &plane));
    return plane;
}

static double fact_with_rims(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                             const char *key)
{
    g_auto(BurinPolylines) contours = {0};
    g_auto(BurinFacts) facts = {0};
    g_assert_true(burin_section_contours(scene, plane, rims, &contours, NULL));
    burin_section_facts(&contours, plane, &facts);
    return test_fact(&facts, key).x;
}

static double contour_fact(const BurinScene *scene, BurinPlane plane, const char *key)
{
    return fact_with_rims(scene, plane, BURIN_RIMS_FACETED, key);
}

/* Unsigned, so that triangles that overlap or face the wrong way show. */
static double cap_area(const BurinScene *cut)
{
    double area = 0;
    for (size_t i = 0; i < cut->triangles.n; i++) {
        const BurinVec3 *at = cut->vertices.items;
        const uint32_t *corners = cut->triangles.items[i].corners;
        if (burin_scene_given_face(cut, (uint32_t)i)->origin == BURIN_GIVEN_BY_CAP)
            area += burin_vec3_length(
                burin_triangle_cross(at[corners[0]], at[corners[1]], at[corners[2]]));
    }
    return area / 2;
}

static void assert_halves_make_whole(const BurinScene *scene, BurinPlane plane)
{
    double volume = 0, whole = burin_health_of(scene, NULL)->volume;
    for (int side = 0; side < 2; side++) {
        g_autoptr(BurinScene) cut = burin_section_cut(scene, plane, BURIN_RIMS_FACETED, NULL);
        const BurinHealth *health = burin_health_of(cut, NULL);
        g_assert_true(health->closed || cut->triangles.n == 0);
        assert_near(cap_area(cut), contour_fact(scene, plane, "area"), 0.05);
        volume += health->closed ? health->volume : 0;
        plane = (BurinPlane){burin_vec3_scale(plane.normal, -1), -plane.offset};
    }
    assert_near(volume, whole, 1e-5 * whole);
}

static void test_random_planes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BurinScene) scene = test_bearing_bracket(burin_matrix_identity());
    for (int round = 0; round < 150; round++) {
        /* Through a vertex, and often along an axis, so that faces and edges lie in it. */
        BurinVec3 normal = test_random_direction(random);
        if (round % 2)
            normal = burin_vec3(round % 3 == 0, round % 3 == 1, round % 3 == 2);
        BurinVec3 vertex =
            scene->vertices.items[g_rand_int_range(random, 0, (int)scene->vertices.n)];
        double beside = round % 4 == 0 ? g_rand_double(random) : 0;
        assert_halves_make_whole(scene,
                                 (BurinPlane){normal, burin_vec3_dot(normal, vertex) + beside});
    }
}

static void assert_caps_fit(const BurinScene *scene)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 720; round++) {
        BurinVec3 normal = round % 5 == 4
                               ? test_random_direction(random)
                               : burin_vec3(round % 3 == 0, round % 3 == 1, round % 3 == 2);
        BurinVec3 point =
            burin_vec3_lerp(scene->bounds.min, scene->bounds.max, g_rand_double(random));
        if (round % 7 < 3)
            point = scene->vertices.items[g_rand_int_range(random, 0, (int)scene->vertices.n)];
        BurinPlane plane = {normal, burin_vec3_dot(normal, point)};
        BurinRims rims = round % 2 ? BURIN_RIMS_ROUND : BURIN_RIMS_FACETED;
        g_autoptr(BurinScene) cut = burin_section_cut(scene, plane, rims, NULL);
        assert_near(cap_area(cut), fact_with_rims(scene, plane, rims, "area"),
                    2e-5 * scene->radius * scene->radius);
    }
}

/* They have slivers, shallow slopes and walls thinner than a facet's sag. */
static void test_real_parts(void)
{
    g_autofree char *folder = test_shared_file("corpus/mesh");
    if (!folder)
        return;
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    int n_tried = 0;
    for (const char *name; (name = g_dir_read_name(files));) {
        if (!strcasestr(name, ".stl"))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(BurinScene) scene = burin_read_file(path, NULL, NULL);
        const BurinHealth *health = burin_health_of(scene, NULL);
        if (health->closed && health->n_faults[BURIN_FAULT_INTERSECTION] == 0) {
            g_test_message("%s", name);
            assert_caps_fit(scene);
            n_tried++;
        }
    }
    g_assert_cmpint(n_tried, >, 0);
}

static void test_on_faces(void)
{
    static const BurinVec2 STEPS[] = {{2, 0}, {10, 0}, {10, 5}, {6, 5}, {6, 9}, {2, 9}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, STEPS, G_N_ELEMENTS(STEPS), 16);
    burin_scene_finish(scene);
    double wide = test_polygon_area(10, 16) - test_polygon_area(2, 16);
    double narrow = test_polygon_area(6, 16) - test_polygon_area(2, 16);
    BurinVec3 above = {0, 0, 1}, below = {0, 0, -1};
    assert_near(contour_fact(scene, plane_of(scene, "z=5", above), "area"), wide, 1e-9);
    assert_near(contour_fact(scene, plane_of(scene, "z=5", below), "area"), narrow, 1e-9);
    assert_near(contour_fact(scene, plane_of(scene, "z=9", above), "area"), narrow, 1e-9);
    /* The footprint is cut a few slacks above the floor. */
    assert_near(contour_fact(scene, plane_of(scene, "z=0", above), "area"), wide, 1e-3);
    assert_near(contour_fact(scene, plane_of(scene, "0,0,2=6", above), "area"), wide, 1e-9);
    assert_near(contour_fact(scene, plane_of(scene, "y", above), "area"), 2 * 56, 1e-9);
    g_assert_cmpfloat(contour_fact(scene, plane_of(scene, "x=10", above), "contours"), ==, 0);
    g_assert_cmpfloat(contour_fact(scene, plane_of(scene, "z=50", above), "contours"), ==, 0);
}

static void test_only_corners(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 5, 10, 12);
    burin_scene_finish(scene);
    g_auto(BurinPolylines) contours = {0};
    burin_section_contours(scene, (BurinPlane){{0, 0, 1}, 3}, BURIN_RIMS_FACETED, &contours, NULL);
    g_assert_cmpuint(contours.points.n, ==, 13);
    for (size_t i = 0; i < contours.points.n; i++)
        assert_near(hypot(contours.points.items[i].x, contours.points.items[i].y), 5, 1e-12);
}

static void test_cavity(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(2, 2, 2), burin_vec3(5, 5, 8));
    test_flip(scene, 0, 1);
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(10, 10, 10));
    test_merge_last(scene);
    burin_scene_finish(scene);
    BurinPlane plane = {{0, 0, 1}, 4};
    assert_near(contour_fact(scene, plane, "area"), 91, 1e-9);
    assert_halves_make_whole(scene, plane);
    assert_halves_make_whole(scene, (BurinPlane){{0, 0, 1}, 9});

    BurinRayHit hit;
    g_assert_true(burin_ray_cast(burin_indexed_mesh_of(scene, NULL),
                                 (BurinRay){{7, 7, 20}, {0, 0, -1}}, &plane, &hit));
    g_assert_true(hit.triangle == BURIN_NONE && fabs(hit.point.z - 4) < 1e-9);
    g_assert_true(burin_ray_cast(burin_indexed_mesh_of(scene, NULL),
                                 (BurinRay){{3, 4, 20}, {0, 0, -1}}, &plane, &hit));
    assert_near(hit.point.z, 2, 1e-9);
    assert_same_point(hit.normal, plane.normal, 1e-9);
    g_assert_false(burin_ray_cast(burin_indexed_mesh_of(scene, NULL),
                                  (BurinRay){{-5, 4, 6}, {1, 0, 0}}, &plane, &hit));
}

static void test_shared_edge(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(10, 10, 10));
    test_add_box(scene, burin_vec3(10, 10, 0), burin_vec3(20, 20, 10));
    test_merge_last(scene);
    test_share_vertices(scene);
    burin_scene_finish(scene);
    assert_near(contour_fact(scene, (BurinPlane){{0, 0, 1}, 4}, "area"), 200, 1e-9);
    assert_halves_make_whole(scene, (BurinPlane){{0, 0, 1}, 4});
}

static void test_open_mesh(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(10, 10, 10));
    scene->triangles.n -= 2;
    burin_scene_finish(scene);
    g_autoptr(BurinJob) job = burin_job_new();
    g_auto(BurinPolylines) contours = {0};
    BurinPlane plane = {{0, 0, 1}, 4};
    burin_section_contours(scene, plane, BURIN_RIMS_FACETED, &contours, job);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_assert_cmpuint(g_strv_length(warnings), ==, 1);
    g_assert_cmpuint(contours.lines.n, ==, 1);
    g_assert_false(contours.lines.items[0].closed);
    assert_near(contour_fact(scene, plane, "perimeter"), 30, 1e-9);
    g_autoptr(BurinScene) cut = burin_section_cut(scene, plane, BURIN_RIMS_FACETED, NULL);
    g_assert_cmpfloat(cap_area(cut), ==, 0);
}

static void test_patches(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_torus(scene, 10, 3);
    burin_scene_finish(scene);
    assert_near(contour_fact(scene, (BurinPlane){{0, 1, 0}, 0}, "area"), 18 * G_PI, 0.1);
}

static double doubled_area(const BurinVec2 *points, const BurinIndexArray *corners)
{
    double area = 0;
    for (const uint32_t *at = corners->items; at < corners->items + corners->n; at += 3)
        area += fabs(burin_vec2_side(points[at[0]], points[at[1]], points[at[2]]));
    return area;
}

/* A large star with a small one as a hole in each cell of a grid. */
static void test_cap_with_many_holes(void)
{
    enum { SIDE = 100, N_CORNERS = 7 };
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    BurinVec2Array points = {0};
    BURIN_ARRAY(BurinRange) loops = {0};
    double area = 0;
    for (int cell = -1; cell < SIDE * SIDE; cell++) {
        BurinVec2 centre = {cell % SIDE, floor((double)cell / SIDE)};
        burin_array_push(&loops, (BurinRange){(uint32_t)points.n, N_CORNERS});
        for (int k = 0; k < N_CORNERS; k++) {
            double radius = g_rand_double_range(random, 0.1, 0.45) * (cell < 0 ? 30 * SIDE : 1);
            BurinVec2 direction = burin_direction((cell < 0 ? 360.0 : -360.0) * k / N_CORNERS);
            burin_array_push(&points, burin_vec2_step(centre, direction, radius));
        }
        const BurinVec2 *at = points.items + points.n - N_CORNERS;
        for (int k = 0; k < N_CORNERS; k++)
            area += burin_vec2_cross(at[k], at[(k + 1) % N_CORNERS]);
    }
    BurinIndexArray corners = {0};
    burin_cap_fill(points.items, loops.items, loops.n, 0, &corners);
    g_assert_cmpuint(corners.n / 3, ==, points.n + 2 * (loops.n - 1) - 2);
    assert_near(doubled_area(points.items, &corners), area, 1e-4);
    burin_array_clear(&corners);
    burin_array_clear(&loops);
    burin_array_clear(&points);
}

/* An L whose long arm stumbles back and forth by a rounding error, half-way along. */
static void test_cap_with_a_snag(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 200; round++) {
        BurinVec2 points[] = {{0, 0}, {9, 0}, {9, 5}, {7, 5}, {7, 1}, {4, 1},
                              {4, 1}, {4, 1}, {4, 1}, {4, 1}, {0, 1}};
        for (int i = 5; i < 10; i++) {
            points[i].x += g_rand_double_range(random, -1e-8, 1e-8);
            points[i].y += g_rand_double_range(random, -1e-8, 1e-8);
        }
        BurinIndexArray corners = {0};
        burin_cap_fill(points, &(BurinRange){0, G_N_ELEMENTS(points)}, 1, 1e-6, &corners);
        g_assert_cmpuint(corners.n / 3, ==, G_N_ELEMENTS(points) - 2);
        assert_near(doubled_area(points, &corners), 2 * (9 + 2 * 4), 1e-5);
        burin_array_clear(&corners);
    }
}

static void test_cap_of_scribbles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < 3000; round++) {
        BurinVec2 points[24];
        for (int i = 0; i < 24; i++) {
            points[i].x = g_rand_int_range(random, 0, 6);
            points[i].y = g_rand_int_range(random, 0, 6);
        }
        BurinIndexArray corners = {0};
        burin_cap_fill(points, (BurinRange[]){{0, 2}, {2, 9}, {11, 13}}, 3, 0, &corners);
        for (size_t i = 0; i < corners.n; i++)
            g_assert_true(corners.items[i] >= 2 && corners.items[i] < 24);
        burin_array_clear(&corners);
    }
}

static void test_spelling(void)
{
    static const char *const GOOD[] = {"none", "x=-12.5", "z", "1,1,0=20", "0,-1,0"};
    static const char *const BAD[] = {"w=1", "x=", "0,0,0=1", "x=1=2", "1,2=3", "x=nan", "=3"};
    BurinSection section;
    for (size_t i = 0; i < G_N_ELEMENTS(GOOD); i++) {
        g_assert_true(burin_section_parse(GOOD[i], &section, NULL));
        g_autofree char *text = burin_section_format(&section);
        g_assert_cmpstr(text, ==, GOOD[i]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(BAD); i++)
        g_assert_false(burin_section_parse(BAD[i], &section, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/section/spelling", test_spelling);
    g_test_add_func("/section/real-parts", test_real_parts);
    g_test_add_func("/section/cap-with-many-holes", test_cap_with_many_holes);
    g_test_add_func("/section/cap-with-a-snag", test_cap_with_a_snag);
    g_test_add_func("/section/cap-of-scribbles", test_cap_of_scribbles);
    g_test_add_func("/section/on-faces", test_on_faces);
    g_test_add_func("/section/only-corners", test_only_corners);
    g_test_add_func("/section/cavity", test_cavity);
    g_test_add_func("/section/shared-edge", test_shared_edge);
    g_test_add_func("/section/open-mesh", test_open_mesh);
    g_test_add_func("/section/patches", test_patches);
    g_test_add_func("/section/random-planes", test_random_planes);
    return g_test_run();
}
