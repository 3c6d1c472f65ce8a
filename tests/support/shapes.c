#include "support/shapes.h"

static uint32_t begin(BurinScene *scene, const char *name)
{
    burin_scene_begin_object(scene, name, BURIN_NONE);
    return (uint32_t)scene->vertices.n;
}

static void add_triangle(BurinScene *scene, uint32_t a, uint32_t b, uint32_t c)
{
    if (a != b && b != c && c != a)
        burin_array_push(&scene->triangles, (BurinTriangle){{a, b, c}});
}

static void add_face(BurinScene *scene, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    add_triangle(scene, a, b, c);
    add_triangle(scene, a, c, d);
}

void test_add_box(BurinScene *scene, BurinVec3 min, BurinVec3 max)
{
    static const uint32_t FACES[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    uint32_t first = begin(scene, "box");
    for (int corner = 0; corner < 8; corner++)
        burin_array_push(&scene->vertices, burin_box_corner((BurinBox){min, max}, corner));
    for (int i = 0; i < 6; i++)
        add_face(scene, first + FACES[i][0], first + FACES[i][1], first + FACES[i][2],
                 first + FACES[i][3]);
}

void test_add_lathe(BurinScene *scene, const BurinVec2 *profile, uint32_t n_points,
                    uint32_t n_sides)
{
    begin(scene, "lathe");
    g_autofree BurinRange *rings = g_new(BurinRange, n_points);
    for (uint32_t i = 0; i < n_points; i++) {
        rings[i] = (BurinRange){(uint32_t)scene->vertices.n, profile[i].x > 0 ? n_sides : 1};
        for (uint32_t side = 0; side < rings[i].n; side++) {
            BurinVec2 at = burin_vec2_scale(burin_direction(360.0 * side / n_sides), profile[i].x);
            burin_array_push(&scene->vertices, burin_vec3(at.x, at.y, profile[i].y));
        }
    }
    for (uint32_t i = 0; i < n_points; i++) {
        BurinRange from = rings[i], to = rings[(i + 1) % n_points];
        for (uint32_t side = 0; side < n_sides; side++)
            add_face(scene, from.first + side % from.n, from.first + (side + 1) % from.n,
                     to.first + (side + 1) % to.n, to.first + side % to.n);
    }
}

void test_add_tube(BurinScene *scene, double inner, double outer, double height, uint32_t n_sides)
{
    const BurinVec2 profile[] = {{inner, 0}, {outer, 0}, {outer, height}, {inner, height}};
    test_add_lathe(scene, profile, 4, n_sides);
}

void test_add_sphere(BurinScene *scene, double radius, uint32_t n_sides)
{
    uint32_t n_bands = n_sides / 2;
    g_autofree BurinVec2 *profile = g_new(BurinVec2, n_bands + 1);
    for (uint32_t i = 0; i <= n_bands; i++)
        profile[i] = burin_vec2_scale(burin_direction(180.0 * i / n_bands - 90), radius);
    test_add_lathe(scene, profile, n_bands + 1, n_sides);
}

void test_add_quad(BurinScene *scene, BurinVec3 a, BurinVec3 b, BurinVec3 c, BurinVec3 d)
{
    uint32_t first = begin(scene, "quad");
    const BurinVec3 corners[] = {a, b, c, d};
    for (int i = 0; i < 4; i++)
        burin_array_push(&scene->vertices, corners[i]);
    add_face(scene, first, first + 1, first + 2, first + 3);
}

void test_place(BurinScene *scene, BurinMatrix matrix)
{
    for (size_t i = burin_array_last(&scene->objects)->vertices.first; i < scene->vertices.n; i++)
        scene->vertices.items[i] = burin_matrix_point(&matrix, scene->vertices.items[i]);
}
