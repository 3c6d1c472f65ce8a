/* A plan defines its part, and would not without any one of its dimensions. */
#include "compose/loader.h"
#include "export/drawn-page.h"
#include "support/parts.h"
#include "support/support.h"

static BurinDrawnPage *draw(const BurinScene *scene)
{
    g_auto(BurinSettings) settings = test_settings("preset=part");
    BurinDrawnPage *drawn = burin_drawn_page_get(scene, &settings, NULL, NULL, NULL);
    g_assert_nonnull(drawn);
    return drawn;
}

static size_t rank_without(const BurinPart *part, size_t dimension)
{
    g_auto(BurinRank) rank = burin_rank_copy(&part->geometry->evident);
    for (size_t i = 0; i < part->plan.rows.all.n; i++) {
        BurinRow row;
        burin_rows_get(&part->plan.rows, i, &row);
        uint32_t owner = part->plan.rows.all.items[i].owner;
        if (owner == BURIN_NONE ||
            (owner != dimension && !part->plan.dimensions.items[owner].is_reference))
            burin_rank_add(&rank, &row);
    }
    return rank.rank;
}

static bool has_rows(const BurinPlan *plan, size_t dimension)
{
    for (size_t i = 0; i < plan->rows.all.n; i++) {
        if (plan->rows.all.items[i].owner == dimension)
            return true;
    }
    return false;
}

/* Returns how many sizes it has outside brackets. A size to a free form fixes no face. */
static size_t assert_none_redundant(const BurinPart *part, const char *name)
{
    size_t count = 0, whole = rank_without(part, SIZE_MAX);
    for (size_t i = 0; i < part->plan.dimensions.n; i++) {
        const BurinDimension *dimension = &part->plan.dimensions.items[i];
        if (dimension->is_reference || !has_rows(&part->plan, i))
            continue;
        count++;
        if (rank_without(part, i) >= whole)
            g_test_fail_printf("%s: %s is redundant", name, dimension->key);
    }
    return count;
}

/* Steps and tapers, with no length or diameter twice. Returns how many numbers it needs. */
static size_t add_random_shaft(BurinScene *scene, GRand *random)
{
    enum { MAX_STEPS = 7 };
    BurinVec2 profile[2 * MAX_STEPS + 2];
    int n_steps = g_rand_int_range(random, 2, MAX_STEPS), n = 0;
    double bore = g_rand_boolean(random) ? 1.5 : 0, height = 0;
    size_t count = bore > 0;
    profile[n++] = burin_vec2(bore, 0);
    for (int i = 0; i < n_steps; i++) {
        double radius = 4 + 3 * ((i + g_rand_int_range(random, 0, 2) * 2) % 4) + 0.25 * i;
        bool tapers = i > 0 && g_rand_boolean(random);
        height += tapers ? g_rand_int_range(random, 4, 9) + 0.3 : 0;
        profile[n++] = burin_vec2(radius, height);
        height += g_rand_int_range(random, 3, 15) + 0.1 * i;
        profile[n++] = burin_vec2(radius, height);
        count += 2U + tapers;
    }
    profile[n++] = burin_vec2(bore, height);
    test_add_lathe(scene, profile, (uint32_t)n, 48);
    return count;
}

static void test_random_shafts(void)
{
    for (guint32 seed = 0; seed < 40; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(BurinScene) scene = burin_scene_new();
        size_t count = add_random_shaft(scene, random);
        if (seed % 2)
            test_place(scene, burin_matrix_rotation(test_random_direction(random), 50));
        burin_scene_finish(scene);
        g_autoptr(BurinDrawnPage) drawn = draw(scene);
        g_autofree char *name = g_strdup_printf("seed %u", seed);
        g_test_message("%s", name);
        g_assert_cmpuint(drawn->sheet->verdict.n_open, ==, 0);
        g_assert_cmpuint(assert_none_redundant(drawn->sheet->part, name), ==, count);
    }
}

static void test_real_parts(void)
{
    g_autofree char *folder = test_shared_file("parts");
    g_autoptr(GDir) parts = folder ? g_dir_open(folder, 0, NULL) : NULL;
    for (const char *name; parts && (name = g_dir_read_name(parts));) {
        if (!g_str_has_suffix(name, ".step"))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_auto(BurinSettings) settings = burin_settings_default();
        g_autoptr(BurinLoaded) loaded =
            burin_load((char *[]){path, NULL}, &settings, NULL, NULL, NULL);
        g_autoptr(BurinDrawnPage) drawn = draw(loaded->scene);
        g_assert_cmpuint(assert_none_redundant(drawn->sheet->part, name), >, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plan/random-shafts", test_random_shafts);
    g_test_add_func("/plan/real-parts", test_real_parts);
    return g_test_run();
}
