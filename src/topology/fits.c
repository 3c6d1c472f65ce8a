/* Tells a fit from a clash. A pin in a hole of its own size crosses it, because their facets
 * differ: it crosses the hole's wall and, at the rim, the face that the hole is drilled in. Either
 * way there are two round facets close by that face each other, no further apart than they sag. */
#include "topology/facet-rule.h"
#include "topology/triangle-crossing.h"

enum { MAX_VISITS = 32 };

/* The least bend between facets, in radians. Less is rounding in a flat face. */
static const double LEAST_FACET_BEND = 0.005;

/* A chord of width w, which bends by b to the next, sags by wb/8. The rest is for uneven facets. */
static const double SAG_PER_WIDTH_AND_BEND = 0.2;

/* A triangle as a part of a round surface. */
typedef struct {
    BurinVec3 normal;
    double bend, sag; /* 0 in a flat face */
} Facet;

static Facet facet_of(const BurinTopology *topology, uint32_t triangle)
{
    Facet facet = {burin_triangle_normal(topology, triangle)};
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        double bend =
            topology->twins[side] == BURIN_NONE ? 0 : burin_half_edge_bend(topology, side);
        if (bend <= LEAST_FACET_BEND || bend > BURIN_MOST_FACET_ANGLE)
            continue;
        BurinVec3 along = burin_vec3_unit(burin_half_edge_vector(topology, side));
        double width = burin_vec3_length(
            burin_vec3_cross(along, burin_half_edge_vector(topology, burin_next_half_edge(side))));
        facet.bend = burin_max(facet.bend, bend);
        facet.sag += SAG_PER_WIDTH_AND_BEND * width * bend;
    }
    return facet;
}

double burin_facet_sag(const BurinTopology *topology, uint32_t triangle)
{
    return facet_of(topology, triangle).sag;
}

/* Each facet leans from its surface by up to half of its bend. */
static bool face_each_other(const Facet *one, const Facet *other)
{
    return one->bend > 0 && other->bend > 0 &&
           -burin_vec3_dot(one->normal, other->normal) >
               cos(one->bend + other->bend + LEAST_FACET_BEND);
}

/* Looks for the pin's mate among the triangles round `point`, starting from one that holds it. */
static bool has_mate(const BurinTopology *topology, const Facet *pin, uint32_t start,
                     BurinVec3 point)
{
    uint32_t visited[MAX_VISITS] = {start};
    double distances[MAX_VISITS] = {0};
    for (size_t i = 0, n = 1; i < n; i++) {
        if (burin_vec3_dot(pin->normal, burin_triangle_normal(topology, visited[i])) < 0) {
            Facet hole = facet_of(topology, visited[i]);
            if (face_each_other(pin, &hole) && distances[i] <= pin->sag + hole.sag + topology->eps)
                return true;
        }
        for (uint32_t side = 3 * visited[i]; side < 3 * visited[i] + 3 && n < MAX_VISITS; side++) {
            uint32_t twin = topology->twins[side];
            size_t known = 0;
            while (known < n && visited[known] != twin / 3)
                known++;
            if (twin == BURIN_NONE || known < n)
                continue;
            BurinVec3 from = burin_half_edge_start(topology, side),
                      to = burin_half_edge_end(topology, side);
            double length = burin_vec3_distance(from, to);
            distances[n] = burin_vec3_distance(burin_nearest_on_segment(from, to, point), point);
            if (distances[n] <= pin->sag + SAG_PER_WIDTH_AND_BEND * BURIN_MOST_FACET_ANGLE * length)
                visited[n++] = twin / 3;
        }
    }
    return false;
}

static bool fits_along(const BurinTopology *topology, uint32_t round, uint32_t other,
                       const BurinVec3 ends[2])
{
    Facet pin = facet_of(topology, round);
    return pin.bend > 0 && has_mate(topology, &pin, other, burin_vec3_lerp(ends[0], ends[1], 0.5));
}

BurinCrossingKind burin_crossing_kind(const BurinTopology *topology, uint32_t one, uint32_t other,
                                      const BurinVec3 ends[2])
{
    if (burin_shell_of_triangle(topology, one) == burin_shell_of_triangle(topology, other))
        return BURIN_CROSSING_OF_ITSELF;
    return fits_along(topology, one, other, ends) || fits_along(topology, other, one, ends)
               ? BURIN_CROSSING_OF_FIT
               : BURIN_CROSSING_OF_SHELLS;
}
