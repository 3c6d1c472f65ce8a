/* The separate things that a scene is put together from. In a CAD assembly each is one use of one
 * of the file's parts, however many solids that has; anywhere else it is a shell with its cavities.
 * A loose surface in a part or in a solid, such as one that stands for a thread, goes with that. */
#pragma once

#include "assembly/shape.h"

typedef struct {
    BurinShape shape;
    uint32_t n_sheets;    /* loose surfaces of a closed one, which follow the shape's shells */
    uint32_t object;      /* the one that names it */
    BurinRange triangles; /* in BurinComponents.triangles */
    bool is_closed;
    bool is_from_cad;
    BurinTrueSolid solid; /* as the file gives it */
    double volume;        /* the file's, or else that of the facets; NaN unless it is closed */
} BurinComponent;

typedef struct {
    const BurinScene *scene;
    const BurinTrueMesh *mesh;
    BURIN_ARRAY(BurinComponent) all; /* in the file's order */
    uint32_t *of_shell;
    uint32_t *shells;    /* component by component */
    uint32_t *triangles; /* the facets' own, likewise, and rising in each */
} BurinComponents;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinComponents *burin_components_of(const BurinScene *scene, BurinJob *job);

/* Of one of the topology's triangles. */
static inline uint32_t burin_component_at(const BurinComponents *components, uint32_t triangle)
{
    return components->of_shell[burin_face_at(components->mesh->faces, triangle)->shell];
}

/* The one that a point lies in, or else is nearest to. There is at least one. */
uint32_t burin_component_near(const BurinComponents *components, BurinVec3 point);

/* Whether the triangle bounds the material of a closed component. */
static inline bool burin_bounds_solid(const BurinComponents *components, uint32_t triangle)
{
    uint32_t shell = burin_face_at(components->mesh->faces, triangle)->shell;
    return components->all.items[components->of_shell[shell]].is_closed &&
           components->mesh->topology->shells.items[shell].solid;
}

/* Appends one to the object that `scene` began last. That scene is made like the facets. */
void burin_component_copy(BurinScene *scene, const BurinComponents *components, uint32_t index,
                          const BurinMatrix *matrix);

typedef struct {
    uint32_t one, other; /* the lesser first */
} BurinPair;

typedef BURIN_ARRAY(BurinPair) BurinPairs;

static inline void burin_pairs_clear(BurinPairs *pairs)
{
    burin_array_clear(pairs);
}

/* For bsearch() and qsort(), of anything that starts with a pair. */
int burin_compare_pairs(const void *one, const void *other);

/* Those whose boxes meet once each is padded by that share of its diagonal, in rising order. */
BurinPairs burin_components_pair(const BurinComponents *components, double share);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinPairs, burin_pairs_clear)
