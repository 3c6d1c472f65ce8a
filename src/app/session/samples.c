#include "app/session/samples.h"

#include "base/i18n.h"
#include "base/program.h"

const BurinSampleModel burin_samples[BURIN_N_SAMPLES] = {
    {"part.asc", N_("Machined Part")},
    {"scene.asc", N_("Lit Scene")},
    {"vase.bpt", N_("Bézier Vase")},
};

static char *samples_folder(void)
{
    return burin_own_folder("data/samples", BURIN_DATA_SUBDIR "/burin/samples");
}

char *burin_sample_path(const BurinSampleModel *sample)
{
    g_autofree char *folder = samples_folder();
    return g_build_filename(folder, sample->file_name, NULL);
}

bool burin_is_sample(const char *path)
{
    g_autofree char *samples = samples_folder();
    g_autofree char *folder = g_path_get_dirname(path);
    return g_str_equal(folder, samples);
}
