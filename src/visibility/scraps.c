/* Drops the bits of ink that tell nothing. */
#include "visibility/runs.h"

/* A speck touches nothing, and a whisker has one loose end. These are the longest, as shares of the
 * figure; but nothing longer than the last, in tolerances, is either. */
static const double SPECK = 0.017, WHISKER = 0.008, LONGEST_SCRAP = 1000;

/* In tolerances, how near ink touches an exact line and a smooth one. Where facets cross, the first
 * may come in bits that the pen joins. */
static const double TOUCHING[2] = {70, 2};

/* What is known of one run. */
typedef struct {
    uint32_t root;     /* of those that it is joined to */
    double touches[2]; /* the first and the last place where it meets another */
    double joined_length;
    bool is_exact, is_loose; /* one of those is no smooth line; one has a loose end */
} Contact;

typedef struct {
    BurinRuns *runs;
    const BurinSmoothLines *smooth;
    double size;
    Contact *contacts;
} Touching;

static const BurinSmoothPoint *point_at_end(const Touching *touching, const BurinRun *run, int end)
{
    return burin_smooth_point_of(touching->smooth,
                                 burin_run_end_stroke(touching->runs, run, end)->line);
}

static uint32_t root_of(Contact *contacts, uint32_t run)
{
    while (contacts[run].root != run)
        run = contacts[run].root = contacts[contacts[run].root].root;
    return run;
}

static void note_touch(Contact *contact, double along)
{
    contact->touches[0] = burin_min(contact->touches[0], along);
    contact->touches[1] = burin_max(contact->touches[1], along);
}

static void find_contacts(const Touching *touching)
{
    BurinRuns *runs = touching->runs;
    Contact *contacts = touching->contacts;
    bool has_facets = touching->smooth->view->edges->topology->n_triangles > 0;
    for (uint32_t i = 0; i < runs->runs.n; i++)
        contacts[i] = (Contact){i, {HUGE_VAL, -HUGE_VAL}};
    for (uint32_t i = 0; i < 2 * runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i / 2];
        double reach =
            TOUCHING[!has_facets || point_at_end(touching, run, 0)] * touching->smooth->tolerance;
        BurinRunPlace place = burin_runs_near_end(runs, i / 2, i % 2, reach);
        if (place.run == BURIN_NONE)
            continue;
        note_touch(&contacts[i / 2], i % 2 * run->length);
        note_touch(&contacts[place.run], place.along);
        contacts[root_of(contacts, i / 2)].root = root_of(contacts, place.run);
    }
    for (uint32_t i = 0; i < runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i];
        Contact *root = &contacts[root_of(contacts, i)];
        root->joined_length += run->length;
        root->is_exact |= !point_at_end(touching, run, 0);
        root->is_loose |=
            !run->closed && (contacts[i].touches[0] > 0 || contacts[i].touches[1] < run->length);
    }
}

static void drop_scraps(const Touching *touching, BurinScraps scraps, BurinTrims *trims)
{
    const BurinRuns *runs = touching->runs;
    double longest = LONGEST_SCRAP * touching->smooth->tolerance;
    double speck = burin_min(SPECK * touching->size, longest),
           whisker = burin_min(WHISKER * touching->size, longest);
    for (uint32_t i = 0; i < runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i];
        const Contact *root = &touching->contacts[root_of(touching->contacts, i)];
        const double *touches = touching->contacts[i].touches;
        if (root->joined_length < speck &&
            (!root->is_exact || (scraps == BURIN_SCRAPS_OF_THINNING && root->is_loose))) {
            burin_run_trim(runs, run, 0, run->length, trims);
            continue;
        }
        if (scraps != BURIN_SCRAPS_OF_SMOOTH || run->closed || !point_at_end(touching, run, 0))
            continue;
        if (touches[0] > 0 && touches[0] < whisker)
            burin_run_trim(runs, run, 0, touches[0], trims);
        if (touches[1] < run->length && run->length - touches[1] < whisker)
            burin_run_trim(runs, run, touches[1], run->length, trims);
    }
}

void burin_strokes_drop_scraps(BurinStrokes *strokes, const BurinSmoothLines *smooth,
                               BurinScraps scraps)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    Touching touching = {&runs, smooth, burin_runs_size(&runs)};
    G_GNUC_UNUSED g_autofree Contact *contacts = touching.contacts =
        burin_alloc(Contact, runs.runs.n);
    BurinTrims trims = {0};
    find_contacts(&touching);
    drop_scraps(&touching, scraps, &trims);
    burin_strokes_trim(strokes, &trims, smooth->tolerance / 8);
    burin_array_clear(&trims);
}

void burin_strokes_drop_short_hidden(BurinStrokes *strokes, const BurinLineArray *lines,
                                     double least_length)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, 1U << BURIN_STYLE_HIDDEN);
    BurinTrims trims = {0};
    for (const BurinRun *run = runs.runs.items; run < runs.runs.items + runs.runs.n; run++) {
        if (run->length < least_length &&
            lines->items[strokes->items[run->strokes.first].line].is_smooth)
            burin_run_trim(&runs, run, 0, run->length, &trims);
    }
    burin_strokes_trim(strokes, &trims, 0);
    burin_array_clear(&trims);
}
