#include "drawing/seams.h"

#include <stdlib.h>

typedef struct {
    BurinVec2 from, to;
    double least, most; /* along the direction of the sweep */
    uint32_t loop, place;
} Side;

/* A stretch of a side, between two shares of its length. */
typedef struct {
    const Side *side;
    double from, to;
} Stretch;

typedef BURIN_ARRAY(Stretch) Stretches;

/* Slanted, so that neither rows nor columns of parts are all met at once. */
static const BurinVec2 SWEEP = {0.8, 0.6};

static int compare_sides(const void *one, const void *other)
{
    return burin_order(((const Side *)one)->least, ((const Side *)other)->least);
}

static int compare_stretches(const void *one, const void *other)
{
    const Stretch *a = one, *b = other;
    return a->side->place != b->side->place ? burin_order(a->side->place, b->side->place)
                                            : burin_order(a->from, b->from);
}

/* Regions that touch have sides that run against each other. */
static void add_overlap(const Side *side, const Side *other, double eps, Stretches *stretches)
{
    BurinVec2 along = burin_vec2_sub(side->to, side->from);
    double length = burin_vec2_length(along);
    double from = burin_vec2_dot(burin_vec2_sub(other->to, side->from), along) / (length * length);
    double to = burin_vec2_dot(burin_vec2_sub(other->from, side->from), along) / (length * length);
    Stretch stretch = {side, burin_max(from, 0), burin_min(to, 1)};
    if ((stretch.to - stretch.from) * length <= eps)
        return;
    for (int k = 0; k < 2; k++) {
        BurinVec2 at = burin_vec2_lerp(other->to, other->from,
                                       ((k ? stretch.to : stretch.from) - from) / (to - from));
        if (fabs(burin_vec2_side(side->from, side->to, at)) > eps * length)
            return;
    }
    burin_array_push(stretches, stretch);
}

static void chain(const Stretches *stretches, double eps, BurinPolylines *seams)
{
    for (size_t i = 0; i < stretches->n; i++) {
        const Stretch *stretch = &stretches->items[i];
        BurinVec2 from = burin_vec2_lerp(stretch->side->from, stretch->side->to, stretch->from);
        BurinVec2 to = burin_vec2_lerp(stretch->side->from, stretch->side->to, stretch->to);
        if (i == 0 ||
            burin_vec2_distance(from, burin_vec3_xy(*burin_array_last(&seams->points))) > eps) {
            burin_polylines_begin(seams, 0);
            burin_polylines_add(seams, burin_vec3(from.x, from.y, 0));
        }
        burin_polylines_add(seams, burin_vec3(to.x, to.y, 0));
        BurinPolyline *seam = burin_array_last(&seams->lines);
        seam->closed =
            burin_vec2_distance(to, burin_vec3_xy(seams->points.items[seam->first])) <= eps;
    }
}

void burin_seams_find(const BurinPolylines *loops, double eps, BurinPolylines *seams)
{
    BURIN_ARRAY(Side) sides = {0};
    for (uint32_t i = 0; i < loops->lines.n; i++) {
        const BurinPolyline *loop = &loops->lines.items[i];
        for (uint32_t k = loop->first; k + 1 < loop->first + loop->n_points; k++) {
            BurinVec2 from = burin_vec3_xy(loops->points.items[k]),
                      to = burin_vec3_xy(loops->points.items[k + 1]);
            double a = burin_vec2_dot(from, SWEEP), b = burin_vec2_dot(to, SWEEP);
            burin_array_push(&sides,
                             (Side){from, to, burin_min(a, b), burin_max(a, b) + eps, i, k});
        }
    }
    burin_array_sort(&sides, compare_sides);
    Stretches stretches = {0};
    for (const Side *side = sides.items, *end = side + sides.n; side < end; side++) {
        for (const Side *other = side + 1; other < end && other->least <= side->most; other++) {
            bool is_first = side->loop < other->loop;
            if (loops->lines.items[side->loop].tag != loops->lines.items[other->loop].tag)
                add_overlap(is_first ? side : other, is_first ? other : side, eps, &stretches);
        }
    }
    burin_array_sort(&stretches, compare_stretches);
    chain(&stretches, eps, seams);
    burin_array_clear(&stretches);
    burin_array_clear(&sides);
}
