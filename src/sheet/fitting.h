/* Choosing a sheet's scale, and annotating and packing its views at that. */
#pragma once

#include "dimension/plan.h"
#include "sheet/user-marks.h"

typedef struct {
    BurinSheet *sheet;
    const BurinPen *pens;
    BurinJob *job;
    BurinBores bores;
    BurinLevels levels[3];
    BurinUserMarks user_marks;
    size_t n_views; /* without the hole table */

    /* The fitting fills in the rest. */
    BurinPlan plan;
    size_t n_left_out;
    bool is_cramped, has_small_pictorial;
} BurinComposer;

/* At the scale that the settings give, or else the largest that there is room for. */
bool burin_fit_sheet(BurinComposer *composer, GError **error);
