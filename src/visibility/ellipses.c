/* The ellipses that circles become, and the inking of each once. */
#include "base/point-grid.h"
#include "visibility/true-arcs.h"

#include <stdlib.h>

static BurinVec2 turn_to_view(const BurinViewport *viewport, BurinVec3 vector)
{
    return burin_vec3_xy(burin_viewport_turn(viewport, vector));
}

static bool look_alike(const BurinEllipse *one, const BurinEllipse *other, double tolerance)
{
    return burin_vec2_distance(one->u, other->u) <= tolerance &&
           burin_vec2_distance(one->v, other->v) <= tolerance;
}

/* Splits the conjugate radii into a symmetric matrix and a turn or mirroring. */
static BurinEllipse project_circle(const BurinViewport *viewport, const BurinCircle *circle,
                                   BurinRim *rim)
{
    BurinVec2 u = turn_to_view(viewport, burin_circle_arm(circle, 0));
    BurinVec2 v = turn_to_view(viewport, burin_circle_arm(circle, G_PI / 2));
    rim->sense = burin_vec2_cross(u, v) < 0 ? -1 : 1;
    v = burin_vec2_scale(v, rim->sense);
    rim->phase = atan2(u.y - v.x, u.x + v.y);
    double cosine = cos(rim->phase), sine = sin(rim->phase);
    return (BurinEllipse){burin_viewport_plot(viewport, circle->centre),
                          burin_vec2_step(burin_vec2_scale(u, cosine), v, -sine),
                          burin_vec2_step(burin_vec2_scale(u, sine), v, cosine)};
}

void burin_true_arcs_project_rims(BurinTrueArcs *arcs, BurinPrimitives *primitives)
{
    size_t n = arcs->circles->circles.n;
    g_auto(BurinPointGrid) grid = burin_point_grid(burin_vec3(0, 0, 0), arcs->tolerance, n);
    arcs->rims = burin_alloc(BurinRim, n);
    for (size_t i = 0; i < n; i++) {
        const BurinCircle *circle = &arcs->circles->circles.items[i];
        BurinRim *rim = &arcs->rims[i];
        BurinEllipse ellipse = project_circle(arcs->viewport, circle, rim);
        rim->ellipse = BURIN_NONE;
        double minor = burin_vec2_cross(ellipse.u, ellipse.v) /
                       burin_max(burin_vec2_length(ellipse.u), burin_vec2_length(ellipse.v));
        if (!(2 * minor > arcs->tolerance))
            continue;
        /* Ellipses that are alike have near keys; the odd weights keep others apart. */
        double shape = 0.71 * ellipse.u.x + 0.43 * ellipse.v.y + 0.29 * ellipse.u.y;
        uint32_t fresh = (uint32_t)primitives->ellipses.n;
        rim->ellipse = burin_point_grid_merge(
            &grid, burin_vec3(ellipse.centre.x, ellipse.centre.y, shape), fresh);
        if (rim->ellipse == fresh ||
            !look_alike(&ellipse, &primitives->ellipses.items[rim->ellipse], arcs->tolerance)) {
            rim->ellipse = fresh;
            burin_array_push(&primitives->ellipses, ellipse);
        }
    }
}

/* Where an arc starts or stops, between 0 and 2 pi. */
typedef struct {
    double angle;
    uint8_t style;
    int8_t change;
} Event;

typedef BURIN_ARRAY(Event) Events;

static int compare_events(const void *a, const void *b)
{
    const Event *one = a, *other = b;
    return (one->angle > other->angle) - (one->angle < other->angle);
}

static void add_events(Events *events, const BurinPrimitive *arc)
{
    double from = arc->start - 2 * G_PI * floor(arc->start / (2 * G_PI)), to = from + arc->sweep;
    burin_array_push(events, (Event){from, arc->style, 1});
    burin_array_push(events, (Event){burin_min(to, 2 * G_PI), arc->style, -1});
    if (to > 2 * G_PI) {
        burin_array_push(events, (Event){0, arc->style, 1});
        burin_array_push(events, (Event){to - 2 * G_PI, arc->style, -1});
    }
}

static void add_uppermost(BurinPrimitives *primitives, uint32_t index, Events *events)
{
    const BurinEllipse *ellipse = &primitives->ellipses.items[index];
    qsort(events->items, events->n, sizeof(Event), compare_events);
    int depths[BURIN_N_STYLES] = {0};
    BurinPrimitive arc = {.ellipse = index, .style = BURIN_N_STYLES};
    for (size_t i = 0; i < events->n; i++) {
        Event event = events->items[i];
        depths[event.style] += event.change;
        uint8_t style = 0;
        while (style < BURIN_N_STYLES && depths[style] <= 0)
            style++;
        if (style == arc.style || (i + 1 < events->n && events->items[i + 1].angle == event.angle))
            continue;
        arc.ends[1] = burin_ellipse_point(ellipse, event.angle);
        arc.sweep = event.angle - arc.start;
        if (arc.style < BURIN_N_STYLES)
            burin_array_push(&primitives->primitives, arc);
        arc = (BurinPrimitive){{arc.ends[1]}, event.angle, .ellipse = index, .style = style};
    }
}

void burin_primitives_remove_arc_overlaps(BurinPrimitives *primitives)
{
    size_t n = primitives->primitives.n;
    g_autofree BurinPrimitive *arcs = g_steal_pointer(&primitives->primitives.items);
    primitives->primitives.n = primitives->primitives.capacity = 0;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n);
    for (uint32_t i = 0; i < n; i++)
        order[i] = (BurinKeyed){arcs[i].ellipse, i};
    burin_sort_keyed(order, n, g_bit_storage(primitives->ellipses.n));
    Events events = {0};
    for (size_t i = 0; i < n; i++) {
        add_events(&events, &arcs[order[i].index]);
        if (i + 1 == n || order[i + 1].key != order[i].key) {
            add_uppermost(primitives, order[i].key, &events);
            events.n = 0;
        }
    }
    burin_array_clear(&events);
}
