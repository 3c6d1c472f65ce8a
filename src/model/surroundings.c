#include "model/surroundings.h"

uint32_t burin_scene_copy_material(BurinScene *scene, BurinMaterial material)
{
    material.name = g_strdup(material.name);
    material.texture = material.texture ? burin_image_ref(material.texture) : NULL;
    burin_array_push(&scene->materials, material);
    return (uint32_t)scene->materials.n - 1;
}

void burin_scene_add_surroundings(BurinScene *scene, const BurinScene *source,
                                  const BurinMatrix *matrix)
{
    for (size_t i = 0; i < source->paths.n; i++)
        burin_array_push(&scene->paths, g_strdup(source->paths.items[i]));
    for (size_t i = 0; i < source->side_files.n; i++)
        burin_array_push(&scene->side_files, g_strdup(source->side_files.items[i]));
    for (size_t i = 1; i < source->materials.n; i++)
        burin_scene_copy_material(scene, source->materials.items[i]);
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

BurinScene *burin_scene_new_like(const BurinScene *source)
{
    BurinScene *scene = burin_scene_new();
    scene->format = source->format;
    scene->up = source->up;
    scene->unit_mm = source->unit_mm;
    BurinMatrix identity = burin_matrix_identity();
    burin_scene_add_surroundings(scene, source, &identity);
    return scene;
}
