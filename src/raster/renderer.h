/* The software rasteriser. A renderer holds the scratch memory that one frame leaves to the next,
 * and belongs to one thread at a time. The pixels depend only on the frame: not on earlier frames,
 * the instruction set or the thread count. */
#pragma once

#include "patch/patch-lines.h"
#include "raster/stage.h"

typedef struct {
    const BurinStage *stage;
    const BurinSettings *settings; /* its camera and picture size are not used */
    BurinCamera camera;
    BurinSize size; /* of the whole picture */
    double
        device_scale; /* image pixels to each pixel of the settings: 2 on a dense screen; 0 is 1 */
    bool moving;      /* one of many, so never supersampled unless a factor is given */
    BurinJob *job;    /* to cancel a slow frame, which leaves the image unfinished; may be NULL */
} BurinFrame;

typedef struct {
    uint64_t n_patch_triangles;
    BurinStepCounts steps;
} BurinFrameStats;

typedef struct BurinRenderer BurinRenderer;

BurinRenderer *burin_renderer_new(void);
void burin_renderer_free(BurinRenderer *renderer);

/* Writes every pixel of `image`, which has the picture's size. */
BurinFrameStats burin_renderer_draw(BurinRenderer *renderer, const BurinFrame *frame,
                                    BurinImage *image);

/* The same in strips: begin once, then paint images as wide as the picture, each from its row
 * `top`. What the frame points to must last until the final strip. */
BurinFrameStats burin_renderer_begin(BurinRenderer *renderer, const BurinFrame *frame);
void burin_renderer_paint(BurinRenderer *renderer, int top, BurinImage *image);

/* The frame that was begun, for another back end to draw. */
const struct BurinPass *burin_renderer_pass(const BurinRenderer *renderer);

/* Whether a resting frame would look better than a moving one. */
bool burin_renderer_refines(const BurinSettings *settings);

/* The instruction set in use: "avx2". BURIN_SIMD in the environment chooses another. */
const char *burin_renderer_simd(const BurinRenderer *renderer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinRenderer, burin_renderer_free)
