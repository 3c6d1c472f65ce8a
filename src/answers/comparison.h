/* What has changed between a scene's former revision and itself, in a designer's words. */
#pragma once

#include "answers/differences.h"

/* The scene has a `former`. Lives as long as it does. NULL only if the job is cancelled. */
const BurinComparison *burin_comparison_of(const BurinScene *scene, bool aligns, BurinJob *job);

/* How far the alignment takes the former revision's middle, and by what angle it turns it. */
BurinVec3 burin_alignment_move(const BurinComparison *comparison);
double burin_alignment_turn_deg(const BurinComparison *comparison);
