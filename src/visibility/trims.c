/* Takes stretches out of strokes. */
#include "base/parallel.h"
#include "visibility/strokes.h"

#include <stdlib.h>
#include <string.h>

enum { GRAIN = 1 << 14, FEW_TRIMS = 24 };

/* A stroke, and how many parts it leaves. */
typedef struct {
    uint32_t stroke, n_parts;
} Change;

/* What becomes of the strokes whose first cut is in one range. */
typedef struct {
    BURIN_ARRAY(Change) changes;
    BurinStrokes parts;
} Outcome;

typedef struct {
    const BurinStrokes *strokes;
    const BurinTrims *trims;
    const BurinKeyed *order; /* the trims, by stroke */
    double least_length;
    Outcome *outcomes;
} Cutting;

static int compare_trims(const void *a, const void *b)
{
    const BurinTrim *one = a, *other = b;
    return (one->from > other->from) - (one->from < other->from);
}

static void sort_trims(BurinTrims *trims)
{
    if (trims->n > FEW_TRIMS) {
        qsort(trims->items, trims->n, sizeof(BurinTrim), compare_trims);
        return;
    }
    for (size_t i = 1; i < trims->n; i++) {
        BurinTrim trim = trims->items[i];
        size_t place = i;
        for (; place > 0 && trims->items[place - 1].from > trim.from; place--)
            trims->items[place] = trims->items[place - 1];
        trims->items[place] = trim;
    }
}

static void keep_part(BurinStrokes *kept, const BurinStroke *whole, double from, double to,
                      double least_length)
{
    if ((to - from) * burin_vec2_distance(whole->ends[0], whole->ends[1]) <= least_length)
        return;
    burin_array_push(kept, burin_stroke_part(whole, from, to));
}

static void keep_uncut(BurinStrokes *kept, const BurinStroke *whole, BurinTrims *trims,
                       double least_length)
{
    sort_trims(trims);
    double reached = 0;
    for (size_t i = 0; i < trims->n; i++) {
        if (trims->items[i].from > reached)
            keep_part(kept, whole, reached, trims->items[i].from, least_length);
        reached = burin_max(reached, trims->items[i].to);
    }
    keep_part(kept, whole, reached, 1, least_length);
}

static void trim_range(void *context, size_t next, size_t end)
{
    const Cutting *cutting = context;
    const BurinKeyed *order = cutting->order;
    Outcome outcome = {0}, *result = &cutting->outcomes[next / GRAIN];
    BurinTrims own = {0};
    while (next > 0 && next < end && order[next].key == order[next - 1].key)
        next++;
    while (next < end) {
        uint32_t stroke = order[next].key;
        for (own.n = 0; next < cutting->trims->n && order[next].key == stroke; next++)
            burin_array_push(&own, cutting->trims->items[order[next].index]);
        size_t first = outcome.parts.n;
        keep_uncut(&outcome.parts, &cutting->strokes->items[stroke], &own, cutting->least_length);
        burin_array_push(&outcome.changes, (Change){stroke, (uint32_t)(outcome.parts.n - first)});
    }
    burin_array_clear(&own);
    *result = outcome;
}

/* The most that the parts ever run ahead of the strokes that they replace. */
static size_t find_lead(const Outcome *outcomes, size_t n_outcomes)
{
    ptrdiff_t surplus = 0, lead = 0;
    for (const Outcome *outcome = outcomes; outcome < outcomes + n_outcomes; outcome++) {
        for (size_t i = 0; i < outcome->changes.n; i++) {
            surplus += (ptrdiff_t)outcome->changes.items[i].n_parts - 1;
            lead = MAX(lead, surplus);
        }
    }
    return (size_t)lead;
}

/* Works in place, as fresh memory for all the strokes would cost more than the cutting. */
static void replace_with_parts(BurinStrokes *strokes, const Outcome *outcomes, size_t n_outcomes)
{
    size_t lead = find_lead(outcomes, n_outcomes), next = 0;
    burin_array_reserve(strokes, strokes->n + lead);
    const BurinStroke *old =
        memmove(strokes->items + lead, strokes->items, strokes->n * sizeof *old);
    BurinStroke *out = strokes->items;
    for (const Outcome *outcome = outcomes; outcome < outcomes + n_outcomes; outcome++) {
        const BurinStroke *parts = outcome->parts.items;
        for (size_t i = 0; i < outcome->changes.n; i++, next++) {
            for (; next < outcome->changes.items[i].stroke; next++)
                *out++ = old[next];
            for (uint32_t n_parts = outcome->changes.items[i].n_parts; n_parts > 0; n_parts--)
                *out++ = *parts++;
        }
    }
    while (next < strokes->n)
        *out++ = old[next++];
    strokes->n = (size_t)(out - strokes->items);
}

void burin_strokes_trim(BurinStrokes *strokes, const BurinTrims *trims, double least_length)
{
    if (trims->n == 0)
        return;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, trims->n);
    for (uint32_t i = 0; i < trims->n; i++)
        order[i] = (BurinKeyed){trims->items[i].stroke, i};
    burin_sort_keyed(order, trims->n, g_bit_storage(strokes->n));

    size_t n_outcomes = burin_range_count(trims->n, GRAIN);
    g_autofree Outcome *outcomes = burin_alloc0(Outcome, n_outcomes);
    Cutting cutting = {strokes, trims, order, least_length, outcomes};
    burin_parallel_ranges(trims->n, GRAIN, trim_range, &cutting);
    replace_with_parts(strokes, outcomes, n_outcomes);
    for (size_t i = 0; i < n_outcomes; i++) {
        burin_array_clear(&outcomes[i].changes);
        burin_array_clear(&outcomes[i].parts);
    }
}
