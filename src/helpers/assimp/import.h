/* A model as assimp has read it. The only files that assimp sees are the model, and regular files
 * that it names. */
#pragma once

#include "base/matrix.h"
#include "helpers/send.h"

#include <assimp/scene.h>

typedef struct {
    const struct aiNode *node;   /* the file's own, with the meshes */
    const struct aiNode *holder; /* of its children */
    BurinMatrix world, of_meshes;
    BurinVec3 own_scale;
    bool is_hidden;
} BurinPlacedNode;

/* Fails the reading if assimp cannot make a scene of it, and sends what assimp says it has skipped.
 * COLLADA's nodes go by their names, or else by their ids, which unlike names never repeat. */
const struct aiScene *burin_assimp_import(BurinSender *sender, GBytes *model, bool by_names);

double burin_assimp_number(const struct aiMetadata *data, const char *key, double otherwise);

static inline BurinVec3 burin_assimp_vec3(float x, float y, float z)
{
    return burin_vec3((double)x, (double)y, (double)z);
}

static inline BurinMatrix burin_assimp_matrix(const struct aiMatrix4x4 *m)
{
    return (BurinMatrix){
        burin_assimp_vec3(m->a1, m->b1, m->c1), burin_assimp_vec3(m->a2, m->b2, m->c2),
        burin_assimp_vec3(m->a3, m->b3, m->c3), burin_assimp_vec3(m->a4, m->b4, m->c4)};
}
