/* Copying geometry from one scene to another that is being made. */
#pragma once

#include "base/matrix.h"
#include "model/scene.h"

/* Appends an object's geometry, as `matrix` moves it, to the object that `scene` began last.
 * `material_offset` is added to every material but the first. The source may be folded. */
void burin_scene_copy_object(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                             uint32_t material_offset, const BurinMatrix *matrix);

/* Begins a copy of each of its objects, and does the same. */
void burin_scene_copy_objects(BurinScene *scene, const BurinScene *source, uint32_t material_offset,
                              const BurinMatrix *matrix);

/* As burin_scene_copy_object(), for some of the triangles, in rising order and all of one object.
 * They get vertices of their own. */
void burin_scene_copy_triangles(BurinScene *scene, const BurinScene *source,
                                const uint32_t *triangles, size_t n_triangles,
                                const BurinMatrix *matrix);

/* All of a scene's objects, turned and moved. */
BurinScene *burin_scene_new_moved(const BurinScene *source, const BurinMatrix *matrix);

/* Fills a per-triangle array with `blank` up to `count` entries. */
#define burin_column_pad(column, count, blank)                                                     \
    while ((column)->n < (count))                                                                  \
    burin_array_push(column, blank)
