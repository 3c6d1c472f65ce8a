#include "read/formats/patch-untwist.h"

/* Fewer bow ties than this may be meant. */
enum { LEAST_EVIDENCE = 4 };

/* How far a control point may lie from where its corners put it, as a share of the quad's size. */
static const double STRAIGHT = 1e-5;

/* A patch that is only the surface between four different corners. */
typedef struct {
    BurinVec3 corners[2][2];
    double shares[2][BURIN_MAX_DEGREE + 1]; /* of the way along the first row, and column */
} Quad;

static BurinVec3 control(const BurinScene *scene, const BurinPatch *patch, size_t index)
{
    BurinVec4 point = scene->patch_points.items[patch->first_point + index];
    return point.w == 1 ? burin_vec3(point.x, point.y, point.z) : burin_vec3(NAN, NAN, NAN);
}

static BurinVec3 quad_point(const Quad *quad, const BurinPatch *patch, size_t index)
{
    double s = quad->shares[0][index % (patch->degree_u + 1U)];
    double t = quad->shares[1][index / (patch->degree_u + 1U)];
    return burin_vec3_lerp(burin_vec3_lerp(quad->corners[0][0], quad->corners[0][1], s),
                           burin_vec3_lerp(quad->corners[1][0], quad->corners[1][1], s), t);
}

static bool as_quad(const BurinScene *scene, const BurinPatch *patch, Quad *quad)
{
    size_t up = patch->degree_u + 1U, n_points = burin_patch_n_points(patch);
    BurinVec3 a = control(scene, patch, 0), b = control(scene, patch, up - 1);
    BurinVec3 c = control(scene, patch, n_points - up), d = control(scene, patch, n_points - 1);
    *quad = (Quad){{{a, b}, {c, d}}};
    double width = burin_vec3_distance(a, b), height = burin_vec3_distance(a, c);
    double slack = STRAIGHT * (width + height);
    if (!(width > slack && height > slack && burin_vec3_distance(c, d) > slack &&
          burin_vec3_distance(b, d) > slack))
        return false;
    for (size_t i = 0; i <= patch->degree_u; i++)
        quad->shares[0][i] = burin_vec3_distance(a, control(scene, patch, i)) / width;
    for (size_t j = 0; j <= patch->degree_v; j++)
        quad->shares[1][j] = burin_vec3_distance(a, control(scene, patch, j * up)) / height;
    for (size_t i = 0; i < n_points; i++) {
        if (!(burin_vec3_distance(control(scene, patch, i), quad_point(quad, patch, i)) <= slack))
            return false;
    }
    return true;
}

/* Whether its two halves face opposite ways. */
static bool is_bow_tie(const Quad *quad)
{
    const BurinVec3(*p)[2] = quad->corners;
    return burin_vec3_dot(burin_triangle_cross(p[0][0], p[0][1], p[1][0]),
                          burin_triangle_cross(p[1][1], p[1][0], p[0][1])) < 0;
}

static void swap_last_corners(Quad *quad)
{
    BurinVec3 third = quad->corners[1][0];
    quad->corners[1][0] = quad->corners[1][1];
    quad->corners[1][1] = third;
}

static size_t count_bow_ties(const BurinScene *scene)
{
    size_t n_bow_ties = 0;
    for (size_t i = 0; i < scene->patches.n; i++) {
        Quad quad;
        if (!as_quad(scene, &scene->patches.items[i], &quad))
            continue;
        if (!is_bow_tie(&quad))
            return 0;
        swap_last_corners(&quad);
        if (is_bow_tie(&quad))
            return 0;
        n_bow_ties++;
    }
    return n_bow_ties;
}

size_t burin_untwist_patches(BurinScene *scene)
{
    size_t n_bow_ties = count_bow_ties(scene);
    if (n_bow_ties < LEAST_EVIDENCE)
        return 0;
    for (size_t i = 0; i < scene->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[i];
        Quad quad;
        if (!as_quad(scene, patch, &quad))
            continue;
        swap_last_corners(&quad);
        for (size_t k = 0; k < burin_patch_n_points(patch); k++) {
            BurinVec3 point = quad_point(&quad, patch, k);
            scene->patch_points.items[patch->first_point + k] =
                (BurinVec4){point.x, point.y, point.z, 1};
        }
    }
    return n_bow_ties;
}
