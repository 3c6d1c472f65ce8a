/* The sparse elimination, against exact arithmetic on whole numbers modulo a prime. */
#include "dimension/rank.h"

enum { N_UNKNOWNS = 24, N_ROWS = 40, PRIME = 1000003 };

/* Each row of `basis` is empty, or starts at its own column. */
static bool add_exactly(int64_t basis[N_UNKNOWNS][N_UNKNOWNS], int64_t row[N_UNKNOWNS])
{
    for (int column = 0; column < N_UNKNOWNS; column++) {
        int64_t own = row[column], other = basis[column][column];
        for (int k = 0; k < N_UNKNOWNS && own != 0; k++) {
            if (other == 0)
                basis[column][k] = row[k];
            else
                row[k] = (row[k] * other - basis[column][k] * own) % PRIME;
        }
        if (own != 0 && other == 0)
            return true;
    }
    return false;
}

static void test_random_rows(void)
{
    for (guint32 seed = 0; seed < 200; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_auto(BurinRank) rank = burin_rank(N_UNKNOWNS);
        int64_t basis[N_UNKNOWNS][N_UNKNOWNS] = {0};
        for (int i = 0; i < N_ROWS; i++) {
            BurinRow row = {0};
            int64_t exact[N_UNKNOWNS] = {0};
            for (int k = g_rand_int_range(random, 1, 4); k > 0; k--) {
                int unknown = g_rand_int_range(random, 0, N_UNKNOWNS),
                    sign = g_rand_boolean(random) ? 1 : -1;
                burin_row_add(&row, (uint32_t)unknown, sign);
                exact[unknown] += sign;
            }
            bool raises = add_exactly(basis, exact);
            g_assert_cmpint(burin_rank_gain(&rank, &row) >= BURIN_LEAST_GAIN, ==, raises);
            g_assert_cmpint(burin_rank_add(&rank, &row), ==, raises);
        }
    }
}

static void test_noise_fixes_nothing(void)
{
    g_auto(BurinRank) rank = burin_rank(2);
    g_assert_true(burin_rank_add(&rank, &(BurinRow){2, {{0, 1}, {1, -1}}}));
    g_assert_false(burin_rank_add(&rank, &(BurinRow){2, {{0, 1.001}, {1, -1}}}));
    g_assert_false(burin_rank_fixes(&rank, 0));
    g_assert_true(burin_rank_add(&rank, &(BurinRow){2, {{0, 1}, {1, 1}}}));
    g_assert_true(burin_rank_fixes(&rank, 0) && burin_rank_fixes(&rank, 1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rank/random-rows", test_random_rows);
    g_test_add_func("/rank/noise", test_noise_fixes_nothing);
    return g_test_run();
}
