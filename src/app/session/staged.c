#include "app/session/staged.h"

#include "faces/faces.h"

/* An edit of a smaller model waits for its faces, so that no lines flicker. */
enum { MANY_TRIANGLES = 20000 };

static void clear(void *data)
{
    BurinStaged *staged = data;
    g_clear_pointer(&staged->stage, burin_stage_unref);
    g_clear_pointer(&staged->loaded, burin_loaded_unref);
}

BurinStaged *burin_staged_ref(const BurinStaged *staged)
{
    return g_atomic_rc_box_acquire((BurinStaged *)staged);
}

void burin_staged_unref(BurinStaged *staged)
{
    g_atomic_rc_box_release_full(staged, clear);
}

BurinStaged *burin_staged_new(char *const *paths, const BurinSettings *settings,
                              const BurinStaged *previous, BurinJob *job, GError **error)
{
    g_autoptr(BurinStaged) staged = g_atomic_rc_box_new0(BurinStaged);
    staged->loaded = burin_load(paths, settings, previous ? previous->loaded : NULL, job, error);
    if (!staged->loaded)
        return NULL;
    const BurinScene *scene = staged->loaded->scene;
    BurinSettings first = *settings;
    const BurinScene *source = burin_stage_source(scene, settings);
    first.model.without_faces =
        !burin_faces_peek(source) &&
        (!previous || (previous->loaded->scene != scene && source->triangles.n > MANY_TRIANGLES));
    staged->stage = burin_stage_new(scene, &first, previous ? previous->stage : NULL, job);
    return burin_job_continue(job, error) ? g_steal_pointer(&staged) : NULL;
}

bool burin_staged_suits(const BurinStaged *staged, const BurinSettings *settings)
{
    return burin_loaded_suits(staged->loaded, settings) &&
           burin_stage_suits(staged->stage, staged->loaded->scene, settings);
}
