/* Which sizes a drawing gives, and in which view: each once, and where the thing can be seen. None
 * of it depends on the scale. */
#pragma once

#include "dimension/rank.h"

/* A crowded sheet gives up the last first. A key starts with the name of its kind. */
typedef enum {
    BURIN_DIMENSION_SIZE, /* overall */
    BURIN_DIMENSION_THICKNESS,
    BURIN_DIMENSION_DIAMETER,
    BURIN_DIMENSION_HOLE,
    BURIN_DIMENSION_BOSS,
    BURIN_DIMENSION_PITCH,
    BURIN_DIMENSION_POSITION, /* of an axis */
    BURIN_DIMENSION_FLATS,
    BURIN_DIMENSION_STEP, /* the place of a flat face */
    BURIN_DIMENSION_RADIUS,
    BURIN_DIMENSION_REPEAT,
    BURIN_DIMENSION_CHAMFER,
    BURIN_DIMENSION_ANGLE,
    BURIN_DIMENSION_EDGE, /* the place of an edge, a corner or an arc's centre */
    BURIN_DIMENSION_FLAG, /* no size: it points at what has none */
    BURIN_N_DIMENSION_KINDS,
} BurinDimensionKind;

typedef enum {
    BURIN_FORM_LINEAR,   /* between its ends, along `direction` */
    BURIN_FORM_ORDINATE, /* the same, written at the second end; the first is the datum */
    BURIN_FORM_ANGLE,    /* between `line` and `direction` */
    BURIN_FORM_CALL_OUT, /* with a leader to any one of its rims */
    BURIN_FORM_TAG,      /* a row of the hole table, for its one rim */
    BURIN_FORM_NOTE,     /* in no view */
} BurinDimensionForm;

enum { BURIN_MAX_RIMS = 8, BURIN_MAX_KEY = 48 };

/* Where an extension line starts, if it runs against `back` × `direction`, and if along that. */
typedef struct {
    BurinVec3 starts[2];
} BurinEnd;

/* An arc; or with no arm a point, whose `axis` is the way out of the material if that is known. */
typedef struct {
    BurinVec3 centre, axis, arm; /* `arm` is the radius to the middle of the arc */
    double sweep;
    bool from_within;
} BurinPlannedRim;

typedef struct {
    BurinDimensionKind kind;
    BurinDimensionForm form;
    size_t view;
    double size;             /* a length in the model's unit, or degrees */
    char *text;              /* a tag's is NULL if it is that of the tag before */
    bool is_reference;       /* others fix it, so it stands in brackets */
    char key[BURIN_MAX_KEY]; /* of tags, only those with a text have one */

    BurinVec3 direction;
    BurinEnd ends[2];
    BurinVec3 line[2];
    BurinPlannedRim rims[BURIN_MAX_RIMS];
    size_t n_rims;
    double feature_size; /* of the least thing that must be made out to read it; 0 for none */
    uint32_t face;       /* that a flag points at */
    double value;        /* the number that its text leads with, if that is not its size; or 0 */
} BurinDimension;

typedef enum {
    BURIN_AID_CENTRE_LINE,
    BURIN_AID_CENTRE_MARK,  /* at `from` */
    BURIN_AID_PITCH_CIRCLE, /* about `from`, through `to` */
    BURIN_AID_PROJECTION,   /* on to the corner that a fillet has taken away */
} BurinAidKind;

/* A line that is drawn for a dimension's sake, in its view. */
typedef struct {
    BurinAidKind kind;
    size_t dimension;
    BurinVec3 from, to;
} BurinAid;

typedef struct {
    BURIN_ARRAY(BurinDimension) dimensions;
    BURIN_ARRAY(BurinAid) aids;
    BurinRows rows;   /* each owner is a dimension's index, or BURIN_NONE if the picture shows it */
    BurinVec3 origin; /* where the datums meet */
} BurinPlan;

/* Makes it a reference. */
void burin_dimension_bracket(BurinDimension *dimension);

void burin_plan_clear(BurinPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPlan, burin_plan_clear)
