#include "support/parts.h"

#include "support/support.h"

#include <float.h>

BurinScene *test_bearing_bracket(BurinMatrix matrix)
{
    g_autofree char *path =
        g_build_filename(g_getenv("BURIN_SOURCE_DIR"), "data/samples/part.asc", NULL);
    g_autoptr(BurinScene) read = burin_read_file(path, NULL, NULL);
    g_assert_nonnull(read);
    BurinScene *scene = burin_scene_new();
    burin_scene_begin_object(scene, "bracket", BURIN_NONE);
    for (size_t i = 0; i < read->vertices.n; i++) {
        BurinVec3 at = burin_matrix_point(&matrix, read->vertices.items[i]);
        volatile float rounded[] = {(float)at.x, (float)at.y, (float)at.z};
        burin_array_push(&scene->vertices,
                         burin_vec3((double)rounded[0], (double)rounded[1], (double)rounded[2]));
        scene->rounding = burin_max(scene->rounding, (double)FLT_EPSILON * burin_vec3_length(at));
    }
    for (size_t i = 0; i < read->triangles.n; i++)
        burin_array_push(&scene->triangles, read->triangles.items[i]);
    burin_scene_finish(scene);
    return scene;
}

void test_merge_last(BurinScene *scene)
{
    g_free(burin_array_last(&scene->objects)->name);
    scene->objects.n--;
}

void test_share_vertices(BurinScene *scene)
{
    const BurinVec3 *vertices = scene->vertices.items;
    for (size_t i = 0; i < 3 * scene->triangles.n; i++) {
        uint32_t *corner = &scene->triangles.items[i / 3].corners[i % 3], first = 0;
        while (burin_vec3_distance(vertices[first], vertices[*corner]) > 0)
            first++;
        *corner = first;
    }
}

void test_flip(BurinScene *scene, size_t first, size_t stride)
{
    for (size_t i = first; i < scene->triangles.n; i += stride) {
        uint32_t *at = scene->triangles.items[i].corners;
        scene->triangles.items[i] = (BurinTriangle){{at[0], at[2], at[1]}};
    }
}

BurinVec3 test_random_direction(GRand *random)
{
    double parts[3];
    for (int k = 0; k < 3; k++)
        parts[k] = g_rand_double_range(random, -1, 1);
    return burin_vec3_unit(burin_vec3(parts[0], parts[1], parts[2]));
}

BurinMatrix test_random_placing(GRand *random)
{
    BurinVec3 axis = test_random_direction(random);
    BurinMatrix matrix = burin_matrix_rotation(axis, g_rand_double_range(random, 0, 360));
    matrix.origin = burin_vec3_scale(test_random_direction(random), 200);
    return matrix;
}

double test_polygon_area(double radius, unsigned n_sides)
{
    return n_sides * radius * radius * sin(2 * G_PI / n_sides) / 2;
}

BurinVec3 test_fact(const BurinFacts *facts, const char *key)
{
    for (size_t i = 0; i < facts->n; i++) {
        if (g_str_equal(facts->items[i].key, key))
            return facts->items[i].value;
    }
    g_error("there is no fact called %s", key);
}
