/* What only a drawing's author knows of a dimension: its tolerance, its thread and its wording. */
#pragma once

#include "model/screw-threads.h"
#include "model/settings/model.h"
#include "model/settings/tolerance.h"

typedef enum {
    BURIN_SHOWN_AUTO,
    BURIN_SHOWN_PLAIN,
    BURIN_SHOWN_LIMITS,
    BURIN_SHOWN_BRACKETED,
    BURIN_SHOWN_BOXED,
} BurinValueForm;

enum { BURIN_MAX_SPEC_TEXT = 160 };

/* Stands for the true value in a typed text. */
#define BURIN_TRUE_VALUE "<>"

typedef struct {
    BurinTolerance tolerance;
    BurinThread thread;
    double depth; /* of the thread; NaN for all the way */
    BurinOtherValues others;
    char text[BURIN_MAX_SPEC_TEXT], before[BURIN_MAX_SPEC_TEXT], after[BURIN_MAX_SPEC_TEXT];
    BurinValueForm form;
    double decimals; /* NaN for as many as it needs */
    BurinAutoSwitch both_units;
    BurinUnit unit; /* of its lengths; auto is the one that the sheet shows */
} BurinSpec;

/* The fields of an entry that give one, with offsets in BurinSpec. */
extern const BurinParam burin_spec_fields[];

/* One that says nothing. */
BurinSpec burin_spec_plain(void);
bool burin_spec_is_plain(const BurinSpec *spec);

/* With each of its lengths multiplied. */
BurinSpec burin_spec_scaled(BurinSpec spec, double factor);

/* False if its parts contradict each other. */
bool burin_spec_check(const BurinSpec *spec, GError **error);
