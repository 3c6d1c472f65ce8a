/* Distances to the surface that a mesh stands for. A face with a formula is measured as that, so
 * that no answer depends on how it is faceted; any other is allowed the sag of its facets.
 *
 * Triangles are those of a BurinTrueMesh's own topology. */
#pragma once

#include "faces/faces.h"
#include "topology/bvh.h"

typedef struct {
    bool is_exact; /* its formula is the true surface */
    float sag;     /* the greatest of its triangles' */
    float slack;   /* how far its borders may lie from the true ones, too */
} BurinFaceLeeway;

typedef struct {
    const BurinScene *facets; /* the scene with no patches, and with solids that touch parted */
    const BurinTopology *topology;
    const BurinBvh *bvh;
    const BurinFaces *faces;
    float *sags;              /* for each triangle, how far it may lie from the true surface */
    BurinFaceLeeway *leeways; /* for each face */
    double most_slack;
} BurinTrueMesh;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinTrueMesh *burin_true_mesh_of(const BurinScene *scene, BurinJob *job);

/* Some shells of a mesh. */
typedef struct {
    const BurinTrueMesh *mesh;
    const uint32_t *shells; /* NULL for all of them */
    uint32_t n_shells;
    BurinBox box;
} BurinShape;

BurinShape burin_whole_shape(const BurinTrueMesh *mesh);

static inline uint32_t burin_shape_shell(const BurinShape *shape, uint32_t k)
{
    return shape->shells ? shape->shells[k] : k;
}

/* Those of its shell number `k`. */
static inline BurinRange burin_shape_triangles(const BurinShape *shape, uint32_t k)
{
    return shape->mesh->topology->shells.items[burin_shape_shell(shape, k)].triangles;
}

/* Appends the numbers of its faces. */
void burin_shape_faces(const BurinShape *shape, BurinIndexArray *faces);

/* The box of its vertices along the axes of a frame that only turns and moves. */
BurinBox burin_shape_extent(const BurinShape *shape, const BurinMatrix *frame);

/* A point of the true surface. */
typedef struct {
    BurinVec3 point;
    BurinVec3 normal; /* unit, and out of the material */
    uint32_t triangle;
    double sag;     /* how far it may yet lie from that surface, if the face has no formula */
    BurinVec3 axis; /* of its face */
} BurinSample;

/* The one that a point of a triangle stands for. */
BurinSample burin_sample_at(const BurinTrueMesh *mesh, uint32_t triangle, BurinVec3 point);

static inline BurinSample burin_sample_of(const BurinTrueMesh *mesh, uint32_t triangle)
{
    return burin_sample_at(mesh, triangle, burin_triangle_middle(mesh->topology, triangle));
}

/* A point of its facets. It has no triangle if none is in reach. */
typedef struct {
    BurinVec3 point;
    double distance;
    uint32_t triangle;
} BurinClosest;

BurinClosest burin_shape_closest(const BurinShape *shape, BurinVec3 point, double reach);

/* As burin_bvh_cast(). */
BurinHit burin_shape_cast(const BurinShape *shape, BurinVec3 origin, BurinVec3 direction,
                          double least, double most);

/* Whether the point is within the facets of a closed shape. */
bool burin_shape_holds(const BurinShape *shape, BurinVec3 point);

/* How deep a point lies in the material of a closed shape, and the unit direction in which that
 * grows. It is negative outside, and 0 where the facets cannot tell. */
double burin_shape_depth(const BurinShape *shape, BurinVec3 point, BurinVec3 *inwards);

/* How far a sample of another mesh lies from the shape. Its distance is 0 if the facets of the two,
 * or their rounding, account for that. `hint` is a triangle that may be near, or BURIN_NONE. */
BurinClosest burin_shape_deviation(const BurinShape *shape, const BurinTrueMesh *other,
                                   BurinSample sample, uint32_t hint);

/* The ends of the least gap between the facets of two shapes of one mesh. */
void burin_shapes_approach(const BurinShape *one, const BurinShape *other, BurinClosest ends[2]);

/* Moves two samples to where their true surfaces are nearest together, unless that is off their
 * faces. Returns how far apart they then are. */
double burin_samples_settle(const BurinShape *one, const BurinShape *other, BurinSample ends[2]);
