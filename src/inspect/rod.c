#include "inspect/rod.h"

enum {
    N_UNKNOWNS = 5, /* two to shift the axis, two to tilt it, and the radius */
    MAX_ROUNDS = 6,
};

/* Holds still whatever the points leave open, such as the tilt of a single ring. */
static const double DAMPING = 1e-11;

/* A step of less than this share of the radius changes no digit that is shown. */
static const double SETTLED = 1e-10;

static BurinVec3 mean_of(const BurinVec3 *points, size_t n_points)
{
    BurinVec3 sum = {0};
    for (size_t i = 1; i < n_points; i++)
        sum = burin_vec3_add(sum, burin_vec3_sub(points[i], points[0]));
    return burin_vec3_step(points[0], sum, 1 / (double)n_points);
}

/* Kåsa, 1976: least squares on the squared distances is linear. */
bool burin_rod_along(BurinRod *rod, BurinVec3 axis, const BurinVec3 *points, size_t n_points)
{
    BurinVec3 mean = mean_of(points, n_points);
    BurinVec3 right = burin_vec3_perpendicular(axis), up = burin_vec3_cross(axis, right);
    double xx = 0, xy = 0, yy = 0, xs = 0, ys = 0;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 arm = burin_vec3_sub(points[i], mean);
        double x = burin_vec3_dot(arm, right), y = burin_vec3_dot(arm, up);
        xx += x * x;
        xy += x * y;
        yy += y * y;
        xs += x * (x * x + y * y) / 2;
        ys += y * (x * x + y * y) / 2;
    }
    double determinant = xx * yy - xy * xy;
    if (!(determinant > 1e-12 * (xx + yy) * (xx + yy)))
        return false;
    double x = (xs * yy - ys * xy) / determinant, y = (ys * xx - xs * xy) / determinant;
    *rod = (BurinRod){burin_vec3_step(burin_vec3_step(mean, right, x), up, y), axis,
                      sqrt(x * x + y * y + (xx + yy) / (double)n_points)};
    return true;
}

/* Gaussian elimination; the matrix is positive definite, so needs no pivoting. */
static void solve(double rows[N_UNKNOWNS][N_UNKNOWNS + 1], double result[N_UNKNOWNS])
{
    for (int pivot = 0; pivot < N_UNKNOWNS; pivot++) {
        for (int row = 0; row < N_UNKNOWNS; row++) {
            double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int column = pivot; column <= N_UNKNOWNS; column++)
                rows[row][column] -= factor * rows[pivot][column];
        }
    }
    for (int row = 0; row < N_UNKNOWNS; row++)
        result[row] = rows[row][N_UNKNOWNS] / rows[row][row];
}

/* One step of Gauss and Newton. Returns its length. */
static double improve(BurinRod *rod, const BurinVec3 *points, size_t n_points)
{
    BurinVec3 right = burin_vec3_perpendicular(rod->axis), up = burin_vec3_cross(rod->axis, right);
    double rows[N_UNKNOWNS][N_UNKNOWNS + 1] = {0}, step[N_UNKNOWNS], length = 0;
    for (size_t i = 0; i < n_points; i++) {
        BurinVec3 outwards = burin_vec3_unit(burin_rod_arm(rod, points[i]));
        double x = burin_vec3_dot(outwards, right), y = burin_vec3_dot(outwards, up);
        double z = burin_vec3_dot(burin_vec3_sub(points[i], rod->point), rod->axis) / rod->radius;
        double slopes[] = {x, y, x * z, y * z, 1, burin_rod_distance(rod, points[i])};
        for (int row = 0; row < N_UNKNOWNS; row++) {
            for (int column = 0; column <= N_UNKNOWNS; column++)
                rows[row][column] += slopes[row] * slopes[column];
        }
    }
    for (int row = 0; row < N_UNKNOWNS; row++)
        rows[row][row] += DAMPING * (double)n_points;
    solve(rows, step);
    for (int row = 0; row < N_UNKNOWNS; row++)
        length += fabs(step[row]);
    if (!(length < rod->radius))
        return 0;
    BurinVec3 tilt = burin_vec3_step(burin_vec3_scale(right, step[2]), up, step[3]);
    rod->point = burin_vec3_step(burin_vec3_step(rod->point, right, step[0]), up, step[1]);
    rod->axis = burin_vec3_unit(burin_vec3_step(rod->axis, tilt, 1 / rod->radius));
    rod->radius += step[4];
    return length;
}

void burin_rod_refine(BurinRod *rod, const BurinVec3 *points, size_t n_points)
{
    BurinVec3 mean = mean_of(points, n_points);
    rod->point = burin_vec3_sub(mean, burin_rod_arm(rod, mean));
    for (int round = 0; round < MAX_ROUNDS; round++) {
        if (improve(rod, points, n_points) <= SETTLED * rod->radius)
            break;
    }
}
