/* One step of a path, standing alone: a line, an elliptical arc or a cubic Bézier, with a parameter
 * t that runs from 0 to 1. */
#pragma once

#include "base/vec.h"

/* The points centre + u cos t + v sin t, for t from `start` to `start + sweep` radians. u and v
 * are conjugate radii, not always the axes, so any affine map of an arc is an arc. */
typedef struct {
    BurinVec2 centre, u, v;
    double start, sweep;
} BurinArc;

typedef enum { BURIN_STEP_LINE, BURIN_STEP_ARC, BURIN_STEP_CUBIC } BurinStepKind;

static inline BurinVec2 burin_arc_point(const BurinArc *arc, double t)
{
    return burin_vec2_step(burin_vec2_step(arc->centre, arc->u, cos(t)), arc->v, sin(t));
}

typedef struct {
    BurinStepKind kind;
    BurinVec2 from, to;
    union {
        BurinArc arc;
        BurinVec2 controls[2];
    };
} BurinPiece;

BurinPiece burin_arc_piece(BurinArc arc);

/* Anticlockwise where `sweep` is positive. */
BurinPiece burin_circle_piece(BurinVec2 centre, double radius, double start, double sweep);

BurinVec2 burin_piece_point(const BurinPiece *piece, double t);

/* The unit tangent; zero only if the piece has no length. */
BurinVec2 burin_piece_direction(const BurinPiece *piece, double t);

/* From t = `begin` to `end`, which may run backwards. */
BurinPiece burin_piece_slice(const BurinPiece *piece, double begin, double end);

/* By quadrature for an ellipse or a cubic: good to 10^-6 unless it has a sharp tip. */
double burin_piece_length(const BurinPiece *piece);

/* The t that is `distance` along a piece whose whole length is `length`. */
double burin_piece_at_distance(const BurinPiece *piece, double distance, double length);

BurinRect burin_piece_bounds(const BurinPiece *piece);

/* How many equal steps of t keep every chord within `tolerance` of the piece. */
uint32_t burin_piece_n_chords(const BurinPiece *piece, double tolerance);

/* How many equal slices of an arc burin_piece_as_cubic() needs to stay within `tolerance`. */
uint32_t burin_arc_n_cubics(const BurinArc *arc, double tolerance);
BurinPiece burin_piece_as_cubic(const BurinPiece *arc_piece);

/* The same points in the same order, with u as the major axis and v a quarter turn anticlockwise
 * from it. A circle's u points along x. */
BurinArc burin_arc_on_axes(BurinArc arc);

bool burin_arc_is_circular(const BurinArc *arc);
bool burin_arc_is_whole(const BurinArc *arc);
