/* Long thin triangles that lie askew, whose upright boxes all overlap. */
#include "drawn.h"
#include "support/shapes.h"
#include "topology/crossings.h"
#include "topology/slants.h"

static BurinScene *new_bar(uint32_t n_sides)
{
    BurinScene *scene = burin_scene_new();
    test_add_tube(scene, 0, 25, 1000, n_sides);
    test_place(scene,
               burin_matrix_then(burin_matrix_scaling(burin_vec3(1.2, 0.8, 1)),
                                 burin_matrix_rotation(burin_vec3_unit(burin_vec3(3, 1, 0)), 50)));
    return scene;
}

/* Each line is in the other drawing too, where a hidden one may be under a visible one. */
static void assert_is_within(const TestDrawing *drawing, const TestDrawing *other)
{
    /* Half a thick pen: edges that are seen shorter than eps leave a gap at the tip of a rim. */
    static const double NEAR = 0.25;
    for (int step = 0; step <= 4; step++) {
        for (size_t i = 0; i < drawing->visible.n; i++) {
            BurinVec2 point = burin_piece_point(&drawing->visible.items[i], step / 4.0);
            g_assert_cmpfloat(test_distance_to_any(&other->visible, point), <, NEAR);
        }
        for (size_t i = 0; i < drawing->hidden.n; i++) {
            BurinVec2 point = burin_piece_point(&drawing->hidden.items[i], step / 4.0);
            g_assert_cmpfloat(burin_min(test_distance_to_any(&other->hidden, point),
                                        test_distance_to_any(&other->visible, point)),
                              <, NEAR);
        }
    }
}

static void test_draws_as_a_coarse_bar_does(void)
{
    static const BurinLineworkOptions ON_PAPER = {.with_hidden = true, .paper_tolerance = 0.01};
    g_autoptr(BurinScene) fine = new_bar(24000), coarse = new_bar(400);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 30; i++) {
        int azimuth = g_rand_int_range(rand, 0, 360), elevation = g_rand_int_range(rand, -80, 80);
        g_autofree char *view =
            g_strdup_printf("arcs=off crease=30 view=%d,%d projection=%s", azimuth, elevation,
                            i % 2 ? "perspective" : "ortho");
        g_auto(TestDrawing) drawn = test_draw_with(fine, view, ON_PAPER);
        g_auto(TestDrawing) wanted = test_draw_with(coarse, view, ON_PAPER);
        g_assert_cmpfloat(wanted.hidden_length, >, 20);
        assert_is_within(&drawn, &wanted);
        assert_is_within(&wanted, &drawn);
    }
    g_assert_false(burin_crossings_of(fine, NULL)->incomplete);
}

static void assert_holds(const BurinBvh *bvh, const BurinSlant *slant, BurinBranch branch)
{
    for (uint32_t i = 3 * branch.first; branch.n > 0 && i < 3 * (branch.first + branch.n); i++) {
        BurinVec3 at = burin_box_tree_place(&bvh->tree, burin_half_edge_start(bvh->topology, i));
        BurinVec3 arm = burin_vec3_sub(at, burin_slant_vec3(slant->centre));
        for (int k = 0; k < 3; k++)
            g_assert_cmpfloat(fabs(burin_vec3_dot(arm, burin_slant_vec3(slant->axes[k]))), <=,
                              (double)slant->reaches[k]);
    }
    for (int lane = 0; branch.n == 0 && branch.first > 0 && lane < 4; lane++)
        assert_holds(bvh, slant, bvh->tree.nodes.items[branch.first].branches[lane]);
}

static void test_slants_hold_their_triangles(void)
{
    g_autoptr(BurinScene) scene = new_bar(2000);
    test_add_sphere(scene, 40, 24);
    burin_scene_finish(scene);
    const BurinBvh *bvh = burin_bvh_of(scene, NULL);
    const BurinSlant *slants = burin_slants_of(scene, NULL);
    for (size_t i = 0; i < 4 * bvh->tree.nodes.n; i++)
        assert_holds(bvh, &slants[i], bvh->tree.nodes.items[i / 4].branches[i % 4]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slivers/draws-as-a-coarse-bar-does", test_draws_as_a_coarse_bar_does);
    g_test_add_func("/slivers/slants-hold-their-triangles", test_slants_hold_their_triangles);
    return g_test_run();
}
