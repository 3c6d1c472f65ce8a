/* The entries of --measure: one spot on the model, or two with a blank between them. A spot is
 * X,Y,Z or KIND:X,Y,Z, and stands for the nearest thing of that kind. */
#pragma once

#include "model/settings/param.h"

typedef enum {
    BURIN_SPOT_AUTO, /* whatever a click on the nearest point of the surface would take */
    BURIN_SPOT_POINT,
    BURIN_SPOT_VERTEX,
    BURIN_SPOT_EDGE,
    BURIN_SPOT_FACE,
    BURIN_SPOT_RIM,
    BURIN_SPOT_CYLINDER,
    BURIN_SPOT_WALL, /* the thickness behind a point */
    BURIN_SPOT_PART, /* two have the least clearance between them */
} BurinSpotKind;

typedef struct {
    BurinSpotKind kind;
    BurinVec3 point;
} BurinSpot;

/* How an entry spells each kind; NULL-terminated. */
extern const char *const burin_spot_kinds[];

/* How many spots it has, or 0 with `error`. */
int burin_spots_parse(const char *entry, BurinSpot spots[2], GError **error);

/* Rounded to `precision`; free with g_free(). */
char *burin_spots_format(const BurinSpot *spots, int n_spots, double precision);
