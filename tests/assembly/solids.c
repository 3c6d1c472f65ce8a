#include "assembly/solids.h"

BurinBox solid_box(const Solid *solid)
{
    BurinVec3 size = solid->size;
    if (solid->kind == BLOCK)
        return (BurinBox){{-size.x / 2, -size.y / 2, 0}, {size.x / 2, size.y / 2, size.z}};
    return (BurinBox){{-size.y, -size.y, solid->kind == BOLT ? -size.x : 0},
                      {size.y, size.y, size.z}};
}

BurinScene *solids_scene(const Solids *solids)
{
    BurinScene *scene = burin_scene_new();
    for (const Solid *solid = solids->items; solid < solids->items + solids->n; solid++) {
        BurinVec3 size = solid->size;
        const BurinVec2 bolt[] = {{0, -size.x}, {size.y, -size.x}, {size.y, 0},
                                  {size.x, 0},  {size.x, size.z},  {0, size.z}};
        if (solid->kind == BLOCK)
            test_add_box(scene, solid_box(solid).min, solid_box(solid).max);
        else if (solid->kind == TUBE)
            test_add_tube(scene, size.x, size.y, size.z, solid->n_sides);
        else
            test_add_lathe(scene, bolt, G_N_ELEMENTS(bolt), solid->n_sides);
        test_place(scene, solid->place);
    }
    burin_scene_finish(scene);
    return scene;
}

/* From how far the point is beyond each pair of sides. */
static double depth_within(double a, double b, double c)
{
    double most = fmax(a, fmax(b, c));
    return most > 0 ? -burin_vec3_length(burin_vec3(fmax(a, 0), fmax(b, 0), fmax(c, 0))) : -most;
}

double solid_depth(const Solid *solid, BurinVec3 point)
{
    BurinMatrix into = burin_matrix_invert_rigid(solid->place);
    BurinVec3 at = burin_matrix_point(&into, point), size = solid->size;
    double radius = hypot(at.x, at.y), beyond_ends = fmax(-at.z, at.z - size.z);
    if (solid->kind == BLOCK)
        return depth_within(fabs(at.x) - size.x / 2, fabs(at.y) - size.y / 2, beyond_ends);
    if (solid->kind == TUBE)
        return depth_within(radius - size.y, size.x > 0 ? size.x - radius : -HUGE_VAL, beyond_ends);
    return fmax(depth_within(radius - size.x, -size.x - at.z, at.z - size.z),
                depth_within(radius - size.y, -size.x - at.z, at.z));
}

BurinVec3 solid_random_point(const Solid *solid, GRand *random)
{
    BurinBox box = solid_box(solid);
    double x = g_rand_double_range(random, box.min.x, box.max.x),
           y = g_rand_double_range(random, box.min.y, box.max.y);
    return burin_matrix_point(&solid->place,
                              burin_vec3(x, y, g_rand_double_range(random, box.min.z, box.max.z)));
}
