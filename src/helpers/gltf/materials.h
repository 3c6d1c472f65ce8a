/* What Burin shows of glTF's materials: the base colour and its texture. */
#pragma once

#include "base/matrix.h"
#include "helpers/gltf/file.h"

typedef struct {
    uint32_t number;   /* as the stream has it */
    double factor[4];  /* linear; it multiplies vertex colours too */
    bool is_blended;   /* otherwise alpha is no opacity */
    size_t uv_set;     /* the n of TEXCOORD_n */
    BurinMatrix to_uv; /* from those coordinates to Burin's, where v runs up */
} BurinGltfMaterial;

/* Sends them all. The table is by their JSON, and has the default one under NULL. */
GHashTable *burin_gltf_send_materials(BurinGltf *gltf);

/* `linear` has red, green, blue and alpha. */
BurinColour burin_gltf_colour(const BurinGltfMaterial *material, const double linear[4]);
