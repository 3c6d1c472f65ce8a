#include "read/scene-builder.h"

#include "model/folding.h"
#include "read/read-limits.h"

void burin_scene_builder_init(BurinSceneBuilder *builder)
{
    *builder = (BurinSceneBuilder){burin_scene_new()};
    burin_array_push(&builder->parts, (BurinPendingObject){.parent = BURIN_NONE});
}

void burin_scene_builder_clear(BurinSceneBuilder *builder)
{
    for (size_t i = 0; i < builder->parts.n; i++)
        g_free(builder->parts.items[i].name);
    burin_array_clear(&builder->parts);
    burin_array_clear(&builder->copies);
    burin_array_clear(&builder->vertex_uvs);
    burin_array_clear(&builder->vertex_colours);
    burin_array_clear(&builder->vertex_normals);
    g_clear_pointer(&builder->scene, burin_scene_unref);
}

void burin_scene_builder_begin_object(BurinSceneBuilder *builder, char *name, uint32_t parent)
{
    if (name && !*name)
        g_clear_pointer(&name, g_free);
    BurinPendingObject part = {name, parent, builder->scene->triangles.n, builder->scene->patches.n,
                               builder->scene->wires.n};
    burin_array_push(&builder->parts, part);
}

void burin_scene_builder_begin_group(BurinSceneBuilder *builder, char *name)
{
    const BurinPendingObject *last = burin_array_last(&builder->parts);
    bool last_is_empty = last->first_triangle == builder->scene->triangles.n &&
                         last->first_patch == builder->scene->patches.n;
    if (last_is_empty && last->name && !last->is_group) {
        g_free(name); /* the first group of an object goes by the object's name */
        return;
    }
    burin_scene_builder_begin_object(builder, name, BURIN_NONE);
    burin_array_last(&builder->parts)->is_group = true;
}

bool burin_scene_builder_add_copy(BurinSceneBuilder *builder, BurinInstance original)
{
    BurinPendingObject *part = burin_array_last(&builder->parts);
    if (part->copy || original.shape >= builder->parts.n - 1 ||
        !burin_matrix_can_place(&original.matrix))
        return false;
    builder->n_copied_triangles += burin_scene_builder_triangles(builder, original.shape).n;
    if (builder->n_copied_triangles > BURIN_MAX_TRIANGLES)
        return false;
    burin_array_push(&builder->copies, original);
    part->copy = (uint32_t)builder->copies.n;
    return true;
}

static uint8_t fan_sides(const BurinPolygon *face, size_t k)
{
    unsigned sides = 2U | (k == 1) | (k + 2 == face->n_corners) << 2;
    return (uint8_t)(sides * BURIN_SIDE_OF_POLYGON +
                     (sides & ~face->unflagged) * BURIN_SIDE_FLAGGED);
}

void burin_scene_builder_add_fan(BurinSceneBuilder *builder, const BurinPolygon *face)
{
    BurinScene *scene = builder->scene;
    builder->has_polygons |= face->n_corners > 3;
    for (size_t k = 1; k + 1 < face->n_corners; k++) {
        size_t index = scene->triangles.n;
        BurinTriangle triangle = {{face->corners[0], face->corners[k], face->corners[k + 1]}};
        burin_array_push(&scene->triangles, triangle);
        uint8_t sides = fan_sides(face, k);
        if (sides != BURIN_ALL_SIDES)
            burin_array_put(&scene->sides, index, BURIN_ALL_SIDES, sides);
        if (face->material)
            burin_array_put(&scene->triangle_materials, index, 0, face->material);
        if (face->smoothing)
            burin_array_put(&scene->smoothing, index, 0, face->smoothing);
        if (face->colour) {
            BurinTriangleColours colours = {{face->colour, face->colour, face->colour}};
            burin_array_put(&scene->colours, index, 0, colours);
        }
        if (face->normals) {
            BurinTriangleNormals normals = {
                {face->normals[0], face->normals[k], face->normals[k + 1]}};
            burin_array_put(&scene->normals, index, 0, normals);
        }
        if (face->uvs) {
            BurinUv a = face->uvs[0], b = face->uvs[k], c = face->uvs[k + 1];
            BurinTriangleUvs uvs = {{{a.u, a.v}, {b.u, b.v}, {c.u, c.v}}};
            burin_array_put(&scene->uvs, index, 0, uvs);
        }
    }
}

BurinVec4 *burin_scene_builder_add_patch(BurinSceneBuilder *builder, int degree_u, int degree_v,
                                         uint32_t material)
{
    BurinScene *scene = builder->scene;
    BurinPatch patch = {(uint32_t)scene->patch_points.n, (uint8_t)degree_u, (uint8_t)degree_v,
                        material};
    burin_array_push(&scene->patches, patch);
    size_t n_points = patch.first_point + burin_patch_n_points(&patch);
    burin_array_resize(&scene->patch_points, n_points);
    return scene->patch_points.items + patch.first_point;
}

void burin_scene_builder_add_polyline(BurinSceneBuilder *builder, const uint32_t *vertices,
                                      size_t n_vertices)
{
    BurinVec4 ends[2] = {0};
    for (size_t i = 0; i < n_vertices; i++) {
        BurinVec3 at = builder->scene->vertices.items[vertices[i]];
        ends[0] = ends[1];
        ends[1] = (BurinVec4){at.x, at.y, at.z, 1};
        if (i > 0 || n_vertices == 1)
            burin_scene_add_wire(builder->scene, ends + (i == 0), i > 0, i > 1);
    }
}
