#include "dimension/part.h"

BurinPart *burin_part_new(const BurinScene *model, const BurinPlainThreads *threads,
                          BurinLengths lengths, double crease_deg)
{
    BurinPart *part = g_atomic_rc_box_new(BurinPart);
    *part = (BurinPart){burin_scene_ref(model),
                        burin_scene_ref(threads && threads->scene ? threads->scene : model),
                        threads, lengths, crease_deg};
    return part;
}

BurinPart *burin_part_ref(BurinPart *part)
{
    return g_atomic_rc_box_acquire(part);
}

static void clear_part(void *data)
{
    BurinPart *part = data;
    burin_plan_clear(&part->plan);
    g_clear_pointer(&part->list, g_ptr_array_unref);
    burin_array_clear(&part->balloons);
    burin_geometry_free(part->geometry);
    burin_bores_clear(&part->bores);
    burin_views_clear(&part->views);
    burin_scene_unref(part->scene);
    burin_scene_unref(part->model);
}

void burin_part_unref(BurinPart *part)
{
    g_atomic_rc_box_release_full(part, clear_part);
}

/* The front view is the first choice for a dimension, and a pictorial one the last. */
static double cost_of(const BurinPart *part, const BurinView *view)
{
    if (view->kind == BURIN_VIEW_DETAIL || view->camera.projection != BURIN_ORTHO ||
        view->waypoints.n > 0)
        return HUGE_VAL;
    if (view->kind == BURIN_VIEW_PRINCIPAL)
        return 0.04 * abs(view->column) + 0.02 * abs(view->row) +
               0.1 * (part->geometry->trade == BURIN_TRADE_TURNED);
    /* A turned part is dimensioned where its bores show. */
    bool shows_bores =
        view->kind == BURIN_VIEW_SECTION && part->geometry->trade == BURIN_TRADE_TURNED &&
        (!strchr(view->name, '@') || part->geometry->features->cylinders->n_holes > 0);
    return shows_bores ? 0 : 0.3;
}

BurinEyes burin_part_eyes(const BurinPart *part)
{
    BurinEyes eyes = {0};
    for (const BurinView *view = part->views.items; view < part->views.items + part->views.n;
         view++) {
        BurinProjector axes = burin_projector(&view->camera, 1);
        /* A lone view may be cut by a plane that it does not face. */
        bool faces_cut =
            view->is_cut && burin_vec3_distance(view->cut.normal, axes.back) < BURIN_EXACT_ANGLE;
        burin_array_push(&eyes,
                         (BurinEye){axes.right, axes.up, axes.back,
                                    faces_cut ? view->cut.offset : HUGE_VAL,
                                    view->is_cut && !faces_cut ? HUGE_VAL : cost_of(part, view),
                                    view->kind == BURIN_VIEW_PICTORIAL});
    }
    return eyes;
}
