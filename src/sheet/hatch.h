/* Hatching for the faces that a section has cut. */
#pragma once

#include "sheet/clip.h"
#include "sheet/loops.h"

/* Fills the closed `contours`, whose tags are their parts, by non-zero winding. Neighbouring parts
 * are hatched differently. `exact` is as for burin_paths_add_loop(); `clip` may be NULL. */
void burin_hatch(BurinPaths *hatching, const BurinPolylines *contours,
                 const BurinProjector *projector, const BurinTopology *exact,
                 const BurinClip *clip);
