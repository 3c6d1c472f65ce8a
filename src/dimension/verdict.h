/* What a set of dimensions leaves open, and the words for that. */
#pragma once

#include "dimension/anchors.h"
#include "dimension/geometry.h"
#include "dimension/plan.h"

/* Why a face is not defined. The first few are its BurinExemption. */
typedef enum {
    BURIN_OPEN_NOT,
    BURIN_OPEN_HOLE_SIZE = BURIN_N_EXEMPTIONS,
    BURIN_OPEN_HOLE_PLACE,
    BURIN_OPEN_RADIUS,
    BURIN_OPEN_ANGLE,
    BURIN_OPEN_FLAT_PLACE,
    BURIN_OPEN_CURVED_PLACE,
    BURIN_N_OPENINGS,
} BurinOpening;

/* A zeroed one finds nothing open. */
typedef struct {
    uint8_t *openings; /* for each face */
    size_t n_open;
    size_t counts[BURIN_N_OPENINGS];    /* of features, where the faces belong to such */
    BurinVec3 places[BURIN_N_OPENINGS]; /* of the largest of each kind */
} BurinVerdict;

/* `is_given` has one for each of the plan's dimensions. `added` are the user's own. */
BurinVerdict burin_verdict(const BurinGeometry *geometry, const BurinPlan *plan,
                           const bool *is_given, const BurinRows *added);
void burin_verdict_clear(BurinVerdict *verdict);

/* Whether some faces are open and others not, so that colouring them would tell something. */
static inline bool burin_verdict_is_mixed(const BurinVerdict *verdict,
                                          const BurinGeometry *geometry)
{
    return verdict->n_open > 0 && verdict->n_open < geometry->elements.n;
}

/* Pushes the row of a user's dimension, if it is between faces. A linear one is along `direction`,
 * and an angle is about it. */
void burin_keep_added(BurinRows *rows, const BurinGeometry *geometry, BurinMarkKind kind,
                      const BurinHold *holds, BurinVec3 direction);

/* A line for each kind that is open, for a sheet and so untranslated. Free with g_strfreev(). */
char **burin_verdict_lines(const BurinVerdict *verdict);

/* "free-form faces (2, the largest at 0, 4, 9); …", translated. Free with g_free(). */
char *burin_verdict_words(const BurinVerdict *verdict, const BurinGeometry *geometry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinVerdict, burin_verdict_clear)
