/* A drawing shows a thread as a plain cylinder with thin lines. This makes such a cylinder of each
 * thread that a model has in full. */
#pragma once

#include "faces/features.h"

/* Lengths are in the model's unit. */
typedef struct {
    BurinVec3 start, axis; /* the middle of its free end, and the way out of that */
    double length;
    double major, minor;
    double lead; /* negative for a left hand */
    bool is_internal;
    bool has_usual_flanks; /* at about 60° to each other */
} BurinModelledThread;

typedef struct {
    BurinScene *scene; /* NULL if it has no such thread */
    BURIN_ARRAY(BurinModelledThread) all;
} BurinPlainThreads;

/* A thread that tapers, or that other faces cut into, stays as it is. For a scene without patches.
 * Lives as long as the scene. NULL only if the job is cancelled. */
const BurinPlainThreads *burin_plain_threads_of(const BurinScene *scene, BurinJob *job);
