#include "drawing/hatch.h"

#include "base/matrix.h"
#include "base/sort.h"

/* How closely hatching follows a curve, its shortest stroke, and how near two parts are neighbours,
 * in paper millimetres. */
static const double CHORD_TOLERANCE = 0.002, LEAST_STROKE = 0.02, NEIGHBOUR_REACH = 0.5;

/* A drawing too large for any plotter gets wider spacing, not more lines. */
static const double MAX_LINES_ACROSS = 20000;

/* Finding neighbours is quadratic, so a part looks only this far back. */
enum { MAX_NEIGHBOURS_TRIED = 500 };

static const BurinHatchPattern PATTERNS[] = {{45, 2}, {135, 2}, {45, 3}, {135, 3}};

typedef struct {
    BurinPaths outline;
    BurinRect bounds;
    unsigned pattern; /* an index into the patterns in use */
} Part;

typedef struct {
    double line; /* a whole number of spacings from the origin */
    double along;
    int turn;
} Crossing;

typedef BURIN_ARRAY(Crossing) Crossings;

static unsigned choose_pattern(const Part *parts, size_t index)
{
    unsigned taken = 0;
    BurinRect reach = burin_rect_pad(parts[index].bounds, NEIGHBOUR_REACH);
    for (size_t i = index - MIN(index, MAX_NEIGHBOURS_TRIED); i < index; i++) {
        if (burin_rects_meet(reach, parts[i].bounds))
            taken |= 1U << parts[i].pattern;
    }
    unsigned lowest_free = (unsigned)__builtin_ctz(~taken);
    return lowest_free < G_N_ELEMENTS(PATTERNS) ? lowest_free : index % G_N_ELEMENTS(PATTERNS);
}

static int compare_crossings(const void *one, const void *other)
{
    const Crossing *a = one, *b = other;
    if (a->line != b->line)
        return burin_order(a->line, b->line);
    return a->along != b->along ? burin_order(a->along, b->along) : b->turn - a->turn;
}

/* In the points, x runs along the hatching and y counts its lines. A corner on a line must count
 * for just one of its edges, so lines are compared with the ends themselves. */
static void cross_edge(Crossings *crossings, BurinVec2 from, BurinVec2 to, const double range[2])
{
    double first = ceil(burin_max(burin_min(from.y, to.y), range[0]));
    double stop = burin_min(burin_max(from.y, to.y), range[1]);
    for (int i = 0; i < stop - first + 1 && first + i < stop; i++) {
        double along = from.x + (to.x - from.x) * (first + i - from.y) / (to.y - from.y);
        burin_array_push(crossings, (Crossing){first + i, along, to.y > from.y ? 1 : -1});
    }
}

static void hatch_part(BurinPaths *hatching, const Part *part, BurinHatchPattern pattern,
                       BurinRect within)
{
    double reach = burin_vec2_length(burin_rect_size(within));
    double spacing = burin_max(pattern.spacing, reach / MAX_LINES_ACROSS);
    BurinVec2 direction = burin_direction(pattern.angle_deg);
    BurinVec2 across = burin_vec2_perpendicular(direction);
    double middle = burin_vec2_dot(burin_rect_centre(within), across) - pattern.offset;
    double range[2] = {(middle - reach / 2) / spacing, (middle + reach / 2) / spacing};

    Crossings crossings = {0};
    BurinVec2Array points = {0};
    for (size_t i = 0; i < part->outline.paths.n; i++) {
        points.n = 0;
        burin_path_flatten(&part->outline, &part->outline.paths.items[i], CHORD_TOLERANCE, &points);
        for (size_t k = 0; k < points.n; k++) {
            points.items[k] =
                burin_vec2(burin_vec2_dot(points.items[k], direction),
                           (burin_vec2_dot(points.items[k], across) - pattern.offset) / spacing);
        }
        for (size_t k = 0; k < points.n; k++)
            cross_edge(&crossings, points.items[k], points.items[(k + 1) % points.n], range);
    }
    burin_array_sort(&crossings, compare_crossings);

    int winding = 0;
    double entered = 0;
    for (size_t i = 0; i < crossings.n; i++) {
        Crossing crossing = crossings.items[i];
        entered = winding == 0 ? crossing.along : entered;
        winding += crossing.turn;
        BurinVec2 foot = burin_vec2_scale(across, crossing.line * spacing + pattern.offset);
        if (winding == 0 && crossing.along - entered > LEAST_STROKE)
            burin_paths_add_line(hatching, burin_vec2_step(foot, direction, entered),
                                 burin_vec2_step(foot, direction, crossing.along));
    }
    burin_array_clear(&crossings);
    burin_array_clear(&points);
}

void burin_hatch(BurinPaths *hatching, const BurinPolylines *contours,
                 const BurinProjector *projector, const BurinConics *exact, const BurinClip *clip,
                 const BurinHatchPattern *by_parity, BurinHatchedAreas *areas)
{
    size_t n_contours = contours->lines.n, n_parts = 0;
    g_autofree BurinKeyed *order = burin_alloc(BurinKeyed, n_contours);
    for (uint32_t i = 0; i < n_contours; i++)
        order[i] = (BurinKeyed){contours->lines.items[i].tag, i};
    burin_sort_keyed(order, n_contours, 32);

    g_autofree Part *parts = burin_alloc0(Part, n_contours);
    for (size_t i = 0; i < n_contours; i++) {
        const BurinPolyline *contour = &contours->lines.items[order[i].index];
        n_parts += i == 0 || order[i].key != order[i - 1].key;
        parts[n_parts - 1].pattern = contour->tag % 2;
        if (contour->closed)
            burin_paths_add_loop(&parts[n_parts - 1].outline, contours, contour, projector, exact);
    }
    for (size_t i = 0; i < n_parts; i++) {
        parts[i].bounds = burin_paths_bounds(&parts[i].outline);
        if (!by_parity)
            parts[i].pattern = choose_pattern(parts, i);
        if (parts[i].outline.paths.n > 0)
            hatch_part(hatching, &parts[i], (by_parity ? by_parity : PATTERNS)[parts[i].pattern],
                       clip ? clip->rect : parts[i].bounds);
        if (areas && parts[i].outline.paths.n > 0)
            burin_array_push(
                areas, (BurinHatchedArea){parts[i].outline,
                                          (by_parity ? by_parity : PATTERNS)[parts[i].pattern]});
        else
            burin_paths_clear(&parts[i].outline);
    }
    if (clip)
        burin_paths_clip(hatching, clip);
}
