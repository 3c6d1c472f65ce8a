/* The answer to one question about a model, as the window, `info` and a picture all show it: a
 * sentence, a list of findings, and a key to the colours. */
#pragma once

#include "base/polylines.h"
#include "inspect/facts.h"

typedef struct {
    char *title, *detail; /* translated */
    char *label;          /* short, for beside its mark; NULL if it is not marked unasked */
    BurinVec3 point;
    double size;            /* of what there is to see there */
    BurinPolylines outline; /* may be empty */
    BurinFacts facts;
    BurinVec3 facing; /* the side that it is seen from, or zero for any */
} BurinFinding;

typedef struct {
    uint32_t colour; /* as burin_colour_pack() has it */
    char *meaning;
} BurinKeyRow;

/* More findings than this are counted, and not listed. */
enum { BURIN_MAX_FINDINGS = 500 };

/* It never changes, and threads may share it. */
typedef struct {
    BurinColouring question;
    char *summary;
    BurinFacts facts; /* of the whole */
    BURIN_ARRAY(BurinFinding) findings;
    size_t n_found; /* parts, faults or changes, whether they are listed or not */
    char *key_title;
    BURIN_ARRAY(BurinKeyRow) key;
} BurinAnswer;

void burin_answer_unref(BurinAnswer *answer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinAnswer, burin_answer_unref)
