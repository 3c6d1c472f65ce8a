/* From the traces of skins' outlines to fair curves. In the picture an outline runs forwards where
 * the surface bulges along the line of sight, and backwards where it is hollow; between them is a
 * cusp. Reversals that are smaller than a facet are the mesh's doing, and are passed over. */
#include "visibility/skin-trace.h"
#include "visibility/smooth-lines.h"

/* In facets: the least reversal that counts, the distance between knots, how far fairing may move
 * one on each kind of skin, and the least that a probe stands clear. */
static const double LEAST_REVERSAL = 0.4, PITCH = 0.7, ALLOWANCES[] = {0, 0.05, 0.2},
                    CLEARANCE = 0.01;

/* The radians that a surface bends along one edge, at most. More is a point, and not a ball. */
static const double MOST_BEND = 0.8;

/* The cosine of the most that the samples of one knot may turn: 20 degrees. */
static const double LEAST_STRAIGHTNESS = 0.94;

/* A crossing, or a knot that stands for a few, in the picture. */
typedef struct {
    BurinVec3 at;     /* as burin_viewport_flatten() gives it */
    BurinVec2 normal; /* unit */
    double progress;  /* how far the outline has run forwards */
    double facet, pitch, allowance;
    double lifts[2]; /* how far the mesh stands out beyond it, against the normal and with it */
} Sample;

typedef BURIN_ARRAY(Sample) Samples;

typedef struct {
    BurinSmoothLines *smooth;
    const BurinTrueOutlines *neighbours;
    const BurinViewport *viewport;
    Samples samples, knots;
    BurinIndexArray cusps;
    BurinSpline spline;
    bool closed, is_seen_from_outside;
    float reaches[2];
} Outlining;

static void clear_outlining(Outlining *outlining)
{
    burin_array_clear(&outlining->samples);
    burin_array_clear(&outlining->knots);
    burin_array_clear(&outlining->cusps);
    burin_spline_clear(&outlining->spline);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outlining, clear_outlining)

/* Moves the end of a trace onto the line or the outline that it has to meet there. */
static float place_end(const Outlining *outlining, BurinSkinCrossing crossing, BurinVec3 *point)
{
    const BurinSmoothLines *smooth = outlining->smooth;
    const BurinTopology *topology = smooth->view->edges->topology;
    bool leads = burin_half_edge_leads(topology, crossing.side);
    uint32_t leader = leads ? crossing.side : topology->twins[crossing.side];
    double share = (double)(leads ? crossing.share : 1 - crossing.share);
    void *span;
    if (g_hash_table_lookup_extended(smooth->spans_of_edges, GUINT_TO_POINTER(leader + 1), NULL,
                                     &span)) {
        *point = burin_cubic_point(&smooth->spans.items[GPOINTER_TO_UINT(span)], share);
        return (float)smooth->tolerance;
    }
    BurinVec3 on_chord = burin_vec3_lerp(burin_half_edge_start(topology, leader),
                                         burin_half_edge_end(topology, leader), share);
    *point = burin_true_outlines_meet(outlining->neighbours, leader, share);
    return (float)(smooth->tolerance + burin_vec3_distance(*point, on_chord));
}

/* How far the smooth surface stands out beyond an edge: a parabola with the normals of its ends.
 * That surface passes through both ends, so a bulge that falls short of one goes half way to it. */
static double bulge_at(const BurinVec3 ends[2], const BurinVec3 normals[2], BurinVec3 normal,
                       double share)
{
    BurinVec3 run = burin_vec3_sub(ends[1], ends[0]);
    double most = MOST_BEND * burin_vec3_length(run), rise = burin_vec3_dot(run, normal);
    double bend = burin_vec3_dot(run, burin_vec3_sub(normals[1], normals[0]));
    double bulge = share * (1 - share) * CLAMP(bend, -most, most) / 2, way = copysign(1, bend);
    double beyond = burin_max(way * -share * rise, way * (1 - share) * rise) - way * bulge;
    return bulge + way * burin_max(beyond, 0) / 2;
}

/* `end` is 0 or 1 at that end of an open trace, and otherwise -1. */
static Sample sample_at(Outlining *outlining, BurinSkinCrossing crossing, int end)
{
    const BurinSkinView *view = outlining->smooth->view;
    const BurinTopology *topology = view->edges->topology;
    const BurinViewport *viewport = view->viewport;
    BurinVec3 ends[2], normals[2];
    for (int k = 0; k < 2; k++) {
        uint32_t corner = k ? burin_next_half_edge(crossing.side) : crossing.side;
        ends[k] = burin_half_edge_start(topology, corner);
        normals[k] = burin_corner_normal(view->normals->corners, corner);
    }
    double share = (double)crossing.share, facet = burin_facet_size(topology, crossing.side / 3);
    BurinVec3 normal = burin_vec3_unit(burin_vec3_lerp(normals[0], normals[1], share));
    BurinVec3 point = burin_vec3_lerp(ends[0], ends[1], share);
    BurinSkin skin = burin_edges_skin_at(view->edges, crossing.side / 3);
    if (end >= 0)
        outlining->reaches[end] = place_end(outlining, crossing, &point);
    else if (skin == BURIN_SKIN_SCULPTED)
        point = burin_vec3_step(point, normal, bulge_at(ends, normals, normal, share));

    BurinRoughness rough =
        view->normals->roughness[burin_face_at(view->edges->faces, crossing.side / 3)->shell];
    double scale =
        viewport->perspective ? viewport->distance / burin_viewport_depth(viewport, point) : 1;
    Sample sample = {burin_viewport_flatten(viewport, point),
                     burin_vec2_unit(burin_vec3_xy(burin_viewport_turn(viewport, normal))),
                     .facet = facet * scale};
    sample.pitch = sample.facet * (PITCH + (double)rough.blur);
    sample.allowance = sample.facet * ALLOWANCES[skin];
    for (int k = 0; k < 2; k++) {
        double height = burin_vec3_dot(burin_vec3_sub(ends[k], point), normal) * scale;
        sample.lifts[height > 0] = burin_max(sample.lifts[height > 0], fabs(height));
    }
    for (int k = 0; k < 2; k++)
        sample.lifts[k] += sample.facet * (CLEARANCE + (double)rough.height);
    return sample;
}

static double advance(const Sample *from, const Sample *to)
{
    return burin_vec2_cross(burin_vec2_unit(burin_vec2_add(from->normal, to->normal)),
                            burin_vec3_xy(burin_vec3_sub(to->at, from->at)));
}

static void add_sample(Samples *samples, Sample sample)
{
    sample.progress = samples->n > 0 ? burin_array_last(samples)->progress +
                                           advance(burin_array_last(samples), &sample)
                                     : 0;
    burin_array_push(samples, sample);
}

/* Those that are confirmed by a sample from `first` on. */
static void find_cusps(Outlining *outlining, size_t first, size_t end)
{
    const Sample *samples = outlining->samples.items;
    size_t extreme = 0;
    double way = 0;
    outlining->cusps.n = 0;
    for (size_t i = 1; i < end; i++) {
        double moved = samples[i].progress - samples[extreme].progress;
        double least = LEAST_REVERSAL / PITCH * burin_min(samples[i].pitch, samples[extreme].pitch);
        if (moved * way > 0) {
            extreme = i;
        } else if (fabs(moved) > least) {
            if (way != 0 && i >= first)
                burin_array_push(&outlining->cusps, (uint32_t)extreme);
            way = copysign(1, moved);
            extreme = i;
        }
    }
}

static void merge_sample(Sample *sum, const Sample *sample, double count)
{
    sum->at = burin_vec3_lerp(sum->at, sample->at, 1 / count);
    sum->facet += (sample->facet - sum->facet) / count;
    sum->allowance = burin_min(sum->allowance, sample->allowance);
    for (int k = 0; k < 2; k++)
        sum->lifts[k] = burin_max(sum->lifts[k], sample->lifts[k]);
}

/* Averages the samples that make headway, a pitch at a time. The two ends are knots as they are. */
static void gather_knots(Outlining *outlining, const Sample *first, const Sample *last, double way)
{
    Samples *knots = &outlining->knots;
    knots->n = 0;
    burin_array_push(knots, *first);
    double reached = way * first->progress, count = 0;
    for (const Sample *sample = first + 1; sample < last; sample++) {
        double progress = way * sample->progress, margin = sample->pitch / 8;
        Sample *knot = burin_array_last(knots);
        if (progress <= reached || progress < way * first->progress + margin ||
            progress > way * last->progress - margin)
            continue;
        reached = progress;
        double run = progress - way * knot->progress;
        if (count == 0 || run > burin_min(knot->pitch, sample->pitch) ||
            (run > margin && burin_vec2_dot(knot->normal, sample->normal) < LEAST_STRAIGHTNESS)) {
            burin_array_push(knots, *sample);
            count = 1;
        } else {
            merge_sample(knot, sample, ++count);
        }
    }
    burin_array_push(knots, *last);
}

static void make_spline(Outlining *outlining, bool closed)
{
    BurinSpline *spline = &outlining->spline;
    const Samples *knots = &outlining->knots;
    spline->closed = closed;
    spline->knots.n = 0;
    for (size_t i = 0; i < knots->n - closed; i++)
        burin_array_push(&spline->knots,
                         (BurinKnot){{knots->items[i].at.x, knots->items[i].at.y, 0},
                                     knots->items[i].allowance});
    burin_spline_fair(spline);
}

/* From a knot to its probe, in the picture. */
static BurinVec3 lift_of(const Outlining *outlining, size_t index, double way)
{
    const Sample *knot = &outlining->knots.items[index];
    BurinVec3 outwards = {way * knot->normal.x, way * knot->normal.y, 0};
    BurinVec3 faired = outlining->spline.knots.items[index % outlining->spline.knots.n].point;
    double lift = knot->lifts[way > 0] + burin_vec3_dot(burin_vec3_sub(knot->at, faired), outwards);
    return burin_vec3_scale(outwards, burin_max(lift, CLEARANCE * knot->facet));
}

static void add_spans(Outlining *outlining, double way)
{
    BurinSmoothLines *smooth = outlining->smooth;
    size_t n_spans = burin_spline_n_spans(&outlining->spline);
    for (size_t i = 0; i < n_spans; i++) {
        const Sample *knots = outlining->knots.items + i;
        BurinCubic span = burin_spline_span(&outlining->spline, i);
        BurinVec3 lifts[2] = {lift_of(outlining, i, way), lift_of(outlining, i + 1, way)};
        int n_steps = burin_cubic_n_steps(&span, BURIN_SMOOTH_STRAY * smooth->tolerance);
        for (int k = 0; k < n_steps + (i + 1 == n_spans); k++) {
            double t = (double)k / n_steps;
            BurinVec3 at = burin_cubic_point(&span, t);
            at.z = knots[0].at.z + t * (knots[1].at.z - knots[0].at.z);
            BurinVec3 probe = burin_vec3_add(at, burin_vec3_lerp(lifts[0], lifts[1], t));
            burin_smooth_lines_add(
                smooth, (BurinSmoothPoint){burin_viewport_unflatten(outlining->viewport, at),
                                           burin_viewport_unflatten(outlining->viewport, probe),
                                           (float)knots[0].pitch, BURIN_EDGE_OUTLINE});
        }
    }
}

/* Whether the samples come nearer to the eye as they pass through a cusp. */
static bool nears_at(const Outlining *outlining, size_t cusp)
{
    const Sample *samples = outlining->samples.items;
    return samples[MIN(cusp + 2, outlining->samples.n - 1)].at.z > samples[MAX(cusp, 2) - 2].at.z;
}

/* From one cusp or end to the next. */
static void add_stretch(Outlining *outlining, size_t first, size_t last, bool closed)
{
    const Sample *samples = outlining->samples.items;
    double way = copysign(1, samples[last].progress - samples[first].progress);
    gather_knots(outlining, samples + first, samples + last, way);
    const BurinVec3 chord = burin_vec3_sub(samples[last].at, samples[first].at);
    if (closed ? outlining->knots.n < 4 : outlining->knots.n < 3 && chord.x == 0 && chord.y == 0)
        return;
    BurinSmoothCurve curve = {.closed = closed,
                              .is_outline = true,
                              .is_buried = way < 0 && outlining->is_seen_from_outside};
    const bool are_ends[2] = {!outlining->closed && first == 0,
                              !outlining->closed && last + 1 == outlining->samples.n};
    for (int k = 0; k < 2 && !closed; k++) {
        curve.reaches[k] = are_ends[k] ? outlining->reaches[k] : 0;
        curve.is_covered[k] = !are_ends[k] && nears_at(outlining, k ? last : first) == k;
    }
    make_spline(outlining, closed);
    burin_smooth_lines_begin(outlining->smooth, curve);
    add_spans(outlining, way);
    BurinRange points = burin_array_last(&outlining->smooth->curves)->points;
    for (int k = 0; k < 2 && !closed; k++)
        outlining->smooth->points.items[points.first + (k ? points.n - 1 : 0)].is_cusp =
            !are_ends[k] && !curve.is_covered[k];
}

static void add_open(Outlining *outlining)
{
    size_t first = 0;
    if (outlining->samples.n < 2)
        return;
    find_cusps(outlining, 0, outlining->samples.n);
    burin_array_push(&outlining->cusps, (uint32_t)outlining->samples.n - 1);
    for (size_t i = 0; i < outlining->cusps.n; first = outlining->cusps.items[i++])
        add_stretch(outlining, first, outlining->cusps.items[i], false);
}

/* Goes round three times: the first finds its stride, and the last lets a stretch run on. */
static void add_loop(Outlining *outlining)
{
    Samples *samples = &outlining->samples;
    size_t n = samples->n, start = n;
    for (size_t i = 0; i <= 2 * n; i++)
        add_sample(samples, samples->items[i]);
    find_cusps(outlining, n, 2 * n);
    const BurinIndexArray *cusps = &outlining->cusps;
    for (size_t i = 0; i < cusps->n; i++)
        add_stretch(outlining, cusps->items[i],
                    i + 1 < cusps->n ? cusps->items[i + 1] : cusps->items[0] + n, false);
    /* A loop starts where it has got furthest, and so not within a reversal. */
    double way = samples->items[n].progress;
    for (size_t i = 0; i < n; i++)
        start = way * samples->items[i].progress > way * samples->items[start].progress ? i : start;
    if (cusps->n == 0 && fabs(way) > samples->items[0].pitch)
        add_stretch(outlining, start, start + n, true);
}

/* Unless the near plane may cut the shell open. */
static bool is_seen_from_outside(const BurinSkinView *view, uint32_t triangle)
{
    const BurinFaces *faces = view->edges->faces;
    const BurinShell *shell = &faces->topology->shells.items[burin_face_at(faces, triangle)->shell];
    double depth = burin_viewport_depth(view->viewport, burin_box_centre(shell->bounds));
    return shell->has_inside &&
           depth - view->viewport->near > burin_box_diagonal(shell->bounds) / 4;
}

/* A trace that passes behind the eye falls into open ones. */
static void add_trace(Outlining *outlining, const BurinSkinCrossing *crossings,
                      BurinSkinTrace trace)
{
    uint32_t n = trace.crossings.n, start = 0;
    const BurinViewport *viewport = outlining->viewport;
    const BurinTopology *topology = outlining->smooth->view->edges->topology;
    outlining->closed = trace.closed;
    outlining->is_seen_from_outside =
        is_seen_from_outside(outlining->smooth->view, crossings[0].side / 3);
    g_autofree bool *is_behind = burin_alloc0(bool, n);
    for (uint32_t i = 0; i < n && viewport->perspective; i++) {
        is_behind[i] =
            burin_min(
                burin_viewport_depth(viewport, burin_half_edge_start(topology, crossings[i].side)),
                burin_viewport_depth(viewport, burin_half_edge_end(topology, crossings[i].side))) <=
            viewport->near;
        start = is_behind[i] && trace.closed ? i : start;
        outlining->closed &= !is_behind[i];
    }
    outlining->samples.n = 0;
    outlining->reaches[0] = outlining->reaches[1] = 0;
    for (uint32_t i = 0; i < n; i++) {
        if (is_behind[(start + i) % n]) {
            add_open(outlining);
            outlining->samples.n = 0;
            continue;
        }
        int end = trace.closed || (i > 0 && i + 1 < n) ? -1 : i > 0;
        add_sample(&outlining->samples, sample_at(outlining, crossings[(start + i) % n], end));
    }
    (outlining->closed ? add_loop : add_open)(outlining);
}

void burin_smooth_lines_add_outlines(BurinSmoothLines *smooth, const BurinTrueOutlines *neighbours)
{
    g_auto(BurinSkinTraces) traces = burin_skin_traces_find(smooth->view);
    g_auto(Outlining) outlining = {smooth, neighbours, smooth->view->viewport};
    for (size_t i = 0; i < traces.traces.n; i++) {
        BurinSkinTrace trace = traces.traces.items[i];
        add_trace(&outlining, traces.crossings.items + trace.crossings.first, trace);
    }
}
