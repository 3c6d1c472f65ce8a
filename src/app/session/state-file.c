#include "app/session/state-file.h"

static char *path_of(const char *name)
{
    return g_build_filename(g_get_user_state_dir(), "burin", name, NULL);
}

GKeyFile *burin_state_load(const char *name)
{
    g_autofree char *path = path_of(name);
    GKeyFile *state = g_key_file_new();
    g_key_file_load_from_file(state, path, G_KEY_FILE_NONE, NULL);
    return state;
}

void burin_state_save(GKeyFile *state, const char *name)
{
    g_autofree char *path = path_of(name);
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_mkdir_with_parents(folder, 0700) == 0)
        g_key_file_save_to_file(state, path, NULL);
}
