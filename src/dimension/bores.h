/* A part's holes, bosses and the ends of its slots, as a machinist counts them: the steps of a
 * counterbore are one hole. */
#pragma once

#include "dimension/lengths.h"
#include "faces/features.h"

/* The most lines that the text of one bore has. */
enum { BURIN_MAX_BORE_LINES = 10 };

typedef struct {
    const BurinFeature *hole; /* NULL for a boss or the end of a slot, which have no texts */
    BurinVec3 mouth; /* the middle of the end that it is drilled from, or a boss's free end */
    BurinVec3 axis;  /* out of that end */
    double length;
    double diameter, widest; /* of its narrowest step, and of its widest */
    bool boss, through, has_groove;
    bool reversible;    /* alike from either end */
    char *text;         /* "⌀6.6", then a line for each wider step */
    char *back_text;    /* the same from its other end, if that has steps of its own; or NULL */
    char *bare_text;    /* the same without depths */
    double stated_size; /* the diameter, rounded as its text gives it */
} BurinBore;

typedef BURIN_ARRAY(BurinBore) BurinBores;

/* Holes come first, by size and then by text. */
void burin_bores_find(BurinBores *bores, const BurinFeatures *features,
                      const BurinLengths *lengths);
void burin_bores_clear(BurinBores *bores);

static inline BurinVec3 burin_bore_foot(const BurinBore *bore)
{
    return burin_vec3_step(bore->mouth, bore->axis, -bore->length);
}
