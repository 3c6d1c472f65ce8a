/* What the two stages of composing share: joining the sources, and editing the result. */
#pragma once

#include "base/matrix.h"
#include "model/scene.h"
#include "model/settings/settings.h"

/* Appends an object's geometry, as `matrix` moves it, to the object that `scene` began last.
 * `material_offset` is added to every material but the first. */
void burin_compose_copy(BurinScene *scene, const BurinScene *source, const BurinObject *object,
                        uint32_t material_offset, const BurinMatrix *matrix);

/* A new scene with the user's edits. */
BurinScene *burin_compose_edits(const BurinScene *source, const BurinSettings *settings,
                                BurinJob *job, GError **error);

/* Fills a per-triangle array with `blank` up to `count` entries. */
#define burin_column_pad(column, count, blank)                                                     \
    while ((column)->n < (count))                                                                  \
    burin_array_push(column, blank)
