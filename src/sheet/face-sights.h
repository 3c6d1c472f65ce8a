/* How a view shows a face, and so where a leader to it ends; and the face at a point of a view. */
#pragma once

#include "dimension/anchors.h"
#include "sheet/leaders.h"
#include "sheet/sheet.h"

typedef struct {
    BurinLeaderTarget target;
    BurinSegment line; /* where the face is seen as a straight line; or else of no length */
    bool is_profile;   /* it is seen as a line or a circle, and not from the front */
    BurinVec3 probe;   /* a point just off it, which is seen if that is */
} BurinFaceSight;

BurinFaceSight burin_face_sight(const BurinFaces *faces, BurinFaceHold hold, const BurinView *view,
                                const BurinProjector *projector);

/* The face whose line is nearest to a point of the item, within reach, or else the one that the
 * point is on. It has no face if there is none, or if the part's holds are not found yet. */
BurinFaceHold burin_face_at_point(const BurinSheet *sheet, const BurinSheetItem *item,
                                  BurinVec2 point, double reach);
