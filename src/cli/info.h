/* What `info` has found out, and its two forms. */
#pragma once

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
} BurinReport;

void burin_report_text(const BurinReport *report, GString *text);
void burin_report_json(const BurinReport *report, GString *text);
