#include "app/session/staged.h"

#include "compose/compose.h"
#include "read/read.h"

static void clear(void *data)
{
    BurinLoaded *loaded = data;
    g_clear_pointer(&loaded->stage, burin_stage_unref);
    g_clear_pointer(&loaded->scene, burin_scene_unref);
    g_ptr_array_unref(loaded->sources);
    burin_document_free(loaded->document);
}

BurinLoaded *burin_loaded_ref(const BurinLoaded *loaded)
{
    return g_atomic_rc_box_acquire((BurinLoaded *)loaded);
}

void burin_loaded_unref(BurinLoaded *loaded)
{
    g_atomic_rc_box_release_full(loaded, clear);
}

static BurinScene *get_source(const char *path, const BurinLoaded *previous, BurinJob *job,
                              GError **error)
{
    for (guint i = 0; previous && i < previous->sources->len; i++) {
        if (g_str_equal(previous->document->paths[i], path))
            return burin_scene_ref(previous->sources->pdata[i]);
    }
    return burin_read_file(path, job, error);
}

static BurinScene *get_scene(const BurinLoaded *loaded, const BurinLoaded *previous, BurinJob *job,
                             GError **error)
{
    const BurinDocument *document = loaded->document;
    if (previous &&
        g_strv_equal((const char **)document->paths, (const char **)previous->document->paths) &&
        !burin_compose_differs(&document->settings, &previous->document->settings))
        return burin_scene_ref(previous->scene);
    return burin_compose((BurinScene **)loaded->sources->pdata, loaded->sources->len,
                         &document->settings, job, error);
}

BurinLoaded *burin_loaded_new(char *const *paths, const BurinSettings *settings,
                              const BurinLoaded *previous, BurinJob *job, GError **error)
{
    g_autoptr(BurinLoaded) loaded = g_atomic_rc_box_new0(BurinLoaded);
    loaded->document = burin_document_new(paths, settings);
    loaded->sources = g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    for (char *const *path = paths; *path; path++) {
        BurinScene *source = get_source(*path, previous, job, error);
        if (!source)
            return NULL;
        g_ptr_array_add(loaded->sources, source);
    }
    loaded->scene = get_scene(loaded, previous, job, error);
    if (!loaded->scene)
        return NULL;
    loaded->stage =
        burin_stage_new(loaded->scene, settings, previous ? previous->stage : NULL, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&loaded) : NULL;
}

bool burin_loaded_suits(const BurinLoaded *loaded, const BurinSettings *settings)
{
    return !burin_compose_differs(&loaded->document->settings, settings) &&
           burin_stage_suits(loaded->stage, loaded->scene, settings);
}
