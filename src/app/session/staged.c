#include "app/session/staged.h"

#include "compose/compose.h"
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

typedef struct {
    const BurinArrivals *arrivals;
    const BurinSettings *settings;
} Showing;

static void stage_parts(void *context, BurinScene *so_far)
{
    const Showing *showing = context;
    g_auto(BurinSettings) plain = burin_settings_default();
    plain.model.up = showing->settings->model.up;
    plain.model.without_faces = true;
    g_autoptr(BurinScene) upright = burin_compose_sources(&so_far, 1, &plain);
    showing->arrivals->arrive(showing->arrivals->context,
                              burin_stage_new(upright, &plain, NULL, NULL));
}

BurinStaged *burin_staged_new(char *const *paths, const BurinSettings *settings,
                              const BurinStaged *previous, const BurinArrivals *arrivals,
                              BurinJob *job, GError **error)
{
    g_autoptr(BurinStaged) staged = g_atomic_rc_box_new0(BurinStaged);
    g_autofree char *cache_folder =
        g_build_filename(g_get_user_cache_dir(), "burin", "models", NULL);
    BurinReadAids aids = {cache_folder, arrivals ? stage_parts : NULL,
                          &(Showing){arrivals, settings}};
    staged->loaded =
        burin_load_aided(paths, settings, previous ? previous->loaded : NULL, aids, job, error);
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
