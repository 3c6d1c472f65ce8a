#include "model/folding.h"

#include "model/scene-copy.h"
#include "model/surroundings.h"

/* Files print their rotations to a few decimals. */
static const double UNEVENNESS = 1e-4;

/* Within these, a shape's floats and its tolerance still suit where it is put. */
static const double MOST_SCALE = 1e3, FURTHEST = 1e30;

bool burin_matrix_can_place(const BurinMatrix *matrix)
{
    double scale = burin_matrix_nearly_even_scale(matrix, UNEVENNESS);
    return scale >= 1 / MOST_SCALE && scale <= MOST_SCALE &&
           burin_matrix_determinant(*matrix) > 0 && burin_vec3_length(matrix->origin) < FURTHEST;
}

bool burin_originals_find(BurinOriginals *originals, BurinInstance use, BurinInstance *copy)
{
    BurinInstance *inverse = &originals->inverses[burin_matrix_determinant(use.matrix) < 0];
    *copy = (BurinInstance){inverse->shape, burin_matrix_then(inverse->matrix, use.matrix)};
    if (burin_matrix_can_place(&copy->matrix))
        return true;
    *inverse = (BurinInstance){use.shape, burin_matrix_invert(use.matrix)};
    return false;
}

static void pad_instances(BurinScene *scene)
{
    burin_column_pad(&scene->instances, scene->objects.n, (BurinInstance){BURIN_NONE});
}

void burin_scene_place_object(BurinScene *scene, const BurinScene *source, size_t object,
                              const BurinMatrix *matrix)
{
    BurinInstance instance = {(uint32_t)object, *matrix};
    if (source->shapes) {
        instance = source->instances.items[object];
        instance.matrix = burin_matrix_then(instance.matrix, *matrix);
    }
    if (!scene->shapes)
        scene->shapes = burin_scene_ref(burin_scene_shapes(source));
    pad_instances(scene);
    if (instance.shape != BURIN_NONE &&
        !burin_object_is_empty(&scene->shapes->objects.items[instance.shape]))
        *burin_array_last(&scene->instances) = instance;
}

static bool can_stay_folded(const BurinScene *scene)
{
    for (size_t i = 0; i < scene->instances.n; i++) {
        const BurinInstance *instance = &scene->instances.items[i];
        if (instance->shape != BURIN_NONE && !burin_matrix_can_place(&instance->matrix))
            return false;
    }
    return scene->shapes->patches.n + scene->shapes->wires.n == 0;
}

BurinScene *burin_scene_finish_placing(BurinScene *scene)
{
    g_autoptr(BurinScene) owned = scene;
    if (scene->shapes) {
        pad_instances(scene);
        BurinMatrix same = burin_matrix_identity();
        if (!can_stay_folded(scene))
            return burin_scene_new_moved(scene, &same);
    }
    burin_scene_finish(scene);
    return g_steal_pointer(&owned);
}

BurinScene *burin_scene_unfold(const BurinScene *scene)
{
    if (!scene->shapes)
        return burin_scene_ref(scene);
    size_t n_vertices = 0, n_triangles = 0;
    for (size_t i = 0; i < scene->instances.n; i++) {
        uint32_t shape = scene->instances.items[i].shape;
        n_vertices += shape == BURIN_NONE ? 0 : scene->shapes->objects.items[shape].vertices.n;
        n_triangles += shape == BURIN_NONE ? 0 : scene->shapes->objects.items[shape].triangles.n;
    }
    g_autoptr(BurinScene) flat = burin_scene_new_like(scene);
    burin_array_reserve(&flat->vertices, n_vertices);
    burin_array_reserve(&flat->triangles, n_triangles);
    BurinMatrix same = burin_matrix_identity();
    burin_scene_copy_objects(flat, scene, 0, &same);
    flat->bounds = scene->bounds;
    flat->radius = scene->radius;
    flat->folded = burin_scene_ref(scene);
    return g_steal_pointer(&flat);
}
