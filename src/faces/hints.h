/* What a file says of an edge, by its smoothing groups or its normals. */
#pragma once

#include "topology/half-edges.h"

typedef enum { BURIN_HINT_NONE, BURIN_HINT_SMOOTH, BURIN_HINT_SHARP } BurinHint;

static inline bool burin_scene_has_hints(const BurinScene *scene)
{
    return scene->smoothing.n + scene->normals.n > 0;
}

/* The half-edge has a twin. */
BurinHint burin_hint_at(const BurinScene *scene, const BurinTopology *topology, uint32_t half_edge);
