/* A part's holes, bosses and the ends of its slots, as a machinist counts them: the steps of a
 * counterbore are one hole. */
#pragma once

#include "base/direction.h"
#include "dimension/lengths.h"
#include "faces/features.h"

/* The most lines that the text of one bore has. */
enum { BURIN_MAX_BORE_LINES = 10 };

typedef struct {
    BurinVec3 mouth; /* the middle of the end that it is drilled from, or a boss's free end */
    BurinVec3 axis;  /* out of that end */
    double length;
    double diameter, widest; /* of its narrowest step, and of its widest */
    bool boss, through;
    bool reversible;  /* alike from either end */
    char *text;       /* "⌀6.6", then a line for each wider step */
    char *back_text;  /* the same from its other end, if that has steps of its own; or NULL */
    BurinVec3 middle; /* unit; from the axis to the middle of its arc */
    double sweep;     /* less than a turn only at the end of a slot */
    double
        stated_size; /* the diameter, or the radius of a slot's end, rounded as its text gives it */
} BurinBore;

typedef BURIN_ARRAY(BurinBore) BurinBores;

/* Holes, slots and then bosses, each kind by size and then by text. */
void burin_bores_find(BurinBores *bores, const BurinFeatures *features,
                      const BurinLengths *lengths);
void burin_bores_clear(BurinBores *bores);

static inline BurinVec3 burin_bore_foot(const BurinBore *bore)
{
    return burin_vec3_step(bore->mouth, bore->axis, -bore->length);
}

static inline bool burin_bore_is_slot_end(const BurinBore *bore)
{
    return bore->sweep < 2 * G_PI;
}

/* Whether its axis is the line through `point` along `direction`. */
static inline bool burin_bore_is_along(const BurinBore *bore, BurinVec3 point, BurinVec3 direction,
                                       double tolerance)
{
    return burin_are_parallel(bore->axis, direction) &&
           burin_vec3_length(burin_vec3_cross(burin_vec3_sub(point, bore->mouth), direction)) <
               tolerance;
}
