#include "raster/picture.h"

TestShot *test_shot_new(const BurinScene *scene, const char *options)
{
    TestShot *shot = g_new0(TestShot, 1);
    shot->settings = test_settings("%s", options);
    shot->stage = burin_stage_new(scene, &shot->settings, NULL, NULL);
    g_assert_true(burin_stage_suits(shot->stage, scene, &shot->settings));
    BurinSize size = shot->settings.picture.size;
    shot->frame = (BurinFrame){.stage = shot->stage, .settings = &shot->settings, .size = size};
    g_assert_true(burin_camera_from_settings(&shot->frame.camera, scene, &shot->settings.camera,
                                             (double)size.width / size.height, NULL));
    shot->viewport = burin_viewport_new(scene, &shot->frame.camera, size.width, size.height);
    return shot;
}

void test_shot_free(TestShot *shot)
{
    burin_stage_unref(shot->stage);
    burin_settings_clear(&shot->settings);
    g_free(shot);
}

BurinImage *test_shot_draw(const TestShot *shot)
{
    g_autoptr(BurinRenderer) renderer = burin_renderer_new();
    BurinImage *image = burin_image_new(shot->frame.size.width, shot->frame.size.height);
    burin_renderer_draw(renderer, &shot->frame, image);
    return image;
}

BurinImage *test_render(const BurinScene *scene, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *options = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(TestShot) shot = test_shot_new(scene, options);
    return test_shot_draw(shot);
}

void test_add_triangle(BurinScene *scene, BurinVec3 a, BurinVec3 b, BurinVec3 c)
{
    burin_scene_begin_object(scene, "triangle", BURIN_NONE);
    uint32_t first = (uint32_t)scene->vertices.n;
    const BurinVec3 corners[] = {a, b, c};
    for (int k = 0; k < 3; k++)
        burin_array_push(&scene->vertices, corners[k]);
    burin_array_push(&scene->triangles, (BurinTriangle){{first, first + 1, first + 2}});
}

BurinMaterial *test_paint(BurinScene *scene, uint32_t argb)
{
    uint32_t material = burin_scene_add_material(scene, "paint", burin_colour_unpack(argb));
    while (scene->triangle_materials.n < scene->triangles.n)
        burin_array_push(&scene->triangle_materials, material);
    return &scene->materials.items[material];
}

static BurinVec3 random_point(double reach)
{
    double x = g_test_rand_double_range(-reach, reach), y = g_test_rand_double_range(-reach, reach);
    return burin_vec3(x, y, g_test_rand_double_range(-reach, reach));
}

void test_add_jumble(BurinScene *scene, int n_objects)
{
    for (int i = 0; i < n_objects; i++) {
        double size = g_test_rand_double_range(0.3, 1);
        if (i % 4 == 0)
            test_add_box(scene, burin_vec3(-size, -0.5, -0.3), burin_vec3(size, 0.5, 0.3));
        else if (i % 4 == 1)
            test_add_tube(scene, size / 4, size / 2, 1.5, 24);
        else if (i % 4 == 2)
            test_add_sphere(scene, size * (i % 8 == 2 ? 1 : 0.2), 24);
        else
            test_add_triangle(scene, burin_vec3(-2, 0, 0), burin_vec3(2, size / 10, 0),
                              burin_vec3(0, size, 0));
        BurinMatrix turn = burin_matrix_rotation(random_point(1), 100);
        test_place(scene, burin_matrix_then(turn, burin_matrix_translation(random_point(1))));
        test_paint(scene, 0xff000000 | (uint32_t)(i + 1) * 0x070b0d);
    }
}

uint32_t test_cast(const BurinScene *scene, BurinRay ray, double *distance)
{
    uint32_t nearest = BURIN_NONE;
    *distance = HUGE_VAL;
    for (uint32_t t = 0; t < scene->triangles.n; t++) {
        BurinVec3 arms[3];
        double turns[3];
        for (int k = 0; k < 3; k++)
            arms[k] = burin_vec3_sub(scene->vertices.items[scene->triangles.items[t].corners[k]],
                                     ray.origin);
        for (int k = 0; k < 3; k++)
            turns[k] = burin_vec3_dot(burin_vec3_cross(arms[k], arms[(k + 1) % 3]), ray.direction);
        if (turns[0] * turns[1] < 0 || turns[1] * turns[2] < 0 || turns[0] * turns[2] < 0)
            continue;
        BurinVec3 normal = burin_triangle_cross(arms[0], arms[1], arms[2]);
        double along = burin_vec3_dot(normal, arms[0]) / burin_vec3_dot(normal, ray.direction);
        if (along > 0 && along < *distance) {
            *distance = along;
            nearest = t;
        }
    }
    return nearest;
}

bool test_images_equal(const BurinImage *one, const BurinImage *other)
{
    return memcmp(one->pixels, other->pixels,
                  (size_t)one->height * one->stride * sizeof(uint32_t)) == 0;
}
