/* Triangles that stand in for a scene's patches in one view, to within a fraction of a pixel and
 * with no cracks. */
#pragma once

#include "patch/layout.h"
#include "patch/tessellation.h"

typedef struct BurinTessellator BurinTessellator;

/* The patchwork must outlive it. */
BurinTessellator *burin_tessellator_new(const BurinPatchwork *patchwork);
void burin_tessellator_free(BurinTessellator *tessellator);

/* Keeps the last result while it still holds. It is valid until the next call. */
const BurinTessellation *burin_tessellator_update(BurinTessellator *tessellator,
                                                  const BurinViewport *viewport,
                                                  const BurinCurveSettings *settings);

/* The same, but with a corner at each of the settings' steps, however far that is from the surface.
 */
const BurinTessellation *burin_tessellator_step(BurinTessellator *tessellator,
                                                const BurinViewport *viewport,
                                                const BurinCurveSettings *settings);

/* The whole of every patch, for a demand without a view. `error_px` is then in model units,
 * and is greater than the tolerance only if that would take millions of triangles, or if `frugal`,
 * hundreds of thousands. It is empty if the job is cancelled. */
const BurinTessellation *burin_tessellator_whole(BurinTessellator *tessellator,
                                                 const BurinDemand *demand);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinTessellator, burin_tessellator_free)
