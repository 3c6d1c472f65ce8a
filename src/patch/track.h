/* Cubics through a curve that is known only point by point, such as an outline or the line where
 * two surfaces cross. */
#pragma once

#include "patch/bezier.h"

/* A point of the curve, and its parameters on the one or two surfaces that define it. */
typedef struct {
    BurinVec3 position;
    BurinVec2 at[2];
} BurinTrackPoint;

typedef struct {
    /* The curve's point about `t` of the way from `from` to `to`. */
    BurinTrackPoint (*between)(void *context, const BurinTrackPoint *from,
                               const BurinTrackPoint *to, double t);
    /* How far this cubic may lie from the curve. */
    double (*tolerance)(void *context, const BurinBezier *cubic);
    void (*add)(void *context, const BurinBezier *cubic);
    void *context;
} BurinTrack;

/* Adds cubics from one point to another that is near: the curve turns little between them. */
void burin_track_follow(const BurinTrack *track, const BurinTrackPoint *from,
                        const BurinTrackPoint *to);
