/* An assembly part of the way through being taken apart. Private to this folder.
 *
 * A lump is components that have not yet moved against each other. Each step splits one. */
#pragma once

#include "assembly/clashes.h"
#include "assembly/contacts.h"
#include "assembly/removals.h"
#include "faces/features.h"

typedef struct {
    const BurinComponents *components;
    const BurinClashes *clashes;
    BurinContacts contacts;
    const BurinFeature **threads; /* for each component, one that it has, or NULL */
    BurinDisassembly *plan;
    BurinJob *job;

    uint32_t *lumps;       /* for each component */
    BurinIndexArray hosts; /* for each lump, the component that it came off, or BURIN_NONE */
    BurinVec3 *offsets;    /* for each component */

    BurinVec3Array ways; /* every direction that has been tried */
    GHashTable *tried;   /* the sweeps within lumps */
} BurinDismantling;

static inline const BurinShape *burin_dismantling_shape(const BurinDismantling *work,
                                                        uint32_t component)
{
    return &work->components->all.items[component].shape;
}

/* The number in `ways` of a unit direction. */
uint32_t burin_dismantling_way(BurinDismantling *work, BurinVec3 direction);

/* Whether one component stops another of its lump from going all the way. */
bool burin_dismantling_blocks(BurinDismantling *work, uint32_t mover, uint32_t other, uint32_t way);

/* How far a group must go along a way that is free, to stand clear of the rest of its lump. */
double burin_dismantling_length(const BurinDismantling *work, const BurinIndexArray *group,
                                uint32_t way);

/* Makes the group a lump of its own. False, changing nothing, if what is off already is in its way
 * and cannot give way. */
bool burin_dismantling_remove(BurinDismantling *work, const BurinIndexArray *group, uint32_t way);
