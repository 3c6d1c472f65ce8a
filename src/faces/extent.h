/* How far faces reach: along and round their own axis, and in any direction. */
#pragma once

#include "base/polylines.h"
#include "faces/faces.h"

/* Of some faces on one axis. */
typedef struct {
    double low, high; /* heights along it */
    double sweep;     /* the angle that they cover, in radians */
    BurinVec3 middle; /* unit; from the axis to the middle of that */
    double widest;    /* the angle that the widest triangle covers */
} BurinAxialExtent;

BurinAxialExtent burin_axial_extent(const BurinFaces *faces, const uint32_t *numbers,
                                    size_t n_faces, const BurinSurface *about);

/* The same without the angles, which take much longer. */
BurinAxialExtent burin_axial_heights(const BurinFaces *faces, const BurinFace *face,
                                     const BurinSurface *about);

BurinBox burin_face_box(const BurinFaces *faces, const BurinFace *face);

/* Appends its borders, or as many as can be shown without stalling a window. */
void burin_face_outline(const BurinFaces *faces, const BurinFace *face, BurinPolylines *outline);

/* That of its triangles, whatever the file says. */
double burin_face_mesh_area(const BurinFaces *faces, const BurinFace *face);

/* Of its triangles. `normal`, unless it is NULL, gets the mean of theirs. */
BurinVec3 burin_face_centroid(const BurinFaces *faces, const BurinFace *face, BurinVec3 *normal);

/* Calls `visit` with each point at which a curved face or border reaches furthest along a unit
 * `direction`, between its vertices. `face` is the curved one. */
typedef void (*BurinCrownFunc)(void *context, const BurinFace *face, BurinVec3 crown);
void burin_visit_crowns(const BurinFaces *faces, BurinVec3 direction, BurinCrownFunc visit,
                        void *context);
