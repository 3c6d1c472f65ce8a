/* The corners, circles and faces that marks hold on to, and how they are found again in a model
 * that has changed. An anchor follows a feature that has moved only if the model still has as many
 * of that shape, so that it can tell which is which by their order. Otherwise it is lost. */
#pragma once

#include "inspect/landmarks.h"
#include "model/settings/mark-entries.h"

typedef struct {
    BurinVec3 point;
    double radius;       /* 0 for a corner */
    BurinVec3 axis, arm; /* of a circle; `arm` is the unit radius to the middle of its arc */
    double sweep;
    uint32_t shape;
    bool is_middle; /* of a straight edge or an arc */
} BurinHold;

typedef BURIN_ARRAY(BurinHold) BurinHoldArray;

typedef struct {
    const BurinLandmarks *landmarks;
    BurinHoldArray all;
    BurinHoldArray faces; /* the middle of each, under its index */
} BurinHolds;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinHolds *burin_holds_of(const BurinScene *scene, double crease_deg, BurinJob *job);

/* The same, or NULL if they are not found yet. Never waits. */
const BurinHolds *burin_holds_peek(const BurinScene *scene, double crease_deg);

/* The anchor for a corner, the centre of a circle of `radius`, or any other point of the surface.
 */
BurinAnchor burin_anchor_at(const BurinHolds *holds, BurinVec3 point, double radius);

/* Ties each of its anchors that is set, as burin_anchor_at() does. */
void burin_anchors_tie(const BurinHolds *holds, BurinMarkEntry *entry);

/* What the anchor holds now. False if that is gone; `hold` is then where it was. */
bool burin_anchor_find(const BurinHolds *holds, const BurinAnchor *anchor, bool needs_circle,
                       BurinHold *hold);

/* The first cylinder whose axis passes through the point, or NULL. A `radius` of 0 takes any. */
const BurinCylinder *burin_cylinder_about(const BurinHolds *holds, BurinVec3 point, double radius);

/* A point of a face. */
typedef struct {
    const BurinFace *face;
    BurinVec3 point;
} BurinFaceHold;

BurinAnchor burin_anchor_on_face(const BurinHolds *holds, BurinFaceHold hold);

/* What such an anchor holds now, or a typed point of a face or of a cylinder's axis. It has no face
 * if that is gone. */
BurinFaceHold burin_anchor_find_face(const BurinHolds *holds, const BurinAnchor *anchor);
