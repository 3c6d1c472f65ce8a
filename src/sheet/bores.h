/* A part's holes and bosses as a machinist counts them: the steps of a counterbore are one hole. */
#pragma once

#include "inspect/cylinders.h"
#include "sheet/lengths.h"

typedef struct {
    BurinVec3 mouth; /* the middle of the end that it is drilled from, or a boss's free end */
    BurinVec3 axis;  /* out of that end */
    double length;
    double diameter, widest; /* of its narrowest step, and of its widest */
    bool boss, through;
    bool reversible; /* alike from either end */
    char *text;      /* "⌀6.6", then a line for each wider step */
} BurinBore;

typedef BURIN_ARRAY(BurinBore) BurinBores;

/* Holes first, each kind by diameter and then by text. False only if the job is cancelled. */
bool burin_bores_find(BurinBores *bores, const BurinScene *scene, const BurinLengths *lengths,
                      BurinJob *job);
void burin_bores_clear(BurinBores *bores);

static inline BurinVec3 burin_bore_foot(const BurinBore *bore)
{
    return burin_vec3_step(bore->mouth, bore->axis, -bore->length);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinBores, burin_bores_clear)
