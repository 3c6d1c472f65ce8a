#include "support/patches.h"

#include <string.h>

void test_add_patch(BurinScene *scene, int degree_u, int degree_v, const BurinVec4 *points)
{
    BurinPatch patch = {(uint32_t)scene->patch_points.n, (uint8_t)degree_u, (uint8_t)degree_v};
    burin_array_push(&scene->patches, patch);
    for (size_t i = 0; i < burin_patch_n_points(&patch); i++)
        burin_array_push(&scene->patch_points, points[i]);
}

/* A profile of homogeneous (radius, z, w), swept along an arc of homogeneous (x, y, w). */
static void add_sweep(BurinScene *scene, BurinVec3 origin, const BurinVec3 *profile, int degree,
                      const BurinVec3 arc[3])
{
    BurinVec4 points[9];
    for (int i = 0; i < 3 * (degree + 1); i++) {
        BurinVec3 p = profile[i / 3], a = arc[i % 3];
        double w = p.z * a.z;
        points[i] = (BurinVec4){p.x * a.x + origin.x * w, p.x * a.y + origin.y * w,
                                p.y * a.z + origin.z * w, w};
    }
    test_add_patch(scene, 2, degree, points);
}

static void add_quarters(BurinScene *scene, BurinVec3 origin, const BurinVec3 *profile, int degree)
{
    const double w = G_SQRT2 / 2;
    for (int quarter = 0; quarter < 4; quarter++) {
        double x = quarter & 1 ? -1 : 1, y = quarter & 2 ? -1 : 1;
        add_sweep(scene, origin, profile, degree,
                  (const BurinVec3[]){{x, 0, 1}, {x * w, y * w, w}, {0, y, 1}});
    }
}

void test_add_patch_sphere(BurinScene *scene, BurinVec3 centre, double radius)
{
    const double w = G_SQRT2 / 2;
    burin_scene_begin_object(scene, "sphere", BURIN_NONE);
    for (int side = -1; side <= 1; side += 2) {
        double z = side * radius;
        add_quarters(scene, centre,
                     (const BurinVec3[]){{radius, 0, 1}, {radius * w, z * w, w}, {0, z, 1}}, 2);
    }
}

void test_add_patch_torus(BurinScene *scene, double major, double minor)
{
    burin_scene_begin_object(scene, "torus", BURIN_NONE);
    for (int i = 0; i < 4; i++) {
        const BurinVec3 profile[] = {
            {major, minor, 1}, {i & 1 ? minor : -minor, 0, 0}, {major, -minor, 1}};
        const BurinVec3 arc[] = {{1, 0, 1}, {0, i & 2 ? 1 : -1, 0}, {-1, 0, 1}};
        add_sweep(scene, burin_vec3(0, 0, 0), profile, 2, arc);
    }
}

void test_add_patch_cylinder(BurinScene *scene, BurinVec3 bottom, double radius, double height,
                             bool capped)
{
    const BurinVec3 profile[] = {{0, 0, 1}, {radius, 0, 1}, {radius, height, 1}, {0, height, 1}};
    burin_scene_begin_object(scene, "cylinder", BURIN_NONE);
    for (int i = 0; i < 3; i++) {
        if (capped || i == 1)
            add_quarters(scene, bottom, profile + i, 1);
    }
}

void test_add_random_patch(BurinScene *scene, GRand *random, int degree_u, int degree_v,
                           bool rational)
{
    BurinVec4 points[(BURIN_MAX_DEGREE + 1) * (BURIN_MAX_DEGREE + 1)];
    for (int j = 0; j <= degree_v; j++) {
        for (int i = 0; i <= degree_u; i++) {
            double w = rational ? g_rand_double_range(random, 0.3, 3) : 1;
            double x = (i + g_rand_double_range(random, -0.4, 0.4)) / degree_u;
            double y = (j + g_rand_double_range(random, -0.4, 0.4)) / degree_v;
            double z = g_rand_double_range(random, -0.5, 0.5);
            points[j * (degree_u + 1) + i] = (BurinVec4){x * w, y * w, z * w, w};
        }
    }
    burin_scene_begin_object(scene, "sheet", BURIN_NONE);
    test_add_patch(scene, degree_u, degree_v, points);
}

BurinVec4 test_curve_point(const BurinVec4 *points, int degree, double t)
{
    double level[BURIN_MAX_DEGREE + 1][4];
    memcpy(level, points, (size_t)(degree + 1) * sizeof *points);
    for (int n = degree; n > 0; n--) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < 4; k++)
                level[i][k] += (level[i + 1][k] - level[i][k]) * t;
        }
    }
    return (BurinVec4){level[0][0], level[0][1], level[0][2], level[0][3]};
}

BurinVec3 test_patch_point(const BurinScene *scene, uint32_t patch, double u, double v)
{
    const BurinPatch *shape = &scene->patches.items[patch];
    const BurinVec4 *points = scene->patch_points.items + shape->first_point;
    BurinVec4 column[BURIN_MAX_DEGREE + 1];
    for (size_t j = 0; j <= shape->degree_v; j++)
        column[j] = test_curve_point(points + j * (shape->degree_u + 1U), shape->degree_u, u);
    BurinVec4 p = test_curve_point(column, shape->degree_v, v);
    return burin_vec3(p.x / p.w, p.y / p.w, p.z / p.w);
}

double test_torus_distance(BurinVec3 point, double major, double minor)
{
    return fabs(hypot(hypot(point.x, point.y) - major, point.z) - minor);
}
