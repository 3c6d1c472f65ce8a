#include "compose/restyle.h"

#include "model/extent.h"
#include "model/scene-copy.h"
#include "model/surroundings.h"
#include "read/read.h"

typedef struct {
    BurinScene *scene;
    const BurinPictureSettings *picture;
    GHashTable *images;   /* by interned path; NULL for one that cannot be read */
    GHashTable *restyled; /* for the present object: from the source's materials to their copies */
    BurinJob *job;
} Styling;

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

/* Other than by an image, which may prove unreadable. */
static bool changes_material(const BurinEdit *edit)
{
    return !isnan(edit->colour.red) || !isnan(edit->ambient.red) || !isnan(edit->specular.red) ||
           !isnan(edit->shininess) || !isnan(edit->opacity) || mirrors_its_own_way(edit);
}

static void style_last_object(Styling *styling, const BurinEdit *edit, BurinBox box)
{
    BurinScene *scene = styling->scene;
    const BurinObject *object = burin_array_last(&scene->objects);
    BurinImage *image = find_image(styling, edit->image);
    if (!image && !changes_material(edit))
        return;
    g_hash_table_remove_all(styling->restyled);
    bool needs_uvs = image && !has_uvs(scene, object->triangles);
    burin_column_pad(&scene->triangle_materials, scene->triangles.n, 0);
    burin_column_pad(&scene->uvs, needs_uvs ? scene->triangles.n : 0, (BurinTriangleUvs){0});
    for (uint32_t i = object->triangles.first; i < scene->triangles.n; i++) {
        uint32_t *material = &scene->triangle_materials.items[i];
        *material = restyle(styling, *material, edit, image);
        if ((image || !isnan(edit->colour.red)) && scene->colours.n > 0)
            scene->colours.items[i] = (BurinTriangleColours){0};
        if (needs_uvs)
            scene->uvs.items[i] = map_to_cube(scene, i, box);
    }
    for (size_t i = object->patches.first; i < scene->patches.n; i++)
        scene->patches.items[i].material =
            restyle(styling, scene->patches.items[i].material, edit, image);
}

typedef struct {
    const BurinScene *source;
    const BurinEdit *edits;
    const bool *shown;
    const BurinPictureSettings *picture;
} Request;

static void *build_styled(const void *data, BurinJob *job, GError **error)
{
    const Request *request = data;
    const BurinScene *source = request->source;
    g_autoptr(BurinScene) scene = burin_scene_new_like(source);
    g_autoptr(GHashTable) restyled = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) images =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)burin_image_unref);
    Styling styling = {scene, request->picture, images, restyled, job};
    BurinMatrix same = burin_matrix_identity();
    for (size_t i = 0; i < source->objects.n; i++) {
        const BurinObject *object = &source->objects.items[i];
        burin_scene_begin_like(scene, object, object->parent);
        burin_scene_copy_object(scene, source, object, 0, &same);
        burin_scene_end_object(scene);
        if (request->shown[i])
            style_last_object(&styling, &request->edits[i], burin_object_boxes(source)[i]);
    }
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}

BurinScene *burin_restyle(const BurinScene *source, const BurinEdit *edits, const bool *shown,
                          const BurinPictureSettings *picture, BurinJob *job)
{
    static const BurinCacheKind STYLED = {build_styled, (GDestroyNotify)burin_scene_unref, 1};
    g_auto(BurinBuffer) key = {0};
    for (size_t i = 0; i < source->objects.n; i++) {
        const BurinEdit *edit = &edits[i];
        if (!shown[i] || (!*edit->image && !changes_material(edit)))
            continue;
        const BurinColour colours[] = {edit->colour, edit->ambient, edit->specular};
        const double numbers[] = {(double)i, edit->shininess, edit->opacity, edit->reflection};
        const char *const names[] = {edit->image, edit->environment};
        burin_key_add(&key, colours);
        burin_key_add(&key, numbers);
        burin_key_add(&key, names);
    }
    if (key.n == 0)
        return burin_scene_ref(source);
    burin_key_add(&key, picture->colour);
    burin_key_add(&key, picture->specular);
    burin_key_add(&key, picture->shininess);
    return burin_cache_get(source->cache, &STYLED, &key, &(Request){source, edits, shown, picture},
                           job, NULL);
}
