/* One try at a layout: the views are drawn and annotated at a scale, and packed on the paper. */
#pragma once

#include "sheet/user-marks.h"

typedef struct {
    BurinPart *part;
    const BurinSettings *settings;
    const BurinUserMarks *user_marks; /* only those that are not placed count */
    const BurinPen *pens;
    BurinCache *cache; /* for the views' figures, or NULL */
} BurinLayoutRequest;

/* How much of a view is laid out. Each takes longer than the one before. */
typedef enum {
    BURIN_TRY_NOTHING,
    BURIN_TRY_ROWS,
    BURIN_TRY_LEADERS,
    BURIN_TRY_IN_FULL
} BurinThoroughness;

typedef struct {
    BurinSheet *sheet;
    const BurinLayoutRequest *request;
    BurinJob *job;
    size_t n_items; /* without the hole table */
    bool may_overflow;

    /* For each item, how it is laid out now, so that no work is done twice. */
    struct BurinTried {
        BurinThoroughness thoroughness;
        double factor;
        bool is_cramped;
    } * tried;
} BurinTrial;

/* Gives the `count` dimensions that matter most, and the hole table if `with_table`. */
void burin_trial_give(BurinTrial *trial, size_t count, bool with_table);

/* How many that may be. */
size_t burin_trial_n_dimensions(const BurinTrial *trial);

void burin_trial_set_paper(BurinTrial *trial, BurinPaper paper, bool portrait);

/* Whether all fits at that scale. If so the sheet is laid out, as far as `thoroughness` says. */
bool burin_trial_fits(BurinTrial *trial, BurinScale scale, BurinThoroughness thoroughness);

/* How many dimensions found no room in their views. */
size_t burin_trial_n_left_out(const BurinTrial *trial);
