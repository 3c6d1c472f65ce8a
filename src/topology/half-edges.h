/* A scene's triangles made fit to reason about: welded within each object, rid of collapsed and
 * repeated faces, split at T-junctions, wound consistently (outwards where closed), and sorted so
 * that neighbours in the arrays are neighbours in space. Patches play no part.
 *
 * Half-edge 3t + k runs from corner k of triangle t to the next corner. */
#pragma once

#include "model/scene.h"

enum {
    BURIN_HALF_EDGE_NON_MANIFOLD = 1, /* `twins` goes round a ring of three or more */
    BURIN_HALF_EDGE_SAME_DIRECTION =
        2,                          /* its twin runs the same way: the shell cannot be oriented */
    BURIN_HALF_EDGE_OF_POLYGON = 4, /* as BURIN_SIDE_OF_POLYGON, on either side */
    BURIN_HALF_EDGE_FLAGGED = 8,    /* as BURIN_SIDE_FLAGGED, on either side */
    BURIN_HALF_EDGE_OF_SLIVER = 16, /* its triangle is thinner than eps, and borrows a normal */
};

typedef struct {
    float x, y, z;
} BurinNormal;

/* Triangles joined by manifold edges. */
typedef struct {
    BurinRange triangles;
    uint32_t object;
    bool solid;      /* closed and oriented: from outside, its back faces never show */
    bool has_inside; /* a solid, or one but for a few missing faces; it is wound outwards */
    bool inverted;   /* the file winds such a one inwards: a cavity, or a part inside out */
    double volume;   /* positive if it has an inside, but exact only in a solid; otherwise 0 */
    BurinBox bounds;
} BurinShell;

/* What had to be mended. The lists hold the scene's triangles. */
typedef struct {
    BurinIndexArray degenerate; /* dropped, having no area */
    BurinIndexArray repeated;   /* dropped, having the corners of an earlier one */
    BurinIndexArray flipped;    /* wound against most of their shell */
    uint32_t n_welded_vertices, n_t_junctions;
} BurinRepairs;

typedef struct {
    double eps;                /* the one length below which geometry counts as coincident */
    double rounding;           /* the scene's */
    const BurinVec3 *vertices; /* the scene's; welding leaves some unused */
    uint32_t n_vertices;

    /* Shell by shell, and in Morton order within one. */
    uint32_t n_triangles;
    uint32_t *corners;    /* for each half-edge, the vertex where it starts */
    uint32_t *twins;      /* for each half-edge; BURIN_NONE on a border */
    uint8_t *flags;       /* for each half-edge */
    BurinNormal *normals; /* for each triangle; unit */
    uint32_t *sources;    /* for each triangle, the scene's that it is, or is a part of */

    BURIN_ARRAY(BurinShell) shells;

    uint32_t n_border_edges, n_non_manifold_edges;
    BurinRepairs repairs;
} BurinTopology;

/* An index into `shells`. */
uint32_t burin_shell_of_triangle(const BurinTopology *topology, uint32_t triangle);

static inline uint32_t burin_next_half_edge(uint32_t half_edge)
{
    return half_edge % 3 == 2 ? half_edge - 2 : half_edge + 1;
}

static inline uint32_t burin_previous_half_edge(uint32_t half_edge)
{
    return half_edge % 3 == 0 ? half_edge + 2 : half_edge - 1;
}

static inline BurinVec3 burin_normal_vec3(BurinNormal normal)
{
    return burin_vec3((double)normal.x, (double)normal.y, (double)normal.z);
}

/* Whether it is the one half-edge that stands for its edge: the last of those that share it. */
static inline bool burin_half_edge_leads(const BurinTopology *topology, uint32_t half_edge)
{
    uint32_t twin = topology->twins[half_edge];
    return twin == BURIN_NONE || twin < half_edge;
}

static inline BurinVec3 burin_half_edge_start(const BurinTopology *topology, uint32_t half_edge)
{
    return topology->vertices[topology->corners[half_edge]];
}

static inline BurinVec3 burin_half_edge_end(const BurinTopology *topology, uint32_t half_edge)
{
    return burin_half_edge_start(topology, burin_next_half_edge(half_edge));
}

static inline BurinVec3 burin_half_edge_vector(const BurinTopology *topology, uint32_t half_edge)
{
    return burin_vec3_sub(burin_half_edge_end(topology, half_edge),
                          burin_half_edge_start(topology, half_edge));
}

static inline void burin_triangle_corners(const BurinTopology *topology, uint32_t triangle,
                                          BurinVec3 corners[3])
{
    for (uint32_t k = 0; k < 3; k++)
        corners[k] = burin_half_edge_start(topology, 3 * triangle + k);
}

static inline BurinVec3 burin_triangle_middle(const BurinTopology *topology, uint32_t triangle)
{
    BurinVec3 side = burin_vec3_lerp(burin_half_edge_start(topology, 3 * triangle),
                                     burin_half_edge_start(topology, 3 * triangle + 1), 0.5);
    return burin_vec3_lerp(side, burin_half_edge_start(topology, 3 * triangle + 2), 1.0 / 3);
}

static inline BurinVec3 burin_triangle_normal(const BurinTopology *topology, uint32_t triangle)
{
    return burin_normal_vec3(topology->normals[triangle]);
}

/* The side of a square of twice its area. */
static inline double burin_facet_size(const BurinTopology *topology, uint32_t triangle)
{
    return sqrt(
        burin_vec3_length(burin_vec3_cross(burin_half_edge_vector(topology, 3 * triangle),
                                           burin_half_edge_vector(topology, 3 * triangle + 1))));
}

/* The cosine of the angle by which the surface bends at a manifold edge. */
static inline double burin_half_edge_flatness(const BurinTopology *topology, uint32_t half_edge)
{
    double cosine = burin_vec3_dot(burin_triangle_normal(topology, half_edge / 3),
                                   burin_triangle_normal(topology, topology->twins[half_edge] / 3));
    return topology->flags[half_edge] & BURIN_HALF_EDGE_SAME_DIRECTION ? -cosine : cosine;
}

/* That angle, in radians. */
static inline double burin_half_edge_bend(const BurinTopology *topology, uint32_t half_edge)
{
    BurinVec3 gap =
        burin_vec3_step(burin_triangle_normal(topology, half_edge / 3),
                        burin_triangle_normal(topology, topology->twins[half_edge] / 3),
                        topology->flags[half_edge] & BURIN_HALF_EDGE_SAME_DIRECTION ? 1 : -1);
    return 2 * asin(burin_min(burin_vec3_length(gap) / 2, 1));
}

/* The vertex at the other end of the half-edge from `vertex`. */
static inline uint32_t burin_half_edge_across(const BurinTopology *topology, uint32_t half_edge,
                                              uint32_t vertex)
{
    return topology->corners[half_edge] ^ topology->corners[burin_next_half_edge(half_edge)] ^
           vertex;
}

/* The next half-edge with an end at `vertex`, going round it; BURIN_NONE at a border. */
static inline uint32_t burin_half_edge_about(const BurinTopology *topology, uint32_t half_edge,
                                             uint32_t vertex)
{
    return topology
        ->twins[topology->corners[half_edge] == vertex ? burin_previous_half_edge(half_edge)
                                                       : burin_next_half_edge(half_edge)];
}

/* A vector in the triangle's plane that points out of it, perpendicular to the half-edge and as
 * long. */
static inline BurinVec3 burin_half_edge_outwards(const BurinTopology *topology, uint32_t half_edge)
{
    return burin_vec3_cross(burin_half_edge_vector(topology, half_edge),
                            burin_triangle_normal(topology, half_edge / 3));
}
