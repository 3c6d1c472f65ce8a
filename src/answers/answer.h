/* The answer to one question about a model, as the window, `info` and a picture all show it: a
 * sentence, a list of findings, and a key to the colours. A question is a BurinColouring from
 * BURIN_COLOUR_BY_PART on. */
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

static inline bool burin_is_question(BurinColouring colouring)
{
    return colouring >= BURIN_COLOUR_BY_PART;
}

/* A new reference; the scene keeps the last few. NULL only if the job is cancelled. */
BurinAnswer *burin_answer_get(const BurinScene *scene, const BurinSettings *settings,
                              BurinColouring question, BurinJob *job);
void burin_answer_unref(BurinAnswer *answer);

/* The scene in the colours of that answer's key, likewise. */
BurinScene *burin_answer_paint(const BurinScene *scene, const BurinSettings *settings,
                               BurinColouring question, BurinJob *job);

/* Whether any question would be answered otherwise under one than under the other. */
bool burin_answers_differ(const BurinSettings *one, const BurinSettings *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinAnswer, burin_answer_unref)
