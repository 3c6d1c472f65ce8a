#include "model/settings/settings.h"

#include "base/i18n.h"

#include <string.h>

const BurinParamGroup burin_param_groups[] = {
    {"model", N_("Model"), burin_model_params},
    {"camera", N_("Camera"), burin_camera_params},
    {"picture", N_("Picture"), burin_picture_params},
    {"curves", N_("Curved surfaces"), burin_curve_params},
    {"drawing", N_("Drawing"), burin_drawing_params},
    {"sheet", N_("Sheet"), burin_sheet_params},
    {"questions", N_("Assemblies and checks"), burin_question_params},
    {NULL},
};

const BurinParam *burin_param_next(const BurinParam *param)
{
    if (!param)
        return burin_param_groups[0].params;
    if (param[1].name)
        return param + 1;
    const BurinParamGroup *group = burin_param_groups;
    for (const BurinParam *other = group->params; other != param;)
        other = other->name ? other + 1 : (++group)->params;
    return group[1].params;
}

const BurinParam *burin_param_find(const char *name)
{
    const BurinParam *param = burin_param_next(NULL);
    while (param && strcmp(param->name, name) != 0)
        param = burin_param_next(param);
    return param;
}

static char **text_of(BurinSettings *settings, const BurinParam *param)
{
    bool is_text = param->type == &burin_param_text || param->type == &burin_param_list;
    return is_text ? G_STRUCT_MEMBER_P(settings, param->offset) : NULL;
}

BurinSettings burin_settings_default(void)
{
    BurinSettings settings = {0};
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        void *value = G_STRUCT_MEMBER_P(&settings, param->offset);
        bool valid = param->type->parse(param, param->initial, value, NULL);
        g_assert(valid);
    }
    return settings;
}

BurinSettings burin_settings_copy(const BurinSettings *settings)
{
    BurinSettings copy = *settings;
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        char **text = text_of(&copy, param);
        if (text)
            g_ref_string_acquire(*text);
    }
    return copy;
}

void burin_settings_clear(BurinSettings *settings)
{
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        char **text = text_of(settings, param);
        if (text)
            g_clear_pointer(text, g_ref_string_release);
    }
}

static bool store(BurinSettings *settings, const char *name, const char *text, bool append,
                  GError **error)
{
    const BurinParam *param = burin_param_find(name);
    if (!param)
        return burin_fail_with(error, BURIN_AT_FAULT(name, NULL), _("there is no such option"));
    void *value = G_STRUCT_MEMBER_P(settings, param->offset);
    g_autofree char *longer = NULL;
    if (append && param->type == &burin_param_list && **(char **)value && *text)
        longer = g_strjoin("\n", *(char **)value, text, NULL);
    g_autoptr(GError) cause = NULL;
    return param->type->parse(param, longer ? longer : text, value, &cause) ||
           burin_fail_with(error, BURIN_AT_FAULT(name, text), "%s", cause->message);
}

bool burin_settings_set(BurinSettings *settings, const char *name, const char *text, GError **error)
{
    return store(settings, name, text, false, error);
}

void burin_settings_reset(BurinSettings *settings, const char *name)
{
    burin_settings_set(settings, name, burin_param_find(name)->initial, NULL);
}

bool burin_settings_apply(BurinSettings *settings, const char *name, const char *text,
                          GError **error)
{
    return store(settings, name, text, true, error);
}

char *burin_settings_get(const BurinSettings *settings, const BurinParam *param)
{
    return param->type->format(param, G_STRUCT_MEMBER_P(settings, param->offset));
}

void burin_settings_add_to_key(const BurinSettings *settings, BurinBuffer *key)
{
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        g_autofree char *text = burin_settings_get(settings, param);
        burin_print_bytes(key, text, strlen(text) + 1);
    }
}
