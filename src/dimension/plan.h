/* Which sizes a sheet gives, and in which view: each once, and where the thing can be seen. None of
 * it depends on the scale. */
#pragma once

#include "dimension/part.h"

/* A crowded sheet gives up one of these at a time. */
typedef enum {
    BURIN_GIVE_ALL,
    BURIN_GIVE_NO_POSITIONS,
    BURIN_GIVE_OVERALL_SIZES,
    BURIN_GIVE_NOTHING,
} BurinThoroughness;

/* A dimension's key starts with the name of its kind; see planner.c. */
typedef enum {
    BURIN_DIMENSION_SIZE, /* overall */
    BURIN_DIMENSION_DIAMETER,
    BURIN_DIMENSION_POSITION,
    BURIN_DIMENSION_STEP,
    BURIN_DIMENSION_HOLE, /* this kind and those after it are call-outs */
    BURIN_DIMENSION_BOSS,
    BURIN_DIMENSION_RADIUS,
} BurinDimensionKind;

enum { BURIN_MAX_RIMS = 8, BURIN_MAX_KEY = 40 };

/* A linear dimension along one of the model's axes. */
typedef struct {
    BurinDimensionKind kind;
    size_t view;
    int axis;
    BurinLevel ends[2];
    BurinVec3 side; /* towards where it must stand, to keep off a hidden line; or zero */
    char key[BURIN_MAX_KEY];
} BurinLinearDimension;

typedef struct {
    BurinVec3 centre, axis, arm; /* `arm` is the radius to the middle of the arc */
    double sweep;
    bool from_within;
} BurinPlannedRim;

/* One text for several features that are alike, with a leader to any one of them. */
typedef struct {
    char key[BURIN_MAX_KEY];
    size_t view;
    char *text;
    BurinPlannedRim rims[BURIN_MAX_RIMS];
    size_t n_rims;
    BurinPlannedRim pitch_circle; /* no sweep for none */
} BurinCallOut;

/* A row of the hole table. */
typedef struct {
    char name[16];
    size_t view;
    BurinPlannedRim rim;
    BurinVec2 position; /* from burin_plan_origin(), in model units */
    char *size;         /* NULL if it is that of the row before */
} BurinTag;

typedef struct {
    BURIN_ARRAY(BurinLinearDimension) linears;
    BURIN_ARRAY(BurinCallOut) call_outs;
    BURIN_ARRAY(BurinTag) tags;
    BurinBox datums;          /* the part's box, shrunk on to its centre line if it is round */
    BurinBore outer_diameter; /* a round part as one boss, for its centre line; else of no width */
    size_t n_unseen;          /* holes that no view shows */
    bool is_curtailed; /* there was more to give than the thoroughness, or any sheet, allows */
} BurinPlan;

void burin_plan_clear(BurinPlan *plan);

/* The corner that a view's tags are measured from, as the projector puts it. */
BurinVec2 burin_plan_origin(const BurinPlan *plan, const BurinProjector *projector);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPlan, burin_plan_clear)
