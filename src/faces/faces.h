/* The true faces of a mesh, and the borders between them. A file gives them, or they are
 * recognised; docs/faces.md says how. Triangles and half-edges are those of the scene's topology,
 * so a scene with patches needs its burin_patch_mesh_of() first. */
#pragma once

#include "faces/circle.h"
#include "topology/nesting.h"

typedef struct {
    BurinSurface surface; /* a plane's axis points out of the material */
    BurinFaceOrigin origin;
    bool is_hollow; /* the material is on the side away from the axis or the centre */
    uint32_t shell;
    double area;  /* the true one if the file gives it, and otherwise that of the triangles */
    double error; /* the furthest that a fitted vertex lies from it */
    BurinRange triangles; /* in BurinFaces.triangles */
    BurinRange borders;   /* in BurinFaces.face_borders */

    /* Relations within its shell. Each is the first face that has the same, which may be this one;
     * or BURIN_NONE if it has no such thing. A plane's direction is its normal, either way. */
    uint32_t direction, axis, radius;
} BurinFace;

typedef enum {
    BURIN_JOINT_OPEN, /* there is no one face on the other side */
    BURIN_JOINT_CONVEX,
    BURIN_JOINT_CONCAVE,
    BURIN_JOINT_TANGENT,
} BurinJoint;

typedef enum {
    BURIN_BORDER_LINE,
    BURIN_BORDER_CIRCLE,
    BURIN_BORDER_ELLIPSE,
    BURIN_BORDER_POLYLINE,
} BurinBorderCurve;

/* One unbroken run along which two faces meet. */
typedef struct {
    uint32_t faces[2]; /* the second is BURIN_NONE if the joint is open */
    BurinJoint joint;
    BurinBorderCurve curve;
    bool closed;
    double length;    /* of its edges */
    BurinRange edges; /* in BurinFaces.border_edges: the first face's half-edges, end to end */
    BurinRange
        circles; /* its own circle or ellipse, or the arcs of a polyline beside a free face */
} BurinBorder;

typedef struct {
    const BurinTopology *topology;
    const BurinNesting *nesting;
    BURIN_ARRAY(BurinFace) all; /* shell by shell, and in each the largest first */
    BURIN_ARRAY(BurinBorder) borders;
    BurinCircles circles;
    uint32_t *face_of;   /* for each triangle */
    uint32_t *triangles; /* face by face */
    BurinIndexArray face_borders, border_edges;
} BurinFaces;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinFaces *burin_faces_of(const BurinScene *scene, BurinJob *job);

/* A shell is recognised by one thread. So unless they are found already, this finds them beside
 * other work on the scene, which the caller will ask for next. */
typedef void (*BurinSceneWork)(const BurinScene *scene, BurinJob *job);
void burin_faces_find_beside(const BurinScene *scene, BurinSceneWork other, BurinJob *job);
void burin_faces_find_beside_crossings(const BurinScene *scene, BurinJob *job);

/* The faces, or NULL if they are not found yet. Never waits. */
const BurinFaces *burin_faces_peek(const BurinScene *scene);

/* Gives them, under the same indices, to a scene that is being made from theirs. */
void burin_faces_hand_on(const BurinFaces *faces, BurinScene *scene);

static inline const BurinFace *burin_face_at(const BurinFaces *faces, uint32_t triangle)
{
    return &faces->all.items[faces->face_of[triangle]];
}

static inline uint32_t burin_face_number(const BurinFaces *faces, const BurinFace *face)
{
    return (uint32_t)(face - faces->all.items);
}

/* Number `k` of the 3 n half-edges of a face's triangles. */
static inline uint32_t burin_face_half_edge(const BurinFaces *faces, const BurinFace *face,
                                            size_t k)
{
    return 3 * faces->triangles[face->triangles.first + k / 3] + (uint32_t)(k % 3);
}

/* The start of that. */
static inline BurinVec3 burin_face_vertex(const BurinFaces *faces, const BurinFace *face, size_t k)
{
    return burin_half_edge_start(faces->topology, burin_face_half_edge(faces, face, k));
}

static inline const BurinBorder *burin_face_border(const BurinFaces *faces, const BurinFace *face,
                                                   uint32_t k)
{
    return &faces->borders.items[faces->face_borders.items[face->borders.first + k]];
}

/* The face on the other side of one of its borders, or NULL. */
static inline const BurinFace *burin_face_across(const BurinFaces *faces, const BurinFace *face,
                                                 const BurinBorder *border)
{
    uint32_t other = border->faces[border->faces[0] == burin_face_number(faces, face)];
    return other != BURIN_NONE ? &faces->all.items[other] : NULL;
}

/* The same, across its border number `k`. */
static inline const BurinFace *burin_face_neighbour(const BurinFaces *faces, const BurinFace *face,
                                                    uint32_t k)
{
    return burin_face_across(faces, face, burin_face_border(faces, face, k));
}

/* Its vertices are numbered from 0 to `edges.n`. */
static inline BurinVec3 burin_border_point(const BurinFaces *faces, const BurinBorder *border,
                                           uint32_t k)
{
    const uint32_t *edges = faces->border_edges.items + border->edges.first;
    return k < border->edges.n ? burin_half_edge_start(faces->topology, edges[k])
                               : burin_half_edge_end(faces->topology, edges[k - 1]);
}

/* From its start to its end. */
static inline BurinVec3 burin_border_chord(const BurinFaces *faces, const BurinBorder *border)
{
    return burin_vec3_sub(burin_border_point(faces, border, border->edges.n),
                          burin_border_point(faces, border, 0));
}

/* Unit, and out of the material. The face is not free. */
static inline BurinVec3 burin_face_normal(const BurinFace *face, BurinVec3 point)
{
    return burin_vec3_scale(burin_surface_normal(&face->surface, point), face->is_hollow ? -1 : 1);
}
