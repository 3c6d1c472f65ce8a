/* Rows that say how things move when the faces' unknowns do. Each function adds `factor` times one
 * motion to a row. */
#pragma once

#include "dimension/geometry.h"

/* A face has those that would change its surface. */
typedef enum {
    BURIN_UNKNOWN_ASIDE,      /* along each of `across` */
    BURIN_UNKNOWN_ALONG = 2,  /* its axis */
    BURIN_UNKNOWN_TILT,       /* about each of `across` */
    BURIN_UNKNOWN_RADIUS = 5, /* for a cone, the same along its normal */
    BURIN_UNKNOWN_SPREAD,     /* a cone's opening, or a torus's ring */
    BURIN_N_UNKNOWNS,
} BurinUnknown;

enum { BURIN_MAX_LOCUS_FACES = 6 };

/* A point that some faces fix: where they meet, or where the first one's axis meets the rest. */
typedef struct {
    BurinVec3 point;
    const BurinElement *elements[BURIN_MAX_LOCUS_FACES];
    int n;
    bool is_on_axis;
} BurinLocus;

bool burin_element_has_unknown(const BurinElement *element, int unknown);

static inline uint32_t burin_element_unknown(const BurinElement *element, int unknown)
{
    return BURIN_N_UNKNOWNS * element->index + (uint32_t)unknown;
}

bool burin_element_is_fixed(const BurinElement *element, BurinRank *rank);

/* That of a point which is carried along with the face, in a unit direction. */
void burin_row_add_move(BurinRow *row, const BurinElement *element, BurinVec3 point,
                        BurinVec3 direction, double factor);

/* That of its surface at a point of it, along `normal`, which may point either way. */
void burin_row_add_shift(BurinRow *row, const BurinElement *element, BurinVec3 point,
                         BurinVec3 normal, double factor);

/* Its turn about a direction, in radians. */
void burin_row_add_turn(BurinRow *row, const BurinElement *element, BurinVec3 about, double factor);

/* False, adding nothing, if the locus's faces let it slide in that direction. */
bool burin_row_add_locus(BurinRow *row, const BurinLocus *locus, BurinVec3 direction,
                         double factor);

/* Leaves out a face that is NULL, there already, or one too many. */
void burin_locus_add(BurinLocus *locus, const BurinElement *element);

/* With all the faces that pass through the point, or that have their axis or centre there. */
BurinLocus burin_locus_at(const BurinGeometry *geometry, BurinVec3 point, double radius);

/* Each of these pushes the rows that keep something so. `map` takes one face to the other. Of
 * two that are coaxial, only the second may be a sphere. */
void burin_keep_parallel(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                         const BurinMatrix *map);
void burin_keep_coaxial(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                        const BurinMatrix *map);
void burin_keep_congruent(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                          const BurinMatrix *map);
void burin_keep_unknown(BurinRows *rows, const BurinElement *element, int unknown);
