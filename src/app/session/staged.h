/* A loaded document, staged for the canvas. It never changes, so the main thread shows one while a
 * worker makes the next from it. */
#pragma once

#include "compose/loader.h"
#include "raster/stage.h"

typedef struct {
    BurinLoaded *loaded;
    BurinStage *stage;
} BurinStaged;

/* It takes the stage of the parts that have been read so far, on the thread that reads. */
typedef struct {
    void (*arrive)(void *context, BurinStage *stage);
    void *context;
} BurinArrivals;

/* Keeps what still holds of `previous`. That and `arrivals` may be NULL. A new scene is first
 * staged without its faces, and then does not yet suit the settings. */
BurinStaged *burin_staged_new(char *const *paths, const BurinSettings *settings,
                              const BurinStaged *previous, const BurinArrivals *arrivals,
                              BurinJob *job, GError **error);

BurinStaged *burin_staged_ref(const BurinStaged *staged);
void burin_staged_unref(BurinStaged *staged);

bool burin_staged_suits(const BurinStaged *staged, const BurinSettings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinStaged, burin_staged_unref)
