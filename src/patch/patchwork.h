/* Joins a scene's patches into the subpatches that subpatch.h describes. */
#pragma once

#include "patch/subpatch.h"

/* Lives as long as the scene. NULL only if the job is cancelled. */
const BurinPatchwork *burin_patchwork_of(const BurinScene *scene, BurinJob *job);
