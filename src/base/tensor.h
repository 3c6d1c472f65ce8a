/* Symmetric 3 × 3 matrices, such as second moments. */
#pragma once

#include "base/vec.h"

typedef struct {
    double at[3][3];
} BurinTensor;

/* Adds `weight` times the vector's product with itself. */
static inline void burin_tensor_add_square(BurinTensor *tensor, BurinVec3 vector, double weight)
{
    const double parts[3] = {vector.x, vector.y, vector.z};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++)
            tensor->at[row][column] += weight * parts[row] * parts[column];
    }
}

static inline void burin_tensor_add(BurinTensor *tensor, const BurinTensor *other, double weight)
{
    for (int i = 0; i < 9; i++)
        tensor->at[i / 3][i % 3] += weight * other->at[i / 3][i % 3];
}

/* Its eigenvalues, the least first. `axes`, unless it is NULL, gets their unit vectors. */
BurinVec3 burin_tensor_principal(BurinTensor tensor, BurinVec3 axes[3]);
