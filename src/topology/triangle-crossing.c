/* Each triangle is cut by the other's plane, and the two cuts are compared along the line that they
 * share (Möller 1997). A corner within eps of a plane is in it. */
#include "topology/triangle-crossing.h"

#include "topology/circles.h"
#include "topology/classing.h"

static const double NEARLY_PARALLEL = 0.1; /* a sine */

/* The least bend between facets, in radians. Less is rounding in a flat face. */
static const double LEAST_FACET_BEND = 0.005;

typedef struct {
    uint32_t first; /* half-edge */
    BurinVec3 corners[3], normal;
    double heights[3]; /* over the other's plane */
} Face;

static inline Face face_of(const BurinTopology *topology, uint32_t triangle)
{
    uint32_t first = 3 * triangle;
    return (Face){first,
                  {burin_half_edge_start(topology, first),
                   burin_half_edge_start(topology, first + 1),
                   burin_half_edge_start(topology, first + 2)},
                  burin_triangle_normal(topology, triangle)};
}

static inline double height_over(const Face *face, BurinVec3 point)
{
    return burin_vec3_dot(face->normal, burin_vec3_sub(point, face->corners[0]));
}

/* A side that lies in the plane is a crossing if the surface carries on through. Only the face
 * above reports it. */
static bool crosses_at_side(const BurinTopology *topology, const Face *face, const Face *plane)
{
    for (uint32_t k = 0; k < 3; k++) {
        uint32_t twin = topology->twins[face->first + k];
        if (fabs(face->heights[k]) > topology->eps ||
            fabs(face->heights[(k + 1) % 3]) > topology->eps || twin == BURIN_NONE)
            continue;
        BurinVec3 beyond = burin_half_edge_start(topology, burin_previous_half_edge(twin));
        return height_over(plane, beyond) < -topology->eps;
    }
    return false;
}

static inline bool passes_through(const BurinTopology *topology, Face *face, const Face *plane)
{
    double *heights = face->heights;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        heights[k] = height_over(plane, face->corners[k]);
    double least = burin_min(heights[0], burin_min(heights[1], heights[2]));
    double most = burin_max(heights[0], burin_max(heights[1], heights[2]));
    if (burin_min(most, 2 * topology->eps - least) <= topology->eps)
        return false;
    return least < -topology->eps || crosses_at_side(topology, face, plane);
}

/* The ends of the face's cut, in the order of `along`. */
static void find_cut(const Face *face, double eps, BurinVec3 along, BurinVec3 ends[2])
{
    int n = 0;
    for (int k = 0; k < 3 && n < 2; k++) {
        int next = (k + 1) % 3;
        int low = face->heights[k] < 0 ? k : next, high = k + next - low;
        if (fabs(face->heights[k]) <= eps)
            ends[n++] = face->corners[k];
        else if (face->heights[low] < -eps && face->heights[high] > eps)
            ends[n++] =
                burin_vec3_lerp(face->corners[low], face->corners[high],
                                face->heights[low] / (face->heights[low] - face->heights[high]));
    }
    if (burin_vec3_dot(burin_vec3_sub(ends[1], ends[0]), along) < 0) {
        BurinVec3 first = ends[1];
        ends[1] = ends[0];
        ends[0] = first;
    }
}

/* Whether a point that is about in the face's plane lies within its sides. */
static bool holds(const Face *face, BurinVec3 point, double eps)
{
    for (int k = 0; k < 3; k++) {
        BurinVec3 side = burin_vec3_sub(face->corners[(k + 1) % 3], face->corners[k]);
        BurinVec3 inwards = burin_vec3_cross(face->normal, side);
        if (burin_vec3_dot(inwards, burin_vec3_sub(point, face->corners[k])) <
            -eps * burin_vec3_length(side))
            return false;
    }
    return true;
}

bool burin_triangles_cross(const BurinTopology *topology, uint32_t one, uint32_t other,
                           BurinVec3 ends[2])
{
    Face first = face_of(topology, one), second = face_of(topology, other);
    if (!passes_through(topology, &first, &second) || !passes_through(topology, &second, &first) ||
        (topology->flags[first.first] | topology->flags[second.first]) & BURIN_HALF_EDGE_OF_SLIVER)
        return false;
    BurinVec3 cross = burin_vec3_cross(first.normal, second.normal), along = burin_vec3_unit(cross);
    BurinVec3 rival[2] = {0};
    ends[0] = ends[1] = rival[0];
    find_cut(&first, topology->eps, along, ends);
    find_cut(&second, topology->eps, along, rival);
    if (burin_vec3_dot(burin_vec3_sub(rival[0], ends[0]), along) > 0)
        ends[0] = rival[0];
    if (burin_vec3_dot(burin_vec3_sub(rival[1], ends[1]), along) < 0)
        ends[1] = rival[1];
    if (!(burin_vec3_dot(burin_vec3_sub(ends[1], ends[0]), along) > topology->eps))
        return false;
    /* Rounding tilts the narrow triangles of a flat face, whose cuts then lie on no common line. */
    BurinVec3 middle = burin_vec3_lerp(ends[0], ends[1], 0.5);
    return burin_vec3_length(cross) > NEARLY_PARALLEL ||
           (holds(&first, middle, topology->eps) && holds(&second, middle, topology->eps));
}

/* The greatest bend to a neighbour that may be a facet of the same round surface. */
static double facet_bend(const BurinTopology *topology, uint32_t triangle)
{
    double most = 0;
    for (uint32_t side = 3 * triangle; side < 3 * triangle + 3; side++) {
        double bend =
            topology->twins[side] == BURIN_NONE ? 0 : burin_half_edge_bend(topology, side);
        most = burin_max(most, bend <= BURIN_MOST_FACET_ANGLE ? bend : 0);
    }
    return most;
}

BurinCrossingKind burin_crossing_kind(const BurinTopology *topology, uint32_t one, uint32_t other)
{
    if (burin_shell_of_triangle(topology, one) == burin_shell_of_triangle(topology, other))
        return BURIN_CROSSING_OF_ITSELF;
    double opposition = -burin_vec3_dot(burin_triangle_normal(topology, one),
                                        burin_triangle_normal(topology, other));
    if (opposition < cos(BURIN_MOST_FACET_ANGLE))
        return BURIN_CROSSING_OF_SHELLS;
    /* Each facet leans from its surface by up to half of its bend. */
    double bends[2] = {facet_bend(topology, one), facet_bend(topology, other)};
    bool fits = burin_min(bends[0], bends[1]) > LEAST_FACET_BEND &&
                opposition > cos((bends[0] + bends[1]) / 2 + LEAST_FACET_BEND);
    return fits ? BURIN_CROSSING_OF_FIT : BURIN_CROSSING_OF_SHELLS;
}
