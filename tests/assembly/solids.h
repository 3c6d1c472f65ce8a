/* Solids that are known by formula as well as by their facets. */
#pragma once

#include "support/parts.h"
#include "support/support.h"

/* Each stands on its own z from 0, centred on it. */
typedef struct {
    enum { BLOCK, TUBE, BOLT } kind;
    BurinVec3
        size; /* a tube's inner radius, outer radius and height; a bolt's shank, head and length */
    BurinMatrix place;
    uint32_t n_sides;
} Solid;

typedef BURIN_ARRAY(Solid) Solids;

/* The head is as high as the shank's radius, and lies below z = 0. */
BurinScene *solids_scene(const Solids *solids);

/* How far a point lies inside; outside a block or a tube, less than 0 by its distance. */
double solid_depth(const Solid *solid, BurinVec3 point);

/* A box that holds it, in its own frame. */
BurinBox solid_box(const Solid *solid);
BurinVec3 solid_random_point(const Solid *solid, GRand *random);

static inline void solids_clear(Solids *solids)
{
    burin_array_clear(solids);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solids, solids_clear)
