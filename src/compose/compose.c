#include "compose/compose.h"

#include "assembly/exploded.h"
#include "base/i18n.h"
#include "compose/edits.h"
#include "model/folding.h"
#include "model/scene-copy.h"
#include "model/surroundings.h"

#include <string.h>

static BurinMatrix source_matrix(const BurinScene *source, const BurinScene *first,
                                 const BurinModelSettings *settings)
{
    static const BurinMatrix UPRIGHT[BURIN_N_UP_AXES] = {
        [BURIN_UP_AUTO] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        [BURIN_UP_Z] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        [BURIN_UP_Y] = {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        [BURIN_UP_X] = {{0, 0, 1}, {-1, 0, 0}, {0, -1, 0}},
        [BURIN_UP_MINUS_Z] = {{1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
        [BURIN_UP_MINUS_Y] = {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}},
        [BURIN_UP_MINUS_X] = {{0, 0, -1}, {1, 0, 0}, {0, -1, 0}},
    };
    double scale = burin_unit_mm(source, settings) / burin_unit_mm(first, settings);
    return burin_matrix_then(UPRIGHT[settings->up == BURIN_UP_AUTO ? source->up : settings->up],
                             burin_matrix_scaling(burin_vec3(scale, scale, scale)));
}

static bool is_identity(BurinMatrix matrix)
{
    return matrix.x.x == 1 && matrix.y.y == 1;
}

/* In the unit of `first`. */
static BurinScene *join(BurinScene *const *sources, size_t n_sources, const BurinScene *first,
                        const BurinModelSettings *settings)
{
    if (n_sources == 1 && is_identity(source_matrix(sources[0], first, settings)))
        return burin_scene_ref(sources[0]);

    g_autoptr(BurinScene) scene = burin_scene_new();
    scene->format = sources[0]->format;
    scene->unit_mm = first->unit_mm;
    scene->up = BURIN_UP_Z;
    for (size_t s = 0; s < n_sources; s++) {
        const BurinScene *source = sources[s];
        BurinMatrix matrix = source_matrix(source, first, settings);
        uint32_t first_material = (uint32_t)scene->materials.n - 1;
        burin_scene_add_surroundings(scene, source, &matrix);
        if (n_sources > 1 || !source->shapes) {
            burin_scene_copy_objects(scene, source, first_material, &matrix);
            continue;
        }
        for (size_t i = 0; i < source->objects.n; i++) {
            burin_scene_begin_like(scene, &source->objects.items[i],
                                   source->objects.items[i].parent);
            burin_scene_place_object(scene, source, i, &matrix);
        }
    }
    return burin_scene_finish_placing(g_steal_pointer(&scene));
}

BurinScene *burin_compose_sources(BurinScene *const *sources, size_t n_sources,
                                  const BurinSettings *settings)
{
    g_return_val_if_fail(n_sources > 0, NULL);
    return join(sources, n_sources, sources[0], &settings->model);
}

BurinScene *burin_compose_joined(const BurinScene *joined, const BurinSettings *settings,
                                 BurinJob *job, GError **error)
{
    const BurinModelSettings *model = &settings->model;
    if (!burin_job_continue(job, error))
        return NULL;
    g_autoptr(BurinScene) scene =
        *model->hidden || *model->isolated || *model->edits || model->explode > 0
            ? burin_compose_edits(joined, settings, job, error)
            : burin_scene_ref(joined);
    return !scene || model->may_stay_folded ? g_steal_pointer(&scene) : burin_scene_unfold(scene);
}

static BurinScene *take_apart(const BurinScene *assembled, const BurinQuestionSettings *settings,
                              BurinJob *job)
{
    const BurinDisassembly *plan =
        settings->apart > 0 ? burin_disassembly_of(assembled, job) : NULL;
    if (!plan)
        return burin_scene_ref(assembled);
    g_auto(BurinExplosion) explosion = burin_explosion(plan, settings->apart, settings->pulls);
    burin_warn_of_disassembly(plan, job);
    return burin_exploded_scene(&explosion, NULL);
}

/* A mesh that was written from a file in inches has its numbers, and not its unit. */
static bool share_unit(BurinScene *scene, const BurinScene *former,
                       const BurinModelSettings *settings, BurinJob *job)
{
    double ratio = former->radius / scene->radius,
           scale = burin_unit_mm(former, settings) / burin_unit_mm(scene, settings);
    if ((scene->unit_mm > 0) == (former->unit_mm > 0) || settings->units != BURIN_UNIT_AUTO ||
        !(fabs(log(ratio)) < fabs(log(ratio * scale))))
        return false;
    const BurinScene *bare = scene->unit_mm > 0 ? former : scene;
    burin_job_warn(job, _("%s: it gives no unit, and is taken to have that of the other revision"),
                   bare->paths.n > 0 ? bare->paths.items[0] : "");
    scene->unit_mm = burin_max(scene->unit_mm, former->unit_mm);
    return true;
}

BurinScene *burin_compose_shown(const BurinScene *assembled, BurinScene *former,
                                const BurinSettings *settings, BurinJob *job, GError **error)
{
    g_autoptr(BurinScene) scene = take_apart(assembled, &settings->questions, job);
    if (!burin_job_continue(job, error))
        return NULL;
    /* Others may hold the assembled one, so it cannot be changed. */
    if (former && scene == assembled) {
        BurinMatrix same = burin_matrix_identity();
        g_clear_pointer(&scene, burin_scene_unref);
        scene = burin_scene_new_moved(assembled, &same);
    }
    if (!former)
        return g_steal_pointer(&scene);
    BurinScene unit = {.unit_mm = share_unit(scene, former, &settings->model, job)
                                      ? former->unit_mm
                                      : scene->unit_mm};
    g_autoptr(BurinScene) stood = join(&former, 1, &unit, &settings->model);
    scene->former = burin_scene_unfold(stood);
    return g_steal_pointer(&scene);
}

/* An edited material starts from that of the settings where the file gives none. */
static bool plain_material_differs(const BurinPictureSettings *one,
                                   const BurinPictureSettings *other)
{
    return burin_colour_pack(one->colour) != burin_colour_pack(other->colour) ||
           one->specular != other->specular || one->shininess != other->shininess;
}

bool burin_sources_differ(const BurinSettings *one, const BurinSettings *other)
{
    const BurinModelSettings *a = &one->model, *b = &other->model;
    return a->up != b->up || a->units != b->units || a->wire_bodies != b->wire_bodies;
}

bool burin_compose_differs(const BurinSettings *one, const BurinSettings *other)
{
    const BurinModelSettings *a = &one->model, *b = &other->model;
    return burin_sources_differ(one, other) || a->explode != b->explode ||
           strcmp(a->hidden, b->hidden) != 0 || strcmp(a->isolated, b->isolated) != 0 ||
           strcmp(a->edits, b->edits) != 0 ||
           (*a->edits && plain_material_differs(&one->picture, &other->picture));
}

bool burin_shown_differs(const BurinSettings *one, const BurinSettings *other)
{
    const BurinQuestionSettings *a = &one->questions, *b = &other->questions;
    return burin_compose_differs(one, other) || a->apart != b->apart ||
           (a->apart > 0 && strcmp(a->pulls, b->pulls) != 0) ||
           g_strcmp0(burin_former_path(a), burin_former_path(b)) != 0;
}
