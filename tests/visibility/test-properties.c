/* Random scenes, against a ray caster that shares nothing with the hider, and against themselves.
 */
#include "base/parallel.h"
#include "model/viewport.h"
#include "visibility/drawn.h"

enum { N_SCENES = 12 };

typedef enum { SIGHT_SEEN, SIGHT_HIDDEN, SIGHT_CLIPPED } Sight;

static BurinVec3 random_point(double reach)
{
    return burin_vec3(g_test_rand_double_range(-reach, reach),
                      g_test_rand_double_range(-reach, reach),
                      g_test_rand_double_range(-reach, reach));
}

static BurinScene *new_random_scene(void)
{
    BurinScene *scene = burin_scene_new();
    for (int i = 0; i < 8; i++) {
        BurinVec3 size = burin_vec3_add(random_point(1), burin_vec3(2.5, 2.5, 2.5));
        if (i % 4 == 0)
            test_add_box(scene, burin_vec3_scale(size, -1), size);
        else if (i % 4 == 1)
            test_add_tube(scene, size.x / 2, size.x, 3 * size.y, g_test_rand_int_range(5, 16));
        else if (i % 4 == 2)
            test_add_sphere(scene, size.x, 2 * g_test_rand_int_range(3, 8));
        else
            test_add_quad(scene, random_point(5), random_point(5), random_point(5),
                          random_point(5));
        test_place(scene, burin_matrix_rotation(random_point(1), g_test_rand_double_range(0, 360)));
        test_place(scene, burin_matrix_translation(random_point(5)));
    }
    return scene;
}

/* Boxes on a grid: faces touch and coincide, and in the standard views so do edges. */
static BurinScene *new_aligned_scene(void)
{
    BurinScene *scene = burin_scene_new();
    for (int i = 0; i < 12; i++) {
        BurinVec3 low = random_point(3), size = random_point(1.49);
        low = burin_vec3(round(low.x), round(low.y), round(low.z));
        test_add_box(scene, low,
                     burin_vec3_add(
                         low, burin_vec3(round(size.x) + 2, round(size.y) + 2, round(size.z) + 2)));
    }
    return scene;
}

static Sight cast_ray(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point)
{
    double depth = burin_viewport_depth(viewport, point);
    if (depth < viewport->near || depth > viewport->far)
        return SIGHT_CLIPPED;
    BurinVec3 direction = burin_vec3_unit(burin_viewport_to_eye(viewport, point));
    for (size_t i = 0; i < scene->triangles.n; i++) {
        BurinVec3 at[3];
        for (int k = 0; k < 3; k++)
            at[k] =
                burin_vec3_sub(scene->vertices.items[scene->triangles.items[i].corners[k]], point);
        BurinVec3 normal = burin_vec3_unit(burin_triangle_cross(at[0], at[1], at[2]));
        double cosine = burin_vec3_dot(normal, direction),
               distance = burin_vec3_dot(normal, at[0]) / cosine;
        bool hit = fabs(cosine) > 1e-9 && distance > 1e-6 &&
                   burin_viewport_depth(viewport, burin_vec3_step(point, direction, distance)) >
                       viewport->near;
        for (int k = 0; k < 3 && hit; k++)
            hit = burin_vec3_dot(burin_vec3_cross(at[k], at[(k + 1) % 3]), direction) / cosine >
                  -1e-9;
        if (hit)
            return SIGHT_HIDDEN;
    }
    return SIGHT_SEEN;
}

/* As cast_ray(), but -1 if the answer changes within a hair's breadth. */
static int cast_rays(const BurinScene *scene, const BurinViewport *viewport, BurinVec3 point,
                     BurinVec3 along)
{
    Sight sight = cast_ray(scene, viewport, point);
    BurinVec3 aside =
        burin_vec3_unit(burin_vec3_cross(along, burin_viewport_to_eye(viewport, point)));
    point = burin_vec3_step(point, burin_vec3_unit(burin_viewport_to_eye(viewport, point)),
                            sight == SIGHT_HIDDEN ? 0.02 : 0);
    for (int sign = -1; sign <= 1; sign += 2)
        if (cast_ray(scene, viewport, burin_vec3_step(point, along, sign * 0.01)) != sight ||
            (sight == SIGHT_HIDDEN &&
             cast_ray(scene, viewport, burin_vec3_step(point, aside, sign * 1e-4)) != sight))
            return -1;
    return (int)sight;
}

static BurinVec2 plot(const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec3 px = burin_viewport_project(viewport, point);
    return burin_vec2((px.x - viewport->centre_px.x) / viewport->px_per_unit,
                      (viewport->centre_px.y - px.y) / viewport->px_per_unit);
}

static size_t count_strokes_along(const TestPieces *pieces, BurinVec2 point, BurinVec2 direction)
{
    size_t n = 0;
    for (const BurinPiece *piece = pieces->items; piece < pieces->items + pieces->n; piece++) {
        BurinVec2 run = burin_vec2_sub(piece->to, piece->from);
        double sine = burin_vec2_cross(direction, run) / burin_vec2_length(run);
        n += fabs(sine) < 0.01 && test_distance_to(piece, point) < 1e-4;
    }
    return n;
}

/* Whether an edge other than that from `from` to `to` passes the point in the picture. */
static bool is_crowded(const BurinScene *scene, const BurinViewport *viewport, BurinVec2 point,
                       uint32_t from, uint32_t to)
{
    for (size_t i = 0; i < 3 * scene->triangles.n; i++) {
        const uint32_t *corners = scene->triangles.items[i / 3].corners;
        uint32_t start = corners[i % 3], end = corners[(i + 1) % 3];
        BurinVec2 arm = burin_vec2_sub(plot(viewport, scene->vertices.items[start]), point);
        BurinVec2 run =
            burin_vec2_sub(plot(viewport, scene->vertices.items[end]), burin_vec2_add(point, arm));
        if ((MIN(start, end) != MIN(from, to) || MAX(start, end) != MAX(from, to)) &&
            fabs(burin_vec2_cross(arm, burin_vec2_unit(run))) < 3e-4)
            return true;
    }
    return false;
}

/* Every edge of the mesh is drawn, so each may be sampled. */
static void check_against_rays(BurinScene *scene, const char *camera, bool aligned)
{
    g_autofree char *words = g_strconcat("lines=all arcs=off intersections=off ", camera, NULL);
    g_test_message("%s", words);
    g_auto(TestDrawing) drawing = test_draw(scene, words);
    BurinViewport viewport = burin_viewport_new(scene, &drawing.camera, 100, 100);
    size_t n_checked = 0;
    for (int i = 0; i < 150; i++) {
        const uint32_t *corners =
            scene->triangles.items[g_test_rand_int_range(0, (int)scene->triangles.n)].corners;
        BurinVec3 from = scene->vertices.items[corners[i % 3]],
                  to = scene->vertices.items[corners[(i + 1) % 3]];
        BurinVec3 point = burin_vec3_lerp(from, to, g_test_rand_double_range(0.05, 0.95));
        BurinVec3 along = burin_vec3_unit(burin_vec3_sub(to, from));
        BurinVec2 at = plot(&viewport, point),
                  direction =
                      burin_vec2_sub(plot(&viewport, burin_vec3_step(point, along, 1e-3)), at);
        int sight =
            burin_vec2_length(direction) > 1e-4 ? cast_rays(scene, &viewport, point, along) : -1;
        bool crowded = is_crowded(scene, &viewport, at, corners[i % 3], corners[(i + 1) % 3]);
        if ((sight != SIGHT_SEEN && sight != SIGHT_HIDDEN) || (crowded && !aligned))
            continue;
        size_t n_visible = count_strokes_along(&drawing.visible, at, burin_vec2_unit(direction));
        size_t n_hidden = count_strokes_along(&drawing.hidden, at, burin_vec2_unit(direction));
        g_assert_cmpuint(n_visible + n_hidden, ==, 1);
        /* Among aligned boxes, a visible edge may lie in front of a hidden one. */
        if (sight == SIGHT_SEEN || !crowded)
            g_assert_cmpuint(n_visible, ==, sight == SIGHT_SEEN);
        n_checked++;
    }
    g_assert_cmpuint(n_checked, >, 15);
}

static char *random_view(void)
{
    return g_strdup_printf("view=%d.3,%d.7", g_test_rand_int_range(-179, 179),
                           g_test_rand_int_range(-80, 80));
}

static void test_parallel_views(void)
{
    for (int i = 0; i < N_SCENES; i++) {
        g_autoptr(BurinScene) scene = new_random_scene();
        g_autofree char *viewport = random_view();
        check_against_rays(scene, viewport, false);
    }
}

static void test_perspective_views(void)
{
    for (int i = 0; i < N_SCENES; i++) {
        g_autoptr(BurinScene) scene = new_random_scene();
        BurinVec3 eye = burin_vec3_scale(burin_vec3_unit(random_point(1)), i % 2 ? 25 : 5);
        g_autofree char *camera = g_strdup_printf(
            "projection=perspective eye=%f,%f,%f target=0,0,0 near=0.5", eye.x, eye.y, eye.z);
        check_against_rays(scene, camera, false);
    }
}

static void test_aligned_views(void)
{
    const char *const views[] = {"view=front", "view=top", "view=iso", "view=21,33"};
    for (int i = 0; i < N_SCENES; i++) {
        g_autoptr(BurinScene) scene = new_aligned_scene();
        check_against_rays(scene, views[i % 4], i % 4 < 3);
    }
}

/* The same shapes, moved and scaled, with their faces split at random, shuffled and rewound. */
static BurinScene *new_disguise(const BurinScene *scene, double scale)
{
    BurinScene *copy = burin_scene_new();
    BurinVec3 offset = random_point(1e4 * scale);
    for (const BurinObject *object = scene->objects.items + scene->objects.n;
         object-- > scene->objects.items;) {
        burin_scene_begin_object(copy, object->name, BURIN_NONE);
        uint32_t shift = (uint32_t)copy->vertices.n - object->vertices.first;
        int first = (int)copy->triangles.n;
        for (uint32_t i = 0; i < object->vertices.n; i++)
            burin_array_push(
                &copy->vertices,
                burin_vec3_step(offset, scene->vertices.items[object->vertices.first + i], scale));
        for (uint32_t i = 0; i < object->triangles.n; i++) {
            const uint32_t *at = scene->triangles.items[object->triangles.first + i].corners;
            BurinTriangle triangle = {
                {at[0] + shift, at[1 + i % 2] + shift, at[2 - i % 2] + shift}};
            if (g_test_rand_bit()) {
                BurinTriangle half = triangle;
                BurinVec3 middle = burin_vec3_lerp(copy->vertices.items[half.corners[0]],
                                                   copy->vertices.items[half.corners[1]], 0.5);
                half.corners[0] = triangle.corners[1] = (uint32_t)copy->vertices.n;
                burin_array_push(&copy->vertices, middle);
                burin_array_push(&copy->triangles, half);
            }
            burin_array_push(&copy->triangles, triangle);
            BurinTriangle *other =
                &copy->triangles.items[g_test_rand_int_range(first, (int)copy->triangles.n)];
            *burin_array_last(&copy->triangles) = *other;
            *other = triangle;
        }
    }
    return copy;
}

static void test_disguises(void)
{
    for (int i = 0; i < N_SCENES; i++) {
        g_autoptr(BurinScene) scene = i % 3 ? new_random_scene() : new_aligned_scene();
        g_autofree char *viewport = i % 3 ? random_view() : g_strdup("view=iso");
        g_autofree char *words = g_strconcat("crease=30 arcs=off ", viewport, NULL);
        BurinLineworkOptions options = {.paper_tolerance = 2e-4, .with_hidden = true};
        g_auto(TestDrawing) plain = test_draw_with(scene, words, options);
        double scale = i % 2 ? 1e6 : 1e-6, slack = 1e-3 * plain.visible_length;
        g_autoptr(BurinScene) copy = new_disguise(scene, scale);
        options.paper_tolerance *= scale;
        g_auto(TestDrawing) disguised = test_draw_with(copy, words, options);
        g_assert_cmpfloat_with_epsilon(disguised.visible_length / scale, plain.visible_length,
                                       slack);
        g_assert_cmpfloat_with_epsilon(disguised.hidden_length / scale, plain.hidden_length, slack);
    }
}

static void test_thread_count(void)
{
    TestDrawing drawings[2];
    for (unsigned i = 0; i < 2; i++) {
        burin_parallel_set_threads(1 + 4 * i);
        g_autoptr(BurinScene) scene = burin_scene_new();
        test_add_sphere(scene, 10, 200);
        test_add_tube(scene, 3, 4, 20, 500);
        drawings[i] = test_draw(scene, "lines=all");
    }
    const BurinPaths *one = &drawings[0].linework->hidden, *other = &drawings[1].linework->hidden;
    g_assert_cmpuint(one->steps.n, >, 10000);
    g_assert_cmpmem(one->steps.items, one->steps.n * sizeof(BurinStep), other->steps.items,
                    other->steps.n * sizeof(BurinStep));
    g_assert_cmpfloat(drawings[0].visible_length, ==, drawings[1].visible_length);
    test_drawing_clear(&drawings[0]);
    test_drawing_clear(&drawings[1]);
    burin_parallel_set_threads(0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/properties/parallel-views", test_parallel_views);
    g_test_add_func("/properties/perspective-views", test_perspective_views);
    g_test_add_func("/properties/aligned-views", test_aligned_views);
    g_test_add_func("/properties/disguises", test_disguises);
    g_test_add_func("/properties/thread-count", test_thread_count);
    return g_test_run();
}
