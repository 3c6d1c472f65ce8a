/* The software rasteriser. A renderer holds the scratch memory that one frame leaves to the next,
 * and belongs to one thread at a time. The pixels depend only on the frame: not on earlier frames,
 * the instruction set or the thread count. */
#pragma once

#include "patch/patch-lines.h"
#include "raster/frame.h"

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

/* Whether a resting frame would look better than a moving one, which another back end may have
 * `multisampled`. */
bool burin_renderer_refines(const BurinSettings *settings, bool multisampled);

/* The instruction set in use: "avx2". BURIN_SIMD in the environment chooses another. */
const char *burin_renderer_simd(const BurinRenderer *renderer);

/* Draws, for a caller that keeps its renderer. If memory runs out, that is replaced by a new one.
 */
bool burin_renderer_try_draw(BurinRenderer **renderer, const BurinFrame *frame, BurinImage *image,
                             BurinFrameStats *stats, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinRenderer, burin_renderer_free)
