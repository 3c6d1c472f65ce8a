/* The nearest surface at each pixel of a frame, with no colour. */
#pragma once

#include "base/array.h"
#include "model/viewport.h"

/* A zeroed one is empty. */
typedef struct {
    BurinViewport viewport;
    float depth_shift; /* as in BurinTransform */
    int margin;        /* of empty pixels on every side */
    size_t stride;
    BURIN_ARRAY(float) depths; /* 0 where there is nothing */
} BurinDepthMap;

static inline float *burin_depth_map_row(const BurinDepthMap *map, int y)
{
    return map->depths.items + (size_t)(y + map->margin) * map->stride + map->margin;
}
