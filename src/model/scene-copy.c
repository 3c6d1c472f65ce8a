#include "model/scene-copy.h"

#include "base/sort.h"
#include "model/surroundings.h"

/* Adds a range of a source's column. Where only one of the two has it, `blank` fills the gap. */
#define join_column(to, from, n_before, range, blank)                                              \
    do {                                                                                           \
        if ((to)->n == 0 && (from)->n == 0)                                                        \
            break;                                                                                 \
        burin_column_pad(to, n_before, blank);                                                     \
        for (uint32_t i = 0; i < (range).n; i++)                                                   \
            burin_array_push(to, (from)->n ? (from)->items[(range).first + i] : (blank));          \
    } while (0)

/* For triangles that are to be the scene's from `first` on. */
static void join_columns(BurinScene *scene, const BurinScene *source, BurinRange range,
                         size_t first, uint32_t material_offset)
{
    join_column(&scene->sides, &source->sides, first, range, BURIN_ALL_SIDES);
    join_column(&scene->triangle_materials, &source->triangle_materials, first, range, 0);
    join_column(&scene->smoothing, &source->smoothing, first, range, 0);
    join_column(&scene->triangle_faces, &source->triangle_faces, first, range, BURIN_NONE);
    join_column(&scene->uvs, &source->uvs, first, range, (BurinTriangleUvs){0});
    join_column(&scene->colours, &source->colours, first, range, (BurinTriangleColours){0});
    join_column(&scene->normals, &source->normals, first, range, (BurinTriangleNormals){0});
    for (size_t i = first; i < scene->triangle_materials.n; i++) {
        if (scene->triangle_materials.items[i] > 0)
            scene->triangle_materials.items[i] += material_offset;
    }
}

/* For the triangles that were added from `first` on, which still have the source's numbers. */
static void copy_given_faces(BurinScene *scene, const BurinScene *source, size_t first,
                             const BurinMatrix *matrix)
{
    uint32_t *numbers = scene->triangle_faces.items, low = BURIN_NONE, end = 0;
    for (size_t i = first; i < scene->triangle_faces.n; i++) {
        low = MIN(low, numbers[i]);
        end = MAX(end, numbers[i] + 1);
    }
    for (size_t i = first; i < scene->triangle_faces.n; i++)
        numbers[i] += numbers[i] != BURIN_NONE ? (uint32_t)scene->given_faces.n - low : 0;
    double scale = burin_matrix_even_scale(matrix);
    for (uint32_t i = low; i < end; i++) {
        BurinGivenFace face = source->given_faces.items[i];
        face.surface = burin_surface_transform(&face.surface, matrix);
        face.area *= scale * scale;
        face.error *= scale;
        burin_array_push(&scene->given_faces, face);
    }
}

static void copy_mesh(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                      BurinMatrix matrix)
{
    size_t first_vertex = scene->vertices.n, first_triangle = scene->triangles.n;
    burin_array_resize(&scene->vertices, first_vertex + object->vertices.n);
    burin_array_resize(&scene->triangles, first_triangle + object->triangles.n);
    const BurinRange vertices = object->vertices, triangles = object->triangles;
    for (size_t i = 0; i < vertices.n; i++)
        scene->vertices.items[first_vertex + i] =
            burin_matrix_point(&matrix, source->vertices.items[vertices.first + i]);
    uint32_t shift = (uint32_t)first_vertex - vertices.first;
    for (size_t i = 0; i < triangles.n; i++) {
        const uint32_t *at = source->triangles.items[triangles.first + i].corners;
        scene->triangles.items[first_triangle + i] =
            (BurinTriangle){{at[0] + shift, at[1] + shift, at[2] + shift}};
    }
}

void burin_scene_copy_object(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                             uint32_t material_offset, const BurinMatrix *matrix)
{
    if (source->shapes) {
        BurinInstance instance = source->instances.items[object - source->objects.items];
        instance.matrix = burin_matrix_then(instance.matrix, *matrix);
        if (instance.shape != BURIN_NONE)
            burin_scene_copy_object(scene, source->shapes,
                                    &source->shapes->objects.items[instance.shape], material_offset,
                                    &instance.matrix);
        return;
    }
    join_columns(scene, source, object->triangles, scene->triangles.n, material_offset);
    copy_given_faces(scene, source, scene->triangles.n, matrix);
    burin_array_last(&scene->objects)->solid =
        (BurinTrueSolid){object->solid.volume * fabs(burin_matrix_determinant(*matrix)),
                         burin_matrix_point(matrix, object->solid.centroid)};
    copy_mesh(scene, source, object, *matrix);
    for (uint32_t i = 0; i < object->wires.n; i++) {
        BurinWire wire = source->wires.items[object->wires.first + i];
        BurinVec4 points[BURIN_MAX_DEGREE + 1];
        for (uint32_t k = 0; k <= wire.degree; k++)
            points[k] =
                burin_matrix_homogeneous(matrix, source->wire_points.items[wire.first_point + k]);
        burin_scene_add_wire(scene, points, wire.degree, wire.continues);
    }
    for (uint32_t i = 0; i < object->patches.n; i++) {
        BurinPatch patch = source->patches.items[object->patches.first + i];
        const BurinVec4 *points = source->patch_points.items + patch.first_point;
        patch.first_point = (uint32_t)scene->patch_points.n;
        patch.material += patch.material > 0 ? material_offset : 0;
        burin_array_push(&scene->patches, patch);
        for (size_t j = 0; j < burin_patch_n_points(&patch); j++)
            burin_array_push(&scene->patch_points, burin_matrix_homogeneous(matrix, points[j]));
    }
}

void burin_scene_copy_triangles(BurinScene *scene, const BurinScene *source,
                                const uint32_t *triangles, size_t n_triangles,
                                const BurinMatrix *matrix)
{
    size_t first = scene->triangles.n;
    g_autofree BurinKeyed *corners = burin_alloc(BurinKeyed, 3 * n_triangles);
    for (uint32_t i = 0; i < 3 * n_triangles; i++)
        corners[i] = (BurinKeyed){source->triangles.items[triangles[i / 3]].corners[i % 3], i};
    burin_sort_keyed(corners, 3 * n_triangles, g_bit_storage(source->vertices.n));

    for (size_t i = 0; i < n_triangles; i++)
        join_columns(scene, source, (BurinRange){triangles[i], 1}, first + i, 0);
    copy_given_faces(scene, source, first, matrix);
    burin_array_resize(&scene->triangles, first + n_triangles);
    for (size_t i = 0; i < 3 * n_triangles; i++) {
        if (i == 0 || corners[i].key != corners[i - 1].key)
            burin_array_push(&scene->vertices,
                             burin_matrix_point(matrix, source->vertices.items[corners[i].key]));
        scene->triangles.items[first + corners[i].index / 3].corners[corners[i].index % 3] =
            (uint32_t)scene->vertices.n - 1;
    }
}

void burin_scene_copy_objects(BurinScene *scene, const BurinScene *source, uint32_t material_offset,
                              const BurinMatrix *matrix)
{
    uint32_t first = (uint32_t)scene->objects.n;
    for (size_t i = 0; i < source->objects.n; i++) {
        const BurinObject *object = &source->objects.items[i];
        burin_scene_begin_like(scene, object,
                               object->parent == BURIN_NONE ? BURIN_NONE : first + object->parent);
        burin_scene_copy_object(scene, source, object, material_offset, matrix);
    }
    burin_scene_end_object(scene);
}

BurinScene *burin_scene_new_moved(const BurinScene *source, const BurinMatrix *matrix)
{
    g_autoptr(BurinScene) scene = burin_scene_new_like(source);
    burin_scene_copy_objects(scene, source, 0, matrix);
    burin_scene_finish(scene);
    return g_steal_pointer(&scene);
}
