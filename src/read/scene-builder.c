#include "read/scene-builder.h"

void burin_draft_init(BurinDraft *draft)
{
    *draft = (BurinDraft){burin_scene_new()};
    burin_array_push(&draft->parts, (BurinPart){.parent = BURIN_NONE});
}

void burin_draft_clear(BurinDraft *draft)
{
    for (size_t i = 0; i < draft->parts.n; i++)
        g_free(draft->parts.items[i].name);
    burin_array_clear(&draft->parts);
    burin_array_clear(&draft->vertex_uvs);
    burin_array_clear(&draft->vertex_colours);
    g_clear_pointer(&draft->scene, burin_scene_unref);
}

void burin_draft_begin_object(BurinDraft *draft, char *name, uint32_t parent)
{
    if (name && !*name)
        g_clear_pointer(&name, g_free);
    BurinPart part = {name, parent, draft->scene->triangles.n, draft->scene->patches.n};
    burin_array_push(&draft->parts, part);
}

void burin_draft_begin_group(BurinDraft *draft, char *name)
{
    const BurinPart *last = burin_array_last(&draft->parts);
    bool last_is_empty = last->first_triangle == draft->scene->triangles.n &&
                         last->first_patch == draft->scene->patches.n;
    if (last_is_empty && last->name && !last->is_group) {
        g_free(name); /* the first group of an object goes by the object's name */
        return;
    }
    burin_draft_begin_object(draft, name, BURIN_NONE);
    burin_array_last(&draft->parts)->is_group = true;
}

static uint8_t fan_sides(const BurinFace *face, size_t k)
{
    unsigned sides = 2U | (k == 1) | (k + 2 == face->n_corners) << 2;
    return (uint8_t)(sides * BURIN_SIDE_OF_POLYGON +
                     (sides & ~face->unflagged) * BURIN_SIDE_FLAGGED);
}

void burin_draft_add_fan(BurinDraft *draft, const BurinFace *face)
{
    BurinScene *scene = draft->scene;
    draft->has_polygons |= face->n_corners > 3;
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
        if (face->uvs) {
            BurinUv a = face->uvs[0], b = face->uvs[k], c = face->uvs[k + 1];
            BurinTriangleUvs uvs = {{{a.u, a.v}, {b.u, b.v}, {c.u, c.v}}};
            burin_array_put(&scene->uvs, index, 0, uvs);
        }
    }
}

BurinVec4 *burin_draft_add_patch(BurinDraft *draft, int degree_u, int degree_v, uint32_t material)
{
    BurinScene *scene = draft->scene;
    BurinPatch patch = {(uint32_t)scene->patch_points.n, (uint8_t)degree_u, (uint8_t)degree_v,
                        material};
    burin_array_push(&scene->patches, patch);
    size_t n_points = patch.first_point + burin_patch_n_points(&patch);
    burin_array_resize(&scene->patch_points, n_points);
    return scene->patch_points.items + patch.first_point;
}
