#include "inspect/face-facts.h"
#include "inspect/health.h"
#include "read/read.h"
#include "section/section.h"
#include "support/parts.h"
#include "support/patches.h"
#include "support/support.h"

static const BurinCylinders *survey(BurinScene *scene)
{
    burin_scene_finish(scene);
    return burin_scene_features(scene, NULL)->cylinders;
}

static size_t count(const BurinCylinders *cylinders, BurinCylinderKind kind, double diameter,
                    double depth, bool through)
{
    size_t n = 0;
    for (size_t i = 0; i < cylinders->all.n; i++) {
        const BurinCylinder *found = &cylinders->all.items[i];
        n += found->kind == kind && fabs(found->diameter / diameter - 1) < 1e-3 &&
             fabs(found->depth / depth - 1) < 1e-3 && found->through == through;
    }
    return n;
}

static void test_bracket_anywhere(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 12; round++) {
        BurinMatrix matrix = round == 0 ? burin_matrix_identity() : test_random_placing(random);
        g_autoptr(BurinScene) scene = test_bearing_bracket(matrix);
        const BurinCylinders *cylinders = burin_cylinders_of(scene, NULL);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 6.6, 6, true), ==, 4);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 11, 4, false), ==, 4);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_BOSS, 34, 8, false), ==, 1);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_FILLET, 12, 12, false), ==, 2);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_ROUND, 24, 10, false), ==, 4);
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_ROUND, 44, 12, false), ==, 1);
        g_assert_cmpuint(cylinders->n_holes, ==, 9);
        g_assert_cmpuint(cylinders->all.n, ==, 17);

        const BurinCylinder *step = &cylinders->all.items[4], *bore = &cylinders->all.items[8];
        assert_same_point(step->axis, matrix.z, 1e-4);
        assert_near(bore->diameter, 22, 1e-4);
        assert_same_point(bore->centre, burin_matrix_point(&matrix, burin_vec3(0, 12, 45)), 1e-4);
        g_assert_cmpuint(bore->n_facets, ==, 72);
    }
}

static void test_facet_counts(void)
{
    static const unsigned COUNTS[] = {4, 6, 8, 9, 10, 13, 48, 360};
    for (size_t i = 0; i < G_N_ELEMENTS(COUNTS); i++) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_tube(scene, 8, 12, 5, COUNTS[i]);
        test_flip(scene, 0, i % 3 + 1);
        const BurinCylinders *cylinders = survey(scene);
        g_assert_cmpuint(cylinders->all.n, ==, COUNTS[i] > 8 ? 2 : 0);
        if (cylinders->n_holes > 0) {
            assert_near(cylinders->all.items[0].diameter, 16, 1e-9);
            g_assert_cmpuint(cylinders->all.items[0].n_facets, ==, COUNTS[i]);
        }
    }
}

static void test_fine_hole_in_a_large_part(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 1, 150, 5, 360);
    g_assert_cmpuint(count(survey(scene), BURIN_CYLINDER_HOLE, 2, 5, true), ==, 1);
}

/* Drilled from below, with a countersink and a point. */
static void test_blind(void)
{
    static const BurinVec2 PROFILE[] = {{4, 0}, {9, 0}, {9, 20}, {0, 20}, {0, 14}, {3, 12}, {3, 1}};
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_lathe(scene, PROFILE, G_N_ELEMENTS(PROFILE), 24);
    const BurinCylinders *cylinders = survey(scene);
    g_assert_cmpuint(cylinders->n_holes, ==, 1);
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 6, 11, false), ==, 1);
    assert_same_point(cylinders->all.items[0].axis, burin_vec3(0, 0, -1), 1e-9);
}

/* Both ends are cut on a slope, which leaves vertices inside the circle and no round rim. */
static void test_sloping_ends(void)
{
    g_autoptr(BurinScene) tube = burin_scene_new();
    test_add_tube(tube, 4, 6, 40, 20);
    burin_scene_finish(tube);
    g_autoptr(BurinScene) once =
        burin_section_cut(tube, (BurinPlane){{0.6, 0, 0.8}, 24}, BURIN_RIMS_FACETED, NULL);
    g_autoptr(BurinScene) twice =
        burin_section_cut(once, (BurinPlane){{0, 0.6, -0.8}, -8}, BURIN_RIMS_FACETED, NULL);
    const BurinCylinders *cylinders = burin_cylinders_of(twice, NULL);
    /* The wall is 20 - 0.75 (x + y) long, which is most at the corner at 216 degrees. */
    double longest = 20 + 3 * (cos(G_PI / 5) + sin(G_PI / 5));
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 8, longest, true), ==, 1);
    assert_near(cylinders->all.items[0].diameter, 8, 1e-9);
    g_assert_cmpuint(cylinders->all.items[0].n_facets, ==, 20);
}

static void test_half_is_no_hole(void)
{
    g_autoptr(BurinScene) tube = burin_scene_new();
    test_add_tube(tube, 4, 6, 10, 32);
    burin_scene_finish(tube);
    g_autoptr(BurinScene) half =
        burin_section_cut(tube, (BurinPlane){{0, 1, 0}, 0}, BURIN_RIMS_FACETED, NULL);
    const BurinCylinders *cylinders = burin_cylinders_of(half, NULL);
    g_assert_cmpuint(cylinders->n_holes, ==, 0);
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_FILLET, 8, 10, false), ==, 1);
    assert_near(cylinders->all.items[0].sweep_deg, 180, 1e-6);
    assert_same_point(cylinders->all.items[0].middle, burin_vec3(0, -1, 0), 1e-6);
}

/* No edge follows the axis. */
static void test_staggered_rims(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 4, 6, 3, 24);
    BurinMatrix twist = burin_matrix_rotation(burin_vec3(0, 0, 1), 7.5);
    for (size_t i = 0; i < scene->vertices.n; i++) {
        if (scene->vertices.items[i].z > 0)
            scene->vertices.items[i] = burin_matrix_point(&twist, scene->vertices.items[i]);
    }
    const BurinCylinders *cylinders = survey(scene);
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_BOSS, 12, 3, false), ==, 1);
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 8, 3, true), ==, 1);
}

static void test_rounded_coordinates(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_tube(scene, 1.9, 6, 3, 24);
    for (size_t i = 0; i < scene->vertices.n; i++) {
        BurinVec3 *at = &scene->vertices.items[i];
        *at = burin_vec3(round(at->x * 300 + 0.3) / 300, round(at->y * 300 + 0.1) / 300, at->z);
    }
    const BurinCylinders *cylinders = survey(scene);
    g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, 3.8, 3, true), ==, 1);
    g_assert_cmpfloat(cylinders->all.items[0].fit_error, >, 1e-4);
}

/* A band round the middle of each is a perfect cylinder. */
static void test_other_curves(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    BurinVec2 ring[24];
    for (int i = 0; i < 24; i++)
        ring[i] = burin_vec2_step(burin_vec2(10, 0), burin_direction(15 * i + 7.5), 3);
    test_add_lathe(scene, ring, 24, 32);
    test_add_sphere(scene, 4, 30);
    test_add_lathe(scene, (BurinVec2[]){{20, 0}, {30, 0}, {29, 10}, {21, 10}}, 4, 32);
    g_assert_cmpuint(survey(scene)->all.n, ==, 0);
}

static void test_patches(void)
{
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_patch_cylinder(scene, burin_vec3(1, 2, 3), 5, 12, true);
    g_assert_cmpuint(count(survey(scene), BURIN_CYLINDER_BOSS, 10, 12, false), ==, 1);
}

typedef struct {
    const char *path;
    struct {
        size_t n;
        double diameter, depth;
        bool through;
    } holes[5];
} RealPart;

/* Model-labelled, and checked against drawings of the parts. */
static const RealPart REAL_PARTS[] = {
    {"cases/bracket.stl", {{2, 6.6, 4, true}, {2, 11, 2, false}, {1, 16, 6, true}}},
    {"corpus/mesh/trimesh-plate_holes.STL",
     {{1, 6.756, 6.35, true}, {4, 6.756, 9.18, true}, {1, 11.11, 6.35, false}}},
    {"corpus/mesh/trimesh-featuretype.STL",
     {{8, 0.266, 0.75, true}, {8, 0.4375, 0.25, false}, {1, 0.3894, 2.5, true}}},
    {"corpus/mesh/trimesh-idler_riser.STL", {{2, 0.196, 0.25, true}, {1, 1.75, 0.563, true}}},
    {"corpus/mesh/prusa-extruder-big-gear-slim.stl", {{1, 5, 4, true}}},
    {"corpus/mesh/prusa-fan-mount.stl", {{1, 3.6, 4, true}, {1, 4.4, 4, true}}},
    {"corpus/mesh/prusa-rambo-holder.stl"},
    {"corpus/mesh/prusa-x-end-motor.stl",
     {{3, 3.6, 13.5, true}, {3, 6.2, 3.5, false}, {2, 8.1, 37, false}, {1, 15, 58, true}}},
    {"corpus/mesh/prusa-z-axis-bottom.stl",
     {{6, 3.6, 4, true}, {6, 3.6, 5, true}, {4, 6.2, 4, false}, {2, 8.2, 5, true}}},
};

static void test_real_part(const void *data)
{
    const RealPart *part = data;
    g_autofree char *path = test_shared_file(part->path);
    if (!path)
        return;
    g_autoptr(BurinScene) scene = burin_read_file(path, NULL, NULL);
    const BurinCylinders *cylinders = burin_cylinders_of(scene, NULL);
    size_t n_holes = 0;
    for (size_t i = 0; part->holes[i].n > 0; i++) {
        g_assert_cmpuint(count(cylinders, BURIN_CYLINDER_HOLE, part->holes[i].diameter,
                               part->holes[i].depth, part->holes[i].through),
                         ==, part->holes[i].n);
        n_holes += part->holes[i].n;
    }
    g_assert_cmpuint(cylinders->n_holes, ==, n_holes);
    if (part == REAL_PARTS)
        assert_near(burin_health_of(scene, NULL)->volume, 38465.11, 0.005);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cylinders/bracket-anywhere", test_bracket_anywhere);
    g_test_add_func("/cylinders/facet-counts", test_facet_counts);
    g_test_add_func("/cylinders/fine-hole-in-a-large-part", test_fine_hole_in_a_large_part);
    g_test_add_func("/cylinders/blind", test_blind);
    g_test_add_func("/cylinders/sloping-ends", test_sloping_ends);
    g_test_add_func("/cylinders/half-is-no-hole", test_half_is_no_hole);
    g_test_add_func("/cylinders/staggered-rims", test_staggered_rims);
    g_test_add_func("/cylinders/rounded-coordinates", test_rounded_coordinates);
    g_test_add_func("/cylinders/other-curves", test_other_curves);
    g_test_add_func("/cylinders/patches", test_patches);
    for (size_t i = 0; i < G_N_ELEMENTS(REAL_PARTS); i++) {
        g_autofree char *name = g_strconcat("/cylinders/", REAL_PARTS[i].path, NULL);
        g_test_add_data_func(name, &REAL_PARTS[i], test_real_part);
    }
    return g_test_run();
}
