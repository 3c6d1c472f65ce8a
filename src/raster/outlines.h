/* A mesh's silhouettes in one view: the undrawn edges between a face that looks at the eye and one
 * that does not, joined into lines. Normal cones rule most clusters out unseen. */
#pragma once

#include "raster/clusters.h"
#include "raster/rounding.h"

/* Holds the memory that one frame leaves to the next. */
typedef struct BurinOutliner BurinOutliner;

BurinOutliner *burin_outliner_new(void);
void burin_outliner_free(BurinOutliner *outliner);

/* Where the strips keep classes apart, creases that are silhouettes are added too. `rounding` may
 * be NULL. */
void burin_outliner_add(BurinOutliner *outliner, const BurinClusters *clusters,
                        const BurinEdges *edges, const BurinTransform *transform,
                        const BurinRounding *rounding, BurinStrips *strips);
