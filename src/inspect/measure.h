/* What one or two picks say: sizes, distances, angles and pitches. */
#pragma once

#include "inspect/pick.h"
#include "inspect/subject.h"

typedef struct {
    BurinPick picks[2];
    int n_picks;
    BurinFacts facts;  /* the chief one first */
    BurinVec3 ends[2]; /* of the line that shows it, which may have no length */
} BurinMeasure;

/* False, with `measure` empty, if the model has nothing of a spot's kind. */
bool burin_measure(BurinMeasure *measure, const BurinSubject *subject, const BurinSpot *spots,
                   int n_spots);

/* For a measure that was saved, whose spots then lay on what they name. If that is now elsewhere,
 * the model has changed and it may be another thing: adds the fact "moved", and warns. */
void burin_measure_flag_if_moved(BurinMeasure *measure, const BurinSubject *subject, BurinJob *job);

/* A zeroed one needs no clearing. */
void burin_measure_clear(BurinMeasure *measure);

/* Its chief value, "⌀16.00 mm", and what was picked, "Rim – Rim". Free each
 * with g_free(). */
char *burin_measure_label(const BurinMeasure *measure, const BurinRuler *ruler);
char *burin_measure_title(const BurinMeasure *measure);

/* The name of a lone face, "cylinder ⌀6.6, 12 deep"; otherwise the label. Free with g_free(). */
char *burin_measure_name(const BurinMeasure *measure, const BurinRuler *ruler);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMeasure, burin_measure_clear)
