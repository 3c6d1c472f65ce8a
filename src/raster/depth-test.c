#include "raster/depth-test.h"

/* The slack covers the snapping of vertices; a steeper valley than the reach is all but edge-on. */
static const float SLACK_PX = 0.05F, REACH_PX = 16;

/* The rounding of a depth, as a share of it: a few of a float's last places. */
static const float ROUNDING = 1e-6F;

static BurinTolerance tolerance_for(const BurinViewport *viewport, const BurinTransform *transform,
                                    float distance_px)
{
    float growth =
        viewport->perspective ? (float)(1 / (viewport->distance * viewport->px_per_unit)) : 0;
    return (BurinTolerance){distance_px * (1 - growth * transform->depth_shift),
                            distance_px * growth + ROUNDING};
}

void burin_depth_test_focus(BurinDepthTest *test, const BurinLineLayer *layer, float own_slack_px)
{
    float slack_px = SLACK_PX + layer->slack_px + own_slack_px + layer->transform->depth_noise;
    test->slack = tolerance_for(&test->pass->viewport, layer->transform, slack_px);
    float reach_px = MAX(REACH_PX * (1 + layer->slack_px), layer->graze_px);
    test->reach = tolerance_for(&test->pass->viewport, layer->transform, slack_px + reach_px);
}

/* The plane is found in homogeneous coordinates, so that a corner behind the eye does no harm. */
static BurinTrianglePlane plane_of_triangle(const BurinDepthTest *test, uint32_t id, float x,
                                            float y)
{
    BurinTriangleRef triangle = burin_pass_triangle(test->pass, id);
    double pixel_x = test->tile->left + (double)x, pixel_y = test->tile->top + (double)y;
    BurinVec3 corners[3];
    double depths[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        BurinVec4 p = burin_transform_point(triangle.layer->transform,
                                            burin_triangle_ref_corner(triangle, k));
        corners[k] = burin_vec3(p.x - pixel_x * p.w, p.y - pixel_y * p.w, p.w);
        depths[k] = p.z;
    }
    BurinVec3 opposite = burin_vec3_cross(corners[1], corners[2]),
              plane = burin_vec3_scale(opposite, depths[0]);
    plane = burin_vec3_step(plane, burin_vec3_cross(corners[2], corners[0]), depths[1]);
    plane = burin_vec3_step(plane, burin_vec3_cross(corners[0], corners[1]), depths[2]);
    plane = burin_vec3_scale(plane, 1 / burin_vec3_dot(corners[0], opposite));
    return (BurinTrianglePlane){id, x, y, (float)plane.z, (float)plane.x, (float)plane.y};
}

static BurinTrianglePlane plane_of_sample(const BurinDepthTest *test, size_t place)
{
    const BurinTile *tile = test->tile;
    const BurinViewport *viewport = &test->pass->viewport;
    size_t column = place % tile->stride, row = place / tile->stride;
    BurinVec3 normal = burin_normal_vec3(tile->samples[place].normal);
    double right = burin_vec3_dot(normal, viewport->right),
           down = -burin_vec3_dot(normal, viewport->up),
           back = burin_vec3_dot(normal, viewport->back);
    if (viewport->perspective) {
        double eye = viewport->distance * viewport->px_per_unit,
               nearness = (double)(tile->depth[place] - test->pass->patch_transform.depth_shift);
        double aside = right * (tile->left + (double)column - viewport->centre_px.x) +
                       down * (tile->top + (double)row - viewport->centre_px.y);
        back = (back * eye - aside) / (eye + nearness);
    }
    return (BurinTrianglePlane){.x = (float)column,
                                .y = (float)row,
                                .depth = tile->depth[place],
                                .per_x = (float)(-right / back),
                                .per_y = (float)(-down / back)};
}

static bool is_on_face(BurinDepthTest *test, size_t place, float x, float y, float depth)
{
    uint32_t id = test->tile->ids[place];
    float lead = test->tile->depth[place] - depth;
    float slack = burin_tolerance_at(test->slack, depth),
          reach = burin_tolerance_at(test->reach, depth);
    if (lead < -reach || test->tile->depth[place] == 0)
        return true;
    if (id >= BURIN_ID_FIRST_CAP || lead > reach)
        return lead <= slack;
    BurinTrianglePlane *plane = &test->planes[id % BURIN_N_CACHED_PLANES];
    if (plane->id != id) {
        *plane = id >= BURIN_ID_FIRST_SAMPLE ? plane_of_sample(test, place)
                                             : plane_of_triangle(test, id, x, y);
        plane->slant = sqrtf(1 + plane->per_x * plane->per_x + plane->per_y * plane->per_y);
    }
    float surface = plane->depth + plane->per_x * (x - plane->x) + plane->per_y * (y - plane->y);
    return surface - depth <= slack * plane->slant;
}

bool burin_depth_test_by_planes(BurinDepthTest *test, size_t place, size_t other_place, float x,
                                float y, float depth)
{
    return is_on_face(test, place, x, y, depth) || is_on_face(test, other_place, x, y, depth);
}
