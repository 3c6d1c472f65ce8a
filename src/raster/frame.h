/* What the rasteriser is asked to draw, and what it reports. */
#pragma once

#include "patch/afd.h"
#include "raster/stage.h"

typedef struct {
    const BurinStage *stage;
    const BurinSettings *settings; /* its camera and picture size are not used */
    BurinCamera camera;
    BurinSize size; /* of the whole picture */
    double
        device_scale; /* image pixels to each pixel of the settings: 2 on a dense screen; 0 is 1 */
    bool moving;      /* one of many: no occlusion or round circles, and no supersampling unasked */
    BurinJob *job;    /* to cancel a slow frame, which leaves the image unfinished; may be NULL */
} BurinFrame;

typedef struct {
    uint64_t n_patch_triangles;
    BurinStepCounts steps;
} BurinFrameStats;
