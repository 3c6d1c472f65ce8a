#include "dimension/plain-stretch.h"

#include "base/direction.h"

BurinStretch burin_stretch_between(const BurinVec3 axes[3], BurinVec3 one, BurinVec3 other)
{
    BurinStretch longest = {axes[0]};
    for (int axis = 0; axis < 3; axis++) {
        double from = burin_vec3_dot(one, axes[axis]), to = burin_vec3_dot(other, axes[axis]);
        if (fabs(to - from) > longest.high - longest.low)
            longest = (BurinStretch){axes[axis], burin_min(from, to), burin_max(from, to)};
    }
    return longest;
}

static int compare_starts(const void *one, const void *other)
{
    return burin_order(((const BurinVec2 *)one)->x, ((const BurinVec2 *)other)->x);
}

/* Where something happens along the direction, as (from, to) in order: all of a face, or only the
 * ends of one that runs along it. */
static BurinVec2Array find_events(const BurinFaces *faces, BurinVec3 direction)
{
    BurinVec2Array events = {0};
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        BurinVec2 span = {HUGE_VAL, -HUGE_VAL};
        bool runs_along = true;
        for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
            double at = burin_vec3_dot(burin_face_vertex(faces, face, k), direction);
            span = burin_vec2(burin_min(span.x, at), burin_max(span.y, at));
            runs_along &= burin_are_perpendicular(
                burin_triangle_normal(faces->topology, burin_face_half_edge(faces, face, k) / 3),
                direction);
        }
        runs_along |= face->surface.kind == BURIN_FACE_CYLINDER &&
                      burin_are_parallel(face->surface.axis, direction);
        burin_array_push(&events, runs_along ? burin_vec2(span.x, span.x) : span);
        burin_array_push(&events, burin_vec2(span.y, span.y));
    }
    burin_array_sort(&events, compare_starts);
    return events;
}

BurinStretch burin_plain_stretch(const BurinFaces *faces, const BurinVec3 axes[3])
{
    /* What is kept at each end, as shares of the part's width and of the stretch. */
    const double share_of_width = 0.8, share_of_stretch = 0.04;
    BurinStretch best = {axes[0]};
    double spans[3] = {0};
    for (int axis = 0; axis < 3; axis++) {
        BurinVec2Array events = find_events(faces, axes[axis]);
        double reached = events.n > 0 ? events.items[0].x : 0;
        for (const BurinVec2 *event = events.items; event < events.items + events.n; event++) {
            if (event->x - reached > best.high - best.low)
                best = (BurinStretch){axes[axis], reached, event->x};
            reached = burin_max(reached, event->y);
            spans[axis] = reached - events.items[0].x;
        }
        burin_array_clear(&events);
    }
    qsort(spans, 3, sizeof *spans, burin_compare_doubles);
    double kept = burin_max(share_of_width * spans[1], share_of_stretch * (best.high - best.low));
    return (BurinStretch){best.direction, best.low + kept, best.high - kept};
}

bool burin_stretch_is_plain(const BurinFaces *faces, BurinStretch stretch)
{
    BurinVec2Array events = find_events(faces, stretch.direction);
    bool is_plain = true;
    for (size_t i = 0; i < events.n; i++)
        is_plain &= events.items[i].y <= stretch.low || events.items[i].x >= stretch.high;
    burin_array_clear(&events);
    return is_plain;
}
