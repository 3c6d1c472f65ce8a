/* Fits surfaces to points: first guesses that are linear, and least squares from there. */
#pragma once

#include "model/surface.h"

enum { BURIN_MAX_UNKNOWNS = 7 };

/* What a fit may not change. */
enum {
    BURIN_HOLD_DIRECTION = 1,
    BURIN_HOLD_AXIS = 2, /* its place across that direction */
    BURIN_HOLD_RADIUS = 4,
};

typedef struct {
    BurinSurface surface;
    double error; /* the furthest that a point lies from it */

    /* The unknowns, and the Cholesky factor of their normal equations. */
    BurinVec3 right, up;
    unsigned n_unknowns;
    uint8_t unknowns[BURIN_MAX_UNKNOWNS];
    double factor[BURIN_MAX_UNKNOWNS][BURIN_MAX_UNKNOWNS];
} BurinSurfaceFit;

typedef struct {
    const BurinVec3 *items;
    size_t n;
} BurinPoints;

double burin_surface_error(const BurinSurface *surface, BurinPoints points);

/* The best cylinder along a direction, or the best sphere. Each is free if there is none. */
BurinSurface burin_cylinder_along(BurinVec3 direction, BurinPoints points);
BurinSurface burin_sphere_through(BurinPoints points);

/* The best cone, or torus, about the axis of `about`. */
BurinSurface burin_cone_about(const BurinSurface *about, BurinPoints points);
BurinSurface burin_torus_about(const BurinSurface *about, BurinPoints points);

/* The circle through three points, as a cylinder whose `point` is its centre. They run
 * anticlockwise about its axis. */
BurinSurface burin_circle_through(BurinVec3 a, BurinVec3 b, BurinVec3 c);

/* Moves a guess towards the least-squares fit, until its error is below `goal` or stops falling. */
BurinSurfaceFit burin_surface_fit(const BurinSurface *guess, BurinPoints points, unsigned held,
                                  double goal);

/* By how many times noise in the fitted points is magnified in the surface's place at `point`. */
double burin_surface_fit_leverage(const BurinSurfaceFit *fit, BurinVec3 point);
