/* The order in which a scene's components come off, and the way that each goes. Taken one after
 * another, no step passes anything through anything else, deeper than it already overlaps that. */
#pragma once

#include "assembly/removals.h"

/* Lives as long as the scene. It has no steps past the limit. NULL only if the job is cancelled. */
const BurinDisassembly *burin_disassembly_of(const BurinScene *scene, BurinJob *job);
