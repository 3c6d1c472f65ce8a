#include "sheet/view-figure.h"

#include "sheet/tracing.h"

/* Of the freehand line at a break, in paper millimetres. */
static const double WAVE_LENGTH = 9, WAVE_HEIGHT = 0.7, WAVE_STEP = 0.6, CENTRE_OVERRUN = 2;

typedef struct {
    const BurinView *view;
    BurinProjector projector; /* with no break */
    const BurinPlane *cut;    /* that the part must stand before; or NULL */
    const BurinClip *clip;
    BurinJob *job;
    BurinVec2 way; /* across the line that is traced */
} Tracing;

static bool is_on_part(const void *context, BurinVec2 point)
{
    const Tracing *tracing = context;
    const BurinClip *clip = tracing->clip;
    BurinVec3 hit;
    return (!clip || burin_vec2_distance(point, burin_rect_centre(clip->rect)) <
                         burin_rect_size(clip->rect).x / 2) &&
           burin_view_hit(tracing->view, burin_unproject(&tracing->projector, point), &hit,
                          tracing->job) &&
           (!tracing->cut || burin_plane_distance(*tracing->cut, hit) > 0);
}

/* Whether material is cut on just one side of a step, along `way`. */
static bool ends_hatching(const void *context, BurinVec2 point)
{
    const double aside = 0.05;
    const Tracing *tracing = context;
    int n_cut = 0;
    for (int side = -1; side <= 1 && is_on_part(context, point); side += 2) {
        BurinVec3 near = burin_unproject(&tracing->projector,
                                         burin_vec2_step(point, tracing->way, side * aside)),
                  hit;
        BurinZone zone = burin_view_zone_at(tracing->view, near);
        n_cut += burin_view_hit(tracing->view, near, &hit, tracing->job) &&
                 fabs(burin_plane_distance(zone.cut, hit)) * tracing->projector.mm_per_unit <
                     BURIN_PAPER_TOLERANCE;
    }
    return n_cut == 1;
}

/* The halves of a half section meet at a centre line. The steps of an offset one meet at none,
 * unless the cut face ends there. */
static void draw_zone_edge(BurinFigure *figure, Tracing tracing, const BurinZone *zone,
                           BurinRegion *region)
{
    BurinView whole = *tracing.view;
    double inside[2];
    BurinVec2 from = region->items[0], to = *burin_array_last(region);
    if (zone->kind == BURIN_DERIVED_BROKEN_OUT) {
        whole.zones.n = 0;
        tracing.view = &whole;
        tracing.cut = &zone->cut;
        burin_array_push(region, from);
        burin_trace_where(&figure->ink[BURIN_PEN_THIN], region->items, region->n, is_on_part,
                          &tracing);
    } else if (burin_clip_line(&(BurinClip){burin_rect_pad(figure->bounds, CENTRE_OVERRUN)}, from,
                               to, inside)) {
        BurinVec2 ends[] = {burin_vec2_lerp(from, to, inside[0]),
                            burin_vec2_lerp(from, to, inside[1])};
        tracing.way = burin_vec2_perpendicular(burin_vec2_unit(burin_vec2_sub(to, from)));
        if (zone->kind == BURIN_DERIVED_HALF)
            burin_paths_add_line(&figure->ink[BURIN_PEN_CENTRE], ends[0], ends[1]);
        else
            burin_trace_where(&figure->ink[BURIN_PEN_THIN], ends, 2, ends_hatching, &tracing);
    }
}

static bool draw_zone(BurinFigure *figure, BurinFigureRequest request, const Tracing *tracing,
                      const BurinZone *zone)
{
    g_auto(BurinFigure) own = {0};
    request.shown = zone->shown;
    request.cut = zone->is_cut ? &zone->cut : NULL;
    request.with_hidden &= zone->kind != BURIN_DERIVED_BROKEN_OUT;
    if (!burin_figure_draw(&own, &request, tracing->job))
        return false;
    BurinRegion region = burin_zone_on_paper(zone, &tracing->projector);
    burin_figure_trim(figure, &region, false);
    burin_figure_trim(&own, &region, true);
    burin_figure_take(figure, &own, burin_vec2(0, 0));
    draw_zone_edge(figure, *tracing, zone, &region);
    burin_array_clear(&region);
    return true;
}

/* Adds to `broken` the end of the figure that lies to one side of the gap, -1 or 1. */
static void take_end(BurinFigure *broken, const BurinFigure *figure, const Tracing *tracing,
                     BurinBreak gap, int side)
{
    enum { MOST_STEPS = 4000 };
    BurinVec2 out = burin_vec2_scale(gap.way, side), across = burin_vec2_perpendicular(out);
    BurinVec2 size = burin_rect_size(burin_rect_pad(figure->bounds, 1));
    double width = fabs(burin_vec2_dot(size, across)),
           far = burin_vec2_length(size) + fabs(gap.middle) + gap.half;
    double first = burin_vec2_dot(burin_rect_centre(figure->bounds), across) + width / 2;
    int n_steps = (int)CLAMP(width / WAVE_STEP, 2, MOST_STEPS);
    BurinRegion region = {0};
    for (int i = 0; i <= n_steps; i++) {
        double at = first - width * i / n_steps;
        double along =
            gap.middle + side * gap.half + WAVE_HEIGHT * sin(2 * G_PI * side * at / WAVE_LENGTH);
        burin_array_push(&region, burin_vec2_step(burin_vec2_scale(gap.way, along), across, at));
    }
    g_auto(BurinPaths) edge = {0};
    burin_trace_where(&edge, region.items, region.n, is_on_part, tracing);
    BurinVec2 ends[] = {*burin_array_last(&region), region.items[0]};
    for (int i = 0; i < 2; i++)
        burin_array_push(&region, burin_vec2_step(ends[i], out, far));
    g_auto(BurinFigure) end = burin_figure_copy(figure);
    burin_figure_trim(&end, &region, true);
    burin_paths_take(&end.ink[BURIN_PEN_THIN], &edge);
    burin_figure_take(broken, &end, burin_vec2_scale(out, gap.kept - gap.half));
    burin_array_clear(&region);
}

/* Its trails are wires, so that the parts hide them. A pen of their own keeps them apart from the
 * edges, and they are then drawn as centre lines. The cache knows only the assembled scene. */
static bool draw_exploded(BurinFigure *figure, BurinFigureRequest request, BurinJob *job)
{
    BurinPen pens[BURIN_N_PENS];
    memcpy(pens, request.pens, sizeof pens);
    pens[BURIN_EDGE_WIRE].width = pens[BURIN_PEN_CENTRE].width;
    request.pens = pens;
    request.cache = NULL;
    bool done = burin_figure_draw(figure, &request, job);
    burin_paths_take(&figure->ink[BURIN_PEN_CENTRE], &figure->ink[BURIN_EDGE_WIRE]);
    return done;
}

BurinPenId burin_hidden_pen_of(const BurinSheet *sheet, const BurinView *view)
{
    if (view->hidden == BURIN_HIDDEN_AUTO || view->hidden == BURIN_HIDDEN_NONE ||
        view->hidden == sheet->style.hidden)
        return BURIN_PEN_HIDDEN;
    return BURIN_PEN_VIEW_DASHED + (view->hidden - BURIN_HIDDEN_DASHED);
}

bool burin_draw_view_figure(const BurinSheet *sheet, BurinSheetItem *item, const BurinPen *pens,
                            const BurinClip *clip, BurinCache *cache, BurinJob *job)
{
    const BurinView *view = item->view;
    BurinFigure *figure = &item->figure;
    BurinFigureRequest request = {sheet->part->scene,
                                  view->shown,
                                  view->is_cut ? &view->cut : NULL,
                                  &sheet->settings,
                                  pens,
                                  view->camera,
                                  item->projector.mm_per_unit,
                                  view->with_hidden,
                                  clip,
                                  cache,
                                  view->kind == BURIN_VIEW_PICTORIAL};
    Tracing tracing = {view, burin_projector(&view->camera, request.mm_per_unit), NULL, clip, job};
    if (!(view->offsets ? draw_exploded(figure, request, job)
                        : burin_figure_draw(figure, &request, job)))
        return false;
    for (size_t i = 0; i < view->zones.n; i++) {
        if (!draw_zone(figure, request, &tracing, &view->zones.items[i]))
            return false;
    }
    if (view->gap.half > 0 && !burin_rect_is_empty(figure->bounds)) {
        g_auto(BurinFigure) whole = *figure;
        *figure = (BurinFigure){.bounds = burin_rect_empty()};
        for (int side = -1; side <= 1; side += 2)
            take_end(figure, &whole, &tracing, item->projector.gap, side);
    }
    if (burin_hidden_pen_of(sheet, view) != BURIN_PEN_HIDDEN)
        burin_paths_take(&figure->ink[burin_hidden_pen_of(sheet, view)],
                         &figure->ink[BURIN_PEN_HIDDEN]);
    return true;
}
