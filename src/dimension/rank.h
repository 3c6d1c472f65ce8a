/* Linear conditions on some unknowns, and how much a further one would add to them. Unknowns and
 * rows are all lengths, so a weight is how far a measured thing moves when an unknown moves by one.
 */
#pragma once

#include "base/array.h"

enum { BURIN_MAX_TERMS = 72 };

/* A row that gains less follows from those before it, but for noise. It is under the sine of the
 * least draft that anyone gives a wall. */
#define BURIN_LEAST_GAIN 0.012

/* A dimension that gains less would magnify its own rounding five times. */
#define BURIN_FIRM_GAIN 0.2

typedef struct {
    uint32_t unknown;
    double weight;
} BurinTerm;

/* A weighted sum of unknowns that is held to its value. A zeroed one is empty. */
typedef struct {
    uint32_t n;
    BurinTerm terms[BURIN_MAX_TERMS];
} BurinRow;

typedef struct {
    BurinRange terms;
    uint32_t owner;
} BurinKeptRow;

/* A zeroed one is empty. */
typedef struct {
    BURIN_ARRAY(BurinTerm) terms;
    BURIN_ARRAY(BurinKeptRow) all;
} BurinRows;

/* Rows after Gaussian elimination. */
typedef struct {
    size_t n_unknowns;
    size_t rank;
    /* For each unknown that is eliminated, the sum that it equals. `first` is BURIN_NONE for the
     * others. */
    BurinRange *sums;
    BURIN_ARRAY(BurinTerm) terms;
    double *weights; /* of the row being reduced, and zero between calls */
    BurinIndexArray touched;
} BurinRank;

void burin_row_add(BurinRow *row, uint32_t unknown, double weight);

/* Scales it so that its greatest weight is 1, which makes a length of an angle. */
void burin_row_normalise(BurinRow *row);

void burin_rows_push(BurinRows *rows, const BurinRow *row, uint32_t owner);
void burin_rows_get(const BurinRows *rows, size_t index, BurinRow *row);
void burin_rows_clear(BurinRows *rows);

BurinRank burin_rank(size_t n_unknowns);
BurinRank burin_rank_copy(const BurinRank *rank);
void burin_rank_clear(BurinRank *rank);

/* The most that the row's sum can still move when one unknown that is open moves by one. */
double burin_rank_gain(BurinRank *rank, const BurinRow *row);

/* Whether that raised the rank. */
bool burin_rank_add(BurinRank *rank, const BurinRow *row);

bool burin_rank_fixes(BurinRank *rank, uint32_t unknown);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinRows, burin_rows_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinRank, burin_rank_clear)
