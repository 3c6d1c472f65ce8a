#include "visibility/strokes.h"

enum { LENGTH = 64, N_STROKES = 3000, MOST_TRIMS = 40, MANY_TRIMS = 40000 };

/* A bit for each unit from `from` to `to`. */
static uint64_t units(int from, int to)
{
    return UINT64_MAX >> (LENGTH - (to - from)) << from;
}

/* Enough trims for several tasks, and one stroke with more than fill a task. */
static void test_against_bit_masks(void)
{
    BurinStrokes strokes = {0};
    BurinTrims trims = {0};
    uint64_t left[N_STROKES];
    for (uint32_t i = 0; i < N_STROKES; i++) {
        burin_array_push(&strokes, (BurinStroke){{{0, i}, {LENGTH, i}}, i});
        left[i] = UINT64_MAX;
        bool crowded = i == N_STROKES / 2;
        for (int n = crowded ? MANY_TRIMS : g_test_rand_int_range(0, MOST_TRIMS); n > 0; n--) {
            int from = g_test_rand_int_range(0, crowded ? LENGTH / 2 : LENGTH);
            int to = from + g_test_rand_int_range(1, i % 3 ? 4 : LENGTH / 2);
            to = MIN(to, LENGTH);
            burin_array_push(&trims, (BurinTrim){i, 0, (double)from / LENGTH, (double)to / LENGTH});
            left[i] &= ~units(from, to);
        }
    }

    burin_strokes_trim(&strokes, &trims, 0);
    for (size_t i = 0; i < strokes.n; i++) {
        const BurinStroke *part = &strokes.items[i];
        uint64_t covered = units((int)part->ends[0].x, (int)part->ends[1].x);
        g_assert_cmphex(left[part->line] & covered, ==, covered);
        left[part->line] &= ~covered;
        g_assert_cmpfloat(part->ends[1].y, ==, part->line);
        if (i > 0)
            g_assert_true(part[-1].line < part->line ||
                          (part[-1].line == part->line && part[-1].ends[1].x < part->ends[0].x));
    }
    for (size_t i = 0; i < N_STROKES; i++)
        g_assert_cmphex(left[i], ==, 0);
    burin_array_clear(&strokes);
    burin_array_clear(&trims);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cuts/against-bit-masks", test_against_bit_masks);
    return g_test_run();
}
