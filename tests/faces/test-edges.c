#include "faces/edges.h"
#include "support/shapes.h"
#include "support/support.h"
#include "topology/topology.h"

/* A bar along Z with a convex outline. */
static BurinScene *new_prism(const BurinVec2Array *outline)
{
    BurinScene *scene = burin_scene_new();
    uint32_t n = (uint32_t)outline->n;
    test_add_tube(scene, 0, 1, 5, n);
    for (uint32_t i = 0; i < 2 * n; i++) {
        scene->vertices.items[1 + i].x = outline->items[i % n].x;
        scene->vertices.items[1 + i].y = outline->items[i % n].y;
    }
    return scene;
}

/* 40 by 30, with corners of radius 4. */
static BurinScene *new_rounded_plate(int n_facets)
{
    BurinVec2Array outline = {0};
    for (int corner = 0; corner < 4; corner++) {
        BurinVec2 centre = {corner % 3 ? -16 : 16, corner < 2 ? 11 : -11};
        for (int i = 0; i <= n_facets; i++)
            burin_array_push(
                &outline,
                burin_vec2_step(centre, burin_direction(90 * (corner + (double)i / n_facets)), 4));
    }
    BurinScene *scene = new_prism(&outline);
    burin_array_clear(&outline);
    return scene;
}

static BurinChains *new_chains(BurinScene *scene, const char *words)
{
    burin_scene_finish(scene);
    g_auto(BurinSettings) settings = test_settings("%s", words);
    g_autoptr(BurinEdges) edges = burin_edges_get(scene, &settings.model, NULL);
    return burin_chains_new(burin_topology_of(scene, NULL), edges->classes);
}

static const BurinCircles *circles_of(BurinScene *scene)
{
    burin_scene_finish(scene);
    return &burin_faces_of(scene, NULL)->circles;
}

static size_t count_chains(BurinScene *scene, const char *words, BurinEdgeClass edge_class)
{
    g_autoptr(BurinChains) chains = new_chains(scene, words);
    size_t n = 0;
    for (size_t i = 0; i < chains->chains.n; i++)
        n += chains->chains.items[i].edge_class == edge_class;
    return n;
}

static void test_tilted_circles_in_floats(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 8, 5, 23);
    BurinMatrix place = burin_matrix_then(burin_matrix_rotation(burin_vec3(1, 2, 3), 50),
                                          burin_matrix_translation(burin_vec3(90, 80, 70)));
    test_place(scene, place);
    for (BurinVec3 *at = scene->vertices.items; at < scene->vertices.items + scene->vertices.n;
         at++)
        *at = burin_normal_vec3((BurinNormal){(float)at->x, (float)at->y, (float)at->z});
    const BurinCircles *circles = circles_of(scene);
    g_assert_cmpuint(circles->circles.n, ==, 2);
    const BurinCircle *circle = circles->circles.items;
    g_assert_true(circle->closed);
    g_assert_cmpuint(circle->n_facets, ==, 23);
    g_assert_cmpfloat_with_epsilon(circle->radius, 8, 1e-4);
    g_assert_cmpfloat_with_epsilon(fabs(burin_vec3_dot(circle->axis, place.z)), 1, 1e-9);
    g_assert_cmpfloat(burin_vec3_distance(burin_circle_point(circle, 0),
                                          scene->vertices.items[circle->first_vertex]),
                      <, 1e-4);
}

static void test_rounded_corners(void)
{
    for (int n_facets = 3; n_facets < 40; n_facets += n_facets / 3) {
        g_autoptr(BurinScene) scene = new_rounded_plate(n_facets);
        const BurinCircles *circles = circles_of(scene);
        g_assert_cmpuint(circles->circles.n, ==, 8);
        for (size_t i = 0; i < 8; i++) {
            g_assert_cmpfloat_with_epsilon(circles->circles.items[i].radius, 4, 1e-9);
            g_assert_cmpfloat_with_epsilon(circles->circles.items[i].span, G_PI / 2, 1e-9);
        }
        g_assert_cmpuint(count_chains(scene, "tangent-edges=on", BURIN_EDGE_TANGENT), ==, 8);
        g_assert_cmpuint(count_chains(scene, "tangent-edges=off", BURIN_EDGE_TANGENT), ==, 0);
    }
}

static void test_corners_on_a_grid(void)
{
    g_autoptr(BurinScene) scene = new_rounded_plate(7);
    for (BurinVec3 *at = scene->vertices.items; at < scene->vertices.items + scene->vertices.n;
         at++)
        *at = burin_vec3(round(at->x * 1024) / 1024, round(at->y * 1024) / 1024, at->z);
    const BurinCircles *circles = circles_of(scene);
    g_assert_cmpuint(circles->circles.n, ==, 8);
    for (size_t i = 0; i < 8; i++) {
        g_assert_cmpuint(circles->circles.items[i].n_facets, ==, 7);
        g_assert_cmpfloat_with_epsilon(circles->circles.items[i].radius, 4, 0.005);
    }
}

static void test_ellipse_is_no_circle(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 8, 5, 30);
    test_place(scene, burin_matrix_scaling(burin_vec3(1.3, 1, 1)));
    const BurinCircles *circles = circles_of(scene);
    g_assert_cmpuint(circles->circles.n, ==, 0);
    g_assert_cmpuint(count_chains(scene, "tangent-edges=on", BURIN_EDGE_TANGENT), ==, 0);
}

static void test_facet_lines(void)
{
    for (uint32_t n_sides = 8; n_sides <= 12; n_sides++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_tube(scene, 0, 8, 5, n_sides);
        size_t n_rims = n_sides < 9 ? 2 * n_sides : 2;
        static const char *const ROUND[] = {"arcs=on", "crease=30", "crease=5"};
        for (size_t i = 0; i < G_N_ELEMENTS(ROUND); i++)
            g_assert_cmpuint(count_chains(scene, ROUND[i], BURIN_EDGE_CREASE), ==,
                             n_rims + (n_sides < 9 ? n_sides : 0));
        static const char *const FACETED[] = {"arcs=off", "crease=30 arcs=off"};
        for (size_t i = 0; i < G_N_ELEMENTS(FACETED); i++)
            g_assert_cmpuint(count_chains(scene, FACETED[i], BURIN_EDGE_CREASE), ==,
                             n_rims + (n_sides < 12 ? n_sides : 0));
    }
}

static void give_face(BurinScene *scene, uint32_t face, BurinFaceOrigin origin)
{
    while (scene->given_faces.n <= face)
        burin_array_push(&scene->given_faces, (BurinGivenFace){{BURIN_FACE_FREE}, origin});
    burin_array_push(&scene->triangle_faces, face);
}

/* Two sheets that meet at 10 degrees, far below the crease angle: one face, two, and one a cap. */
static void test_true_faces(void)
{
    for (int i = 0; i < 3; i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_quad(scene, burin_vec3(0, 0, 0), burin_vec3(1, 0, 0), burin_vec3(1, 1, 0),
                      burin_vec3(0, 1, 0.125));
        give_face(scene, 0, BURIN_GIVEN_BY_FILE);
        give_face(scene, i > 0, i == 2 ? BURIN_GIVEN_BY_CAP : BURIN_GIVEN_BY_FILE);
        g_assert_cmpuint(count_chains(scene, "crease=30", BURIN_EDGE_CREASE), ==, i == 1);
        g_assert_cmpuint(count_chains(scene, "arcs=on", BURIN_EDGE_CREASE), ==, i == 1);
        g_assert_cmpuint(count_chains(scene, "arcs=on", BURIN_EDGE_CUT), ==, i == 2);
    }
}

/* A ramp of 2 degrees on a bar. */
static void test_shallow_edge(void)
{
    BurinVec2 corners[] = {
        {0, 0}, {40, 0}, {40, 10}, {25, 10}, {0, 10 - 25 * tan(burin_radians(2))}};
    g_autoptr(BurinScene) scene = new_prism(&(BurinVec2Array){corners, G_N_ELEMENTS(corners)});
    scene->vertices.items[0].x = scene->vertices.items[0].y = 5;
    burin_array_last(&scene->vertices)->x = burin_array_last(&scene->vertices)->y = 5;
    g_assert_cmpuint(count_chains(scene, "crease=auto", BURIN_EDGE_CREASE), ==,
                     count_chains(scene, "crease=30", BURIN_EDGE_CREASE) + 1);
}

/* A wall in two halves is one face, unless they are tangent and no more. */
static void check_halves(double stretch)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 0, 8, 5, 24);
    for (size_t i = 0; i < scene->triangles.n; i++) {
        double y = 0;
        for (int k = 0; k < 3; k++)
            y += scene->vertices.items[scene->triangles.items[i].corners[k]].y;
        bool on_wall = i >= 24 && i < 72;
        give_face(scene, on_wall ? y > 0 : 2, BURIN_GIVEN_BY_FILE);
    }
    for (size_t i = 0; i < scene->vertices.n; i++)
        scene->vertices.items[i].y *= scene->vertices.items[i].y > 0 ? stretch : 1;
    g_assert_cmpuint(count_chains(scene, "tangent-edges=on", BURIN_EDGE_TANGENT), ==,
                     stretch > 1 ? 2 : 0);
    g_assert_cmpuint(count_chains(scene, "tangent-edges=off", BURIN_EDGE_CREASE), ==, 2);
}

static void test_tangent_faces(void)
{
    check_halves(1);
    check_halves(1.2);
}

/* With its wall as one true face, a square bar keeps its upright edges and a hexagonal one not. */
static void test_bends_inside_a_face(void)
{
    for (uint32_t n_sides = 4; n_sides <= 6; n_sides += 2) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_tube(scene, 0, 8, 5, n_sides);
        for (size_t i = 0; i < scene->triangles.n; i++)
            give_face(scene, i >= n_sides && i < 3 * n_sides, BURIN_GIVEN_BY_FILE);
        g_assert_cmpuint(count_chains(scene, "arcs=off", BURIN_EDGE_CREASE), ==, 12);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edges/tilted-circles-in-floats", test_tilted_circles_in_floats);
    g_test_add_func("/edges/rounded-corners", test_rounded_corners);
    g_test_add_func("/edges/corners-on-a-grid", test_corners_on_a_grid);
    g_test_add_func("/edges/ellipse-is-no-circle", test_ellipse_is_no_circle);
    g_test_add_func("/edges/facet-lines", test_facet_lines);
    g_test_add_func("/edges/shallow-edge", test_shallow_edge);
    g_test_add_func("/edges/true-faces", test_true_faces);
    g_test_add_func("/edges/tangent-faces", test_tangent_faces);
    g_test_add_func("/edges/bends-inside-a-face", test_bends_inside_a_face);
    return g_test_run();
}
