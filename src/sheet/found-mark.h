/* A user's dimension, note or symbol, with its anchors found in the model as it is now. */
#pragma once

#include "dimension/anchors.h"
#include "model/settings/symbol.h"

typedef struct {
    BurinMarkEntry entry;
    size_t index; /* in its list */
    size_t item;  /* BURIN_NONE for a note that has its place on the page */
    BurinHold holds[BURIN_N_ANCHORS];
    bool lost;
    const BurinCylinder *cylinder; /* whose diameter it is, or NULL */

    BurinSymbol symbol;
    const BurinFaces *all_faces;
    BurinFaceHold faces[2];
    bool is_among_others; /* a general finish, where some faces have their own */
} BurinUserMark;

typedef BURIN_ARRAY(BurinUserMark) BurinUserMarks;

/* Whether the user has given its offset. One that is placed takes no part in the layout. */
static inline bool burin_user_mark_is_placed(const BurinUserMark *mark)
{
    return !isnan(mark->entry.offset.x);
}
