/* What an entry of a sheet holds on to, and how far from that it stands. */
#pragma once

#include "model/settings/param.h"

/* Far short of where the squares of the numbers would overflow. */
#define BURIN_FARTHEST 1e30

/* A point, a circle or a face of the model, and what finds it again once the model has changed.
 * Spelt X,Y,Z or X,Y,Z,RADIUS; then, if it is known, @ and the six numbers of `same_kind`. */
typedef struct {
    BurinVec3 point; /* NaN if there is none */
    double radius;   /* 0 for a point */
    struct {
        uint32_t shape;    /* the directions of its edges or its axis */
        uint32_t n_alike;  /* how many have that shape; 0 if this is not known */
        uint32_t ranks[4]; /* how many of those are lower in x, y, z and radius */
    } same_kind;
} BurinAnchor;

#define BURIN_NO_ANCHOR ((BurinAnchor){.point = {NAN, NAN, NAN}})

extern const BurinParamType burin_param_anchor;

static inline bool burin_anchor_is_set(const BurinAnchor *anchor)
{
    return !isnan(anchor->point.x);
}

/* Of an offset, in millimetres. */
#define BURIN_FARTHEST_ON_PAPER 1e5

/* To a hundredth of a millimetre, which keeps a dragged entry short. */
static inline BurinVec2 burin_tidy_offset(BurinVec2 offset)
{
    return burin_vec2(round(offset.x * 100) / 100, round(offset.y * 100) / 100);
}
