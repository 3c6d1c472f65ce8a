#include "read/compose.h"

#include "base/matrix.h"

#include <string.h>

/* Where a source's numbering starts in the joined scene. */
typedef struct {
    uint32_t object, material, surface;
} Offsets;

static BurinMatrix source_matrix(const BurinScene *source, const BurinScene *first,
                                 const BurinModelSettings *settings)
{
    double scale = burin_unit_mm(source, settings) / burin_unit_mm(first, settings);
    BurinMatrix matrix = burin_matrix_scaling(burin_vec3(scale, scale, scale));
    if ((settings->up == BURIN_UP_AUTO ? source->up : settings->up) == BURIN_UP_Y)
        matrix = (BurinMatrix){{scale, 0, 0}, {0, 0, scale}, {0, -scale, 0}, {0, 0, 0}};
    return matrix;
}

static bool is_identity(BurinMatrix matrix)
{
    return matrix.x.x == 1 && matrix.y.y == 1;
}

/* Adds a range of a source's column. Where only one of the two has it, `blank` fills the gap. */
#define join_column(to, from, n_before, range, blank)                                              \
    do {                                                                                           \
        if ((to)->n == 0 && (from)->n == 0)                                                        \
            break;                                                                                 \
        while ((to)->n < (n_before))                                                               \
            burin_array_push(to, blank);                                                           \
        for (uint32_t i = 0; i < (range).n; i++)                                                   \
            burin_array_push(to, (from)->n ? (from)->items[(range).first + i] : (blank));          \
    } while (0)

static void join_columns(BurinScene *scene, const BurinScene *source, BurinRange range,
                         Offsets offsets)
{
    size_t first = scene->triangles.n;
    join_column(&scene->sides, &source->sides, first, range, BURIN_ALL_SIDES);
    join_column(&scene->triangle_materials, &source->triangle_materials, first, range, 0);
    join_column(&scene->smoothing, &source->smoothing, first, range, UINT32_MAX);
    join_column(&scene->surfaces, &source->surfaces, first, range, BURIN_NONE);
    join_column(&scene->uvs, &source->uvs, first, range, (BurinTriangleUvs){0});
    join_column(&scene->colours, &source->colours, first, range, (BurinTriangleColours){0});
    for (size_t i = first; i < scene->triangle_materials.n; i++) {
        if (scene->triangle_materials.items[i] > 0)
            scene->triangle_materials.items[i] += offsets.material;
    }
    for (size_t i = first; i < scene->surfaces.n; i++) {
        if (scene->surfaces.items[i] != BURIN_NONE)
            scene->surfaces.items[i] += offsets.surface;
    }
}

static void join_object(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                        Offsets offsets, const BurinMatrix *matrix)
{
    uint32_t shift = (uint32_t)scene->vertices.n - object->vertices.first;
    for (uint32_t i = 0; i < object->vertices.n; i++) {
        BurinVec3 vertex = source->vertices.items[object->vertices.first + i];
        burin_array_push(&scene->vertices, burin_matrix_point(matrix, vertex));
    }
    join_columns(scene, source, object->triangles, offsets);
    for (uint32_t i = 0; i < object->triangles.n; i++) {
        const uint32_t *at = source->triangles.items[object->triangles.first + i].corners;
        burin_array_push(&scene->triangles,
                         (BurinTriangle){{at[0] + shift, at[1] + shift, at[2] + shift}});
    }
    for (uint32_t i = 0; i < object->patches.n; i++) {
        BurinPatch patch = source->patches.items[object->patches.first + i];
        const BurinVec4 *points = source->patch_points.items + patch.first_point;
        patch.first_point = (uint32_t)scene->patch_points.n;
        patch.material += patch.material > 0 ? offsets.material : 0;
        burin_array_push(&scene->patches, patch);
        for (size_t j = 0; j < burin_patch_n_points(&patch); j++)
            burin_array_push(&scene->patch_points, burin_matrix_homogeneous(matrix, points[j]));
    }
}

/* All but the geometry. */
static void join_furniture(BurinScene *scene, const BurinScene *source, const BurinMatrix *matrix)
{
    for (size_t i = 0; i < source->paths.n; i++)
        burin_array_push(&scene->paths, g_strdup(source->paths.items[i]));
    for (size_t i = 1; i < source->materials.n; i++) {
        BurinMaterial material = source->materials.items[i];
        material.name = g_strdup(material.name);
        material.texture = material.texture ? burin_image_ref(material.texture) : NULL;
        burin_array_push(&scene->materials, material);
    }
    for (size_t i = 0; i < source->lights.n; i++) {
        BurinLight light = source->lights.items[i];
        light.position = burin_matrix_point(matrix, light.position);
        light.target = burin_matrix_point(matrix, light.target);
        burin_array_push(&scene->lights, light);
    }
    for (size_t i = 0; i < source->cameras.n; i++) {
        BurinFileCamera camera = source->cameras.items[i];
        camera.name = g_strdup(camera.name);
        camera.eye = burin_matrix_point(matrix, camera.eye);
        camera.target = burin_matrix_point(matrix, camera.target);
        burin_array_push(&scene->cameras, camera);
    }
    if (scene->ambient.alpha == 0)
        scene->ambient = source->ambient;
    scene->rounding = burin_max(scene->rounding, source->rounding * burin_vec3_length(matrix->x));
}

static uint32_t count_surfaces(const BurinScene *scene)
{
    uint32_t count = 0;
    for (size_t i = 0; i < scene->surfaces.n; i++)
        count = MAX(count, scene->surfaces.items[i] + 1);
    return count;
}

BurinScene *burin_compose(BurinScene *const *sources, size_t n_sources,
                          const BurinSettings *settings, BurinJob *job, GError **error)
{
    g_return_val_if_fail(n_sources > 0, NULL);
    if (n_sources == 1 && is_identity(source_matrix(sources[0], sources[0], &settings->model)))
        return burin_scene_ref(sources[0]);

    g_autoptr(BurinScene) scene = burin_scene_new();
    scene->format = sources[0]->format;
    scene->unit_mm = sources[0]->unit_mm;
    scene->up = BURIN_UP_Z;
    Offsets offsets = {0};
    for (size_t s = 0; s < n_sources; s++) {
        if (!burin_job_continue(job, error))
            return NULL;
        const BurinScene *source = sources[s];
        BurinMatrix matrix = source_matrix(source, sources[0], &settings->model);
        offsets.object = (uint32_t)scene->objects.n;
        offsets.material = (uint32_t)scene->materials.n - 1;
        join_furniture(scene, source, &matrix);
        for (size_t i = 0; i < source->objects.n; i++) {
            const BurinObject *object = &source->objects.items[i];
            bool is_root = object->parent == BURIN_NONE;
            burin_scene_begin_object(scene, object->name,
                                     is_root ? BURIN_NONE : object->parent + offsets.object);
            join_object(scene, source, object, offsets, &matrix);
        }
        offsets.surface += count_surfaces(source);
    }
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}

bool burin_compose_differs(const BurinSettings *one, const BurinSettings *other)
{
    return one->model.up != other->model.up || one->model.units != other->model.units;
}
