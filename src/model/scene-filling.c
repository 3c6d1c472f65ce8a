/* Filling a new scene object by object, and measuring it when it is full. */
#include "model/extent.h"
#include "model/scene.h"

void burin_scene_end_object(BurinScene *scene)
{
    if (scene->objects.n == 0)
        return;
    BurinObject *object = burin_array_last(&scene->objects);
    object->vertices.n = (uint32_t)scene->vertices.n - object->vertices.first;
    object->triangles.n = (uint32_t)scene->triangles.n - object->triangles.first;
    object->patches.n = (uint32_t)scene->patches.n - object->patches.first;
    object->wires.n = (uint32_t)scene->wires.n - object->wires.first;
}

uint32_t burin_scene_begin_object(BurinScene *scene, const char *name, uint32_t parent)
{
    burin_scene_end_object(scene);
    BurinObject object = {g_utf8_make_valid(name, -1),
                          parent,
                          .vertices.first = (uint32_t)scene->vertices.n,
                          .triangles.first = (uint32_t)scene->triangles.n,
                          .patches.first = (uint32_t)scene->patches.n,
                          .wires.first = (uint32_t)scene->wires.n};
    burin_array_push(&scene->objects, object);
    return (uint32_t)scene->objects.n - 1;
}

uint32_t burin_scene_begin_like(BurinScene *scene, const BurinObject *object, uint32_t parent)
{
    uint32_t index = burin_scene_begin_object(scene, object->name, parent);
    scene->objects.items[index].is_body = object->is_body;
    return index;
}

void burin_scene_add_wire(BurinScene *scene, const BurinVec4 *points, int degree, bool continues)
{
    burin_array_push(&scene->wires,
                     (BurinWire){(uint32_t)scene->wire_points.n, (uint8_t)degree, continues});
    for (int i = 0; i <= degree; i++)
        burin_array_push(&scene->wire_points, points[i]);
}

void burin_scene_finish(BurinScene *scene)
{
    burin_scene_end_object(scene);
    const BurinVec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    scene->bounds = burin_scene_extent(scene, burin_vec3(0, 0, 0), axes);
    if (burin_box_is_empty(scene->bounds))
        scene->bounds = (BurinBox){0};
    scene->radius = burin_scene_reach(scene, burin_box_centre(scene->bounds));
}
