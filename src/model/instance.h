/* Where an object has its geometry from, when that is another's. */
#pragma once

#include "base/matrix.h"

typedef struct {
    uint32_t shape; /* the object that holds it, or BURIN_NONE */
    BurinMatrix matrix;
} BurinInstance;
