#include "compose/edits.h"

#include "base/i18n.h"
#include "compose/restyle.h"
#include "model/extent.h"
#include "model/folding.h"
#include "model/settings/edit.h"
#include "model/surroundings.h"

/* Deep trees multiply their scales; later stages square lengths. */
static const double FURTHEST = 1e60;

typedef struct {
    BurinBox own, with_children;
    BurinMatrix matrix;
} Placement;

static BurinMatrix matrix_of(const BurinEdit *edit, BurinBox box)
{
    BurinMatrix matrix = burin_matrix_scaling(edit->scale);
    for (int axis = 0; axis < 3; axis++) {
        BurinVec3 along = {axis == 0, axis == 1, axis == 2};
        matrix = burin_matrix_then(
            matrix, burin_matrix_rotation(along, burin_vec3_axis(edit->rotate_deg, axis)));
    }
    if (!isnan(edit->about.x))
        matrix = burin_matrix_about(matrix, edit->about);
    else if (!burin_box_is_empty(box))
        matrix = burin_matrix_about(matrix, burin_box_centre(box));
    return burin_matrix_then(matrix, burin_matrix_translation(edit->translate));
}

static void explode(Placement *placement, BurinVec3 middle, double amount)
{
    if (burin_box_is_empty(placement->own))
        return;
    BurinMatrix *matrix = &placement->matrix;
    BurinVec3 centre = burin_matrix_point(matrix, burin_box_centre(placement->own));
    matrix->origin = burin_vec3_step(matrix->origin, burin_vec3_sub(centre, middle), amount);
}

static Placement *place_objects(const BurinScene *scene, const BurinEdit *edits,
                                const uint32_t *order, double explosion)
{
    const BurinBox *boxes = burin_object_boxes(scene);
    Placement *placements = burin_alloc(Placement, scene->objects.n);
    for (size_t i = 0; i < scene->objects.n; i++)
        placements[i].with_children = placements[i].own = boxes[i];
    for (size_t k = scene->objects.n; k-- > 0;) {
        if (edits[order[k]].parent == BURIN_NONE)
            continue;
        BurinBox *box = &placements[edits[order[k]].parent].with_children;
        *box = burin_box_union(*box, placements[order[k]].with_children);
    }
    for (size_t k = 0; k < scene->objects.n; k++) {
        uint32_t i = order[k];
        placements[i].matrix = matrix_of(&edits[i], placements[i].with_children);
        if (edits[i].parent != BURIN_NONE)
            placements[i].matrix =
                burin_matrix_then(placements[i].matrix, placements[edits[i].parent].matrix);
    }
    for (size_t i = 0; i < scene->objects.n; i++)
        explode(&placements[i], burin_box_centre(scene->bounds), explosion);
    return placements;
}

static void inherit(BurinEdit *edit, const BurinEdit *parent)
{
    edit->colour = isnan(edit->colour.red) ? parent->colour : edit->colour;
    edit->ambient = isnan(edit->ambient.red) ? parent->ambient : edit->ambient;
    edit->specular = isnan(edit->specular.red) ? parent->specular : edit->specular;
    edit->shininess = isnan(edit->shininess) ? parent->shininess : edit->shininess;
    edit->opacity = isnan(edit->opacity) ? parent->opacity : edit->opacity;
    edit->image = *edit->image ? edit->image : parent->image;
    edit->environment =
        g_str_equal(edit->environment, "auto") ? parent->environment : edit->environment;
    edit->reflection = isnan(edit->reflection) ? parent->reflection : edit->reflection;
}

BurinScene *burin_compose_edits(const BurinScene *source, const BurinSettings *settings,
                                BurinJob *job, GError **error)
{
    g_autofree BurinEdit *edits = burin_edits_of(source, &settings->model, job);
    g_autofree uint32_t *order = burin_edits_order(edits, source->objects.n);
    for (size_t k = 0; k < source->objects.n; k++) {
        if (edits[order[k]].parent != BURIN_NONE)
            inherit(&edits[order[k]], &edits[edits[order[k]].parent]);
    }
    g_autofree Placement *placements = place_objects(source, edits, order, settings->model.explode);
    g_autofree bool *shown = burin_edits_shown(source, edits);
    g_autoptr(BurinScene) styled = burin_restyle(source, edits, shown, &settings->picture, job);
    if (!burin_job_continue(job, error))
        return NULL;

    g_autoptr(BurinScene) scene = burin_scene_new_like(styled);
    for (size_t i = 0; i < source->objects.n; i++) {
        const BurinMatrix *matrix = &placements[i].matrix;
        burin_scene_begin_like(scene, &source->objects.items[i], source->objects.items[i].parent);
        if (!shown[i])
            continue;
        burin_scene_place_object(scene, styled, i, matrix);
        scene->rounding =
            burin_max(scene->rounding, source->rounding * burin_vec3_length(matrix->x));
    }
    scene = burin_scene_finish_placing(g_steal_pointer(&scene));
    if (!(scene->radius < FURTHEST)) {
        g_propagate_error(error, burin_message_new(BURIN_ERROR_USAGE, BURIN_AT_FAULT("edit", NULL),
                                                   _("it makes the scene too large")));
        return NULL;
    }
    return burin_job_continue(job, error) ? g_steal_pointer(&scene) : NULL;
}
