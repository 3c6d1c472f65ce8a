/* How faces lean from one direction: whether they would leave a mould, or print without support.
 * Each component is judged by itself. */
#pragma once

#include "assembly/components.h"
#include "model/settings/questions.h"

typedef enum {
    BURIN_SLOPE_GOOD,      /* it is drawn along the direction; or it needs no support */
    BURIN_SLOPE_GOOD_BACK, /* it is drawn the other way; or it lies on the bed */
    BURIN_SLOPE_OPEN,      /* its component has no inside */
    BURIN_SLOPE_STEEP, /* this and the next are faults: too little draft, or too much overhang */
    BURIN_SLOPE_UNDERCUT,
    BURIN_N_SLOPES,
} BurinSlope;

typedef struct {
    const BurinComponents *components;
    bool of_overhang;
    BurinVec3 direction;
    double limit_deg;
    double *beds; /* for each component, the height of its lowest point */
} BurinSlopeRule;

BurinSlopeRule burin_slope_rule(const BurinComponents *components,
                                const BurinQuestionSettings *settings, bool of_overhang);
void burin_slope_rule_clear(BurinSlopeRule *rule);

/* `angle_deg` gets the draft or the overhang. */
BurinSlope burin_slope_at(const BurinSlopeRule *rule, uint32_t triangle, BurinVec3 point,
                          double *angle_deg);

/* The part of one face that has one fault. */
typedef struct {
    uint32_t face;
    BurinSlope slope;
    double area;
    double angle_deg; /* the worst */
    BurinVec3 middle;
    BurinVec3 point; /* on it, and near the middle */
    uint32_t triangle;
} BurinSlopeFault;

typedef BURIN_ARRAY(BurinSlopeFault) BurinSlopeFaults;

/* The largest first. Unfinished if the job is cancelled. */
BurinSlopeFaults burin_slope_faults(const BurinSlopeRule *rule, BurinJob *job);

static inline void burin_slope_faults_clear(BurinSlopeFaults *faults)
{
    burin_array_clear(faults);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSlopeRule, burin_slope_rule_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSlopeFaults, burin_slope_faults_clear)
