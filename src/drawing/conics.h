/* The circles and ellipses, on paper, that a contour of a mesh may run along. */
#pragma once

#include "base/box-tree.h"
#include "faces/faces.h"
#include "model/projector.h"

typedef struct {
    BurinArc arc;       /* all the way round */
    BurinVec2 duals[2]; /* take an arm to the frame in which it is the unit circle */
    double step;        /* the widest facet, in radians */
    double slack;       /* as a share of the radius, like the next */
    double sag;         /* how far inside it the mesh may run */
} BurinConic;

typedef struct {
    const BurinTopology *topology;
    bool has_free_faces; /* whose contours have to be fitted */
    BURIN_ARRAY(BurinConic) all;
    BurinBoxTree tree;
} BurinConics;

/* Those in which a plane cuts the curved faces; or, with no plane, those that their shadow has. The
 * view is parallel. False only if the job is cancelled. */
bool burin_conics_find(BurinConics *conics, const BurinScene *scene, const BurinPlane *plane,
                       const BurinProjector *projector, BurinJob *job);
void burin_conics_clear(BurinConics *conics);

/* False if the circle is seen edge-on. `error` is a length. */
bool burin_conic_of(BurinConic *conic, const BurinCircle *circle, double step, double error,
                    const BurinProjector *projector);

static inline BurinVec2 burin_conic_place(const BurinConic *conic, BurinVec2 point)
{
    BurinVec2 arm = burin_vec2_sub(point, conic->arc.centre);
    return burin_vec2(burin_vec2_dot(arm, conic->duals[0]), burin_vec2_dot(arm, conic->duals[1]));
}

/* How far the ends of a segment lie from the conic, or infinity unless it is a step along it. */
double burin_conic_misfit(const BurinConic *conic, BurinVec2 from, BurinVec2 to);

/* The one that a segment is a step along, or NULL. */
const BurinConic *burin_conics_along(const BurinConics *conics, BurinVec2 from, BurinVec2 to);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinConics, burin_conics_clear)
