/* Each row eliminates its heaviest unknown. Sums are brought up to date only when they are read, so
 * for faces along the axes this is a union-find with path compression. */
#include "dimension/rank.h"

#include <string.h>

static const double NOISE = 1e-4;

void burin_row_add(BurinRow *row, uint32_t unknown, double weight)
{
    uint32_t i = 0;
    if (weight == 0)
        return;
    while (i < row->n && row->terms[i].unknown != unknown)
        i++;
    g_assert(i < BURIN_MAX_TERMS);
    if (i == row->n)
        row->terms[row->n++] = (BurinTerm){unknown, 0};
    row->terms[i].weight += weight;
}

void burin_row_normalise(BurinRow *row)
{
    double greatest = 0;
    for (uint32_t i = 0; i < row->n; i++)
        greatest = burin_max(greatest, fabs(row->terms[i].weight));
    for (uint32_t i = 0; i < row->n && greatest > 0; i++)
        row->terms[i].weight /= greatest;
}

void burin_rows_push(BurinRows *rows, const BurinRow *row, uint32_t owner)
{
    burin_array_push(&rows->all, (BurinKeptRow){{(uint32_t)rows->terms.n, row->n}, owner});
    for (uint32_t i = 0; i < row->n; i++)
        burin_array_push(&rows->terms, row->terms[i]);
}

void burin_rows_get(const BurinRows *rows, size_t index, BurinRow *row)
{
    BurinRange terms = rows->all.items[index].terms;
    for (row->n = 0; row->n < terms.n; row->n++)
        row->terms[row->n] = rows->terms.items[terms.first + row->n];
}

void burin_rows_clear(BurinRows *rows)
{
    burin_array_clear(&rows->terms);
    burin_array_clear(&rows->all);
}

BurinRank burin_rank(size_t n_unknowns)
{
    BurinRank rank = {n_unknowns, .sums = burin_alloc(BurinRange, n_unknowns + 1),
                      .weights = burin_alloc0(double, n_unknowns + 1)};
    for (size_t i = 0; i < n_unknowns; i++)
        rank.sums[i] = (BurinRange){BURIN_NONE, 0};
    return rank;
}

BurinRank burin_rank_copy(const BurinRank *rank)
{
    BurinRank copy = burin_rank(rank->n_unknowns);
    copy.rank = rank->rank;
    memcpy(copy.sums, rank->sums, rank->n_unknowns * sizeof *copy.sums);
    burin_array_init_copy(&copy.terms, &rank->terms);
    return copy;
}

void burin_rank_clear(BurinRank *rank)
{
    g_clear_pointer(&rank->sums, g_free);
    g_clear_pointer(&rank->weights, g_free);
    burin_array_clear(&rank->terms);
    burin_array_clear(&rank->touched);
}

static bool is_eliminated(const BurinRank *rank, uint32_t unknown)
{
    return rank->sums[unknown].first != BURIN_NONE;
}

/* An unknown may be listed twice, as whoever reads the list takes its weight away. */
static void gather(BurinRank *rank, uint32_t unknown, double weight)
{
    if (rank->weights[unknown] == 0)
        burin_array_push(&rank->touched, unknown);
    rank->weights[unknown] += weight;
}

/* The term's own sum must be up to date. */
static void gather_term(BurinRank *rank, BurinTerm term)
{
    BurinRange sum = rank->sums[term.unknown];
    if (!is_eliminated(rank, term.unknown))
        gather(rank, term.unknown, term.weight);
    for (uint32_t i = 0; i < sum.n; i++) {
        BurinTerm part = rank->terms.items[sum.first + i];
        gather(rank, part.unknown, term.weight * part.weight);
    }
}

static void forget_gathered(BurinRank *rank)
{
    while (rank->touched.n > 0)
        rank->weights[rank->touched.items[--rank->touched.n]] = 0;
}

static void store_gathered(BurinRank *rank, uint32_t unknown, double factor)
{
    BurinRange sum = {(uint32_t)rank->terms.n, 0};
    for (size_t i = 0; i < rank->touched.n; i++) {
        BurinTerm term = {rank->touched.items[i], factor * rank->weights[rank->touched.items[i]]};
        rank->weights[term.unknown] = 0;
        if (term.unknown != unknown && fabs(term.weight) > NOISE) {
            burin_array_push(&rank->terms, term);
            sum.n++;
        }
    }
    rank->touched.n = 0;
    rank->sums[unknown] = sum;
}

/* Leaves only open unknowns in its sum. */
static void update(BurinRank *rank, uint32_t unknown)
{
    BurinRange sum = rank->sums[unknown];
    bool is_stale = false;
    for (uint32_t i = 0; i < sum.n; i++) {
        uint32_t other = rank->terms.items[sum.first + i].unknown;
        is_stale |= is_eliminated(rank, other);
        update(rank, other);
    }
    for (uint32_t i = 0; i < sum.n && is_stale; i++)
        gather_term(rank, rank->terms.items[sum.first + i]);
    if (is_stale)
        store_gathered(rank, unknown, 1);
}

/* Gathers the terms as a sum of open unknowns, and returns the heaviest of those. Of equals it is
 * the last, so that sums refer to early ones and chains stay short. */
static BurinTerm reduce(BurinRank *rank, const BurinTerm *terms, uint32_t n)
{
    const double equal = 1e-6;
    for (uint32_t i = 0; i < n; i++)
        update(rank, terms[i].unknown);
    for (uint32_t i = 0; i < n; i++)
        gather_term(rank, terms[i]);
    BurinTerm heaviest = {0, 0};
    for (size_t i = 0; i < rank->touched.n; i++) {
        BurinTerm term = {rank->touched.items[i], rank->weights[rank->touched.items[i]]};
        double lead = fabs(term.weight) - fabs(heaviest.weight);
        if (lead > (term.unknown > heaviest.unknown ? -equal : equal))
            heaviest = term;
    }
    return heaviest;
}

double burin_rank_gain(BurinRank *rank, const BurinRow *row)
{
    double gain = fabs(reduce(rank, row->terms, row->n).weight);
    forget_gathered(rank);
    return gain;
}

bool burin_rank_add(BurinRank *rank, const BurinRow *row)
{
    BurinTerm pivot = reduce(rank, row->terms, row->n);
    if (fabs(pivot.weight) < BURIN_LEAST_GAIN) {
        forget_gathered(rank);
        return false;
    }
    store_gathered(rank, pivot.unknown, -1 / pivot.weight);
    rank->rank++;
    return true;
}

bool burin_rank_fixes(BurinRank *rank, uint32_t unknown)
{
    double gain = fabs(reduce(rank, &(BurinTerm){unknown, 1}, 1).weight);
    forget_gathered(rank);
    return gain < BURIN_LEAST_GAIN;
}
