#include "compose/edits.h"

#include "base/i18n.h"
#include "model/extent.h"
#include "model/scene-copy.h"
#include "model/settings/edit.h"
#include "model/surroundings.h"
#include "read/read.h"

/* Deep trees multiply their scales; later stages square lengths. */
static const double FURTHEST = 1e60;

typedef struct {
    BurinBox own, with_children;
    BurinMatrix matrix;
} Placement;

typedef struct {
    BurinScene *scene;
    const BurinPictureSettings *picture;
    GHashTable *images;   /* by interned path; NULL for one that cannot be read */
    GHashTable *restyled; /* for the present object: from the source's materials to their copies */
    BurinJob *job;
} Styling;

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
    const BurinObject *objects = scene->objects.items;
    Placement *placements = burin_alloc(Placement, scene->objects.n);
    for (size_t i = 0; i < scene->objects.n; i++)
        placements[i].with_children = placements[i].own = burin_object_box(scene, &objects[i]);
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

static bool mirrors_its_own_way(const BurinEdit *edit)
{
    return !g_str_equal(edit->environment, "auto") || !isnan(edit->reflection);
}

static BurinImage *find_image(Styling *styling, const char *path)
{
    if (*path && !g_hash_table_contains(styling->images, path)) {
        g_autoptr(GError) error = NULL;
        g_hash_table_insert(styling->images, (void *)path, burin_read_image(path, &error));
        if (error)
            burin_job_warn(styling->job, "%s", error->message);
        burin_array_push(&styling->scene->side_files, g_strdup(path));
    }
    return g_hash_table_lookup(styling->images, path);
}

static uint32_t restyle(Styling *styling, uint32_t index, const BurinEdit *edit, BurinImage *image)
{
    void *known = g_hash_table_lookup(styling->restyled, GUINT_TO_POINTER(index));
    if (known)
        return GPOINTER_TO_UINT(known);
    BurinMaterial material = styling->scene->materials.items[index];
    if (index == 0) {
        float shine = burin_srgb_from_linear((float)styling->picture->specular);
        material.ambient = material.diffuse = styling->picture->colour;
        material.specular = (BurinColour){shine, shine, shine, 1};
        material.shininess = (float)styling->picture->shininess;
    }
    /* The name may spell the old colour, and the old texture would tint the new one. */
    material.name = (char *)"";
    if (image || !isnan(edit->colour.red)) {
        material.texture = image;
        material.ambient = material.diffuse =
            isnan(edit->colour.red) ? (BurinColour){1, 1, 1, 1} : edit->colour;
    }
    material.ambient = isnan(edit->ambient.red) ? material.ambient : edit->ambient;
    material.specular = isnan(edit->specular.red) ? material.specular : edit->specular;
    material.shininess = isnan(edit->shininess) ? material.shininess : (float)edit->shininess;
    material.diffuse.alpha = isnan(edit->opacity) ? material.diffuse.alpha : (float)edit->opacity;
    material.environment = mirrors_its_own_way(edit) ? edit->environment : NULL;
    material.reflection = (float)edit->reflection;
    uint32_t copy = burin_scene_copy_material(styling->scene, material);
    g_hash_table_insert(styling->restyled, GUINT_TO_POINTER(index), GUINT_TO_POINTER(copy));
    return copy;
}

static bool has_uvs(const BurinScene *scene, BurinRange triangles)
{
    for (uint32_t i = 0; scene->uvs.n > 0 && i < 3 * triangles.n; i++) {
        const float *uv = scene->uvs.items[triangles.first + i / 3].at[i % 3];
        if (uv[0] != 0 || uv[1] != 0)
            return true;
    }
    return false;
}

/* Each triangle shows the image as the nearest side of a cube round the object would, upright. */
static BurinTriangleUvs map_to_cube(const BurinScene *scene, uint32_t triangle, BurinBox box)
{
    BurinVec3 at[3], size = burin_box_size(box);
    for (int k = 0; k < 3; k++)
        at[k] = scene->vertices.items[scene->triangles.items[triangle].corners[k]];
    BurinVec3 normal = burin_triangle_cross(at[0], at[1], at[2]);
    BurinVec3 right = {-copysign(1, normal.y), 0, 0}, up = {0, 0, 1};
    if (fabs(normal.z) >= burin_max(fabs(normal.x), fabs(normal.y))) {
        right = burin_vec3(1, 0, 0);
        up = burin_vec3(0, copysign(1, normal.z), 0);
    } else if (fabs(normal.x) > fabs(normal.y)) {
        right = burin_vec3(0, copysign(1, normal.x), 0);
    }
    double side = burin_max(size.x, burin_max(size.y, size.z));
    BurinTriangleUvs uvs = {0};
    for (int k = 0; k < 3 && side > 0; k++) {
        BurinVec3 arm = burin_vec3_sub(at[k], burin_box_centre(box));
        uvs.at[k][0] = (float)(0.5 + burin_vec3_dot(arm, right) / side);
        uvs.at[k][1] = (float)(0.5 + burin_vec3_dot(arm, up) / side);
    }
    return uvs;
}

/* `object` is the source's; its copy is the last in the scene. */
static void style_object(Styling *styling, const BurinScene *source, const BurinObject *object,
                         const BurinEdit *edit, BurinBox box)
{
    BurinScene *scene = styling->scene;
    BurinImage *image = find_image(styling, edit->image);
    bool recoloured = image || !isnan(edit->colour.red);
    if (!recoloured && isnan(edit->ambient.red) && isnan(edit->specular.red) &&
        isnan(edit->shininess) && isnan(edit->opacity) && !mirrors_its_own_way(edit))
        return;
    g_hash_table_remove_all(styling->restyled);
    bool needs_uvs = image && !has_uvs(source, object->triangles);
    burin_column_pad(&scene->triangle_materials, scene->triangles.n, 0);
    burin_column_pad(&scene->uvs, needs_uvs ? scene->triangles.n : 0, (BurinTriangleUvs){0});
    for (uint32_t i = 0; i < object->triangles.n; i++) {
        size_t copy = scene->triangles.n - object->triangles.n + i;
        uint32_t *material = &scene->triangle_materials.items[copy];
        *material = restyle(styling, *material, edit, image);
        if (recoloured && scene->colours.n > 0)
            scene->colours.items[copy] = (BurinTriangleColours){0};
        if (needs_uvs)
            scene->uvs.items[copy] = map_to_cube(source, object->triangles.first + i, box);
    }
    for (size_t i = scene->patches.n - object->patches.n; i < scene->patches.n; i++)
        scene->patches.items[i].material =
            restyle(styling, scene->patches.items[i].material, edit, image);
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

    g_autoptr(BurinScene) scene = burin_scene_new_like(source);
    g_autoptr(GHashTable) restyled = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) images =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)burin_image_unref);
    Styling styling = {scene, &settings->picture, images, restyled, job};
    for (size_t i = 0; i < source->objects.n; i++) {
        const BurinObject *object = &source->objects.items[i];
        const BurinMatrix *matrix = &placements[i].matrix;
        burin_scene_begin_like(scene, object, object->parent);
        if (!shown[i])
            continue;
        burin_scene_copy_object(scene, source, object, 0, matrix);
        style_object(&styling, source, object, &edits[i], placements[i].own);
        scene->rounding =
            burin_max(scene->rounding, source->rounding * burin_vec3_length(matrix->x));
    }
    burin_scene_finish(scene);
    if (!(scene->radius < FURTHEST)) {
        g_propagate_error(error, burin_message_new(BURIN_ERROR_USAGE, BURIN_AT_FAULT("edit", NULL),
                                                   _("it makes the scene too large")));
        return NULL;
    }
    return burin_job_continue(job, error) ? g_steal_pointer(&scene) : NULL;
}
