#include "raster/depth-test.h"

/* In pixels. The slack covers snapping; a steeper valley than the reach is all but edge-on. */
static const float SLACK_PX = 0.05F, REACH_PX = 16;

/* Of a depth: a few of a float's last places. */
static const float ROUNDING = 1e-6F;

static BurinTolerance tolerance_for(const BurinView *view, const BurinTransform *transform,
                                    float distance_px)
{
    float growth = view->perspective ? (float)(1 / (view->distance * view->px_per_unit)) : 0;
    return (BurinTolerance){distance_px * (1 - growth * transform->depth_shift),
                            distance_px * growth + ROUNDING};
}

void burin_sight_focus(BurinSight *sight, const BurinLineLayer *layer)
{
    float slack_px = SLACK_PX + layer->slack_px + layer->transform->depth_noise;
    sight->slack = tolerance_for(&sight->pass->view, layer->transform, slack_px);
    float reach_px = MAX(REACH_PX * (1 + layer->slack_px), layer->graze_px);
    sight->reach = tolerance_for(&sight->pass->view, layer->transform, slack_px + reach_px);
}

/* In homogeneous coordinates, so that a corner behind the eye does no harm. */
static BurinFacePlane plane_of_triangle(const BurinSight *sight, uint32_t id, float x, float y)
{
    BurinTriangleRef triangle = burin_pass_triangle(sight->pass, id);
    const uint8_t *indices = triangle.layer->clusters->triangles.items[triangle.index].corners;
    double pixel_x = sight->tile->left + (double)x, pixel_y = sight->tile->top + (double)y;
    BurinVec3 corners[3];
    double depths[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        BurinVec4 p = burin_transform_point(triangle.layer->transform,
                                            burin_cluster_vertex(triangle.cluster, indices[k]));
        corners[k] = burin_vec3(p.x - pixel_x * p.w, p.y - pixel_y * p.w, p.w);
        depths[k] = p.z;
    }
    BurinVec3 opposite = burin_vec3_cross(corners[1], corners[2]),
              plane = burin_vec3_scale(opposite, depths[0]);
    plane = burin_vec3_step(plane, burin_vec3_cross(corners[2], corners[0]), depths[1]);
    plane = burin_vec3_step(plane, burin_vec3_cross(corners[0], corners[1]), depths[2]);
    plane = burin_vec3_scale(plane, 1 / burin_vec3_dot(corners[0], opposite));
    return (BurinFacePlane){id, x, y, (float)plane.z, (float)plane.x, (float)plane.y};
}

static BurinFacePlane plane_of_sample(const BurinSight *sight, size_t place)
{
    const BurinTile *tile = sight->tile;
    const BurinView *view = &sight->pass->view;
    size_t column = place % tile->stride, row = place / tile->stride;
    BurinVec3 normal = burin_normal_vec3(tile->samples[place].normal);
    double right = burin_vec3_dot(normal, view->right), down = -burin_vec3_dot(normal, view->up),
           back = burin_vec3_dot(normal, view->back);
    if (view->perspective) {
        double eye = view->distance * view->px_per_unit,
               nearness = (double)(tile->depth[place] - sight->pass->patch_transform.depth_shift);
        double aside = right * (tile->left + (double)column - view->centre_px.x) +
                       down * (tile->top + (double)row - view->centre_px.y);
        back = (back * eye - aside) / (eye + nearness);
    }
    return (BurinFacePlane){.x = (float)column,
                            .y = (float)row,
                            .depth = tile->depth[place],
                            .per_x = (float)(-right / back),
                            .per_y = (float)(-down / back)};
}

static bool is_on_face(BurinSight *sight, size_t place, float x, float y, float depth)
{
    uint32_t id = sight->tile->ids[place];
    float lead = sight->tile->depth[place] - depth;
    float slack = burin_tolerance_at(sight->slack, depth),
          reach = burin_tolerance_at(sight->reach, depth);
    if (lead < -reach || sight->tile->depth[place] == 0)
        return true;
    if (id >= BURIN_ID_FIRST_CAP || lead > reach)
        return lead <= slack;
    BurinFacePlane *plane = &sight->planes[id % BURIN_N_CACHED_PLANES];
    if (plane->id != id) {
        *plane = id >= BURIN_ID_FIRST_SAMPLE ? plane_of_sample(sight, place)
                                             : plane_of_triangle(sight, id, x, y);
        plane->slant = sqrtf(1 + plane->per_x * plane->per_x + plane->per_y * plane->per_y);
    }
    float surface = plane->depth + plane->per_x * (x - plane->x) + plane->per_y * (y - plane->y);
    return surface - depth <= slack * plane->slant;
}

bool burin_sight_by_planes(BurinSight *sight, size_t place, size_t other_place, float x, float y,
                           float depth)
{
    return is_on_face(sight, place, x, y, depth) || is_on_face(sight, other_place, x, y, depth);
}
