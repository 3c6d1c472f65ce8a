#include "compose/loader.h"

#include "base/i18n.h"
#include "compose/compose.h"
#include "read/document.h"
#include "read/read.h"

BurinDocument *burin_document_of_files(char *const *paths, const BurinSettings *settings,
                                       const char **saved_path, GError **error)
{
    g_autoptr(GStrvBuilder) models = g_strv_builder_new();
    g_autoptr(BurinDocument) saved = NULL;
    *saved_path = NULL;
    for (char *const *path = paths; *path; path++) {
        if (!burin_is_document(*path)) {
            g_strv_builder_add(models, *path);
            continue;
        }
        if (saved) {
            burin_error_set(error, BURIN_ERROR_USAGE, _("%s: only one document can be open"),
                            *path);
            return NULL;
        }
        saved = burin_read_document(*path, error);
        if (!saved)
            return NULL;
        g_strv_builder_addv(models, (const char **)saved->paths);
        *saved_path = *path;
    }
    g_auto(GStrv) all = g_strv_builder_end(models);
    return burin_document_new(all, saved ? &saved->settings : settings);
}

static GPtrArray *new_sources(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
}

static bool are_same_sources(const GPtrArray *one, const GPtrArray *other)
{
    return one->len == other->len &&
           memcmp(one->pdata, other->pdata, one->len * sizeof *one->pdata) == 0;
}

static BurinScene *get_source(const char *path, bool with_wire_bodies, const BurinLoaded *previous,
                              BurinReadAids aids, BurinJob *job, GError **error)
{
    for (size_t i = 0; previous && previous->document->paths[i]; i++) {
        if (g_str_equal(previous->document->paths[i], path) &&
            previous->document->settings.model.wire_bodies == with_wire_bodies)
            return burin_scene_ref(previous->sources->pdata[i]);
    }
    return burin_read(&(BurinReadRequest){path, NULL, with_wire_bodies, true, aids}, job, error);
}

static BurinScene *get_former(const BurinSettings *settings, const BurinLoaded *previous,
                              BurinJob *job, GError **error)
{
    const char *path = burin_former_path(&settings->questions);
    if (previous &&
        g_strcmp0(path, burin_former_path(&previous->document->settings.questions)) == 0)
        return burin_scene_ref(previous->former);
    return path ? get_source(path, settings->model.wire_bodies, previous, (BurinReadAids){0}, job,
                             error)
                : NULL;
}

static BurinLoaded *compose(char *const *paths, const GPtrArray *sources,
                            const BurinSettings *settings, const BurinLoaded *previous,
                            BurinJob *job, GError **error)
{
    bool joins_alike = previous && are_same_sources(sources, previous->sources) &&
                       !burin_sources_differ(&previous->document->settings, settings);
    bool is_alike = joins_alike && !burin_compose_differs(&previous->document->settings, settings);
    bool holds = is_alike && burin_loaded_suits(previous, settings);
    g_autoptr(BurinScene) former = get_former(settings, previous, job, error);
    if (!former && burin_former_path(&settings->questions))
        return NULL;
    g_autoptr(BurinScene) joined =
        joins_alike ? burin_scene_ref(previous->joined)
                    : burin_compose_sources((BurinScene **)sources->pdata, sources->len, settings);
    g_autoptr(BurinScene) assembled = is_alike ? burin_scene_ref(previous->assembled)
                                               : burin_compose_joined(joined, settings, job, error);
    if (!assembled)
        return NULL;
    BurinScene *scene = holds ? burin_scene_ref(previous->scene)
                              : burin_compose_shown(assembled, former, settings, job, error);
    if (!scene)
        return NULL;

    BurinLoaded loaded = {burin_document_new(paths, settings),
                          new_sources(),
                          g_steal_pointer(&former),
                          g_steal_pointer(&joined),
                          g_steal_pointer(&assembled),
                          scene,
                          holds ? burin_cache_ref(previous->cache) : burin_cache_new()};
    for (guint i = 0; i < sources->len; i++)
        g_ptr_array_add(loaded.sources, burin_scene_ref(sources->pdata[i]));
    return g_atomic_rc_box_dup(sizeof loaded, &loaded);
}

BurinLoaded *burin_load(char *const *paths, const BurinSettings *settings,
                        const BurinLoaded *previous, BurinJob *job, GError **error)
{
    return burin_load_aided(paths, settings, previous, (BurinReadAids){0}, job, error);
}

BurinLoaded *burin_load_aided(char *const *paths, const BurinSettings *settings,
                              const BurinLoaded *previous, BurinReadAids aids, BurinJob *job,
                              GError **error)
{
    g_autoptr(GPtrArray) sources = new_sources();
    for (char *const *path = paths; *path; path++) {
        BurinScene *source =
            get_source(*path, settings->model.wire_bodies, previous, aids, job, error);
        if (!source)
            return NULL;
        g_ptr_array_add(sources, source);
    }
    return compose(paths, sources, settings, previous, job, error);
}

BurinLoaded *burin_load_scenes(const GPtrArray *sources, const BurinSettings *settings,
                               const BurinLoaded *previous, BurinJob *job, GError **error)
{
    return compose((char *[]){NULL}, sources, settings, previous, job, error);
}

bool burin_loaded_suits(const BurinLoaded *loaded, const BurinSettings *settings)
{
    return !burin_shown_differs(&loaded->document->settings, settings);
}

BurinLoaded *burin_loaded_ref(const BurinLoaded *loaded)
{
    return g_atomic_rc_box_acquire((BurinLoaded *)loaded);
}

static void clear_loaded(void *data)
{
    BurinLoaded *loaded = data;
    burin_cache_unref(loaded->cache);
    burin_scene_unref(loaded->scene);
    burin_scene_unref(loaded->assembled);
    burin_scene_unref(loaded->joined);
    burin_scene_unref(loaded->former);
    g_ptr_array_unref(loaded->sources);
    burin_document_free(loaded->document);
}

void burin_loaded_unref(BurinLoaded *loaded)
{
    g_atomic_rc_box_release_full(loaded, clear_loaded);
}
