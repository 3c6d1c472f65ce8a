/* A mesh's primitives as triangles in world coordinates. */
#pragma once

#include "helpers/gltf/materials.h"

/* How one node shows a mesh. */
typedef struct {
    BurinMatrix placement;       /* which a skin overrules */
    const json_t *morph_weights; /* may be NULL */
    const BurinMatrix *joints;   /* from the mesh to the world */
    size_t n_joints;
} BurinGltfPose;

/* `name` is the object's. */
void burin_gltf_send_primitive(BurinGltf *gltf, const json_t *primitive,
                               const BurinGltfMaterial *material, const BurinGltfPose *pose,
                               const char *name);
