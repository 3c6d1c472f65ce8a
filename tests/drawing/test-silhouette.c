#include "drawing/silhouette.h"
#include "support/shapes.h"

static double area_within(const BurinSegments *segments, double eps, size_t *n_loops)
{
    g_auto(BurinPolylines) loops = {0};
    burin_boundary_trace(segments, eps, &loops, NULL);
    double area = 0;
    for (const BurinPolyline *loop = loops.lines.items; loop < loops.lines.items + loops.lines.n;
         loop++) {
        const BurinVec3 *points = loops.points.items + loop->first;
        for (uint32_t i = 1; i < loop->n_points; i++)
            area += burin_vec3_cross(points[i - 1], points[i]).z / 2;
    }
    *n_loops = loops.lines.n;
    return area;
}

/* It has folds enough to be taken in pieces. The truth is the union of its single triangles. */
static void test_rough_ring(void)
{
    enum { N_POINTS = 90 };
    BurinVec2 profile[N_POINTS];
    for (int i = 0; i < N_POINTS; i++)
        profile[i] = burin_vec2_step(burin_vec2(20, 0), burin_direction(360.0 * i / N_POINTS), 8);
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, profile, N_POINTS, 200);
    for (BurinVec3 *at = scene->vertices.items; at < scene->vertices.items + scene->vertices.n;
         at++)
        *at = burin_vec3_scale(*at, g_test_rand_double_range(0.98, 1.02));
    burin_scene_finish(scene);
    const BurinTopology *topology = burin_topology_of(scene, NULL);
    const BurinProjector flat = {
        .right = {1, 0, 0}, .up = {0, 0.8, 0.6}, .back = {0, -0.6, 0.8}, 1};

    BurinSegments found = {0}, all = {0};
    burin_silhouette_add(&found, topology, (BurinRange){0, topology->n_triangles}, &flat, NULL);
    for (uint32_t i = 0; i < 3 * topology->n_triangles; i++) {
        if (burin_vec3_dot(burin_triangle_normal(topology, i / 3), flat.back) > 0)
            burin_array_push(
                &all, (BurinSegment){burin_project(&flat, burin_half_edge_start(topology, i)),
                                     burin_project(&flat, burin_half_edge_end(topology, i))});
    }
    size_t n_found, n_wanted;
    double area = area_within(&found, topology->eps, &n_found);
    g_assert_cmpfloat_with_epsilon(area, area_within(&all, topology->eps, &n_wanted), 0.01);
    g_assert_cmpuint(n_found, ==, n_wanted);
    g_assert_cmpuint(n_wanted, >=, 2);
    burin_array_clear(&found);
    burin_array_clear(&all);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/silhouette/rough-ring", test_rough_ring);
    return g_test_run();
}
