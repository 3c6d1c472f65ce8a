/* What makes slow formats seem quicker to one who waits for them. */
#pragma once

#include "model/scene.h"

typedef struct {
    const char *cache_folder; /* where answers of helpers are kept for next time; or NULL */

    /* Unless NULL, this is given the parts that have arrived, every so often and on the thread that
     * reads. The scene may be folded. */
    void (*show)(void *context, BurinScene *so_far);
    void *context;
} BurinReadAids;
