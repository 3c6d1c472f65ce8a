/* Random parts are made of known surfaces, and must give those back. */
#include "base/parallel.h"
#include "faces/faces.h"
#include "support/parts.h"

#include <float.h>

typedef enum { FLOATS, SIX_DIGITS, N_ROUNDINGS } Rounding;

/* A turned part, and all the surfaces that it is made of. */
typedef struct {
    BurinScene *scene;
    BURIN_ARRAY(BurinSurface) surfaces;
    BurinVec2Array profile;
    unsigned n_sides;
} Part;

static void clear_part(Part *part)
{
    burin_scene_unref(part->scene);
    burin_array_clear(&part->surfaces);
    burin_array_clear(&part->profile);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Part, clear_part)

static BurinVec2 last_point(const Part *part)
{
    return part->profile.items[part->profile.n - 1];
}

static void line_by(Part *part, double out, double up)
{
    BurinVec2 from = last_point(part), slope = burin_vec2_unit(burin_vec2(fabs(up), fabs(out)));
    BurinSurface surface = {
        BURIN_FACE_CONE, {0, 0, from.y}, {0, 0, out * up < 0 ? -1 : 1}, from.x, .slope = slope};
    if (up == 0 || out == 0)
        surface.kind = up == 0 ? BURIN_FACE_PLANE : BURIN_FACE_CYLINDER;
    burin_array_push(&part->surfaces, surface);
    burin_array_push(&part->profile, burin_vec2(from.x + out, from.y + up));
}

/* A quarter of a circle, from the point at `start_deg` as its centre sees it. */
static void turn_by(Part *part, double radius, double start_deg, double sweep_deg)
{
    BurinVec2 centre = burin_vec2_step(last_point(part), burin_direction(start_deg), -radius);
    unsigned n = part->n_sides / 4;
    centre.x = fabs(centre.x) < 1e-9 ? 0 : centre.x;
    for (unsigned i = 1; i <= n; i++)
        burin_array_push(
            &part->profile,
            burin_vec2_step(centre, burin_direction(start_deg + sweep_deg * i / n), radius));
    burin_array_push(&part->surfaces,
                     (BurinSurface){centre.x > 0 ? BURIN_FACE_TORUS : BURIN_FACE_SPHERE,
                                    {0, 0, centre.y},
                                    {0, 0, 1},
                                    radius,
                                    centre.x});
}

/* From one diameter of a shaft down to the next. */
static void add_shoulder(Part *part, GRand *random)
{
    double size = g_rand_double_range(random, 0.8, 2), flat = g_rand_double_range(random, 1, 3);
    switch (g_rand_int_range(random, 0, 5)) {
    case 0:
        line_by(part, -size, size * g_rand_double_range(random, 0.6, 2));
        line_by(part, -flat, 0);
        break;
    case 1:
        turn_by(part, size, 0, 90);
        line_by(part, -flat, 0);
        break;
    case 2:
        line_by(part, -flat, 0);
        turn_by(part, size, 270, -90);
        break;
    case 3:
        line_by(part, -size, size / tan(burin_radians(g_rand_double_range(random, 3, 25))));
        break;
    default:
        line_by(part, -flat, 0);
    }
}

/* A stepped shaft with a domed or a flat end, and a drilled hole with a countersink. */
static void add_shaft(Part *part, GRand *random)
{
    double bore = g_rand_double_range(random, 1.5, 4), sink = g_rand_double_range(random, 0.5, 2);
    burin_array_push(&part->profile, burin_vec2(0, sink + 4 + bore * 0.6));
    line_by(part, bore, -bore * 0.6);
    line_by(part, 0, -4);
    line_by(part, sink, -sink);
    line_by(part, g_rand_double_range(random, 18, 24), 0);
    for (int i = 0; i < 3; i++) {
        line_by(part, 0, g_rand_double_range(random, 9, 20));
        add_shoulder(part, random);
    }
    line_by(part, 0, g_rand_double_range(random, 3, 9));
    if (g_rand_boolean(random))
        turn_by(part, last_point(part).x, 0, 90);
    else
        line_by(part, -last_point(part).x, 0);
    part->profile.items[part->profile.n - 1].x = 0;
    test_add_lathe(part->scene, part->profile.items, (uint32_t)part->profile.n, part->n_sides);
}

static double rounded(double value, Rounding rounding)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (rounding == SIX_DIGITS)
        value = g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.6g", value), NULL);
    return (float)value;
}

static Part random_part(guint32 seed, unsigned n_sides, Rounding rounding)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Part part = {burin_scene_new(), .n_sides = n_sides};
    add_shaft(&part, random);
    BurinMatrix placing = test_random_placing(random);
    test_place(part.scene, placing);
    for (size_t i = 0; i < part.surfaces.n; i++)
        part.surfaces.items[i] = burin_surface_transform(&part.surfaces.items[i], &placing);
    for (size_t i = 0; i < part.scene->vertices.n; i++) {
        BurinVec3 *at = &part.scene->vertices.items[i];
        *at = burin_vec3(rounded(at->x, rounding), rounded(at->y, rounding),
                         rounded(at->z, rounding));
        part.scene->rounding =
            burin_max(part.scene->rounding, (double)FLT_EPSILON * burin_vec3_length(*at));
    }
    return part;
}

static bool are_same(const BurinSurface *one, const BurinSurface *other, double tolerance)
{
    if (one->kind != other->kind)
        return false;
    bool is_parallel = burin_vec3_length(burin_vec3_cross(one->axis, other->axis)) < tolerance / 5;
    bool is_coaxial =
        is_parallel && burin_vec3_length(burin_surface_arm(one, other->point)) < tolerance;
    bool is_concentric = burin_vec3_distance(one->point, other->point) < tolerance &&
                         fabs(one->radius - other->radius) < tolerance;
    switch (one->kind) {
    case BURIN_FACE_PLANE:
        return is_parallel && fabs(burin_surface_distance(one, other->point)) < tolerance;
    case BURIN_FACE_SPHERE:
        return is_concentric;
    case BURIN_FACE_TORUS:
        return is_coaxial && is_concentric &&
               fabs(one->ring_radius - other->ring_radius) < tolerance;
    default:
        return is_coaxial && fabs(one->slope.y - other->slope.y) < tolerance / 5 &&
               fabs(burin_surface_radius_at(one, burin_surface_height(one, other->point)) -
                    other->radius) < tolerance;
    }
}

static void test_surfaces_come_back(void)
{
    static const unsigned SIDES[] = {16, 24, 48, 96};
    static const double TOLERANCES[] = {[FLOATS] = 5e-4, [SIX_DIGITS] = 5e-3};
    for (guint32 seed = 0; seed < 160; seed++) {
        Rounding rounding = seed / G_N_ELEMENTS(SIDES) % N_ROUNDINGS;
        g_auto(Part) part = random_part(seed, SIDES[seed % G_N_ELEMENTS(SIDES)], rounding);
        burin_scene_finish(part.scene);
        const BurinFaces *faces = burin_faces_of(part.scene, NULL);
        for (size_t i = 0; i < part.surfaces.n; i++) {
            size_t n = 0;
            for (size_t k = 0; k < faces->all.n; k++)
                n += are_same(&faces->all.items[k].surface, &part.surfaces.items[i],
                              TOLERANCES[rounding]);
            if (n != 1)
                g_test_fail_printf("seed %u: surface %zu, of kind %d, is found %zu times", seed, i,
                                   part.surfaces.items[i].kind, n);
        }
        if (faces->all.n != part.surfaces.n)
            g_test_fail_printf("seed %u: %zu faces for %zu", seed, faces->all.n, part.surfaces.n);
    }
}

static void shuffle(BurinScene *scene, GRand *random)
{
    BurinTriangle *triangles = scene->triangles.items;
    for (size_t i = scene->triangles.n; i > 1; i--) {
        BurinTriangle *other = &triangles[g_rand_int_range(random, 0, (gint32)i)], was = *other;
        *other = triangles[i - 1];
        triangles[i - 1] = was;
    }
}

/* Noise leaves free faces and close calls, where an order would show. */
static const BurinFaces *recognise_many(BurinScene *scene, GRand *order, unsigned n_threads)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint32 seed = 0; seed < 12; seed++) {
        g_auto(Part) part = random_part(seed, 12 + 8 * seed, FLOATS);
        uint32_t first = (uint32_t)scene->vertices.n;
        for (size_t i = 0; i < part.scene->vertices.n; i++) {
            BurinVec3 at = burin_vec3_step(part.scene->vertices.items[i],
                                           test_random_direction(random), seed % 3 * 0.004);
            burin_array_push(&scene->vertices, burin_vec3(at.x + 300 * seed, at.y, at.z));
        }
        for (size_t i = 0; i < part.scene->triangles.n; i++) {
            const uint32_t *at = part.scene->triangles.items[i].corners;
            burin_array_push(&scene->triangles,
                             (BurinTriangle){{first + at[0], first + at[1], first + at[2]}});
        }
    }
    if (order)
        shuffle(scene, order);
    scene->rounding = 256 * (double)FLT_EPSILON;
    burin_scene_finish(scene);
    burin_parallel_set_threads(n_threads);
    return burin_faces_of(scene, NULL);
}

static void test_any_order_and_threads(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(BurinScene) first = burin_scene_new();
    burin_scene_begin_object(first, "shafts", BURIN_NONE);
    const BurinFaces *wanted = recognise_many(first, NULL, 1);
    for (unsigned n_threads = 1; n_threads <= 7; n_threads += 3) {
        g_autoptr(BurinScene) scene = burin_scene_new();
        burin_scene_begin_object(scene, "shafts", BURIN_NONE);
        const BurinFaces *faces = recognise_many(scene, random, n_threads);
        g_assert_cmpuint(faces->all.n, ==, wanted->all.n);
        g_assert_cmpuint(faces->borders.n, ==, wanted->borders.n);
        for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n;
             face++) {
            bool has_twin = false;
            for (size_t k = 0; k < wanted->all.n; k++) {
                const BurinFace *twin = &wanted->all.items[k];
                has_twin |= twin->triangles.n == face->triangles.n &&
                            fabs(twin->area - face->area) < 1e-9 * face->area &&
                            twin->surface.kind == face->surface.kind &&
                            (face->surface.kind == BURIN_FACE_FREE ||
                             are_same(&twin->surface, &face->surface, 1e-4));
            }
            g_assert_true(has_twin);
        }
    }
}

static void test_noisy_ball_is_free(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(BurinScene) scene = burin_scene_new();
    test_add_sphere(scene, 40, 60);
    for (size_t i = 0; i < scene->vertices.n; i++)
        scene->vertices.items[i] =
            burin_vec3_scale(scene->vertices.items[i], g_rand_double_range(random, 0.998, 1.002));
    burin_scene_finish(scene);
    const BurinFaces *faces = burin_faces_of(scene, NULL);
    g_assert_cmpuint(faces->all.n, ==, 1);
    g_assert_cmpint(faces->all.items[0].surface.kind, ==, BURIN_FACE_FREE);
}

/* A chamfer, a round, a fillet and a plain shoulder, from the bottom up. */
static void test_joints(void)
{
    g_auto(Part) part = {burin_scene_new(), .n_sides = 32};
    burin_array_push(&part.profile, burin_vec2(0, 0));
    line_by(&part, 19, 0);
    line_by(&part, 1, 1);
    line_by(&part, 0, 9);
    turn_by(&part, 2, 0, 90);
    line_by(&part, -8, 0);
    line_by(&part, 0, 7);
    line_by(&part, -10, 0);
    test_add_lathe(part.scene, part.profile.items, (uint32_t)part.profile.n, part.n_sides);
    burin_scene_finish(part.scene);
    const BurinFaces *faces = burin_faces_of(part.scene, NULL);
    unsigned counts[BURIN_JOINT_TANGENT + 1] = {0};
    for (size_t i = 0; i < faces->borders.n; i++) {
        g_assert_cmpint(faces->borders.items[i].curve, ==, BURIN_BORDER_CIRCLE);
        counts[faces->borders.items[i].joint]++;
    }
    g_assert_cmpuint(counts[BURIN_JOINT_CONVEX], ==, 3);
    g_assert_cmpuint(counts[BURIN_JOINT_CONCAVE], ==, 1);
    g_assert_cmpuint(counts[BURIN_JOINT_TANGENT], ==, 2);
    uint32_t axis = BURIN_NONE;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        g_assert_cmpuint(face->direction, ==, 0);
        axis = axis == BURIN_NONE ? face->axis : axis;
        g_assert_cmpuint(face->axis, ==,
                         burin_surface_has_axis(&face->surface) ? axis : BURIN_NONE);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recognition/surfaces-come-back", test_surfaces_come_back);
    g_test_add_func("/recognition/any-order-and-threads", test_any_order_and_threads);
    g_test_add_func("/recognition/noisy-ball-is-free", test_noisy_ball_is_free);
    g_test_add_func("/recognition/joints", test_joints);
    return g_test_run();
}
