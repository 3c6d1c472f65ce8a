/* The distinct parts of a scene. Components are copies of one part if a turn and a move lay one on
 * the other; so a mirror image is another part. Those that a CAD file names differently are too. */
#pragma once

#include "assembly/components.h"

typedef struct {
    char *name;
    BurinRange copies; /* in BurinPartsList.copies */
} BurinListedPart;

typedef struct {
    const BurinComponents *components;
    BURIN_ARRAY(BurinListedPart)
    parts;             /* in the order of their first copies; item numbers count from 1 */
    uint32_t *copies;  /* components, part by part */
    uint32_t *part_of; /* for each component */
    GPtrArray *names;  /* likewise */
} BurinPartsList;

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinPartsList *burin_parts_list_of(const BurinScene *scene, BurinJob *job);

/* The component that is a part's copy number `k`. */
static inline uint32_t burin_part_copy(const BurinPartsList *list, size_t part, uint32_t k)
{
    return list->copies[list->parts.items[part].copies.first + k];
}

static inline const BurinComponent *burin_part_component(const BurinPartsList *list, size_t part)
{
    return &list->components->all.items[burin_part_copy(list, part, 0)];
}

static inline const char *burin_component_name(const BurinPartsList *list, uint32_t component)
{
    return list->names->pdata[component];
}

/* Warns of the parts that are not closed. `consequence` is translated: "have no mass". */
void burin_warn_of_open_parts(const BurinPartsList *list, const char *consequence, BurinJob *job);
