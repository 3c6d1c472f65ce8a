#include "dimension/part.h"

#include "inspect/face-facts.h"
#include "patch/patch-measure.h"

BurinPart *burin_part_new(const BurinScene *scene, BurinLengths lengths, double crease_deg)
{
    BurinPart *part = g_atomic_rc_box_new(BurinPart);
    *part = (BurinPart){burin_scene_ref(scene), lengths, crease_deg};
    return part;
}

BurinPart *burin_part_ref(BurinPart *part)
{
    return g_atomic_rc_box_acquire(part);
}

static void clear_part(void *data)
{
    BurinPart *part = data;
    burin_bores_clear(&part->bores);
    burin_views_clear(&part->views);
    burin_scene_unref(part->scene);
}

void burin_part_unref(BurinPart *part)
{
    g_atomic_rc_box_release_full(part, clear_part);
}

void burin_part_find_features(BurinPart *part, bool with_levels, BurinJob *job)
{
    part->features = burin_scene_features(part->scene, job);
    part->mesh = burin_indexed_mesh_of(part->scene, job);
    if (!part->features || !part->mesh)
        return;
    burin_bores_find(&part->bores, part->features, &part->lengths);
    for (int axis = 0; with_levels && axis < 3 && !burin_job_is_cancelled(job); axis++) {
        BurinLevels *levels = &part->levels[axis];
        *levels = burin_levels_find(axis, part->mesh, part->features->cylinders, &part->lengths);
        if (part->scene->patches.n == 0)
            continue;
        BurinBox bounds = burin_true_bounds(part->scene, job);
        levels->ends[0].at = burin_vec3_axis(bounds.min, axis);
        levels->ends[1].at = burin_vec3_axis(bounds.max, axis);
    }
}
