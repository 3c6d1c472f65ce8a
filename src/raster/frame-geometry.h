/* The geometry that is made anew for each view: silhouettes, round circles, wires, section
 * contours, and the patches' triangles and lines. It lends that and the stage's lasting geometry to
 * a pass. */
#pragma once

#include "raster/frame.h"
#include "raster/outlines.h"
#include "raster/pass.h"
#include "raster/patch-overlay.h"

/* Of the cross that marks a point, in pixels of the settings. */
#define BURIN_POINT_ARM_PX 3.0

/* A zeroed one is empty. */
typedef struct {
    BurinOutliner *outliner;
    BurinStrips round_strips, view_strips, patch_strips, wire_strips, cut_strips;
    BurinPolylines polylines;

    BurinScene *scene; /* that `tessellator` is for */
    BurinTessellator *tessellator;
    BurinClusters patch_clusters;
    BurinAttributes patch_attributes;
    BurinPatchOverlay overlay;
    uint64_t cluster_generation, attributes_generation; /* 1 + the tessellation's; 0 for none */
} BurinFrameGeometry;

/* Sets the pass's transforms, caps, and layers but for their bins. `settings` are decided. */
BurinFrameStats burin_frame_geometry_update(BurinFrameGeometry *geometry, const BurinStage *stage,
                                            const BurinSettings *settings, BurinPass *pass);
void burin_frame_geometry_clear(BurinFrameGeometry *geometry);
