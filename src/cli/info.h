/* What `info` has found out, and its two forms. */
#pragma once

#include "inspect/health.h"

typedef struct {
    const BurinScene *scene;
    const BurinModelSettings *settings;
    const BurinHealth *health;
} BurinReport;

void burin_report_text(const BurinReport *report, GString *text);
void burin_report_json(const BurinReport *report, GString *text);
