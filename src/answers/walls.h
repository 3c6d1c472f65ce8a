/* How thick a solid's walls are. A wall lies between two surfaces that face opposite ways, so the
 * wedge under a chamfer or the tip of a tooth is none. */
#pragma once

#include "assembly/components.h"

typedef struct {
    double thickness;
    BurinSample ends[2];
    bool is_neck; /* it starts at a hollow edge */
} BurinWall;

typedef BURIN_ARRAY(BurinWall) BurinWalls;

/* What lies straight behind a point of a triangle. False if that is no wall; the thickness is then
 * how far the material goes, or NaN in a component that is not closed. */
bool burin_wall_behind(const BurinComponents *components, uint32_t triangle, BurinVec3 point,
                       BurinWall *wall);

/* The thinnest place of each pair of faces, the thinnest first. Lives as long as the scene. NULL
 * only if the job is cancelled. */
const BurinWalls *burin_walls_of(const BurinScene *scene, BurinJob *job);

static inline BurinVec3 burin_wall_middle(const BurinWall *wall)
{
    return burin_vec3_lerp(wall->ends[0].point, wall->ends[1].point, 0.5);
}
