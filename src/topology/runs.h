/* A file with no objects, such as an STL, still has its solids one after another. Where they touch,
 * their vertices are welded, and only that order can part them again. */
#pragma once

#include "model/scene.h"

/* The scene with vertices of their own for each run of triangles that closes; or the scene itself,
 * if that would mend nothing. It has no patches. Lives as long as the scene. NULL only if the job
 * is cancelled. */
const BurinScene *burin_runs_parted(const BurinScene *scene, BurinJob *job);
