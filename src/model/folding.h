/* Folded scenes, which hold each shape once however often it is used, and whose objects move
 * without any geometry being touched.
 *
 * A folded scene has objects, materials, lights and bounds. Its shapes are the objects of an
 * ordinary scene of triangles, and each instance keeps its shape's angles and handedness. It can
 * be composed, framed and drawn shaded. All else needs it unfolded. */
#pragma once

#include "model/scene.h"

/* Whether a folded scene can hold it. */
bool burin_matrix_can_place(const BurinMatrix *matrix);

/* The last use of some geometry that was stored, for each handedness. A zeroed one is unused. */
typedef struct {
    BurinInstance inverses[2];
} BurinOriginals;

/* Whether a use at `use.matrix` can be a `copy` of an earlier one. If not, the caller must store it
 * as `use.shape`. */
bool burin_originals_find(BurinOriginals *originals, BurinInstance use, BurinInstance *copy);

/* Gives the object that `scene` began last the geometry of one of `source`, which may be folded.
 * All must come from one source, and `scene` has that one's materials. */
void burin_scene_place_object(BurinScene *scene, const BurinScene *source, size_t object,
                              const BurinMatrix *matrix);

/* In place of burin_scene_finish(). The result is folded if it can be. */
BurinScene *burin_scene_finish_placing(BurinScene *scene);

/* A new scene, or a new reference if it is not folded. */
BurinScene *burin_scene_unfold(const BurinScene *scene);
