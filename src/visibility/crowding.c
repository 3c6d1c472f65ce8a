/* Leaves out what would only clog on paper. */
#include "base/point-grid.h"
#include "visibility/runs.h"

/* Lines crowd each other if their directions are in the same sector, or in neighbours. */
enum { N_SECTORS = 16 };

/* In spacings: a shorter crowded stretch is only a crossing, and a shorter free one a crumb. */
static const double LEAST_CROWDED = 4, LEAST_FREE = 5;

/* The last few dots of a line cannot crowd the next. */
enum { OWN_DOTS = 8 };

/* A short line that is less far aside than this carries on from the other. */
static const double IN_LINE = 0.08;

/* A drawing with more dots than this is far too large for a pen's width to matter. */
static const double MOST_DOTS = 2e7;

typedef struct {
    BurinVec3 point;
    uint32_t sector;
    bool is_crowded;
} Dot;

typedef struct {
    const BurinRuns *runs;
    double spacing;
    BurinPointGrid inked;  /* with a layer for each sector */
    BURIN_ARRAY(Dot) dots; /* along the present run */
    BurinTrims trims;
} Thinning;

typedef struct {
    uint32_t run;
    int rank;
    double length;
} Turn;

static int compare_turns(const void *one, const void *other)
{
    const Turn *a = one, *b = other;
    if (a->rank != b->rank)
        return a->rank - b->rank;
    return a->length != b->length ? burin_order(b->length, a->length) : burin_order(a->run, b->run);
}

static int rank_of(unsigned style)
{
    bool is_inner = style >= BURIN_STYLE_INNER_OUTLINE && style < BURIN_STYLE_SHADING;
    return is_inner ? 2 * BURIN_EDGE_OUTLINE + 1 : 2 * (int)style;
}

static void ink_dot(Thinning *thinning, const Dot *dot)
{
    thinning->inked.layer = dot->sector;
    burin_point_grid_merge(&thinning->inked, dot->point, (uint32_t)thinning->inked.entries.n);
}

static void place_dots(Thinning *thinning, const BurinRun *run, size_t n_dots)
{
    burin_array_resize(&thinning->dots, n_dots);
    for (size_t i = 0; i < n_dots; i++) {
        double share, along = ((double)i + 0.5) * run->length / (double)n_dots;
        const BurinVec2 *ends =
            thinning->runs->strokes->items[burin_run_stroke_at(thinning->runs, run, along, &share)]
                .ends;
        BurinVec2 at = burin_vec2_lerp(ends[0], ends[1], share),
                  way = burin_vec2_sub(ends[1], ends[0]);
        /* The sectors are set off, so that level and upright lines are in the middle of theirs. */
        double turns = atan2(way.y, way.x) / G_PI + 2;
        Dot dot = {{at.x, at.y, 0}, (uint32_t)(turns * N_SECTORS + 0.5) % N_SECTORS};
        for (uint32_t k = 0; k < 3 && !dot.is_crowded; k++) {
            thinning->inked.layer = (dot.sector + N_SECTORS - 1 + k) % N_SECTORS;
            uint32_t near = burin_point_grid_find(&thinning->inked, dot.point);
            dot.is_crowded =
                near != BURIN_NONE &&
                (run->length > LEAST_CROWDED * thinning->spacing ||
                 fabs(burin_vec2_cross(
                     burin_vec2_unit(way),
                     burin_vec2_sub(burin_vec3_xy(thinning->inked.entries.items[near].point),
                                    at))) > IN_LINE * thinning->spacing);
        }
        thinning->dots.items[i] = dot;
        /* A line that doubles back, as round a fin, crowds itself. */
        if (i >= OWN_DOTS && !thinning->dots.items[i - OWN_DOTS].is_crowded)
            ink_dot(thinning, &thinning->dots.items[i - OWN_DOTS]);
    }
}

/* Turns over the stretches of one kind that have fewer than `least` dots, unless one is all. */
static void smooth_over(Thinning *thinning, bool is_crowded, double least)
{
    Dot *dots = thinning->dots.items;
    for (size_t first = 0, end = 0, n = thinning->dots.n; first < n; first = end) {
        while (end < n && dots[end].is_crowded == dots[first].is_crowded)
            end++;
        bool turns = dots[first].is_crowded == is_crowded && (double)(end - first) < least &&
                     end - first < n;
        for (size_t i = first; turns && i < end; i++)
            dots[i].is_crowded = !is_crowded;
    }
}

static void thin_run(Thinning *thinning, const BurinRun *run, bool may_go)
{
    size_t n_dots = (size_t)ceil(2 * run->length / thinning->spacing);
    place_dots(thinning, run, n_dots);
    smooth_over(thinning, true, 2 * LEAST_CROWDED);
    smooth_over(thinning, false, 2 * LEAST_FREE);
    const Dot *dots = thinning->dots.items;
    /* A short outline may be the link between two outer ones. */
    may_go &= run->length > LEAST_CROWDED * thinning->spacing ||
              burin_run_end_stroke(thinning->runs, run, 0)->style != BURIN_STYLE_INNER_OUTLINE;
    for (size_t first = 0, end = 0; first < n_dots; first = end) {
        while (end < n_dots && dots[end].is_crowded == dots[first].is_crowded)
            end++;
        double pitch = run->length / (double)n_dots;
        if (may_go && dots[first].is_crowded)
            burin_run_trim(thinning->runs, run, (double)first * pitch, (double)end * pitch,
                           &thinning->trims);
        for (size_t i = first; i < end && !(may_go && dots[first].is_crowded); i++)
            ink_dot(thinning, &dots[i]);
    }
}

void burin_strokes_thin_out(BurinStrokes *strokes, double spacing, bool keeps_outlines)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, (1U << BURIN_STYLE_HIDDEN) - 1);
    g_autofree Turn *turns = burin_alloc(Turn, runs.runs.n);
    double length = 0;
    for (uint32_t i = 0; i < runs.runs.n; i++) {
        const BurinRun *run = &runs.runs.items[i];
        turns[i] = (Turn){i, rank_of(strokes->items[run->strokes.first].style), run->length};
        length += run->length;
    }
    if (runs.runs.n == 0 || length > MOST_DOTS * spacing)
        return;
    qsort(turns, runs.runs.n, sizeof *turns, compare_turns);
    Thinning thinning = {&runs, spacing,
                         burin_point_grid(burin_vec3(runs.bounds.min.x, runs.bounds.min.y, 0),
                                          spacing, (size_t)(length / spacing) + 1)};
    for (size_t i = 0; i < runs.runs.n; i++)
        thin_run(&thinning, &runs.runs.items[turns[i].run],
                 turns[i].rank > rank_of(keeps_outlines ? BURIN_EDGE_OUTLINE : BURIN_EDGE_CUT));
    burin_strokes_trim(strokes, &thinning.trims, spacing / 64);
    burin_point_grid_clear(&thinning.inked);
    burin_array_clear(&thinning.dots);
    burin_array_clear(&thinning.trims);
}
