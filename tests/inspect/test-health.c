#include "inspect/health.h"
#include "support/parts.h"
#include "support/patches.h"

static BurinScene *begin_with_cube(void)
{
    BurinScene *scene = burin_scene_new();
    test_add_box(scene, burin_vec3(0, 0, 0), burin_vec3(10, 10, 10));
    return scene;
}

static const BurinHealth *examine(BurinScene *scene)
{
    burin_scene_finish(scene);
    return burin_health_of(scene, NULL);
}

static void assert_only_fault(const BurinHealth *health, BurinFault fault, size_t count)
{
    for (BurinFault other = 0; other < BURIN_N_FAULTS; other++) {
        g_assert_cmpuint(health->n_faults[other], ==, other == fault ? count : 0);
        g_assert_cmpint(health->places[other].lines.n > 0, ==, other == fault);
    }
    g_assert_false(burin_health_is_sound(health));
}

static void test_sizes_far_away(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    BurinVec3 corner = {5e6, -4e6, 300};
    test_add_box(scene, corner, burin_vec3_add(corner, burin_vec3(10, 20, 30)));
    const BurinHealth *health = examine(scene);
    g_assert_true(burin_health_is_sound(health));
    assert_near(health->area, 2200, 1e-9);
    assert_near(health->volume, 6000, 1e-9);
    assert_same_point(health->centroid, burin_vec3_add(corner, burin_vec3(5, 10, 15)), 1e-8);
}

static void test_border(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    scene->triangles.n -= 2;
    const BurinHealth *health = examine(scene);
    assert_only_fault(health, BURIN_FAULT_BORDER, 4);
    g_assert_true(isnan(health->volume) && !health->closed);
    assert_same_point(health->centroid, burin_vec3(4, 5, 5), 1e-9);
}

static void test_flipped(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_flip(scene, 11, 1);
    assert_only_fault(examine(scene), BURIN_FAULT_FLIPPED, 3);
    assert_near(burin_health_of(scene, NULL)->volume, 1000, 1e-9);
}

static void test_inside_out(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_flip(scene, 0, 1);
    assert_only_fault(examine(scene), BURIN_FAULT_INSIDE_OUT, 1);
    assert_near(burin_health_of(scene, NULL)->volume, 1000, 1e-9);
}

static void test_extra_faces(void)
{
    g_autoptr(BurinScene) repeated = begin_with_cube(), collapsed = begin_with_cube();
    BurinTriangle first = repeated->triangles.items[0];
    burin_array_push(&repeated->triangles, first);
    assert_only_fault(examine(repeated), BURIN_FAULT_REPEATED, 1);
    burin_array_push(&collapsed->triangles, (BurinTriangle){{0, 0, 1}});
    assert_only_fault(examine(collapsed), BURIN_FAULT_DEGENERATE, 1);
}

static void test_shared_edge(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_add_box(scene, burin_vec3(10, 10, 0), burin_vec3(20, 20, 10));
    test_merge_last(scene);
    test_share_vertices(scene);
    assert_only_fault(examine(scene), BURIN_FAULT_NON_MANIFOLD, 1);
}

static void test_intersection(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_add_box(scene, burin_vec3(3, 4, -5), burin_vec3(6, 8, 15));
    test_merge_last(scene);
    assert_only_fault(examine(scene), BURIN_FAULT_INTERSECTION, 2);
}

/* Two cavities, of which one holds an island. */
static void test_cavities(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_add_box(scene, burin_vec3(1, 1, 1), burin_vec3(3, 3, 3));
    test_merge_last(scene);
    test_add_box(scene, burin_vec3(4, 3.5, 2), burin_vec3(8, 7.5, 6));
    test_merge_last(scene);
    test_flip(scene, 12, 1);
    test_add_box(scene, burin_vec3(5, 5, 3), burin_vec3(6, 6, 4));
    test_merge_last(scene);
    const BurinHealth *health = examine(scene);
    g_assert_true(burin_health_is_sound(health));
    g_assert_cmpuint(health->n_parts, ==, 2);
    assert_near(health->volume, 1000 - 8 - 64 + 1, 1e-9);
    assert_near(health->centroid.x, (5000 - 8 * 2 - 64 * 6 + 5.5) / 929, 1e-9);
}

static void test_patches_beside_a_mesh(void)
{
    g_autoptr(BurinScene) scene = begin_with_cube();
    test_add_patch_sphere(scene, burin_vec3(30, 5, 5), 3);
    const BurinHealth *health = examine(scene);
    g_assert_true(burin_health_is_sound(health));
    assert_near(health->volume, 1000 + 36 * G_PI, 1e-6);
    assert_near(health->area, 600 + 36 * G_PI, 1e-6);
    assert_near(health->bounds.max.x, 33, 1e-8);
}

static void test_nothing(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    g_assert_false(burin_health_is_sound(examine(scene)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/health/sizes-far-away", test_sizes_far_away);
    g_test_add_func("/health/border", test_border);
    g_test_add_func("/health/flipped", test_flipped);
    g_test_add_func("/health/inside-out", test_inside_out);
    g_test_add_func("/health/extra-faces", test_extra_faces);
    g_test_add_func("/health/shared-edge", test_shared_edge);
    g_test_add_func("/health/intersection", test_intersection);
    g_test_add_func("/health/cavities", test_cavities);
    g_test_add_func("/health/patches-beside-a-mesh", test_patches_beside_a_mesh);
    g_test_add_func("/health/nothing", test_nothing);
    return g_test_run();
}
