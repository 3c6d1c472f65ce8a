/* A document brought to the point where it can be drawn: read, composed and staged. It never
 * changes, so the main thread shows one while a worker makes the next from it. */
#pragma once

#include "model/document.h"
#include "raster/stage.h"

typedef struct {
    BurinDocument *document;
    GPtrArray *sources; /* of BurinScene, one for each path */
    BurinScene *scene;
    BurinStage *stage;
} BurinStaged;

/* Keeps what still holds of `previous`, which may be NULL. */
BurinStaged *burin_staged_new(char *const *paths, const BurinSettings *settings,
                              const BurinStaged *previous, BurinJob *job, GError **error);
BurinStaged *burin_staged_ref(const BurinStaged *staged);
void burin_staged_unref(BurinStaged *staged);

bool burin_staged_suits(const BurinStaged *staged, const BurinSettings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinStaged, burin_staged_unref)
