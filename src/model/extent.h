/* How far a scene's geometry reaches. Patches are sampled, so these suit framing, not measuring. */
#pragma once

#include "model/scene.h"

/* The box of the geometry in the frame of three unit axes at `origin`. */
BurinBox burin_scene_extent(const BurinScene *scene, BurinVec3 origin, const BurinVec3 axes[3]);

/* The box of the object's own vertices and control points, without its children. */
BurinBox burin_object_box(const BurinScene *scene, const BurinObject *object);

/* That of each object. They live as long as the scene. */
const BurinBox *burin_object_boxes(const BurinScene *scene);

/* The greatest distance from `centre`. */
double burin_scene_reach(const BurinScene *scene, BurinVec3 centre);

/* Calls `visit` with every vertex, and with samples of every patch, in batches. */
typedef void (*BurinPointsFunc)(void *context, const BurinVec3 *points, size_t n_points);
void burin_scene_visit_points(const BurinScene *scene, BurinPointsFunc visit, void *context);

/* The same for a visitor that seeks extremes. It is spared each run of vertices whose box, given as
 * its eight corners, it already `holds`. */
typedef bool (*BurinHoldsFunc)(const void *context, const BurinVec3 corners[8]);
void burin_scene_visit_outer_points(const BurinScene *scene, BurinPointsFunc visit,
                                    BurinHoldsFunc holds, void *context);

BurinBox burin_wires_box(const BurinScene *scene, BurinRange wires);

/* The control points of its patches. */
void burin_scene_visit_nets(const BurinScene *scene, BurinPointsFunc visit, void *context);
