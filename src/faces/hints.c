#include "faces/hints.h"

#include "model/normal-key.h"

static bool is_flat(const BurinTriangleNormals *normals)
{
    return burin_normal_keys_match(normals->at[0], normals->at[1]) &&
           burin_normal_keys_match(normals->at[0], normals->at[2]);
}

/* A normal for each facet is what exporters write when they know nothing. */
static BurinHint hint_of_normals(const BurinTriangleNormals *one, const BurinTriangleNormals *other)
{
    if (!one->at[0] || !other->at[0] || (is_flat(one) && is_flat(other)))
        return BURIN_HINT_NONE;
    for (int k = 0; k < 9; k++) {
        if (burin_normal_keys_match(one->at[k / 3], other->at[k % 3]))
            return BURIN_HINT_SMOOTH;
    }
    return BURIN_HINT_SHARP;
}

BurinHint burin_hint_at(const BurinScene *scene, const BurinTopology *topology, uint32_t half_edge)
{
    uint32_t one = topology->sources[half_edge / 3];
    uint32_t other = topology->sources[topology->twins[half_edge] / 3];
    BurinHint hint = scene->normals.n > 0
                         ? hint_of_normals(&scene->normals.items[one], &scene->normals.items[other])
                         : BURIN_HINT_NONE;
    const uint32_t *groups = scene->smoothing.items;
    if (hint != BURIN_HINT_NONE || scene->smoothing.n == 0 || !(groups[one] | groups[other]))
        return hint;
    return groups[one] & groups[other] ? BURIN_HINT_SMOOTH : BURIN_HINT_SHARP;
}
