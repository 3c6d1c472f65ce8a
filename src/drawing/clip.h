/* Trimming paths to a frame or to the circle of a detail view. */
#pragma once

#include "base/path.h"

typedef struct {
    BurinRect rect;
    bool round; /* the circle in the square `rect` */
} BurinClip;

/* The stretch of t, from 0 at `from` to 1 at `to`, that is inside. False if there is none. */
bool burin_clip_line(const BurinClip *clip, BurinVec2 from, BurinVec2 to, double inside[2]);

/* Keeps what is inside. Curves stay curves. */
void burin_paths_clip(BurinPaths *paths, const BurinClip *clip);
