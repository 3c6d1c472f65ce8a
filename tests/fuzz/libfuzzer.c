/* libFuzzer's way in; tools/fuzz builds and runs it. FUZZ_TARGET names the target, whose seeds are
 * first written into the folder FUZZ_CORPUS if that is set. With no target it lists them. */
#include "fuzz/targets.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const FuzzTarget *chosen_target(void)
{
    const FuzzTarget *target = fuzz_targets;
    while (target->name && g_strcmp0(target->name, g_getenv("FUZZ_TARGET")) != 0)
        target++;
    return target;
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    if (!chosen_target()->name) {
        for (const FuzzTarget *target = fuzz_targets; target->name; target++)
            g_print("%s\n", target->name);
        exit(g_getenv("FUZZ_TARGET") != NULL);
    }
    fuzz_init();
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GPtrArray) seeds = fuzz_seeds(chosen_target());
    for (unsigned i = 0; i < seeds->len && g_getenv("FUZZ_CORPUS"); i++) {
        g_autofree char *path = g_strdup_printf("%s/seed-%u", g_getenv("FUZZ_CORPUS"), i);
        g_assert_true(g_file_set_contents(path, g_bytes_get_data(seeds->pdata[i], NULL),
                                          (gssize)g_bytes_get_size(seeds->pdata[i]), NULL));
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);
    chosen_target()->run(input);
    return 0;
}
