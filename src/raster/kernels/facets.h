/* What shading needs of each visible triangle: its attributes as gradients across the picture.
 * They are worked out when a row first meets the triangle, so hidden ones cost nothing.
 *
 * Weights come from homogeneous coordinates (Olano and Greer 1997), so a triangle that was clipped
 * is no special case. An attribute must be divided by ATTRIBUTE_UNIT. The normal need not be, and
 * comes out turned towards the eye. */
#pragma once

#include "raster/kernels/kernel.h"

enum {
    ATTRIBUTE_NORMAL = 0,
    ATTRIBUTE_UNIT = 3,
    ATTRIBUTE_UV = 4,
    ATTRIBUTE_TINT = 6,
    ATTRIBUTE_LIGHT = 9, /* diffuse then specular, unless shading is Phong */
    N_ATTRIBUTES = 15,

    MAX_FACETS = 1024,
    FACET_STRIDE = MAX_FACETS + 16, /* off a power of two, which would crowd one cache set */
    N_FACET_SLOTS = 512,
};

typedef struct {
    float at[FACET_STRIDE], per_x[FACET_STRIDE], per_y[FACET_STRIDE];
} Gradients;

typedef struct {
    uint32_t n;
    struct {
        uint32_t id, facet;
    } slots[N_FACET_SLOTS];
    uint32_t ids[FACET_STRIDE];
    int32_t looks[FACET_STRIDE];
    float x[FACET_STRIDE], y[FACET_STRIDE]; /* the pixel on the canvas that gradients start from */
    Gradients attributes[N_ATTRIBUTES];
} Facets;

G_STATIC_ASSERT(sizeof(Facets) <= BURIN_FACET_CACHE_SIZE);

/* A bit for each attribute past the normal that the frame uses. */
INLINE unsigned extra_attributes(const BurinLighting *lighting)
{
    unsigned used = (lighting->textured ? 3U << ATTRIBUTE_UV : 0) |
                    (lighting->tinted ? 7U << ATTRIBUTE_TINT : 0) |
                    (lighting->shading != BURIN_SHADING_PHONG ? 63U << ATTRIBUTE_LIGHT : 0);
    return used ? used | 1U << ATTRIBUTE_UNIT : 0;
}

INLINE void forget_facets(Facets *facets)
{
    facets->n = 0;
    memset(facets->slots, 0, sizeof facets->slots);
}

/* The triangle's facet, which is left to complete_facets() if it is new. No branch: whether a
 * small triangle was in the row above cannot be guessed. */
INLINE uint32_t claim_facet(Facets *facets, uint32_t *n_facets, uint32_t id, float x, float y)
{
    size_t slot = (id + (id >> BURIN_CLUSTER_BITS) * 75) % N_FACET_SLOTS;
    uint32_t next = *n_facets, is_new = facets->slots[slot].id != id;
    uint32_t facet = facets->slots[slot].facet ^ ((facets->slots[slot].facet ^ next) & -is_new);
    facets->slots[slot].id = facets->ids[next] = id;
    facets->slots[slot].facet = facet;
    facets->x[next] = x;
    facets->y[next] = y;
    *n_facets = next + is_new;
    return facet;
}

/* Those from `facets->n` up to `end`, which are no more than a row has pixels. */
void KERNEL(complete_facets)(const BurinTile *tile, const BurinPass *pass, Facets *facets,
                             uint32_t end);
