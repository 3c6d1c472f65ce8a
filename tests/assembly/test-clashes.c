#include "assembly/clashes.h"
#include "assembly/solids.h"

static Solid random_solid(GRand *random)
{
    double sizes[6];
    for (int i = 0; i < 6; i++)
        sizes[i] = g_rand_double_range(random, i < 3 ? 3 : -9, i < 3 ? 14 : 9);
    BurinMatrix turn =
        burin_matrix_rotation(test_random_direction(random), g_rand_double_range(random, 0, 360));
    BurinMatrix place =
        burin_matrix_then(turn, burin_matrix_translation(burin_vec3(sizes[3], sizes[4], sizes[5])));
    return g_rand_boolean(random) ? (Solid){BLOCK, {sizes[0], sizes[1], sizes[2]}, place}
                                  : (Solid){TUBE, {0, sizes[1] / 2, sizes[2]}, place, 48};
}

/* The greatest depth that a point has in both, of those that begin with the coordinates before
 * `axis`. Depth in a convex solid is concave, so a golden section finds it. */
static double deepest_from(const Solid *one, const Solid *other, double at[3], int axis)
{
    if (axis == 3)
        return fmin(solid_depth(one, burin_vec3(at[0], at[1], at[2])),
                    solid_depth(other, burin_vec3(at[0], at[1], at[2])));
    const double golden = (sqrt(5) - 1) / 2;
    double from = -30, to = 30, best = from + golden * (to - from);
    at[axis] = best;
    double most = deepest_from(one, other, at, axis + 1);
    while (fabs(to - from) > 1e-3) {
        double next = at[axis] = from + golden * (best - from),
               depth = deepest_from(one, other, at, axis + 1);
        if (depth > most) {
            to = best;
            best = next;
            most = depth;
        } else {
            from = to;
            to = next;
        }
    }
    return most;
}

static void test_random_solids(void)
{
    enum { N_SCENES = 12, N_SOLIDS = 5 };
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    unsigned n_clashing = 0, n_apart = 0;
    for (int round = 0; round < N_SCENES; round++) {
        g_auto(Solids) solids = {0};
        for (int i = 0; i < N_SOLIDS; i++)
            burin_array_push(&solids, random_solid(random));
        g_autoptr(BurinScene) scene = solids_scene(&solids);
        const BurinClashes *clashes = burin_clashes_of(scene, NULL);
        for (uint32_t i = 0; i < N_SOLIDS * N_SOLIDS; i++) {
            uint32_t one = i / N_SOLIDS, other = i % N_SOLIDS;
            /* For solids that are apart, it is minus their distance. */
            double truth = one < other ? 2 * deepest_from(&solids.items[one], &solids.items[other],
                                                          (double[3]){0}, 0)
                                       : 0;
            const BurinClash *clash = burin_clash_between(clashes, one, other);
            BurinVec3 ends[2];
            if (truth > 0.05) {
                n_clashing++;
                g_assert_nonnull(clash);
                assert_near(clash->depth, truth, 0.01 + 0.02 * truth);
                g_assert_cmpfloat(solid_depth(&solids.items[one], clash->point), >, 0);
                g_assert_cmpfloat(solid_depth(&solids.items[other], clash->point), >, 0);
            } else if (truth < -0.05) {
                n_apart++;
                g_assert_null(clash);
                assert_near(
                    burin_clearance_between(burin_components_of(scene, NULL), one, other, ends),
                    -truth, 0.02);
            }
        }
    }
    g_assert_cmpuint(MIN(n_clashing, n_apart), >, N_SCENES);
}

static BurinScene *pin_in_bush(GRand *random, double diameter)
{
    BurinMatrix place = test_random_placing(random);
    BurinMatrix turned = burin_matrix_then(
        burin_matrix_rotation(burin_vec3(0, 0, 1), g_rand_double_range(random, 0, 90)), place);
    Solid solids[] = {
        {TUBE, {5, 12, 8}, place, (uint32_t)g_rand_int_range(random, 16, 80)},
        {TUBE, {0, diameter / 2, 8}, turned, (uint32_t)g_rand_int_range(random, 16, 80)}};
    return solids_scene(&(Solids){solids, 2});
}

static void test_pins(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    for (int round = 0; round < 20; round++) {
        g_autoptr(BurinScene) fitting = pin_in_bush(random, 10), tight = pin_in_bush(random, 11),
                              loose = pin_in_bush(random, 9.8);
        BurinVec3 ends[2];
        g_assert_cmpuint(burin_clashes_of(fitting, NULL)->n, ==, 0);
        g_assert_cmpuint(burin_clashes_of(loose, NULL)->n, ==, 0);
        assert_near(burin_clearance_between(burin_components_of(loose, NULL), 0, 1, ends), 0.1,
                    1e-3);
        g_assert_cmpuint(burin_clashes_of(tight, NULL)->n, ==, 1);
        assert_near(burin_clashes_of(tight, NULL)->items[0].depth, 0.5, 1e-3);
    }
}

static void test_touching_and_holding(void)
{
    BurinMatrix same = burin_matrix_identity();
    Solid solids[] = {{BLOCK, {10, 10, 10}, same},
                      {BLOCK, {10, 10, 10}, burin_matrix_translation(burin_vec3(10, 3, 0))},
                      {BLOCK, {2, 3, 4}, burin_matrix_translation(burin_vec3(0, 0, 2))}};
    g_autoptr(BurinScene) scene = solids_scene(&(Solids){solids, 3});
    const BurinClashes *clashes = burin_clashes_of(scene, NULL);
    g_assert_cmpuint(clashes->n, ==, 1);
    assert_near(burin_clash_between(clashes, 0, 2)->depth, 2, 1e-3);
}

static void test_cancelled(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BurinScene) scene = pin_in_bush(random, 11);
    g_autoptr(BurinJob) job = burin_job_new();
    burin_job_cancel(job);
    g_assert_null(burin_clashes_of(scene, job));
    g_assert_cmpuint(burin_clashes_of(scene, NULL)->n, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clashes/random-solids", test_random_solids);
    g_test_add_func("/clashes/pins", test_pins);
    g_test_add_func("/clashes/touching-and-holding", test_touching_and_holding);
    g_test_add_func("/clashes/cancelled", test_cancelled);
    return g_test_run();
}
