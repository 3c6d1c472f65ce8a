#include "visibility/primitives.h"

#include "base/parallel.h"
#include "base/point-grid.h"
#include "base/trails.h"
#include "patch/fit.h"

/* How far a corner may lie from the line that replaces it, as a share of the tolerance. */
static const double STRAIGHTENING = 0.125;

/* The share of the tolerance that fitting curves may use, after their steps have had the rest. */
static const double FITTING = 0.75;

/* The primitives of one pen. */
typedef struct {
    const BurinPrimitives *all;
    BurinIndexArray chosen;
    double tolerance;
    BurinPaths *paths;
} Joining;

/* One closed or open run of primitives, from the `first` of its entries and round. */
typedef struct {
    const Joining *joining;
    const uint32_t *entries;
    uint32_t n, first;
} Route;

void burin_primitives_add_strokes(BurinPrimitives *primitives, const BurinStrokes *strokes,
                                  const BurinLineArray *lines)
{
    burin_array_reserve(&primitives->primitives, primitives->primitives.n + strokes->n);
    for (size_t i = 0; i < strokes->n; i++) {
        const BurinStroke *stroke = &strokes->items[i];
        BurinPrimitive primitive = {{stroke->ends[0], stroke->ends[1]},
                                    .ellipse = BURIN_NONE,
                                    .style = stroke->style,
                                    .of_curve = lines->items[stroke->line].of_curve};
        burin_array_push(&primitives->primitives, primitive);
    }
}

void burin_primitives_clear(BurinPrimitives *primitives)
{
    burin_array_clear(&primitives->primitives);
    burin_array_clear(&primitives->ellipses);
}

static const BurinPrimitive *primitive_of(const Joining *joining, uint32_t end)
{
    return &joining->all->primitives.items[joining->chosen.items[end / 2]];
}

static BurinVec3 direction_of_primitive(const void *context, uint32_t end)
{
    const Joining *joining = context;
    const BurinPrimitive *primitive = primitive_of(joining, end);
    BurinVec2 direction = burin_vec2_sub(primitive->ends[1], primitive->ends[0]);
    if (primitive->ellipse != BURIN_NONE)
        direction = burin_ellipse_tangent(&joining->all->ellipses.items[primitive->ellipse],
                                          primitive->start + (end % 2 ? primitive->sweep : 0));
    direction = burin_vec2_scale(burin_vec2_unit(direction), end % 2 ? -1 : 1);
    return burin_vec3(direction.x, direction.y, 0);
}

static uint32_t entry_at(const Route *route, uint32_t step)
{
    uint32_t index = route->first + step;
    return route->entries[index < route->n ? index : index - route->n];
}

static BurinVec2 point_before(const Route *route, uint32_t step)
{
    uint32_t entry = entry_at(route, step);
    return primitive_of(route->joining, entry)->ends[entry % 2];
}

static BurinVec2 point_after(const Route *route, uint32_t step)
{
    uint32_t entry = entry_at(route, step);
    return primitive_of(route->joining, entry)->ends[!(entry % 2)];
}

/* A loop starts at its sharpest corner, or where an arc ends, so that no line or arc is split. */
static uint32_t find_best_start(const Route *route)
{
    uint32_t best = 0;
    double sharpest = -HUGE_VAL;
    for (uint32_t i = 0; i < route->n; i++) {
        uint32_t leaving = route->entries[i],
                 arriving = route->entries[i ? i - 1 : route->n - 1] ^ 1;
        double sharpness = burin_vec3_dot(direction_of_primitive(route->joining, leaving),
                                          direction_of_primitive(route->joining, arriving));
        if (primitive_of(route->joining, leaving)->ellipse !=
            primitive_of(route->joining, arriving)->ellipse)
            sharpness += 1e-3;
        best = sharpness > sharpest + 1e-9 ? i : best;
        sharpest = burin_max(sharpest, sharpness);
    }
    return best;
}

/* Each add_ function draws from `step` as far as one piece of path goes, and returns the next step.
 */
static uint32_t add_arc(const Route *route, uint32_t step)
{
    uint32_t entry = entry_at(route, step), backwards = entry % 2;
    const BurinPrimitive *first = primitive_of(route->joining, entry);
    const BurinEllipse *ellipse = &route->joining->all->ellipses.items[first->ellipse];
    BurinArc arc = {ellipse->centre, ellipse->u, ellipse->v,
                    first->start + (backwards ? first->sweep : 0)};
    for (; step < route->n; step++) {
        const BurinPrimitive *primitive = primitive_of(route->joining, entry_at(route, step));
        if (primitive->ellipse != first->ellipse || entry_at(route, step) % 2 != backwards)
            break;
        double from = primitive->start + (backwards ? primitive->sweep : 0);
        arc.sweep += remainder(from - arc.start - arc.sweep, 2 * G_PI);
        arc.sweep += backwards ? -primitive->sweep : primitive->sweep;
    }
    arc.sweep = CLAMP(arc.sweep, -2 * G_PI, 2 * G_PI);
    burin_paths_arc_to(route->joining->paths, arc);
    return step;
}

/* Keeps the range of slopes that pass near every corner so far (Zhao and Saalfeld 1997). */
static uint32_t add_line(const Route *route, uint32_t step)
{
    double slack = STRAIGHTENING * route->joining->tolerance;
    BurinVec2 start = point_before(route, step), end = point_after(route, step);
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(end, start));
    double reach = burin_vec2_distance(start, end), least = -slack / reach, most = slack / reach;
    for (step++; step < route->n; step++) {
        const BurinPrimitive *primitive = primitive_of(route->joining, entry_at(route, step));
        BurinVec2 arm = burin_vec2_sub(point_after(route, step), start);
        double along = burin_vec2_dot(direction, arm), aside = burin_vec2_cross(direction, arm);
        if (primitive->ellipse != BURIN_NONE || primitive->of_curve || along <= reach ||
            aside < least * along || aside > most * along)
            break;
        least = burin_max(least, (aside - slack) / along);
        most = burin_min(most, (aside + slack) / along);
        reach = along;
        end = point_after(route, step);
    }
    burin_paths_line_to(route->joining->paths, end);
    return step;
}

static uint32_t add_curves(const Route *route, uint32_t step)
{
    BurinVec2Array points = {0};
    burin_array_push(&points, point_before(route, step));
    for (; step < route->n && primitive_of(route->joining, entry_at(route, step))->of_curve; step++)
        burin_array_push(&points, point_after(route, step));
    burin_fit_curves(route->joining->paths, points.items, points.n,
                     FITTING * route->joining->tolerance);
    burin_array_clear(&points);
    return step;
}

static void add_route(Route route, bool closed)
{
    BurinPaths *paths = route.joining->paths;
    route.first = closed ? find_best_start(&route) : 0;
    burin_paths_move_to(paths, point_before(&route, 0));
    for (uint32_t step = 0; step < route.n;) {
        const BurinPrimitive *primitive = primitive_of(route.joining, entry_at(&route, step));
        if (primitive->of_curve)
            step = add_curves(&route, step);
        else
            step =
                primitive->ellipse != BURIN_NONE ? add_arc(&route, step) : add_line(&route, step);
    }
    if (!closed)
        return;
    const BurinStep *last = burin_array_last(&paths->steps);
    if (last->kind == BURIN_STEP_ARC && burin_array_last(&paths->paths)->n_steps == 1)
        paths->arcs.items[last->detail].sweep =
            copysign(2 * G_PI, paths->arcs.items[last->detail].sweep);
    burin_paths_close(paths);
}

/* Numbers the places where primitives end, and drops the specks that start and end in the same one.
 */
static uint32_t find_nodes(Joining *joining, uint32_t *nodes)
{
    size_t n_kept = 0;
    g_auto(BurinPointGrid) grid =
        burin_point_grid(burin_vec3(0, 0, 0), joining->tolerance, 2 * joining->chosen.n);
    for (size_t i = 0; i < joining->chosen.n; i++) {
        const BurinPrimitive *primitive = &joining->all->primitives.items[joining->chosen.items[i]];
        uint32_t *own = nodes + 2 * n_kept;
        for (int k = 0; k < 2; k++)
            own[k] = burin_point_grid_merge(
                &grid, burin_vec3(primitive->ends[k].x, primitive->ends[k].y, 0),
                (uint32_t)grid.entries.n);
        if (own[0] != own[1] || primitive->sweep > G_PI / 2)
            joining->chosen.items[n_kept++] = joining->chosen.items[i];
    }
    joining->chosen.n = n_kept;
    return (uint32_t)grid.entries.n;
}

static void join_pen(void *context, size_t pen, unsigned worker)
{
    Joining *joining = (Joining *)context + pen;
    if (joining->chosen.n == 0)
        return;
    g_autofree uint32_t *nodes = burin_alloc(uint32_t, 2 * joining->chosen.n);
    uint32_t n_nodes = find_nodes(joining, nodes);
    g_auto(BurinTrails) trails = burin_trails_find(&(BurinGraph){
        joining->chosen.n, n_nodes, nodes, NULL, direction_of_primitive, joining, -2});
    for (size_t i = 0; i < trails.trails.n; i++) {
        BurinTrail trail = trails.trails.items[i];
        add_route((Route){joining, trails.entries.items + trail.entries.first, trail.entries.n},
                  trail.closed);
    }
    burin_array_clear(&joining->chosen);
}

void burin_primitives_join(const BurinPrimitives *primitives, double tolerance,
                           unsigned merged_classes, BurinLinework *linework)
{
    Joining pens[BURIN_N_STYLES];
    for (int style = 0; style < BURIN_N_STYLES; style++) {
        BurinPaths *paths =
            style == BURIN_STYLE_HIDDEN ? &linework->hidden : &linework->visible[style];
        pens[style] = (Joining){primitives, .tolerance = tolerance, .paths = paths};
    }
    for (uint32_t i = 0; i < primitives->primitives.n; i++) {
        int style = primitives->primitives.items[i].style;
        bool merged = style != BURIN_STYLE_HIDDEN && merged_classes >> style & 1;
        burin_array_push(&pens[merged ? BURIN_EDGE_CREASE : style].chosen, i);
    }
    burin_parallel_for(BURIN_N_STYLES, join_pen, pens);
}
