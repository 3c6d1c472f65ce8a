/* Levenberg and Marquardt's method, on the true distances. */
#include "faces/surface-fit.h"

enum { MAX_STEPS = 24, MAX_SETBACKS = 4 };

typedef enum { SHIFT_RIGHT, SHIFT_UP, SHIFT_ALONG, TILT_RIGHT, TILT_UP, RADIUS, SHAPE } Unknown;

/* Holds still whatever the points leave open, such as the tilt of a single ring. */
static const double LEAST_DAMPING = 1e-13, DAMPING_AFTER_SETBACK = 1e-7, DAMPING_GROWTH = 100;

/* A step that leaves more than this share of the sum of squares is the last. */
static const double SETTLED = 0.6;

typedef struct {
    double matrix[BURIN_MAX_UNKNOWNS][BURIN_MAX_UNKNOWNS]; /* its lower half */
    double gradient[BURIN_MAX_UNKNOWNS];
    double squares;
} Equations;

static void list_unknowns(BurinSurfaceFit *fit, unsigned held)
{
    enum { ACROSS = 1 << SHIFT_RIGHT | 1 << SHIFT_UP, TILT = 1 << TILT_RIGHT | 1 << TILT_UP };
    static const unsigned OF_KIND[BURIN_N_FACE_KINDS] = {
        [BURIN_FACE_PLANE] = 1 << SHIFT_ALONG | TILT,
        [BURIN_FACE_CYLINDER] = ACROSS | TILT | 1 << RADIUS,
        [BURIN_FACE_CONE] = ACROSS | TILT | 1 << RADIUS | 1 << SHAPE,
        [BURIN_FACE_SPHERE] = ACROSS | 1 << SHIFT_ALONG | 1 << RADIUS,
        [BURIN_FACE_TORUS] = ACROSS | 1 << SHIFT_ALONG | TILT | 1 << RADIUS | 1 << SHAPE,
    };
    unsigned fixed = (held & BURIN_HOLD_DIRECTION ? TILT : 0) |
                     (held & BURIN_HOLD_AXIS ? ACROSS : 0) |
                     (held & BURIN_HOLD_RADIUS ? 1 << RADIUS : 0);
    for (unsigned i = 0; i < BURIN_MAX_UNKNOWNS; i++) {
        if ((OF_KIND[fit->surface.kind] & ~fixed) >> i & 1)
            fit->unknowns[fit->n_unknowns++] = (uint8_t)i;
    }
}

/* Returns the point's distance, and fills in how that changes with each unknown. */
static inline double linearise(const BurinSurfaceFit *fit, BurinVec3 point, double *slopes)
{
    const BurinSurface *surface = &fit->surface;
    BurinMeridian meridian = burin_surface_meridian(surface, point);
    BurinVec2 at = meridian.profile, normal = burin_profile_normal(surface, at);
    double x = burin_vec3_dot(meridian.radial, fit->right);
    double y = burin_vec3_dot(meridian.radial, fit->up), lever = burin_vec2_cross(at, normal);
    bool ruled = burin_surface_is_ruled(surface);
    const double all[BURIN_MAX_UNKNOWNS] = {
        -normal.x * x,
        -normal.x * y,
        -normal.y,
        lever * x,
        lever * y,
        ruled ? -normal.x : -1,
        ruled ? (at.x - surface->radius) * normal.y - at.y * normal.x : -normal.x};
    for (unsigned i = 0; i < fit->n_unknowns; i++)
        slopes[i] = all[fit->unknowns[i]];
    return burin_profile_distance(surface, at);
}

/* Also sets the fit's frame and error. */
static Equations equations_of(BurinSurfaceFit *fit, BurinPoints points)
{
    fit->right = burin_vec3_perpendicular(fit->surface.axis);
    fit->up = burin_vec3_cross(fit->surface.axis, fit->right);
    fit->error = 0;
    Equations equations = {0};
    for (size_t i = 0; i < points.n; i++) {
        double slopes[BURIN_MAX_UNKNOWNS], distance = linearise(fit, points.items[i], slopes);
        fit->error = burin_max(fit->error, fabs(distance));
        equations.squares += distance * distance;
        for (unsigned row = 0; row < fit->n_unknowns; row++) {
            equations.gradient[row] += slopes[row] * distance;
            for (unsigned column = 0; column <= row; column++)
                equations.matrix[row][column] += slopes[row] * slopes[column];
        }
    }
    return equations;
}

static void factorise(BurinSurfaceFit *fit, const Equations *equations, double damping)
{
    for (unsigned row = 0; row < fit->n_unknowns; row++) {
        for (unsigned column = 0; column <= row; column++) {
            double whole = equations->matrix[row][column], rest = whole;
            for (unsigned k = 0; k < column; k++)
                rest -= fit->factor[row][k] * fit->factor[column][k];
            fit->factor[row][column] = column < row
                                           ? rest / fit->factor[column][column]
                                           : sqrt(burin_max(rest, 0) + damping * whole + 1e-200);
        }
    }
}

static void substitute_forwards(const BurinSurfaceFit *fit, double *values)
{
    for (unsigned row = 0; row < fit->n_unknowns; row++) {
        for (unsigned k = 0; k < row; k++)
            values[row] -= fit->factor[row][k] * values[k];
        values[row] /= fit->factor[row][row];
    }
}

static BurinSurface step_from(const BurinSurfaceFit *fit, Equations equations)
{
    double *values = equations.gradient, step[BURIN_MAX_UNKNOWNS] = {0};
    substitute_forwards(fit, values);
    for (unsigned row = fit->n_unknowns; row-- > 0;) {
        for (unsigned k = row + 1; k < fit->n_unknowns; k++)
            values[row] -= fit->factor[k][row] * values[k];
        values[row] /= fit->factor[row][row];
        step[fit->unknowns[row]] = -values[row];
    }
    BurinSurface next = fit->surface;
    BurinMatrix frame = {fit->right, fit->up, next.axis, next.point};
    next.point = burin_matrix_point(
        &frame, burin_vec3(step[SHIFT_RIGHT], step[SHIFT_UP], step[SHIFT_ALONG]));
    if (step[TILT_RIGHT] != 0 || step[TILT_UP] != 0)
        next.axis = burin_vec3_unit(
            burin_matrix_vector(&frame, burin_vec3(step[TILT_RIGHT], step[TILT_UP], 1)));
    next.radius += step[RADIUS];
    if (next.kind == BURIN_FACE_TORUS)
        next.ring_radius += step[SHAPE];
    if (next.kind == BURIN_FACE_CONE) {
        next.slope = burin_vec2_unit(
            burin_vec2_step(next.slope, burin_vec2_perpendicular(next.slope), step[SHAPE]));
        next.axis = burin_vec3_scale(next.axis, copysign(1, next.slope.y));
        next.slope.y = fabs(next.slope.y);
    }
    return next;
}

/* A tilt about the middle of the points disturbs the other unknowns least. */
static void centre_on(BurinSurface *surface, BurinPoints points)
{
    BurinVec3 mean = {0};
    for (size_t i = 0; i < points.n; i++)
        mean = burin_vec3_add(mean, burin_vec3_sub(points.items[i], surface->point));
    mean = burin_vec3_scale(mean, 1 / (double)points.n);
    double height = burin_vec3_dot(mean, surface->axis);
    if (surface->kind == BURIN_FACE_PLANE) {
        surface->point =
            burin_vec3_add(surface->point, burin_vec3_step(mean, surface->axis, -height));
    } else if (burin_surface_is_ruled(surface)) {
        surface->point = burin_vec3_step(surface->point, surface->axis, height);
        surface->radius = burin_surface_radius_at(surface, height);
    }
}

BurinSurfaceFit burin_surface_fit(const BurinSurface *guess, BurinPoints points, unsigned held,
                                  double goal)
{
    BurinSurfaceFit fit = {*guess};
    centre_on(&fit.surface, points);
    list_unknowns(&fit, held);
    Equations equations = equations_of(&fit, points);
    double damping = LEAST_DAMPING;
    for (int n_steps = 0, n_setbacks = 0;
         fit.error > goal && n_steps < MAX_STEPS && n_setbacks < MAX_SETBACKS; n_steps++) {
        factorise(&fit, &equations, damping);
        BurinSurfaceFit trial = fit;
        trial.surface = step_from(&fit, equations);
        Equations next = equations_of(&trial, points);
        bool has_settled = next.squares > SETTLED * equations.squares &&
                           SETTLED * next.squares < equations.squares;
        if (next.squares < equations.squares && burin_surface_is_valid(&trial.surface)) {
            fit = trial;
            equations = next;
            damping = burin_max(damping / DAMPING_GROWTH, LEAST_DAMPING);
        } else {
            damping = burin_max(damping * DAMPING_GROWTH, DAMPING_AFTER_SETBACK);
            n_setbacks++;
        }
        if (has_settled)
            break;
    }
    factorise(&fit, &equations, LEAST_DAMPING);
    return fit;
}

double burin_surface_fit_leverage(const BurinSurfaceFit *fit, BurinVec3 point)
{
    double slopes[BURIN_MAX_UNKNOWNS], squared = 0;
    linearise(fit, point, slopes);
    substitute_forwards(fit, slopes);
    for (unsigned i = 0; i < fit->n_unknowns; i++)
        squared += slopes[i] * slopes[i];
    return sqrt(squared);
}

double burin_surface_error(const BurinSurface *surface, BurinPoints points)
{
    if (surface->kind == BURIN_FACE_FREE)
        return HUGE_VAL;
    double error = 0;
    for (size_t i = 0; i < points.n; i++)
        error = burin_max(error, fabs(burin_surface_distance(surface, points.items[i])));
    return error;
}
