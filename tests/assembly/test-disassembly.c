#include "assembly/exploded.h"
#include "assembly/solids.h"

static void add(Solids *solids, Solid solid, BurinVec3 at, BurinMatrix place)
{
    solid.place = burin_matrix_then(burin_matrix_translation(at), place);
    burin_array_push(solids, solid);
}

/* A bolt through discs and sleeves of any sizes. */
static void add_stack(Solids *solids, GRand *random, BurinMatrix place)
{
    double shank = g_rand_double_range(random, 2, 4), z = 0;
    for (int i = g_rand_int_range(random, 2, 6); i > 0; i--) {
        double bore = shank + 0.2 * g_rand_boolean(random),
               radius = g_rand_double_range(random, 6, 12);
        Solid disc = {TUBE, {bore, radius, g_rand_double_range(random, 1, 6)}, .n_sides = 96};
        add(solids, disc, burin_vec3(0, 0, z), place);
        if (g_rand_boolean(random))
            add(solids, (Solid){TUBE, {radius, radius + 2, disc.size.z}, .n_sides = 80},
                burin_vec3(0, 0, z), place);
        z += disc.size.z;
    }
    add(solids, (Solid){BOLT, {shank, 1.6 * shank, z + 3}, .n_sides = 72}, (BurinVec3){0}, place);
}

/* Blocks that fill a box, by cuts at random. */
static void add_blocks(Solids *solids, GRand *random, BurinBox box, int n_cuts, BurinMatrix place)
{
    BurinVec3 size = burin_box_size(box), middle = burin_box_centre(box);
    if (n_cuts == 0) {
        add(solids, (Solid){BLOCK, size}, burin_vec3(middle.x, middle.y, box.min.z), place);
        return;
    }
    BurinVec3 across = burin_axis_direction(g_rand_int_range(random, 0, 3));
    double length = burin_vec3_dot(size, across),
           cut = g_rand_double_range(random, 0.3, 0.7) * length;
    add_blocks(solids, random, (BurinBox){box.min, burin_vec3_step(box.max, across, cut - length)},
               n_cuts - 1, place);
    add_blocks(solids, random, (BurinBox){burin_vec3_step(box.min, across, cut), box.max},
               n_cuts - 1, place);
}

/* By points that are strewn through each solid. */
static double deepest_overlap(const Solids *solids, const BurinVec3 *offsets, GRand *random)
{
    enum { N_POINTS = 120 };
    double most = 0;
    for (size_t i = 0; i < N_POINTS * solids->n; i++) {
        size_t own = i % solids->n;
        BurinVec3 at = solid_random_point(&solids->items[own], random);
        double depth = solid_depth(&solids->items[own], at);
        for (size_t other = 0; other < solids->n && depth > most; other++) {
            BurinVec3 there = burin_vec3_add(at, burin_vec3_sub(offsets[own], offsets[other]));
            most = other == own
                       ? most
                       : fmax(most, fmin(depth, solid_depth(&solids->items[other], there)));
        }
    }
    return most;
}

static void test_random_assemblies(void)
{
    enum { N_SCENES = 10, N_MOMENTS = 8 };
    /* A sweep goes by the facets, so parts may graze by the sag of one and of the other. */
    const double sag = 2 * 14 * (1 - cos(G_PI / 80));
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    for (int round = 0; round < N_SCENES; round++) {
        g_auto(Solids) solids = {0};
        BurinMatrix place = test_random_placing(random);
        add_stack(&solids, random, place);
        add_stack(
            &solids, random,
            burin_matrix_then(burin_matrix_then(burin_matrix_rotation(burin_vec3(0, 1, 0), 90),
                                                burin_matrix_translation(burin_vec3(19, 0, 5))),
                              place));
        add_blocks(&solids, random, (BurinBox){{-45, -12, -5}, {-14.5, 12, 20}}, 3, place);
        g_autoptr(BurinScene) scene = solids_scene(&solids);
        const BurinDisassembly *plan = burin_disassembly_of(scene, NULL);
        g_assert_cmpuint(plan->components->all.n, ==, solids.n);
        g_assert_cmpuint(plan->locked.n, ==, 0);
        g_assert_cmpuint(plan->steps.n, >, solids.n / 2);
        size_t n = N_MOMENTS * plan->steps.n;
        for (size_t i = 0; i <= n; i++) {
            g_auto(BurinExplosion) explosion = burin_explosion(plan, (double)i / (double)n, "");
            g_assert_cmpfloat(deepest_overlap(&solids, explosion.offsets, random), <, sag);
        }

        /* The check can fail: a bolt that goes sideways goes through its discs. */
        g_auto(BurinExplosion) wrong = burin_explosion(plan, 0, "");
        for (size_t i = 0; i < solids.n; i++)
            wrong.offsets[i] = burin_vec3_scale(place.x, solids.items[i].kind == BOLT ? 4 : 0);
        g_assert_cmpfloat(deepest_overlap(&solids, wrong.offsets, random), >, sag);
    }
}

static void test_bolt_goes_head_first(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_rand_int());
    BurinMatrix place = test_random_placing(random);
    g_auto(Solids) solids = {0};
    add(&solids, (Solid){TUBE, {3.2, 20, 8}, .n_sides = 48}, (BurinVec3){0}, place);
    add(&solids, (Solid){BOLT, {3, 5, 14}, .n_sides = 32}, (BurinVec3){0}, place);
    add(&solids, (Solid){TUBE, {3, 5, 4}, .n_sides = 24}, burin_vec3(0, 0, 8), place);
    g_autoptr(BurinScene) scene = solids_scene(&solids);
    const BurinDisassembly *plan = burin_disassembly_of(scene, NULL);
    g_auto(BurinExplosion) apart = burin_explosion(plan, 1, "");
    g_assert_cmpfloat(burin_vec3_length(apart.offsets[0]), ==, 0);
    g_assert_cmpfloat(burin_vec3_dot(apart.offsets[1], place.z), <, -14);
    g_assert_cmpfloat(burin_vec3_dot(apart.offsets[2], place.z), >, 6);
    for (int i = 1; i < 3; i++)
        assert_near(burin_vec3_length(burin_vec3_across(apart.offsets[i], place.z)), 0, 1e-3);

    g_autofree char *once = burin_pulls_add(plan, "", 1, 7),
                    *twice = burin_pulls_add(plan, once, 1, 3);
    g_auto(BurinExplosion) pulled = burin_explosion(plan, 1, twice);
    g_assert_null(strchr(twice, '\n'));
    assert_same_point(pulled.offsets[1], burin_vec3_step(apart.offsets[1], place.z, -10), 1e-3);
    assert_same_point(pulled.offsets[2], apart.offsets[2], 1e-9);
    g_assert_cmpuint(
        burin_explosion_component_at(&pulled, burin_vec3_add(place.origin, pulled.offsets[1])), ==,
        1);
}

static void test_captive_ring(void)
{
    const BurinVec2 spool[] = {{0, 0}, {8, 0}, {8, 2}, {4, 2}, {4, 6}, {8, 6}, {8, 8}, {0, 8}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, spool, G_N_ELEMENTS(spool), 32);
    test_add_tube(scene, 4, 10, 4, 32);
    test_place(scene, burin_matrix_translation(burin_vec3(0, 0, 2)));
    burin_scene_finish(scene);
    g_autoptr(BurinJob) job = burin_job_new();
    const BurinDisassembly *plan = burin_disassembly_of(scene, job);
    burin_warn_of_disassembly(plan, job);
    g_auto(GStrv) warnings = test_take_warnings(job);
    g_assert_cmpuint(plan->steps.n, ==, 0);
    g_assert_nonnull(strstr(warnings[0], "left together: 2"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/disassembly/random-assemblies", test_random_assemblies);
    g_test_add_func("/disassembly/bolt-goes-head-first", test_bolt_goes_head_first);
    g_test_add_func("/disassembly/captive-ring", test_captive_ring);
    return g_test_run();
}
