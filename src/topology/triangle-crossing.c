/* Each triangle is cut by the other's plane, and the two cuts are compared along the line that they
 * share (Möller 1997). A corner within eps of a plane is in it. */
#include "topology/triangle-crossing.h"

static const double NEARLY_PARALLEL = 0.1; /* a sine */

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

/* The side of the face that lies in the other's plane, or BURIN_NONE. */
static uint32_t side_in_plane(const Face *face, double eps)
{
    for (uint32_t k = 0; k < 3; k++) {
        if (fabs(face->heights[k]) <= eps && fabs(face->heights[(k + 1) % 3]) <= eps)
            return face->first + k;
    }
    return BURIN_NONE;
}

/* The corners opposite a side in its two triangles, as seen from `origin` along the side. */
static void find_wedge(const BurinTopology *topology, uint32_t side, BurinVec3 origin,
                       BurinVec3 along, BurinVec2 tips[2])
{
    for (int k = 0; k < 2; k++, side = topology->twins[side]) {
        BurinVec3 arm =
            burin_vec3_sub(burin_half_edge_start(topology, burin_previous_half_edge(side)), origin);
        tips[k] = burin_vec3_seen_along(arm, along);
    }
}

/* Two surfaces that both fold along one line, as mitred walls do, cross there only if the faces of
 * each lie on both sides of the other. */
static bool folds_interleave(const BurinTopology *topology, const uint32_t sides[2],
                             BurinVec3 origin, BurinVec3 along)
{
    BurinVec2 one[2], other[2];
    find_wedge(topology, sides[0], origin, along, one);
    find_wedge(topology, sides[1], origin, along, other);
    bool is_within[2];
    for (int i = 0; i < 2; i++) {
        for (int k = 0; k < 2; k++) {
            double reach = burin_max(burin_vec2_length(one[k]), burin_vec2_length(other[i]));
            if (burin_vec2_dot(one[k], other[i]) > 0 &&
                fabs(burin_vec2_cross(one[k], other[i])) <= topology->eps * reach)
                return false;
        }
        /* Of the three turns round three rays, most go the way of their order. */
        is_within[i] = (burin_vec2_cross(one[0], other[i]) > 0) +
                           (burin_vec2_cross(other[i], one[1]) > 0) +
                           (burin_vec2_cross(one[1], one[0]) > 0) >
                       1;
    }
    return is_within[0] != is_within[1];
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
    const uint32_t sides[2] = {side_in_plane(&first, topology->eps),
                               side_in_plane(&second, topology->eps)};
    if (sides[0] != BURIN_NONE && sides[1] != BURIN_NONE &&
        !folds_interleave(topology, sides, ends[0], along))
        return false;
    /* Rounding tilts the narrow triangles of a flat face, whose cuts then lie on no common line. */
    BurinVec3 middle = burin_vec3_lerp(ends[0], ends[1], 0.5);
    return burin_vec3_length(cross) > NEARLY_PARALLEL ||
           (holds(&first, middle, topology->eps) && holds(&second, middle, topology->eps));
}
