/* What `info` has found out, and its two forms. */
#pragma once

#include "answers/answer.h"
#include "assembly/clashes.h"
#include "assembly/mass.h"
#include "cli/json.h"
#include "inspect/face-facts.h"
#include "inspect/health.h"
#include "inspect/measure.h"

typedef struct {
    const BurinScene *scene;
    const BurinModelSettings *settings;
    const BurinHealth *health;
    const BurinCylinders *cylinders;
    const BurinFeatures *features; /* NULL without --faces */
    BurinFacts section;            /* empty without one */
    BURIN_ARRAY(BurinMeasure) measures;
    BurinAnswer *answers[BURIN_COLOUR_BY_DEVIATION]; /* to the questions that were asked */
    const BurinPartsList *parts;                     /* NULL unless parts or clashes were */
    BurinMasses masses;
    const BurinClashes *clashes;
} BurinReport;

void burin_report_text(const BurinReport *report, GString *text);
void burin_report_json(const BurinReport *report, GString *text);

/* Its summary, and a line for each finding. */
void burin_answer_text(const BurinAnswer *answer, GString *text);

/* The members that the report's answers add. */
void burin_answers_json(const BurinReport *report, BurinJson *json);
