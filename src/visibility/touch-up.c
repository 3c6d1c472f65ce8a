/* Smooth lines are faired one by one, so those that should meet may miss each other a little. */
#include "base/direction.h"
#include "visibility/runs.h"

/* The widest gap that is closed: in facets, and as a share of the figure. */
static const double MOST_GAP = 1, MOST_GAP_OF_FIGURE = 0.04;

/* The outer outline is closed across this many times more. A breach in it is looked for in so many
 * directions. */
static const double BREACH = 6;
enum { N_WAYS_OUT = 12 };

/* The cosine within which two lines run side by side. */
static const double TWINS = 0.9;

/* A line bends towards what it has to meet over this many times the gap. */
static const double BEND = 3;

/* A speck touches nothing, and a whisker has one loose end. These are the longest, as shares of the
 * figure; but nothing longer than the last, in tolerances, is either. */
static const double SPECK = 0.017, WHISKER = 0.008, LONGEST_SCRAP = 400;

/* What is known of one run. */
typedef struct {
    uint32_t root;     /* of those that it is joined to */
    double touches[2]; /* the first and the last place where it meets another */
    double joined_length;
    bool is_firm; /* one of those is exact */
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

static void bend_to(const BurinRuns *runs, const BurinRun *run, int end, BurinVec2 target)
{
    BurinVec2 move = burin_vec2_sub(target, burin_run_end_stroke(runs, run, end)->ends[end]);
    double reach = burin_min(BEND * burin_vec2_length(move), run->length / 2), from_end = 0;
    for (uint32_t i = 0; i < run->strokes.n && from_end < reach; i++) {
        BurinStroke *stroke = burin_run_end_stroke(runs, run, end) + (end ? -(ptrdiff_t)i : i);
        const double distances[2] = {
            from_end, from_end + burin_vec2_distance(stroke->ends[0], stroke->ends[1])};
        for (int k = 0; k < 2; k++) {
            double left = burin_max(1 - distances[k] / reach, 0);
            stroke->ends[end ^ k] = burin_vec2_step(stroke->ends[end ^ k], move, left * left);
            stroke->edges_in_front[k] = BURIN_NONE;
        }
        from_end = distances[1];
    }
}

/* End 2i is the start of run i. */
static BurinVec2 place_of(const BurinRuns *runs, uint32_t end)
{
    return burin_run_end_stroke(runs, &runs->runs.items[end / 2], end % 2)->ends[end % 2];
}

/* The way that a run heads over its last `length`. */
static BurinVec2 heading_of(const BurinRuns *runs, uint32_t end, double length)
{
    const BurinRun *run = &runs->runs.items[end / 2];
    double back = burin_min(length, run->length), share;
    const BurinVec2 *before =
        runs->strokes
            ->items[burin_run_stroke_at(runs, run, end % 2 ? run->length - back : back, &share)]
            .ends;
    return burin_vec2_unit(
        burin_vec2_sub(place_of(runs, end), burin_vec2_lerp(before[0], before[1], share)));
}

/* How wide a gap may be at an end; 0 unless it is a loose one of a smooth line. Two that run out
 * side by side are loose too, if `with_twins`. */
static double reach_of(const Touching *touching, uint32_t end, bool with_twins)
{
    BurinRuns *runs = touching->runs;
    const BurinSmoothPoint *point = point_at_end(touching, &runs->runs.items[end / 2], end % 2);
    if (!point || runs->runs.items[end / 2].closed)
        return 0;
    double reach = burin_min(MOST_GAP * (double)point->facet, MOST_GAP_OF_FIGURE * touching->size);
    BurinRunPlace touch =
        burin_runs_near_end(runs, end / 2, end % 2, touching->smooth->tolerance, NULL);
    if (touch.run == BURIN_NONE)
        return reach;
    uint32_t other = 2 * touch.run + (2 * touch.along > runs->runs.items[touch.run].length);
    bool is_twin =
        burin_vec2_distance(place_of(runs, other), touch.point) < reach &&
        burin_vec2_dot(heading_of(runs, end, reach), heading_of(runs, other, reach)) > TWINS;
    return with_twins && is_twin ? reach : 0;
}

/* The nearest ink ahead, or else within `aside` in any direction. */
static BurinRunPlace find_target(BurinRuns *runs, uint32_t end, double reach, double aside)
{
    BurinVec2 heading = heading_of(runs, end, reach / 4);
    BurinRunPlace target = burin_runs_near_end(runs, end / 2, end % 2, reach, &heading);
    return target.run != BURIN_NONE ? target
                                    : burin_runs_near_end(runs, end / 2, end % 2, aside, NULL);
}

static void close_gap(const Touching *touching, uint32_t end)
{
    const BurinRun *run = &touching->runs->runs.items[end / 2];
    double reach = reach_of(touching, end, false);
    if (reach == 0)
        return;
    bool is_cusp = point_at_end(touching, run, end % 2)[end % 2].is_cusp;
    reach /= is_cusp ? 4 : 1;
    BurinRunPlace target = find_target(touching->runs, end, reach, reach / 4);
    if (target.run != BURIN_NONE)
        bend_to(touching->runs, run, end % 2, target.point);
}

/* Whether the background can be reached from a loose end without crossing ink. */
static bool is_breach(const Touching *touching, const BurinOccluders *occluders, uint32_t end)
{
    double reach = reach_of(touching, end, true);
    BurinVec2 from = place_of(touching->runs, end);
    for (int i = 0; i < N_WAYS_OUT && reach > 0; i++) {
        BurinVec2 way =
            burin_vec2_scale(burin_direction(360.0 * i / N_WAYS_OUT), BREACH / 2 * reach);
        if (burin_sees_background(occluders, burin_vec2_step(from, way, 0.75)) &&
            !burin_runs_bar(touching->runs, from, way))
            return true;
    }
    return false;
}

/* A breach is closed to its other side, unless ink ahead is much nearer. */
static void close_breach(const Touching *touching, const BurinIndexArray *breaches, uint32_t end)
{
    BurinRuns *runs = touching->runs;
    double reach = BREACH * reach_of(touching, end, true);
    if (reach == 0)
        return;
    BurinVec2 from = place_of(runs, end);
    BurinRunPlace target = find_target(runs, end, reach, reach / 2);
    if (target.run != BURIN_NONE)
        reach = burin_min(reach, 2 * burin_vec2_distance(from, target.point));
    for (size_t i = 0; i < breaches->n; i++) {
        uint32_t other = breaches->items[i];
        double distance = burin_vec2_distance(from, place_of(runs, other));
        if (distance < reach &&
            (other / 2 != end / 2 ||
             (other != end && runs->runs.items[end / 2].length > 3 * distance))) {
            target = (BurinRunPlace){other / 2, .point = place_of(runs, other)};
            reach = distance;
        }
    }
    if (target.run != BURIN_NONE)
        bend_to(runs, &runs->runs.items[end / 2], end % 2, target.point);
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
    for (uint32_t i = 0; i < runs->runs.n; i++)
        contacts[i] = (Contact){i, {HUGE_VAL, -HUGE_VAL}};
    for (uint32_t i = 0; i < 2 * runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i / 2];
        BurinRunPlace place =
            burin_runs_near_end(runs, i / 2, i % 2, 2 * touching->smooth->tolerance, NULL);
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
        root->is_firm |= !point_at_end(touching, run, 0);
    }
}

static void drop_scraps(const Touching *touching, bool with_whiskers, BurinTrims *trims)
{
    const BurinRuns *runs = touching->runs;
    double longest = LONGEST_SCRAP * touching->smooth->tolerance;
    for (uint32_t i = 0; i < runs->runs.n; i++) {
        const BurinRun *run = &runs->runs.items[i];
        const Contact *root = &touching->contacts[root_of(touching->contacts, i)];
        const double *touches = touching->contacts[i].touches;
        double whisker = with_whiskers ? burin_min(WHISKER * touching->size, longest) : 0;
        if (!point_at_end(touching, run, 0))
            continue;
        if (!root->is_firm && root->joined_length < burin_min(SPECK * touching->size, longest)) {
            burin_run_trim(runs, run, 0, run->length, trims);
            continue;
        }
        if (!run->closed && touches[0] > 0 && touches[0] < whisker)
            burin_run_trim(runs, run, 0, touches[0], trims);
        if (!run->closed && touches[1] < run->length && run->length - touches[1] < whisker)
            burin_run_trim(runs, run, touches[1], run->length, trims);
    }
}

static Touching start_touching(BurinRuns *runs, const BurinSmoothLines *smooth)
{
    BurinVec2 size = burin_rect_size(runs->bounds);
    return (Touching){runs, smooth, burin_max(size.x, size.y)};
}

void burin_strokes_close_gaps(BurinStrokes *strokes, const BurinSmoothLines *smooth)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    Touching touching = start_touching(&runs, smooth);
    for (uint32_t end = 0; end < 2 * runs.runs.n; end++)
        close_gap(&touching, end);
}

void burin_strokes_close_breaches(BurinStrokes *strokes, const BurinHiding *hiding)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    Touching touching = start_touching(&runs, hiding->smooth);
    BurinIndexArray breaches = {0};
    for (uint32_t end = 0; end < 2 * runs.runs.n; end++) {
        if (is_breach(&touching, &hiding->occluders, end))
            burin_array_push(&breaches, end);
    }
    for (size_t i = 0; i < breaches.n; i++)
        close_breach(&touching, &breaches, breaches.items[i]);
    burin_array_clear(&breaches);
}

void burin_strokes_drop_scraps(BurinStrokes *strokes, const BurinSmoothLines *smooth,
                               bool with_whiskers)
{
    g_auto(BurinRuns) runs = burin_runs_new(strokes, BURIN_LINE_STYLES);
    Touching touching = start_touching(&runs, smooth);
    g_autofree Contact *contacts = touching.contacts = burin_alloc(Contact, runs.runs.n);
    BurinTrims trims = {0};
    find_contacts(&touching);
    drop_scraps(&touching, with_whiskers, &trims);
    burin_strokes_trim(strokes, &trims, smooth->tolerance / 8);
    burin_array_clear(&trims);
}
