/* A folded scene beside the same one with every copy stored. */
#include "compose/loader.h"
#include "faces/faces.h"
#include "model/folding.h"
#include "model/scene-copy.h"
#include "model/surroundings.h"
#include "picture.h"
#include "raster/stage-parts.h"
#include "support/scenes.h"
#include "support/shapes.h"
#include "support/support.h"

static BurinScene *new_shapes(void)
{
    BurinScene *shapes = burin_scene_new();
    test_add_tube(shapes, 1, 2, 3, 48);
    test_paint(shapes, 0xffc04020);
    test_add_sphere(shapes, 2, 24);
    test_place(shapes, burin_matrix_translation(burin_vec3(9, 0, 0)));
    test_paint(shapes, 0xff2040c0);
    burin_scene_finish(shapes);
    return shapes;
}

static BurinVec3 any_point(double reach)
{
    return burin_vec3(g_test_rand_double_range(-reach, reach),
                      g_test_rand_double_range(-reach, reach),
                      g_test_rand_double_range(-reach, reach));
}

static BurinScene *new_scatter(const BurinScene *shapes, BurinVec3 last_stretch)
{
    enum { N_COPIES = 30 };
    BurinScene *scene = burin_scene_new_like(shapes);
    for (size_t i = 0; i < N_COPIES; i++) {
        BurinVec3 scale = burin_vec3_scale(i + 1 < N_COPIES ? burin_vec3(1, 1, 1) : last_stretch,
                                           g_test_rand_double_range(0.5, 2));
        BurinMatrix matrix = burin_matrix_then(
            burin_matrix_scaling(scale),
            burin_matrix_rotation(burin_vec3_unit(any_point(1)), g_test_rand_double_range(0, 360)));
        matrix.origin = any_point(12);
        burin_scene_begin_object(scene, "copy", BURIN_NONE);
        burin_scene_place_object(scene, shapes, i % 2, &matrix);
    }
    return burin_scene_finish_placing(scene);
}

static BurinScene *new_plain_copy(const BurinScene *scene)
{
    BurinMatrix same = burin_matrix_identity();
    return burin_scene_new_moved(scene, &same);
}

static void test_draws_alike(void)
{
    static const char *const OPTIONS[] = {"antialias=off", "shading=flat cull=on",
                                          "projection=perspective focal-length=14 zoom=3"};
    g_autoptr(BurinScene) shapes = new_shapes(), folded = new_scatter(shapes, burin_vec3(1, 1, 1)),
                          plain = new_plain_copy(folded);
    g_assert_true(folded->shapes == shapes && !plain->folded);
    g_assert_cmpmem(&folded->bounds, sizeof(BurinBox), &plain->bounds, sizeof(BurinBox));
    g_assert_cmpfloat(folded->radius, ==, plain->radius);
    for (size_t i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        g_autoptr(BurinImage) one = test_render(folded, "size=400x300 %s", OPTIONS[i]),
                              other = test_render(plain, "size=400x300 %s", OPTIONS[i]);
        int n_inked = 0, n_unlike = 0;
        for (int k = 0; k < 400 * 300; k++) {
            n_inked += test_ink(other, k % 400, k / 400) > 0;
            n_unlike +=
                fabs(test_ink(one, k % 400, k / 400) - test_ink(other, k % 400, k / 400)) > 0.02;
        }
        g_assert_cmpint(n_inked, >, 4000);
        g_assert_cmpint(n_unlike, <, 20);
    }
}

static void test_only_shapes_that_keep_their_angles_stay_folded(void)
{
    g_autoptr(BurinScene) shapes = new_shapes(),
                          stretched = new_scatter(shapes, burin_vec3(1, 1, 2)),
                          mirrored = new_scatter(shapes, burin_vec3(1, 1, -1));
    g_assert_true(!stretched->shapes && !mirrored->shapes);
    test_check_scene(stretched);
    g_assert_cmpuint(stretched->triangles.n, ==, 15 * shapes->triangles.n);
}

static void test_faces_come_from_the_shapes(void)
{
    g_autoptr(BurinScene) shapes = new_shapes(), folded = new_scatter(shapes, burin_vec3(1, 1, 1)),
                          flat = burin_scene_unfold(folded), plain = new_plain_copy(folded);
    test_check_scene(flat);
    const BurinFaces *taken = burin_faces_of(flat, NULL), *found = burin_faces_of(plain, NULL);
    g_assert_nonnull(burin_faces_peek(shapes));
    g_assert_cmpuint(taken->all.n, ==, 15 * (4 + 1));
    for (uint32_t t = 0; t < taken->topology->n_triangles; t++) {
        const BurinFace *face = burin_face_at(taken, t), *other = burin_face_at(found, t);
        g_assert_true(face->surface.kind == other->surface.kind &&
                      face->is_hollow == other->is_hollow);
        g_assert_cmpfloat_with_epsilon(face->area, other->area, 1e-6);
        BurinVec3 corner = burin_half_edge_start(taken->topology, 3 * t);
        g_assert_cmpfloat(fabs(burin_surface_distance(&face->surface, corner)), <, 1e-6);
    }
}

static void test_a_move_makes_nothing_anew(void)
{
    g_autoptr(GPtrArray) sources =
        g_ptr_array_new_with_free_func((GDestroyNotify)burin_scene_unref);
    g_ptr_array_add(sources, new_shapes());
    g_auto(BurinSettings) before = test_settings("up=y edit='@1 colour=red'");
    g_auto(BurinSettings) after = test_settings("up=y edit='@1 colour=red translate=0,0,7'");
    g_autoptr(BurinLoaded) first = burin_load_scenes(sources, &before, NULL, NULL, NULL),
                           moved = burin_load_scenes(sources, &after, first, NULL, NULL);
    g_autoptr(BurinStage) old = burin_stage_new(first->scene, &before, NULL, NULL),
                          new = burin_stage_new(moved->scene, &after, old, NULL);
    g_assert_true(new->clusters == old->clusters &&new->attributes == old->attributes);
    g_assert_cmpfloat_with_epsilon(moved->scene->bounds.max.z, 9, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/folded/draws-alike", test_draws_alike);
    g_test_add_func("/folded/keep-their-angles",
                    test_only_shapes_that_keep_their_angles_stay_folded);
    g_test_add_func("/folded/faces-come-from-the-shapes", test_faces_come_from_the_shapes);
    g_test_add_func("/folded/a-move-makes-nothing-anew", test_a_move_makes_nothing_anew);
    return g_test_run();
}
