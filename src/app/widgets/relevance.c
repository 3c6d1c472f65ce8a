#include "app/widgets/relevance.h"

#include "export/idle.h"

/* A control that lacks one of these stays alive for as long as it is set, so that it can be unset.
 */
static const uint64_t WAIVED_WHILE_SET =
    BURIN_NEEDS(SEVERAL_OBJECTS) | BURIN_NEEDS(NO_UNIT) | BURIN_NEEDS(NO_PAPER);

const char *burin_why_control_is_idle(const char *name, const BurinScene *scene,
                                      const BurinSettings *settings)
{
    static const char DRAWN[] = "drawn-";
    bool is_drawn = g_str_has_prefix(name, DRAWN);
    const BurinParam *param = burin_param_find(is_drawn ? name + strlen(DRAWN) : name);
    if (!param)
        return NULL;
    g_autofree char *value = burin_settings_get(settings, param);
    BurinUse use = {scene, settings,
                    is_drawn || (param->commands & BURIN_FOR_ALL) == BURIN_FOR_DRAW
                        ? BURIN_FOR_DRAW
                        : BURIN_FOR_RENDER};
    return burin_why_idle(
        g_str_equal(value, param->initial) ? param->needs : param->needs & ~WAIVED_WHILE_SET, &use);
}
