/* How a sheet writes the model's lengths. */
#pragma once

#include "model/settings/settings.h"

typedef struct {
    const char *unit; /* "mm" */
    double per_model_unit;
    int decimals;
    double unit_mm;
    bool is_dual; /* each length is given in the other unit too */
} BurinLengths;

BurinLengths burin_lengths_of(const BurinScene *scene, const BurinSettings *settings);

/* The length in the unit that is written, and to its last written place. */
double burin_length_rounded(const BurinLengths *lengths, double length);

static inline double burin_model_unit_mm(const BurinLengths *lengths)
{
    return lengths->per_model_unit * lengths->unit_mm;
}

BurinUnit burin_lengths_unit(const BurinLengths *lengths);

/* Inches for a metric unit, and millimetres for inches. */
BurinLengths burin_other_lengths(const BurinLengths *lengths);

/* Without trailing zeros. Free with g_free(). */
char *burin_length_digits(const BurinLengths *lengths, double length);

/* Such as "⌀6.6", or in both units "⌀6.6 [0.26]". Free with g_free(). */
char *burin_length_text(const BurinLengths *lengths, const char *prefix, double length);

/* Whether it ends in 0 or 5 in the last written place, with nothing beyond: a number that someone
 * may have typed. */
bool burin_length_is_round(const BurinLengths *lengths, double length);

/* Such as "22.5°". Free with g_free(). */
char *burin_angle_text(double angle_deg);

/* The difference, in model units, below which two lengths read alike. */
double burin_lengths_resolution(const BurinLengths *lengths);
