/* All that a scene holds besides its objects, for those who make one scene from another. */
#pragma once

#include "base/matrix.h"
#include "model/scene.h"

/* Appends the source's paths, its materials but the first, and its lights and cameras as `matrix`
 * moves them. */
void burin_scene_add_surroundings(BurinScene *scene, const BurinScene *source,
                                  const BurinMatrix *matrix);

/* An unfinished scene without objects, but otherwise the same. Materials keep their indices. */
BurinScene *burin_scene_new_like(const BurinScene *source);

/* Appends a copy, and returns its index. */
uint32_t burin_scene_copy_material(BurinScene *scene, BurinMaterial material);
