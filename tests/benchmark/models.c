#include "benchmark/models.h"

#include "support/shapes.h"

static BurinVec3 trefoil(double turn)
{
    BurinVec2 round = burin_direction(720 * turn), wave = burin_direction(1080 * turn);
    return burin_vec3((4 + 2 * wave.x) * round.x, (4 + 2 * wave.x) * round.y, 2 * wave.y);
}

static void add_ring(BurinScene *scene, double turn, uint32_t n_sides)
{
    BurinVec3 centre = trefoil(turn),
              ahead = burin_vec3_unit(burin_vec3_sub(trefoil(turn + 1e-6), centre));
    BurinVec3 level = burin_vec3_unit(burin_vec3_cross(burin_vec3(0, 0, 1), ahead)),
              up = burin_vec3_cross(ahead, level);
    for (uint32_t side = 0; side < n_sides; side++) {
        BurinVec2 arm = burin_direction(360.0 * side / n_sides);
        burin_array_push(&scene->vertices,
                         burin_vec3_step(burin_vec3_step(centre, level, arm.x), up, arm.y));
    }
}

BurinScene *bench_knot(size_t n_triangles, BurinImage *texture)
{
    static const uint32_t HALVES[2][3][2] = {{{0, 0}, {0, 1}, {1, 1}}, {{0, 0}, {1, 1}, {1, 0}}};
    uint32_t n_sides = (uint32_t)sqrt((double)n_triangles / 24),
             n_rings = (uint32_t)(n_triangles / 2 / n_sides);
    BurinScene *scene = burin_scene_new();
    uint32_t material = burin_scene_add_material(scene, "skin", (BurinColour){1, 1, 1, 1});
    scene->materials.items[material].texture = burin_image_ref(texture);
    burin_scene_begin_object(scene, "knot", BURIN_NONE);
    for (uint32_t ring = 0; ring < n_rings; ring++) {
        add_ring(scene, (double)ring / n_rings, n_sides);
        for (uint32_t i = 0; i < 2 * n_sides; i++) {
            BurinTriangle triangle;
            BurinTriangleUvs uvs;
            for (int k = 0; k < 3; k++) {
                uint32_t along = ring + HALVES[i % 2][k][0], round = i / 2 + HALVES[i % 2][k][1];
                triangle.corners[k] = along % n_rings * n_sides + round % n_sides;
                uvs.at[k][0] = 10 * (float)along / (float)n_rings;
                uvs.at[k][1] = (float)round / (float)n_sides;
            }
            burin_array_push(&scene->triangles, triangle);
            if (texture) {
                burin_array_push(&scene->uvs, uvs);
                burin_array_push(&scene->triangle_materials, material);
            }
        }
    }
    burin_scene_finish(scene);
    return scene;
}

enum { N_SIDES = 32, CELL = 3, TRIANGLES_IN_CELL = 9 * 200 };

/* Along Z from 0 to `length`, within a radius of 1/2. */
static void add_part(BurinScene *scene, GRand *random, double length)
{
    double r = g_rand_double_range(random, 0.3, 0.47);
    const BurinVec2 flanged[] = {
        {r / 2, 0},        {r, 0},      {r, 0.1},       {0.65 * r, 0.1}, {0.65 * r, length - 0.1},
        {r, length - 0.1}, {r, length}, {r / 2, length}};
    int kind = g_rand_int_range(random, 0, 4);
    if (kind == 0)
        test_add_box(scene, burin_vec3(-r, -r, 0), burin_vec3(r, r, length));
    else if (kind == 1)
        test_add_lathe(scene, flanged, G_N_ELEMENTS(flanged), N_SIDES);
    else
        test_add_tube(scene, kind == 2 ? 0 : 0.8 * r, r, length, N_SIDES);
}

BurinScene *bench_plant(size_t n_triangles)
{
    static const BurinVec3 DIAGONAL = {1, 1, 1};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    BurinScene *scene = burin_scene_new();
    int side = (int)ceil(cbrt((double)n_triangles / TRIANGLES_IN_CELL) - 0.5);
    side = MAX(side, 1);
    /* Each cubic cell holds nine parts side by side, all along one axis. */
    for (int cell = 0; scene->triangles.n < n_triangles; cell++) {
        int x = cell % side, y = cell / side % side, z = cell / side / side;
        BurinMatrix turn = burin_matrix_rotation(DIAGONAL, 120 * g_rand_int_range(random, 0, 3));
        BurinMatrix place = burin_matrix_then(
            turn, burin_matrix_translation(burin_vec3(CELL * x, CELL * y, CELL * z)));
        for (int column = 0; column < CELL; column++) {
            for (int row = 0; row < CELL; row++) {
                add_part(scene, random, g_rand_double_range(random, 0.7 * CELL, 0.96 * CELL));
                test_place(scene, burin_matrix_then(burin_matrix_translation(
                                                        burin_vec3(column + 0.5, row + 0.5, 0.05)),
                                                    place));
            }
        }
    }
    burin_scene_finish(scene);
    return scene;
}

/* A cube of `n` squares a side, blown up: a scanner's triangles are all of much the same size. */
static void add_even_sphere(BurinScene *scene, uint32_t n)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    burin_scene_begin_object(scene, "scan", BURIN_NONE);
    for (uint32_t i = 0; i < 6 * n * n; i++) {
        uint32_t side = i / (n * n), axis = side / 2, corners[4];
        for (uint32_t k = 0; k < 4; k++) {
            uint32_t at[3];
            at[axis] = side % 2 * n;
            at[(axis + 2 - side % 2) % 3] = i % n + (k == 1 || k == 2);
            at[(axis + 1 + side % 2) % 3] = i / n % n + k / 2;
            void *key = GUINT_TO_POINTER((at[0] * (n + 1) + at[1]) * (n + 1) + at[2]);
            if (!g_hash_table_contains(numbers, key)) {
                g_hash_table_insert(numbers, key, GUINT_TO_POINTER(scene->vertices.n));
                double step = G_PI / 2 / n;
                burin_array_push(&scene->vertices,
                                 burin_vec3_unit(burin_vec3(tan(at[0] * step - G_PI / 4),
                                                            tan(at[1] * step - G_PI / 4),
                                                            tan(at[2] * step - G_PI / 4))));
            }
            corners[k] = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key));
        }
        burin_array_push(&scene->triangles, (BurinTriangle){{corners[0], corners[1], corners[2]}});
        burin_array_push(&scene->triangles, (BurinTriangle){{corners[0], corners[2], corners[3]}});
    }
}

BurinScene *bench_scan(size_t n_triangles)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    BurinScene *scene = burin_scene_new();
    add_even_sphere(scene, (uint32_t)sqrt((double)n_triangles / 12));
    for (BurinVec3 *at = scene->vertices.items; at < scene->vertices.items + scene->vertices.n;
         at++) {
        double noise = 0.05 * sqrt(-2 * log(1 - g_rand_double(random)));
        noise *= cos(2 * G_PI * g_rand_double(random));
        double radius = 40 + 7 * sin(4 * at->x) * cos(5 * at->z) + 5 * sin(6 * at->y + 1) + noise;
        *at = burin_vec3_scale(burin_vec3(at->x, 0.8 * at->y, 1.3 * at->z), radius);
    }
    burin_scene_finish(scene);
    return scene;
}
