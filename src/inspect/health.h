/* How big a model is, and what keeps it from being a sound solid. */
#pragma once

#include "base/polylines.h"
#include "inspect/facts.h"

typedef enum {
    BURIN_FAULT_BORDER,       /* edges with one face */
    BURIN_FAULT_NON_MANIFOLD, /* edges with more than two */
    BURIN_FAULT_FLIPPED,      /* edges whose two faces are wound against each other */
    BURIN_FAULT_DEGENERATE,   /* faces with no area */
    BURIN_FAULT_REPEATED,     /* faces with the corners of another */
    BURIN_FAULT_INSIDE_OUT,   /* solids wound inwards that are not cavities */
    BURIN_FAULT_INTERSECTION, /* curves along which faces pass through each other */
    BURIN_N_FAULTS,
} BurinFault;

typedef struct {
    const char *key;   /* in JSON */
    const char *title; /* marked with N_() */
} BurinFaultName;

extern const BurinFaultName burin_fault_names[BURIN_N_FAULTS];

typedef struct {
    BurinBox bounds;
    size_t n_parts; /* connected surfaces; a cavity is no part of its own */
    bool closed;
    double area;
    double volume;      /* NaN unless closed; overlapping parts count twice */
    BurinVec3 centroid; /* of the volume if there is one, and otherwise of the surface */

    size_t n_faults[BURIN_N_FAULTS];
    BurinPolylines places[BURIN_N_FAULTS]; /* lines that mark them */
} BurinHealth;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinHealth *burin_health_of(const BurinScene *scene, BurinJob *job);

/* Closed, and without a fault. */
bool burin_health_is_sound(const BurinHealth *health);

/* Appends all but the faults. */
void burin_health_facts(const BurinHealth *health, BurinFacts *facts);
