#include "visibility/linework.h"

void burin_linework_free(BurinLinework *linework)
{
    if (!linework)
        return;
    for (int i = 0; i < BURIN_N_VISIBLE_STYLES; i++)
        burin_paths_clear(&linework->visible[i]);
    burin_paths_clear(&linework->hidden);
    g_free(linework);
}
