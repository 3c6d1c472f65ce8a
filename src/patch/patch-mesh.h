/* A scene with triangles in place of its patches, for whatever works on meshes. It is watertight
 * wherever the patches are closed, and wound outwards there. Each function
 * that makes one gives NULL if its job is cancelled. */
#pragma once

#include "patch/layout.h"

/* The usual tolerance, as a share of the scene's diagonal: about an eighth of a pixel when the
 * model fills a screen. */
#define BURIN_USUAL_TOLERANCE 1e-4

/* Its objects are the scene's, each with its own triangles first. A triangle from a patch has the
 * patch's parameters as its `uvs`. `tolerance` is in model units; NaN means the usual one.
 * One too fine for memory is raised, with a warning. A scene without patches
 * gives a new reference to itself. */
BurinScene *burin_patch_mesh_new(const BurinScene *scene, double tolerance, BurinJob *job);

/* Only the shape of the patches. The demand has no view; its tolerance is raised if it has to be.
 */
BurinScene *burin_patch_mesh_bare(const BurinScene *scene, BurinDemand *demand);

/* The whole mesh at the usual tolerance, or coarser if the patches are very crumpled,
 * kept as long as the scene. */
const BurinScene *burin_patch_mesh_of(const BurinScene *scene, BurinJob *job);

/* A reference to the same, for work that needs it only once. If it is not made yet, the scene does
 * not keep it. */
BurinScene *burin_patch_mesh_borrow(const BurinScene *scene, BurinJob *job);

/* The patch of `scene` that a triangle of its mesh stands for, or BURIN_NONE. */
uint32_t burin_patch_of_triangle(const BurinScene *scene, const BurinScene *mesh,
                                 uint32_t triangle);
