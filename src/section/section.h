/* What a plane makes of a scene: its contours, and what is left. */
#pragma once

#include "base/polylines.h"
#include "section/plane.h"

/* Appends the contours, tagged with their bodies, and with no point in the middle of a straight
 * run. One is `closed` only where it bounds material, and then runs anticlockwise about the normal
 * round material: fill by non-zero winding, as solids may overlap. Quick once the scene has its
 * BurinIndexedMesh. Warns of contours on meshes that are not closed. False only if the job is
 * cancelled. */
bool burin_section_contours(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                            BurinPolylines *contours, BurinJob *job);

/* What is left of the scene, with its solids capped, and its patches as triangles.
 * Objects keep their indices. NULL only if the job is cancelled. */
BurinScene *burin_section_cut(const BurinScene *scene, BurinPlane plane, BurinRims rims,
                              BurinJob *job);
