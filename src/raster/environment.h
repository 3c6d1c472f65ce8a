/* Environment maps: pictures of a mirror ball, looked up at u = 1/2 + nx/2, v = 1/2 + ny/2 for the
 * normal n in the eye's axes. */
#pragma once

#include "raster/texture.h"

/* "studio", "zebra" or an image's path. NULL for "none", and with a warning for a bad image. */
BurinTexture *burin_environment_new(const char *name, BurinJob *job);

/* For each of the scene's materials, its own environment map or NULL. Lives as long as the scene.
 */
const GPtrArray *burin_environments_of(const BurinScene *scene, BurinJob *job);
