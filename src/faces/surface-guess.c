/* The linear fits of surface-fit.h. Circles and spheres are by least squares on the squared
 * distances (Kåsa, 1976), which is exact for exact points. */
#include "faces/surface-fit.h"

static const BurinSurface NO_SURFACE = {BURIN_FACE_FREE};

/* Points that spread less than this, in proportion, lie in a line or a plane. */
static const double LEAST_SPREAD = 1e-14;

/* Sums over points of a plane, from the first of them. */
typedef struct {
    BurinVec2 origin, sum;
    double n, xx, xy, yy, x_squared, y_squared;
} Moments;

static void add_point(Moments *moments, BurinVec2 point)
{
    if (moments->n++ == 0)
        moments->origin = point;
    BurinVec2 at = burin_vec2_sub(point, moments->origin);
    double squared = burin_vec2_dot(at, at);
    moments->sum = burin_vec2_add(moments->sum, at);
    moments->xx += at.x * at.x;
    moments->xy += at.x * at.y;
    moments->yy += at.y * at.y;
    moments->x_squared += at.x * squared;
    moments->y_squared += at.y * squared;
}

/* The second moments about the mean: xx, xy and yy. */
static BurinVec3 spread_of(const Moments *moments)
{
    BurinVec2 sum = moments->sum, mean = burin_vec2_scale(sum, 1 / moments->n);
    return burin_vec3(moments->xx - sum.x * mean.x, moments->xy - sum.x * mean.y,
                      moments->yy - sum.y * mean.y);
}

/* Returns the radius, or 0 if there is none. */
static double find_circle(const Moments *moments, BurinVec2 *centre)
{
    BurinVec3 spread = spread_of(moments);
    double determinant = spread.x * spread.z - spread.y * spread.y, trace = spread.x + spread.z;
    if (!(determinant > LEAST_SPREAD * trace * trace))
        return 0;
    double squared = (moments->xx + moments->yy) / moments->n;
    BurinVec2 pull = {(moments->x_squared - moments->sum.x * squared) / 2,
                      (moments->y_squared - moments->sum.y * squared) / 2};
    BurinVec2 at = {(pull.x * spread.z - pull.y * spread.y) / determinant,
                    (pull.y * spread.x - pull.x * spread.y) / determinant};
    *centre = burin_vec2_add(moments->origin, at);
    return sqrt(squared - 2 * burin_vec2_dot(at, moments->sum) / moments->n +
                burin_vec2_dot(at, at));
}

static BurinSurface checked(BurinSurface surface)
{
    return burin_surface_is_valid(&surface) ? surface : NO_SURFACE;
}

BurinSurface burin_cylinder_along(BurinVec3 direction, BurinPoints points)
{
    BurinVec3 right = burin_vec3_perpendicular(direction), up = burin_vec3_cross(direction, right);
    Moments moments = {0};
    for (size_t i = 0; i < points.n; i++) {
        BurinVec3 arm = burin_vec3_sub(points.items[i], points.items[0]);
        add_point(&moments, burin_vec2(burin_vec3_dot(arm, right), burin_vec3_dot(arm, up)));
    }
    BurinVec2 centre = {0};
    double radius = find_circle(&moments, &centre);
    BurinVec3 point =
        burin_vec3_step(burin_vec3_step(points.items[0], right, centre.x), up, centre.y);
    return checked((BurinSurface){BURIN_FACE_CYLINDER, point, direction, radius, .slope = {1, 0}});
}

static Moments profile_of(const BurinSurface *about, BurinPoints points)
{
    Moments moments = {0};
    for (size_t i = 0; i < points.n; i++)
        add_point(&moments, burin_surface_meridian(about, points.items[i]).profile);
    return moments;
}

BurinSurface burin_cone_about(const BurinSurface *about, BurinPoints points)
{
    Moments moments = profile_of(about, points);
    BurinVec3 spread = spread_of(&moments);
    BurinVec2 mean = burin_vec2_step(moments.origin, moments.sum, 1 / moments.n);
    double angle = atan2(2 * spread.y, spread.z - spread.x) / 2;
    return checked((BurinSurface){BURIN_FACE_CONE,
                                  burin_vec3_step(about->point, about->axis, mean.y),
                                  burin_vec3_scale(about->axis, copysign(1, angle)), mean.x,
                                  .slope = {cos(angle), fabs(sin(angle))}});
}

BurinSurface burin_torus_about(const BurinSurface *about, BurinPoints points)
{
    Moments moments = profile_of(about, points);
    BurinVec2 centre = {0};
    double radius = find_circle(&moments, &centre);
    return checked((BurinSurface){BURIN_FACE_TORUS,
                                  burin_vec3_step(about->point, about->axis, centre.y), about->axis,
                                  radius, centre.x});
}

BurinSurface burin_sphere_through(BurinPoints points)
{
    BurinVec3 mean = {0}, pull = {0}, rows[3] = {0};
    for (size_t i = 0; i < points.n; i++)
        mean = burin_vec3_step(mean, points.items[i], 1 / (double)points.n);
    double squares = 0;
    for (size_t i = 0; i < points.n; i++) {
        BurinVec3 arm = burin_vec3_sub(points.items[i], mean);
        double squared = burin_vec3_dot(arm, arm);
        squares += squared;
        pull = burin_vec3_step(pull, arm, squared / 2);
        for (int k = 0; k < 3; k++)
            rows[k] = burin_vec3_step(rows[k], arm, burin_vec3_axis(arm, k));
    }
    BurinMatrix adjugate = {burin_vec3_cross(rows[1], rows[2]), burin_vec3_cross(rows[2], rows[0]),
                            burin_vec3_cross(rows[0], rows[1])};
    double determinant = burin_vec3_dot(rows[0], adjugate.x);
    if (!(determinant > LEAST_SPREAD * squares * squares * squares))
        return NO_SURFACE;
    BurinVec3 arm = burin_vec3_scale(burin_matrix_vector(&adjugate, pull), 1 / determinant);
    return checked((BurinSurface){BURIN_FACE_SPHERE,
                                  burin_vec3_add(mean, arm),
                                  {0, 0, 1},
                                  sqrt(burin_vec3_dot(arm, arm) + squares / (double)points.n)});
}

BurinSurface burin_circle_through(BurinVec3 a, BurinVec3 b, BurinVec3 c)
{
    BurinVec3 first = burin_vec3_sub(b, a), second = burin_vec3_sub(c, a);
    BurinVec3 normal = burin_vec3_cross(first, second);
    BurinVec3 pull = burin_vec3_step(burin_vec3_scale(second, burin_vec3_dot(first, first)), first,
                                     -burin_vec3_dot(second, second));
    BurinVec3 arm =
        burin_vec3_scale(burin_vec3_cross(pull, normal), 1 / (2 * burin_vec3_dot(normal, normal)));
    return checked((BurinSurface){BURIN_FACE_CYLINDER, burin_vec3_add(a, arm),
                                  burin_vec3_unit(normal), burin_vec3_length(arm),
                                  .slope = {1, 0}});
}
