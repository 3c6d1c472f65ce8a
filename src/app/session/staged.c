#include "app/session/staged.h"

#include "compose/compose.h"
#include "read/read.h"

static void clear(void *data)
{
    BurinStaged *staged = data;
    g_clear_pointer(&staged->stage, burin_stage_unref);
    g_clear_pointer(&staged->scene, burin_scene_unref);
    g_ptr_array_unref(staged->sources);
    burin_document_free(staged->document);
}

BurinStaged *burin_staged_ref(const BurinStaged *staged)
{
    return g_atomic_rc_box_acquire((BurinStaged *)staged);
}

void burin_staged_unref(BurinStaged *staged)
{
    g_atomic_rc_box_release_full(staged, clear);
}

static BurinScene *get_source(const char *path, const BurinStaged *previous, BurinJob *job,
                              GError **error)
{
    for (guint i = 0; previous && i < previous->sources->len; i++) {
        if (g_str_equal(previous->document->paths[i], path))
            return burin_scene_ref(previous->sources->pdata[i]);
    }
    return burin_read_file(path, job, error);
}

static BurinScene *get_scene(const BurinStaged *staged, const BurinStaged *previous, BurinJob *job,
                             GError **error)
{
    const BurinDocument *document = staged->document;
    if (previous &&
        g_strv_equal((const char **)document->paths, (const char **)previous->document->paths) &&
        !burin_compose_differs(&document->settings, &previous->document->settings))
        return burin_scene_ref(previous->scene);
    return burin_compose((BurinScene **)staged->sources->pdata, staged->sources->len,
                         &document->settings, job, error);
}

BurinStaged *burin_staged_new(char *const *paths, const BurinSettings *settings,
                              const BurinStaged *previous, BurinJob *job, GError **error)
{
    g_autoptr(BurinStaged) staged = g_atomic_rc_box_new0(BurinStaged);
    staged->document = burin_document_new(paths, settings);
    staged->sources = g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    for (char *const *path = paths; *path; path++) {
        BurinScene *source = get_source(*path, previous, job, error);
        if (!source)
            return NULL;
        g_ptr_array_add(staged->sources, source);
    }
    staged->scene = get_scene(staged, previous, job, error);
    if (!staged->scene)
        return NULL;
    staged->stage =
        burin_stage_new(staged->scene, settings, previous ? previous->stage : NULL, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&staged) : NULL;
}

bool burin_staged_suits(const BurinStaged *staged, const BurinSettings *settings)
{
    return !burin_compose_differs(&staged->document->settings, settings) &&
           burin_stage_suits(staged->stage, staged->scene, settings);
}
