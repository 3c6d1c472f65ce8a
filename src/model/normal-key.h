/* A file's normal in one word: a byte for each axis, which is good to half a degree. */
#pragma once

#include "base/vec.h"

/* 0 if the normal has no direction. */
static inline uint32_t burin_normal_key(BurinVec3 normal)
{
    double length = burin_vec3_length(normal);
    uint32_t key = 0;
    for (int axis = 0; axis < 3 && length > 0 && isfinite(length); axis++)
        key = key << 8 | (uint32_t)(128.5 + 127 * burin_vec3_axis(normal, axis) / length);
    return key;
}

/* Whether they are the same but for rounding. */
static inline bool burin_normal_keys_match(uint32_t one, uint32_t other)
{
    for (int shift = 0; shift < 24; shift += 8) {
        if (abs((int)(one >> shift & 255) - (int)(other >> shift & 255)) > 1)
            return false;
    }
    return true;
}
