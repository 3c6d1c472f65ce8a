/* One to three numbers in small entries, the first with a slider if it is given a span. They are
 * shown in the user's locale, and either decimal mark is read. Emits `edited` for the user's
 * changes only. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef struct {
    int count;
    double min, max;
    double slider_min,
        slider_max; /* equal for no slider; a wide span of positives is logarithmic */
    bool whole;
    bool optional; /* an empty entry stands for NaN */
} BurinNumbersSpec;

#define BURIN_TYPE_NUMBERS (burin_numbers_get_type())
G_DECLARE_FINAL_TYPE(BurinNumbers, burin_numbers, BURIN, NUMBERS, GtkBox)

/* `name` is for screen readers. */
GtkWidget *burin_numbers_new(BurinNumbersSpec spec, const char *name);

/* Shown after the entries. */
void burin_numbers_set_unit(BurinNumbers *self, const char *symbol);

const double *burin_numbers_get(BurinNumbers *self);
void burin_numbers_set(BurinNumbers *self, const double *values);
