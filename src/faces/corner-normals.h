/* The normals that make a mesh look smooth. */
#pragma once

#include "faces/edges.h"
#include "model/settings/settings.h"

/* A triangle's normals in the world's axes, each with a length of BURIN_NORMAL_LENGTH. */
typedef struct {
    int16_t at[3][3];
} BurinCornerNormals;

enum { BURIN_NORMAL_LENGTH = 32767 };

static inline void burin_normal_pack(BurinNormal normal, int16_t packed[3])
{
    const float parts[3] = {normal.x, normal.y, normal.z};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        packed[i] = (int16_t)(parts[i] * BURIN_NORMAL_LENGTH + copysignf(0.25F, parts[i]));
}

static inline BurinVec3 burin_corner_normal(const BurinCornerNormals *normals, uint32_t corner)
{
    const int16_t *at = normals[corner / 3].at[corner % 3];
    return burin_vec3_scale(burin_vec3(at[0], at[1], at[2]), 1.0 / BURIN_NORMAL_LENGTH);
}

/* Fills an entry for each triangle of the scene's topology. */
void burin_smooth_normals(BurinCornerNormals *normals, const BurinScene *scene,
                          const BurinEdges *edges, const BurinSettings *settings);

/* The same by the edges' classes alone. */
void burin_smooth_normals_by_class(BurinCornerNormals *normals, const BurinEdges *edges);
