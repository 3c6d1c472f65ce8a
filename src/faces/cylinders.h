/* A mesh's cylindrical faces, measured: how far each goes round, how long it is, and how it ends.
 * The faces that a slit or a pocket has made of one hole are one cylinder. */
#pragma once

#include "faces/faces.h"

typedef enum {
    BURIN_CYLINDER_HOLE,   /* hollow, and all or most of the way round */
    BURIN_CYLINDER_BOSS,   /* solid, likewise */
    BURIN_CYLINDER_FILLET, /* hollow, and part of the way: also the end of a slot */
    BURIN_CYLINDER_ROUND,  /* solid, and part of the way */
} BurinCylinderKind;

typedef struct {
    BurinCylinderKind kind;
    BurinVec3 centre; /* on the axis, half-way along */
    BurinVec3 axis;   /* unit; out of the mouth of a blind hole, and to the free end of a boss */
    BurinVec3 middle; /* unit; from the axis to the middle of the surface's arc */
    double diameter, depth;
    double sweep_deg;
    double fit_error; /* the furthest that a vertex lies from it */
    uint32_t n_facets;
    bool through;   /* a hole that is open at both ends; the wide step of a counterbore is not */
    bool half_shut; /* through, but with material under much of one end, so it has a mouth */
    bool shut[2];   /* the end against the axis, and that along it: a floor, or a boss's root */
    double length;  /* from tip to tip; a through hole's `depth` is its longest straight line */
    uint32_t object;
    BurinRange faces; /* in BurinCylinders.face_numbers */
} BurinCylinder;

typedef struct {
    const BurinFaces *faces;
    BURIN_ARRAY(BurinCylinder) all; /* by kind, then diameter, then place */
    size_t n_holes;                 /* they come first */
    BurinIndexArray face_numbers;
    uint32_t *owners; /* for each face, its cylinder's index plus 1, or 0 */
} BurinCylinders;

/* For a scene without patches. Lives as long as it does. NULL only if the job is cancelled. */
const BurinCylinders *burin_cylinders_of(const BurinScene *scene, BurinJob *job);

/* The one that a face is part of, or NULL. */
static inline const BurinCylinder *burin_cylinder_of_face(const BurinCylinders *cylinders,
                                                          const BurinFace *face)
{
    uint32_t owner = face ? cylinders->owners[burin_face_number(cylinders->faces, face)] : 0;
    return owner > 0 ? &cylinders->all.items[owner - 1] : NULL;
}

static inline const BurinCylinder *burin_cylinder_at(const BurinCylinders *cylinders,
                                                     uint32_t triangle)
{
    return burin_cylinder_of_face(cylinders, burin_face_at(cylinders->faces, triangle));
}

static inline const BurinFace *burin_cylinder_face(const BurinCylinders *cylinders,
                                                   const BurinCylinder *cylinder, uint32_t k)
{
    return &cylinders->faces->all.items[cylinders->face_numbers.items[cylinder->faces.first + k]];
}
