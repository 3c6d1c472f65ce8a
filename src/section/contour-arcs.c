/* A plane that crosses a coarse circle in the middle of a facet would cut it too small, and leave a
 * rim that ends off its arc. So such a crossing slides within the plane onto the arc, and takes the
 * straight runs of the contour that end there along. */
#include "faces/line-index.h"
#include "section/contour-cap.h"

typedef struct {
    BurinCrossedEdge edge;
    BurinVec3 point, move;
    bool is_corner;
} Crossing;

typedef BURIN_ARRAY(Crossing) Crossings;

/* From a point of a chord to the nearer place where its circle meets the plane. */
static BurinVec3 move_to_arc(const BurinCircle *circle, BurinPlane plane, BurinVec3 point)
{
    double along = burin_vec3_dot(plane.normal, circle->start);
    double across = burin_vec3_dot(plane.normal, burin_vec3_cross(circle->axis, circle->start));
    double middle = atan2(across, along);
    double spread = acos(-burin_plane_distance(plane, circle->centre) /
                         (circle->radius * hypot(along, across)));
    BurinVec3 one = burin_vec3_sub(burin_circle_point(circle, middle + spread), point);
    BurinVec3 other = burin_vec3_sub(burin_circle_point(circle, middle - spread), point);
    BurinVec3 move = burin_vec3_length(one) < burin_vec3_length(other) ? one : other;
    return burin_vec3_length(move) < circle->radius * circle->span / circle->n_facets
               ? move
               : (BurinVec3){0};
}

static void list_crossings(const BurinContours *contours, const BurinLineIndex *lines,
                           const BurinContour *contour, Crossings *crossings)
{
    size_t n = contour->edges.n;
    burin_array_resize(crossings, n);
    Crossing *at = crossings->items;
    for (size_t i = 0; i < n; i++) {
        uint32_t half_edge = contours->edges.items[contour->edges.first + i];
        BurinCrossedEdge edge = burin_contours_edge(contours, half_edge);
        const BurinCircle *circle = burin_line_index_circle(lines, half_edge);
        bool on_vertex = burin_contours_touch(contours, edge);
        at[i] = (Crossing){edge, burin_contours_point(contours, edge),
                           .is_corner = on_vertex || circle};
        if (circle && !on_vertex)
            at[i].move = move_to_arc(circle, contours->plane, at[i].point);
    }
    for (size_t i = 0; i < n; i++)
        at[i].is_corner |=
            (!contour->loops && (i == 0 || i + 1 == n)) ||
            !burin_is_between(at[(i + n - 1) % n].point, at[i].point, at[(i + 1) % n].point,
                              contours->nesting->topology->eps);
}

static void move_run(BurinContours *contours, const Crossings *crossings, size_t first)
{
    size_t n = crossings->n, last = first + 1;
    while (!crossings->items[last % n].is_corner)
        last++;
    const Crossing *from = &crossings->items[first], *to = &crossings->items[last % n];
    double length = burin_vec3_distance(from->point, to->point);
    for (size_t i = first; i < last; i++) {
        const Crossing *crossing = &crossings->items[i % n];
        double share = length > 0 ? burin_vec3_distance(from->point, crossing->point) / length : 0;
        BurinVec3 move = burin_vec3_lerp(from->move, to->move, burin_min(share, 1));
        BurinMovedPoint moved = {burin_crossed_edge_key(crossing->edge),
                                 burin_vec3_add(crossing->point, move)};
        if (burin_vec3_length(move) > 0)
            g_hash_table_add(contours->moves, g_memdup2(&moved, sizeof moved));
    }
}

/* Where arcs would make a body's contours cross, as through a thin wall, it keeps its facets. */
static void undo_crossing_moves(BurinContours *contours)
{
    g_autofree BurinKeyed *loops = burin_contours_by_body(contours);
    for (size_t first = 0, end = 0; loops[first].key != BURIN_NONE; first = end) {
        while (loops[end].key == loops[first].key)
            end++;
        g_auto(BurinCap) cap = burin_contours_cap(contours, loops + first, end - first);
        for (size_t i = 0; i < cap.edges.n && !cap.fits; i++)
            g_hash_table_remove(contours->moves,
                                &(uint64_t){burin_crossed_edge_key(cap.edges.items[i])});
    }
}

bool burin_contours_move_to_arcs(BurinContours *contours, BurinJob *job)
{
    const BurinLineIndex *lines =
        burin_line_index_of(contours->facets, BURIN_AUTOMATIC_CREASE, job);
    if (!lines)
        return false;
    contours->moves = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Crossings crossings = {0};
    for (size_t i = 0; i < contours->all.n; i++) {
        list_crossings(contours, lines, &contours->all.items[i], &crossings);
        for (size_t k = 0; k < crossings.n; k++) {
            if (crossings.items[k].is_corner)
                move_run(contours, &crossings, k);
        }
    }
    burin_array_clear(&crossings);
    if (g_hash_table_size(contours->moves) > 0)
        undo_crossing_moves(contours);
    return true;
}
