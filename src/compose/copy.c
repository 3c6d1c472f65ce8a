#include "compose/copy.h"

/* Adds a range of a source's column. Where only one of the two has it, `blank` fills the gap. */
#define join_column(to, from, n_before, range, blank)                                              \
    do {                                                                                           \
        if ((to)->n == 0 && (from)->n == 0)                                                        \
            break;                                                                                 \
        burin_column_pad(to, n_before, blank);                                                     \
        for (uint32_t i = 0; i < (range).n; i++)                                                   \
            burin_array_push(to, (from)->n ? (from)->items[(range).first + i] : (blank));          \
    } while (0)

static void join_columns(BurinScene *scene, const BurinScene *source, BurinRange range,
                         BurinOffsets offsets)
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

void burin_compose_copy(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                        BurinOffsets offsets, const BurinMatrix *matrix)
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
