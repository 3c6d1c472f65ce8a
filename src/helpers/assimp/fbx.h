/* Where FBX puts a node, which is more than the product of assimp's matrices. */
#pragma once

#include "helpers/assimp/import.h"

/* Lets assimp pass on which nodes are hidden. Takes the reference. */
GBytes *burin_fbx_expose_visibility(GBytes *model);

/* `first` is a child of the parent's holder. */
BurinPlacedNode burin_fbx_place(const struct aiNode *first, const BurinPlacedNode *parent);
