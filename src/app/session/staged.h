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
} BurinLoaded;

/* Keeps what still holds of `previous`, which may be NULL. */
BurinLoaded *burin_loaded_new(char *const *paths, const BurinSettings *settings,
                              const BurinLoaded *previous, BurinJob *job, GError **error);
BurinLoaded *burin_loaded_ref(const BurinLoaded *loaded);
void burin_loaded_unref(BurinLoaded *loaded);

bool burin_loaded_suits(const BurinLoaded *loaded, const BurinSettings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinLoaded, burin_loaded_unref)
