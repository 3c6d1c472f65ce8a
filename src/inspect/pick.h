/* From a pixel to a spot on the model, and from a spot to the thing there with its sizes. */
#pragma once

#include "base/polylines.h"
#include "inspect/facts.h"
#include "inspect/snap.h"
#include "model/settings/spot.h"

typedef struct {
    BurinSpot spot; /* never BURIN_SPOT_AUTO; its point is on the thing */
    double offset;  /* of that point from the one that was asked for, if its kind was given too */

    /* What distances are taken from: the point, a circle's centre, or any point of a line or face.
     * `direction` is that line's, the face's normal, the axis, or the direction through a wall. */
    BurinVec3 origin, direction;
    BurinVec3 ends[2];    /* of an edge, a wall, a diameter or a radius */
    double radius, depth; /* of a rim or a cylinder; otherwise 0 */
    bool is_arc;          /* it goes only part of the way round, and so is known by its radius */
    const BurinComponents *components; /* of a part; otherwise NULL */
    uint32_t component;

    const BurinFeatures *features;
    const BurinFace *face; /* of a face or a cylinder; otherwise NULL */

    BurinFacts facts; /* the chief one first */
    BurinPolylines outline;
    BurinVec3Array surface; /* three corners to a triangle, anticlockwise from outside */
} BurinPick;

/* False, with `pick` empty, if the scene has nothing of that kind. */
bool burin_pick(BurinPick *pick, const BurinLandmarks *landmarks, BurinSpot spot);

/* A zeroed one needs no clearing. */
void burin_pick_clear(BurinPick *pick);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPick, burin_pick_clear)
