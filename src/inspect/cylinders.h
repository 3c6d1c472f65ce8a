/* The cylindrical surfaces of a scene: holes, bosses, fillets and rounds. Each is fitted through
 * its vertices, so a faceted one has the size that it was drawn with. */
#pragma once

#include "inspect/facts.h"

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
    uint32_t object;
    BurinRange triangles; /* in BurinCylinders.triangles */
} BurinCylinder;

typedef struct {
    BURIN_ARRAY(BurinCylinder) all; /* by kind, then diameter, then place */
    size_t n_holes;                 /* they come first */
    BurinIndexArray triangles;      /* of the topology of burin_patch_mesh_of() */
    uint32_t *owners; /* for each triangle of that, its cylinder's index plus 1, or 0 */
} BurinCylinders;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinCylinders *burin_cylinders_of(const BurinScene *scene, BurinJob *job);

/* The one that a triangle lies on, or NULL. */
static inline const BurinCylinder *burin_cylinder_at(const BurinCylinders *cylinders,
                                                     uint32_t triangle)
{
    uint32_t owner = cylinders->owners[triangle];
    return owner > 0 ? &cylinders->all.items[owner - 1] : NULL;
}

/* Appends them, the size first. */
void burin_cylinder_facts(const BurinCylinder *cylinder, BurinFacts *facts);

/* "⌀6.60 × 4.00 through"; free with g_free(). */
char *burin_hole_callout(const BurinCylinder *hole, const BurinRuler *ruler);
