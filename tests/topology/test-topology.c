#include "faces/edges.h"
#include "support/shapes.h"
#include "support/support.h"
#include "topology/bvh.h"

static const BurinVec3 ORIGIN = {0, 0, 0}, CORNER = {10, 20, 30};

static BurinScene *new_box(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, ORIGIN, CORNER);
    return scene;
}

static void reverse(BurinTriangle *triangle)
{
    *triangle = (BurinTriangle){{triangle->corners[0], triangle->corners[2], triangle->corners[1]}};
}

static uint32_t add_vertex(BurinScene *scene, BurinVec3 point)
{
    burin_array_push(&scene->vertices, point);
    return (uint32_t)scene->vertices.n - 1;
}

/* Finishes the scene, and checks what must hold of any topology. */
static const BurinTopology *checked_topology(BurinScene *scene)
{
    burin_scene_finish(scene);
    const BurinTopology *topology = burin_topology_of(scene, NULL);
    uint32_t n_borders = 0, n_rings = 0;
    for (uint32_t at = 0; at < 3 * topology->n_triangles; at++) {
        uint32_t twin = topology->twins[at], start = topology->corners[at];
        uint32_t end = topology->corners[burin_next_half_edge(at)];
        g_assert_cmpuint(start, !=, end);
        if (twin == BURIN_NONE) {
            n_borders++;
        } else if (topology->flags[at] & BURIN_HALF_EDGE_NON_MANIFOLD) {
            g_assert_cmpuint(burin_half_edge_across(topology, twin, start), ==, end);
            n_rings += burin_half_edge_leads(topology, at);
        } else {
            bool same_direction = topology->flags[at] & BURIN_HALF_EDGE_SAME_DIRECTION;
            g_assert_cmpuint(topology->twins[twin], ==, at);
            g_assert_cmpuint(topology->corners[twin], ==, same_direction ? start : end);
        }
    }
    g_assert_cmpuint(n_borders, ==, topology->n_border_edges);
    g_assert_cmpuint(n_rings, ==, topology->n_non_manifold_edges);
    return topology;
}

static const BurinTopology *assert_is_the_box(BurinScene *scene)
{
    const BurinTopology *topology = checked_topology(scene);
    g_assert_cmpuint(topology->shells.n, ==, 1);
    g_assert_true(topology->shells.items[0].solid);
    g_assert_cmpfloat_with_epsilon(topology->shells.items[0].volume, 6000, 0.01);
    for (uint32_t i = 0; i < topology->n_triangles; i++) {
        BurinVec3 out = burin_vec3_step(burin_half_edge_start(topology, 3 * i), CORNER, -0.5);
        g_assert_cmpfloat(burin_vec3_dot(out, burin_triangle_normal(topology, i)), >, 4.99);
    }
    g_auto(BurinSettings) settings = burin_settings_default();
    g_autoptr(BurinEdges) edges = burin_edges_get(scene, &settings.model, NULL);
    g_autoptr(BurinChains) chains = burin_chains_new(topology, edges->classes);
    g_assert_cmpuint(chains->chains.n, ==, 12);
    return topology;
}

static void test_winding(void)
{
    for (uint32_t n_reversed = 0; n_reversed <= 12; n_reversed += 4) {
        g_autoptr(BurinScene) scene = new_box();
        for (uint32_t i = 0; i < n_reversed; i++)
            reverse(&scene->triangles.items[i]);
        const BurinTopology *topology = assert_is_the_box(scene);
        g_assert_cmpuint(topology->repairs.flipped.n, ==, MIN(n_reversed, 12 - n_reversed));
        g_assert_cmpint(topology->shells.items[0].inverted, ==, n_reversed > 6);
    }
}

static void test_noisy_soup(void)
{
    g_autoptr(BurinScene) box = new_box();
    g_autoptr(BurinScene) scene = burin_scene_new();
    burin_scene_begin_object(scene, "soup", BURIN_NONE);
    for (size_t i = 0; i < 12; i++) {
        BurinTriangle triangle = box->triangles.items[i];
        for (int k = 0; k < 3; k++)
            triangle.corners[k] =
                add_vertex(scene, burin_vec3_step(box->vertices.items[triangle.corners[k]],
                                                  burin_vec3(1, -1, 1),
                                                  g_test_rand_double_range(-1e-6, 1e-6)));
        burin_array_push(&scene->triangles, triangle);
    }
    g_assert_cmpuint(assert_is_the_box(scene)->repairs.n_welded_vertices, ==, 28);
}

static void test_repeats_and_slivers(void)
{
    g_autoptr(BurinScene) scene = new_box();
    uint32_t middle = add_vertex(scene, burin_vec3(5, 0, 0));
    const BurinTriangle extra[] = {{{0, 2, 3}}, {{3, 2, 0}}, {{1, 1, 2}}, {{0, middle, 1}}};
    for (size_t i = 0; i < G_N_ELEMENTS(extra); i++)
        burin_array_push(&scene->triangles, extra[i]);
    const BurinRepairs *repairs = &assert_is_the_box(scene)->repairs;
    g_assert_cmpmem(repairs->repeated.items, repairs->repeated.n * 4, ((uint32_t[]){12, 13}), 8);
    g_assert_cmpmem(repairs->degenerate.items, repairs->degenerate.n * 4, ((uint32_t[]){14, 15}),
                    8);
}

/* Splits one side of a triangle, and leaves the neighbour whole. Returns the new vertex. */
static uint32_t split_side(BurinScene *scene, size_t index, int side, double share)
{
    BurinTriangle other = scene->triangles.items[index];
    const BurinVec3 *at = scene->vertices.items;
    uint32_t middle = add_vertex(
        scene, burin_vec3_lerp(at[other.corners[side]], at[other.corners[(side + 1) % 3]], share));
    scene->triangles.items[index].corners[side] = other.corners[(side + 1) % 3] = middle;
    burin_array_push(&scene->triangles, other);
    return middle;
}

static void test_t_junctions(void)
{
    for (int round = 0; round < 50; round++) {
        g_autoptr(BurinScene) scene = new_box();
        for (int i = 0; i < 20; i++)
            split_side(scene, g_test_rand_int_range(0, (int)scene->triangles.n),
                       g_test_rand_int_range(0, 3), (3 + i % 5) / 10.0);
        g_assert_cmpuint(assert_is_the_box(scene)->repairs.n_t_junctions, >, 0);
    }
}

static void test_sealing_sliver(void)
{
    g_autoptr(BurinScene) scene = new_box();
    uint32_t middle = split_side(scene, 0, 0, 0.5);
    burin_array_push(&scene->triangles, (BurinTriangle){{0, 2, middle}});
    g_assert_cmpuint(assert_is_the_box(scene)->n_triangles, ==, 14);
}

static void test_objects_stay_apart(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i < 2; i++)
        test_add_quad(scene, burin_vec3(i, 0, 0), burin_vec3(i + 1, 0, 0), burin_vec3(i + 1, 1, 0),
                      burin_vec3(i, 1, 0));
    const BurinTopology *topology = checked_topology(scene);
    g_assert_cmpuint(topology->n_border_edges, ==, 8);
    g_assert_cmpuint(topology->shells.items[1].object, ==, 1);
    g_assert_false(topology->shells.items[1].solid);
}

static void test_fin(void)
{
    g_autoptr(BurinScene) scene = new_box();
    uint32_t tip = add_vertex(scene, burin_vec3(5, -5, -5));
    burin_array_push(&scene->triangles, (BurinTriangle){{0, 1, tip}});
    const BurinTopology *topology = checked_topology(scene);
    g_assert_cmpuint(topology->n_non_manifold_edges, ==, 1);
    g_assert_cmpuint(topology->shells.n, ==, 2);
    g_assert_true(topology->shells.items[0].solid);
    g_assert_false(topology->shells.items[1].solid);
}

/* Large enough to be flooded in several ranges, which shuffling makes meet everywhere. */
static void test_shuffled_shells(void)
{
    enum { N_SIDES = 5000, N_TUBES = 2 };
    g_autoptr(BurinScene) scene = burin_scene_new();
    for (int i = 0; i < N_TUBES; i++) {
        size_t first = scene->triangles.n;
        test_add_tube(scene, 1 + 2 * i, 2 + 2 * i, 1, N_SIDES);
        for (size_t k = first; k < scene->triangles.n; k++) {
            size_t other = first + (size_t)g_test_rand_int_range(0, (int)(k - first) + 1);
            BurinTriangle moved = scene->triangles.items[k];
            if (k % 4 == 0)
                reverse(&moved);
            scene->triangles.items[k] = scene->triangles.items[other];
            scene->triangles.items[other] = moved;
        }
    }
    const BurinTopology *topology = checked_topology(scene);
    g_assert_cmpuint(topology->shells.n, ==, N_TUBES);
    g_assert_cmpuint(topology->repairs.flipped.n, ==, scene->triangles.n / 4);
    for (int i = 0; i < N_TUBES; i++) {
        g_assert_true(topology->shells.items[i].solid);
        g_assert_cmpuint(topology->shells.items[i].object, ==, i);
        g_assert_cmpfloat_with_epsilon(topology->shells.items[i].volume, G_PI * (3 + 4 * i), 1e-4);
    }
}

static void test_moebius_strip(const void *n_steps)
{
    const uint32_t n = GPOINTER_TO_UINT(n_steps);
    g_autoptr(BurinScene) scene = burin_scene_new();
    burin_scene_begin_object(scene, "strip", BURIN_NONE);
    for (uint32_t i = 0; i < 2 * n + 2; i++) {
        uint32_t step = i / 2;
        BurinVec2 round = burin_direction(360.0 * step / n);
        BurinVec2 twist = burin_vec2_scale(burin_direction(180.0 * step / n), i % 2 ? 1 : -1);
        add_vertex(scene, burin_vec3((5 + twist.x) * round.x, (5 + twist.x) * round.y, twist.y));
        if (i >= 2)
            burin_array_push(&scene->triangles, (BurinTriangle){{i - 2, i - 1, i}});
    }
    const BurinTopology *topology = checked_topology(scene);
    g_auto(BurinSettings) settings = burin_settings_default();
    g_autoptr(BurinEdges) edges = burin_edges_get(scene, &settings.model, NULL);
    g_autoptr(BurinChains) chains = burin_chains_new(topology, edges->classes);
    g_assert_cmpuint(chains->chains.n, ==, 1);
    g_assert_cmpuint(chains->chains.items[0].edges.n, ==, 2 * n);
    g_assert_true(chains->chains.items[0].closed);
}

static void test_rays_and_planes(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_sphere(scene, 10, 200);
    test_add_box(scene, burin_vec3(20, 0, 0), burin_vec3(21, 1, 1));
    const BurinTopology *topology = checked_topology(scene);
    const BurinBvh *bvh = burin_bvh_of(scene, NULL);
    for (uint32_t vertex = 0; vertex < scene->objects.items[0].vertices.n; vertex += 7) {
        BurinHit hit = burin_bvh_cast(bvh, ORIGIN, topology->vertices[vertex], 0, HUGE_VAL);
        g_assert_cmpfloat_with_epsilon(hit.distance, 1, 1e-9);
    }
    BurinVec3 from = {0, 0.5, 0.5}, direction = {1, 0, 0};
    g_assert_cmpfloat_with_epsilon(burin_bvh_cast(bvh, from, direction, 11, 99).distance, 20, 1e-9);
    g_assert_cmpuint(burin_bvh_cast(bvh, from, direction, 11, 19).triangle, ==, BURIN_NONE);

    BurinIndexArray near = {0};
    BurinPlane plane = {{0, 0.6, 0.8}, 3};
    burin_bvh_near_plane(bvh, plane, &near);
    g_assert_cmpuint(near.n, <, topology->n_triangles / 10);
    size_t next = 0;
    for (uint32_t at = 0; at < 3 * topology->n_triangles; at++) {
        while (next + 1 < near.n && near.items[next] < at / 3)
            next++;
        if (burin_plane_distance(plane, burin_half_edge_start(topology, at)) < 0 &&
            burin_plane_distance(plane, burin_half_edge_end(topology, at)) > 0)
            g_assert_cmpuint(near.items[next], ==, at / 3);
    }
    burin_array_clear(&near);
}

static void test_nothing(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    g_assert_cmpuint(checked_topology(scene)->n_triangles, ==, 0);
    BurinHit hit = burin_bvh_cast(burin_bvh_of(scene, NULL), ORIGIN, CORNER, 0, HUGE_VAL);
    g_assert_cmpuint(hit.triangle, ==, BURIN_NONE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/topology/winding", test_winding);
    g_test_add_func("/topology/noisy-soup", test_noisy_soup);
    g_test_add_func("/topology/repeats-and-slivers", test_repeats_and_slivers);
    g_test_add_func("/topology/t-junctions", test_t_junctions);
    g_test_add_func("/topology/sealing-sliver", test_sealing_sliver);
    g_test_add_func("/topology/objects-stay-apart", test_objects_stay_apart);
    g_test_add_func("/topology/fin", test_fin);
    g_test_add_func("/topology/shuffled-shells", test_shuffled_shells);
    g_test_add_data_func("/topology/moebius-strip", GUINT_TO_POINTER(40), test_moebius_strip);
    g_test_add_data_func("/topology/long-moebius-strip", GUINT_TO_POINTER(20000),
                         test_moebius_strip);
    g_test_add_func("/topology/rays-and-planes", test_rays_and_planes);
    g_test_add_func("/topology/nothing", test_nothing);
    return g_test_run();
}
