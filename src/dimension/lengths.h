/* How a sheet writes the model's lengths. */
#pragma once

#include "model/settings/settings.h"

typedef struct {
    const char *unit; /* "mm" */
    double per_model_unit;
    int decimals;
} BurinLengths;

BurinLengths burin_lengths_of(const BurinScene *scene, const BurinSettings *settings);

/* The length in the unit that is written, and to its last written place. */
double burin_length_rounded(const BurinLengths *lengths, double length);

/* Such as "⌀6.6": the prefix, and the length without trailing zeros. Free with g_free(). */
char *burin_length_text(const BurinLengths *lengths, const char *prefix, double length);

/* Whether it ends in 0 or 5 in the last written place, with nothing beyond: a number that someone
 * may have typed. */
bool burin_length_is_round(const BurinLengths *lengths, double length);

/* Such as "22.5°". Free with g_free(). */
char *burin_angle_text(double angle_deg);

/* The difference, in model units, below which two lengths read alike. */
double burin_lengths_resolution(const BurinLengths *lengths);
