/* The normals of the smooth surfaces that skins stand for. */
#pragma once

#include "faces/corner-normals.h"

/* How noisy a shell is, in the sizes of its facets. */
typedef struct {
    float height; /* how far the noise may stand out */
    float blur;   /* how far its normals were averaged to be rid of it */
} BurinRoughness;

typedef struct {
    BurinCornerNormals *corners; /* for each triangle; they mean something on skins only */
    BurinRoughness *roughness;   /* for each shell */
} BurinSkinNormals;

/* Of the edges of automatic creases, which must have skins. Lives as long as the scene. NULL only
 * if the job is cancelled. */
const BurinSkinNormals *burin_skin_normals_of(const BurinScene *scene, BurinJob *job);
