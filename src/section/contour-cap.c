#include "section/contour-cap.h"

#include "section/cap.h"

/* Shares of the section's slack: how far a corner that lies in the plane is nudged along its edge,
 * and how far off a point of the cap may be. */
static const double HAIR = 0.01, NOISE = 0.06;

BurinKeyed *burin_contours_by_body(const BurinContours *contours)
{
    BurinKeyed *loops = burin_alloc(BurinKeyed, contours->all.n + 1);
    size_t n = 0;
    for (uint32_t i = 0; i < contours->all.n; i++) {
        if (contours->all.items[i].closed)
            loops[n++] = (BurinKeyed){contours->nesting->bodies[contours->all.items[i].shell], i};
    }
    burin_sort_keyed(loops, n, 32);
    loops[n].key = BURIN_NONE;
    return loops;
}

/* The contour a hair behind the plane, which unlike the one in it never touches itself. Any further
 * off, thin triangles that fit it would fold over on the true one. */
static BurinVec2 flatten(const BurinContours *contours, BurinCrossedEdge edge)
{
    const BurinVec3 *vertices = contours->nesting->topology->vertices;
    BurinVec3 point = burin_contours_point(contours, edge);
    if (burin_contours_touch(contours, edge))
        point =
            burin_vec3_lerp(point, vertices[edge.kept],
                            HAIR * contours->slack / -burin_contours_height(contours, edge.kept));
    return burin_vec3_seen_along(burin_vec3_sub(point, vertices[0]), contours->plane.normal);
}

static bool covers_once(const BurinIndexArray *corners, const BurinVec2 *points,
                        const BurinRange *loops, size_t n_loops, double noise)
{
    double surplus = 0, perimeter = 0;
    for (size_t i = 0; i < corners->n; i += 3) {
        const uint32_t *at = corners->items + i;
        surplus += fabs(burin_vec2_side(points[at[0]], points[at[1]], points[at[2]])) / 2;
    }
    for (const BurinRange *loop = loops; loop < loops + n_loops; loop++) {
        const BurinVec2 *at = points + loop->first;
        for (uint32_t k = 0; k < loop->n; k++) {
            surplus -= burin_vec2_side(at[0], at[k], at[(k + 1) % loop->n]) / 2;
            perimeter += burin_vec2_distance(at[k], at[(k + 1) % loop->n]);
        }
    }
    return fabs(surplus) <= noise * perimeter;
}

BurinCap burin_contours_cap(const BurinContours *contours, const BurinKeyed *loops, size_t n_loops)
{
    BurinCap cap = {0};
    BurinVec2Array points = {0};
    g_autofree BurinRange *ranges = burin_alloc(BurinRange, n_loops);
    for (size_t i = 0; i < n_loops; i++) {
        BurinRange range = contours->all.items[loops[i].index].edges;
        ranges[i] = (BurinRange){(uint32_t)points.n, range.n};
        for (uint32_t k = 0; k < range.n; k++) {
            BurinCrossedEdge edge =
                burin_contours_edge(contours, contours->edges.items[range.first + k]);
            burin_array_push(&cap.edges, edge);
            burin_array_push(&points, flatten(contours, edge));
        }
    }
    double noise = NOISE * contours->slack;
    burin_cap_fill(points.items, ranges, n_loops, noise, &cap.corners);
    cap.fits = covers_once(&cap.corners, points.items, ranges, n_loops, noise);
    burin_array_clear(&points);
    return cap;
}

void burin_cap_clear(BurinCap *cap)
{
    burin_array_clear(&cap->edges);
    burin_array_clear(&cap->corners);
}
