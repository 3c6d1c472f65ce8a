/* A drawing shows a thread as a plain cylinder with thin lines. This makes such a cylinder of each
 * thread that a model has in full. */
#pragma once

#include "faces/thread-stretch.h"

typedef struct {
    BurinScene *scene; /* NULL if it has no such thread */
    BURIN_ARRAY(BurinModelledThread) all;
} BurinPlainThreads;

/* A thread that tapers, or that other faces cut into, stays as it is. For a scene without patches.
 * Lives as long as the scene. NULL only if the job is cancelled. */
const BurinPlainThreads *burin_plain_threads_of(const BurinScene *scene, BurinJob *job);
