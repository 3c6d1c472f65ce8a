/* The fuzz targets on seeded changes to their seeds, in any build. `-m slow` makes fifty times as
 * many, and FUZZ_LAST_INPUT names a file that each is written to before it runs. */
#include "fuzz/targets.h"

#include <string.h>

enum { N_QUICK = 150, N_SLOW = 50 * N_QUICK, MAX_CHANGES = 3, MAX_SPAN = 40 };

/* At the edges of what the readers accept. */
static const char *const NUMBERS[] = {"0",     "-1",   "1",      "3",   "31",         "32",
                                      "1e-30", "9e29", "1e-320", "nan", "4294967295", "1e9"};

static size_t below(GRand *random, size_t limit)
{
    return g_rand_int(random) % MAX(limit, 1);
}

static void change(GString *text, GRand *random)
{
    size_t at = below(random, text->len), span = below(random, MIN(MAX_SPAN, text->len - at));
    switch (below(random, 6)) {
    case 0:
        text->str[at] = (char)g_rand_int(random);
        break;
    case 1:
        g_string_erase(text, (gssize)at, (gssize)span);
        break;
    case 2:
        g_string_insert_len(text, (gssize)below(random, text->len), text->str + at, (gssize)span);
        break;
    default:
        at += strcspn(text->str + at, "0123456789");
        g_string_erase(text, (gssize)at, (gssize)strspn(text->str + at, "0123456789."));
        g_string_insert(text, (gssize)at, NUMBERS[below(random, G_N_ELEMENTS(NUMBERS))]);
    }
}

static void test_target(const void *data)
{
    const FuzzTarget *target = data;
    g_autoptr(GPtrArray) seeds = fuzz_seeds(target);
    for (unsigned round = 0; round < (g_test_slow() ? N_SLOW : N_QUICK); round++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(round);
        GBytes *seed = seeds->pdata[round % seeds->len];
        GString *text =
            g_string_new_len(g_bytes_get_data(seed, NULL), (gssize)g_bytes_get_size(seed));
        for (size_t n = round < seeds->len ? 0 : 1 + below(random, MAX_CHANGES); n > 0; n--)
            change(text, random);

        g_autoptr(GBytes) input = g_string_free_to_bytes(text);
        if (g_getenv("FUZZ_LAST_INPUT"))
            g_file_set_contents_full(g_getenv("FUZZ_LAST_INPUT"), g_bytes_get_data(input, NULL),
                                     (gssize)g_bytes_get_size(input),
                                     G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL);
        target->run(input);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    fuzz_init();
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/fuzz/", target->name, NULL);
        g_test_add_data_func(path, target, test_target);
    }
    return g_test_run();
}
