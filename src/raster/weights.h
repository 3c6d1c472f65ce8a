/* From a pixel back to the triangle that covers it, in homogeneous coordinates (after Olano and
 * Greer), so that a triangle that was clipped needs no special case. */
#pragma once

#include "raster/pass.h"
#include "raster/simd.h"

/* A quantity that is linear across the picture, from some pixel. */
typedef struct {
    Quad at, per_x, per_y;
} Gradient;

/* A triangle's corners in the first three places of each. x and y are from some pixel, times w. */
typedef struct {
    Quad x, y, depth, w;
} Corners;

INLINE Quad quad_row_at(const BurinRow *row, Quad x, Quad y, Quad z)
{
    return row->x * x + row->y * y + row->z * z + row->constant;
}

INLINE Corners corners_from(BurinTriangleRef triangle, float pixel_x, float pixel_y)
{
    const uint8_t *indices = triangle.layer->clusters->triangles.items[triangle.index].corners;
    BurinPoint a = burin_cluster_vertex(triangle.cluster, indices[0]),
               b = burin_cluster_vertex(triangle.cluster, indices[1]),
               c = burin_cluster_vertex(triangle.cluster, indices[2]);
    Quad x = {a.x, b.x, c.x, c.x}, y = {a.y, b.y, c.y, c.y}, z = {a.z, b.z, c.z, c.z};
    const BurinTransform *transform = triangle.layer->transform;
    Quad w = transform->perspective ? quad_row_at(&transform->w, x, y, z) : (Quad){1, 1, 1, 1};
    return (Corners){quad_row_at(&transform->x, x, y, z) - pixel_x * w,
                     quad_row_at(&transform->y, x, y, z) - pixel_y * w,
                     quad_row_at(&transform->depth, x, y, z), w};
}

INLINE Quad cross_quads(Quad a, Quad b)
{
    Quad turned = a * __builtin_shufflevector(b, b, 1, 2, 0, 3) -
                  b * __builtin_shufflevector(a, a, 1, 2, 0, 3);
    return __builtin_shufflevector(turned, turned, 1, 2, 0, 3);
}

INLINE float sum_of_three(Quad quad)
{
    return quad[0] + quad[1] + quad[2];
}

/* The corners' weights, to be divided by their sum. That is positive for a front face. */
INLINE Gradient weights_of(const Corners *corners)
{
    return (Gradient){cross_quads(corners->y, corners->x), cross_quads(corners->w, corners->y),
                      cross_quads(corners->x, corners->w)};
}
