/* A studio's life, its errors and its options. */
#include "library/studio.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "model/settings/flag-wording.h"

const char *burin_version(void)
{
    return BURIN_VERSION;
}

BurinStudio *burin_new(void)
{
    bindtextdomain(GETTEXT_PACKAGE, BURIN_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    BurinStudio *studio = g_new0(BurinStudio, 1);
    studio->sources = g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    studio->object_names = g_ptr_array_new();
    studio->settings = burin_settings_default();
    studio->renderer = burin_renderer_new();
    studio->job = burin_job_new();
    return studio;
}

static void forget_last_call(BurinStudio *studio)
{
    g_clear_error(&studio->error);
    g_clear_pointer(&studio->error_text, g_free);
    g_clear_pointer(&studio->warnings, g_strfreev);
}

void burin_free(BurinStudio *studio)
{
    if (!studio)
        return;
    forget_last_call(studio);
    g_free(studio->option_value);
    g_free(studio->edits);
    burin_job_free(studio->job);
    burin_renderer_free(studio->renderer);
    burin_stage_unref(studio->stage);
    g_clear_pointer(&studio->loaded, burin_loaded_unref);
    burin_settings_clear(&studio->settings);
    g_ptr_array_unref(studio->object_names);
    g_ptr_array_unref(studio->sources);
    g_free(studio);
}

bool burin_studio_enter_edit(BurinStudio *studio, bool arguments_valid, const char *function)
{
    if (!studio)
        return false;
    forget_last_call(studio);
    return arguments_valid || burin_fail(&studio->error, BURIN_ERROR_USAGE,
                                         _("%s: an argument is NULL or out of range"), function);
}

bool burin_studio_enter(BurinStudio *studio, bool arguments_valid, const char *function)
{
    if (studio && studio->edits) {
        burin_edits_store(studio->loaded->scene, studio->edits, &studio->settings);
        g_clear_pointer(&studio->edits, g_free);
    }
    return burin_studio_enter_edit(studio, arguments_valid, function);
}

bool burin_studio_leave(BurinStudio *studio)
{
    g_autoptr(GPtrArray) warnings = burin_job_take_warnings(studio->job);
    studio->warnings = burin_word_all_with_flags(warnings);
    if (studio->error)
        studio->error_text = burin_word_with_flags(studio->error);
    return !studio->error;
}

const char *burin_error(const BurinStudio *studio)
{
    if (!studio)
        return _("the studio is NULL");
    if (!studio->error)
        return "";
    return studio->error_text ? studio->error_text : studio->error->message;
}

const char *burin_warning(const BurinStudio *studio, size_t index)
{
    return studio && studio->warnings && index < g_strv_length(studio->warnings)
               ? studio->warnings[index]
               : NULL;
}

static void load_sources(void *context, GError **error)
{
    BurinStudio *studio = context;
    g_autoptr(BurinLoaded) previous = g_steal_pointer(&studio->loaded);
    studio->loaded =
        burin_load_scenes(studio->sources, &studio->settings, previous, studio->job, error);
}

const BurinScene *burin_studio_scene(BurinStudio *studio)
{
    if (studio->sources->len == 0) {
        burin_error_set(&studio->error, BURIN_ERROR_USAGE, _("the scene is empty"));
        return NULL;
    }
    if (!studio->loaded || !burin_loaded_suits(studio->loaded, &studio->settings))
        burin_try(load_sources, studio, &studio->error);
    return studio->loaded ? studio->loaded->scene : NULL;
}

bool burin_studio_set(BurinStudio *studio, ...)
{
    BurinSettings changed = burin_settings_copy(&studio->settings);
    va_list pairs;
    va_start(pairs, studio);
    for (const char *name; !studio->error && (name = va_arg(pairs, const char *));)
        burin_settings_set(&changed, name, va_arg(pairs, const char *), &studio->error);
    va_end(pairs);
    burin_settings_clear(studio->error ? &changed : &studio->settings);
    if (!studio->error)
        studio->settings = changed;
    return burin_studio_leave(studio);
}

bool burin_set_option(BurinStudio *studio, const char *name, const char *value)
{
    return burin_studio_enter(studio, name && value, __func__) &&
           burin_studio_set(studio, name, value, NULL);
}

const char *burin_get_option(BurinStudio *studio, const char *name)
{
    const BurinParam *param = name ? burin_param_find(name) : NULL;
    if (!burin_studio_enter(studio, param != NULL, __func__))
        return NULL;
    g_free(studio->option_value);
    studio->option_value = burin_settings_get(&studio->settings, param);
    return studio->option_value;
}

void burin_set_threads(unsigned n_threads)
{
    burin_parallel_set_threads(n_threads);
}
