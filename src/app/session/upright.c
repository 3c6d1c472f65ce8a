#include "app/session/upright.h"

#include "app/session/state-file.h"

#include <string.h>

static const char FILE_NAME[] = "formats.ini", GROUP[] = "y-up";

/* NULL if the name has no ending that will do for a key. */
static char *ending_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *ending = dot && dot[1] ? g_ascii_strdown(dot + 1, -1) : NULL;
    return ending && !ending[strspn(ending, G_CSET_a_2_z G_CSET_DIGITS)] ? g_steal_pointer(&ending)
                                                                         : NULL;
}

void burin_upright_recall(BurinSettings *settings, const char *path)
{
    g_autoptr(GKeyFile) state = burin_state_load(FILE_NAME);
    g_autofree char *ending = ending_of(path);
    if (ending && g_key_file_get_boolean(state, GROUP, ending, NULL))
        settings->model.up = BURIN_UP_Y;
}

const char *burin_upright_turn(const BurinSettings *settings, const BurinScene *source,
                               const char *path)
{
    bool to_y =
        (settings->model.up == BURIN_UP_AUTO ? source->up : settings->model.up) != BURIN_UP_Y;
    g_autofree char *ending = ending_of(path);
    if (ending && source->up == BURIN_UP_AUTO) {
        g_autoptr(GKeyFile) state = burin_state_load(FILE_NAME);
        g_key_file_set_boolean(state, GROUP, ending, to_y);
        burin_state_save(state, FILE_NAME);
    }
    if (to_y)
        return source->up == BURIN_UP_Y ? "auto" : "y";
    return source->up == BURIN_UP_AUTO ? "auto" : "z";
}
