#include "raster/clip.h"

enum { N_BOUNDARIES = BURIN_N_PLANES + 4, SUBPIXELS = 1 << BURIN_SUBPIXEL_BITS };

/* A little wider than the kernels' band, so that a vertex that they take is never cut here. */
static const double GUARD_PX = BURIN_GUARD_PX + 8;

typedef struct {
    BurinVec4 device;
    double distances[N_BOUNDARIES];
} Vertex;

static Vertex make_vertex(const BurinTile *tile, const BurinTransform *transform, BurinPoint point)
{
    BurinVec4 p = burin_transform_point(transform, point);
    double x = p.x - tile->left * p.w, y = p.y - tile->top * p.w, guard = GUARD_PX * p.w;
    Vertex vertex = {p, {[BURIN_N_PLANES] = guard + x, guard - x, guard + y, guard - y}};
    for (int i = 0; i < BURIN_N_PLANES; i++)
        vertex.distances[i] = (double)burin_row_at(transform->planes[i], point);
    return vertex;
}

static Vertex cut(const Vertex *inside, const Vertex *outside, int boundary)
{
    double t =
        inside->distances[boundary] / (inside->distances[boundary] - outside->distances[boundary]);
    Vertex vertex = {burin_clip_between(inside->device, outside->device, t)};
    for (int i = 0; i < N_BOUNDARIES; i++)
        vertex.distances[i] =
            inside->distances[i] + (outside->distances[i] - inside->distances[i]) * t;
    return vertex;
}

static int32_t snap(float value, int start)
{
    float low = (float)(start - 2 * BURIN_GUARD_PX), high = (float)(start + 2 * BURIN_GUARD_PX);
    return (int32_t)lrintf(MIN(MAX(value, low), high) * SUBPIXELS) - start * SUBPIXELS;
}

/* Places a point on the canvas in floats, as the kernels do. */
static BurinCanvasPoint place(const BurinTile *tile, BurinVec4 device)
{
    float scale = 1 / (float)device.w, depth = (float)device.z * scale;
    return (BurinCanvasPoint){snap((float)device.x * scale, tile->left),
                              snap((float)device.y * scale, tile->top), MAX(depth, 0.5F)};
}

int burin_clip_triangle(const BurinTile *tile, const BurinTransform *transform,
                        const BurinPoint corners[3], BurinCanvasPoint *polygon)
{
    Vertex buffers[2][BURIN_MAX_CLIPPED_CORNERS], *from = buffers[0];
    int count = 3;
    for (int i = 0; i < count; i++)
        from[i] = make_vertex(tile, transform, corners[i]);
    for (int boundary = 0; boundary < N_BOUNDARIES; boundary++) {
        Vertex *to = buffers[(boundary + 1) % 2];
        int kept = 0;
        for (int i = 0; i < count && kept + 2 <= BURIN_MAX_CLIPPED_CORNERS; i++) {
            const Vertex *one = &from[i], *next = &from[i + 1 < count ? i + 1 : 0];
            bool inside = one->distances[boundary] >= 0;
            if (inside)
                to[kept++] = *one;
            if (inside != (next->distances[boundary] >= 0))
                to[kept++] = inside ? cut(one, next, boundary) : cut(next, one, boundary);
        }
        from = to;
        count = kept;
    }
    for (int i = 0; i < count; i++)
        polygon[i] = place(tile, from[i].device);
    return count;
}

static BurinVec2 divide(BurinVec4 device)
{
    return burin_vec2(device.x / device.w, device.y / device.w);
}

bool burin_clip_segment(const BurinTile *tile, const BurinTransform *transform,
                        const BurinPoint ends[2], BurinCanvasPoint clipped[2], double *lost_px)
{
    Vertex pair[2] = {make_vertex(tile, transform, ends[0]), make_vertex(tile, transform, ends[1])};
    BurinVec4 start = pair[0].device;
    for (int boundary = 0; boundary < N_BOUNDARIES; boundary++) {
        bool first_inside = pair[0].distances[boundary] >= 0,
             second_inside = pair[1].distances[boundary] >= 0;
        if (!first_inside && !second_inside)
            return false;
        if (first_inside != second_inside)
            pair[first_inside] = cut(&pair[second_inside], &pair[first_inside], boundary);
        if (boundary == BURIN_PLANE_NEAR)
            start = pair[0].device;
    }
    clipped[0] = place(tile, pair[0].device);
    clipped[1] = place(tile, pair[1].device);
    *lost_px = burin_vec2_distance(divide(start), divide(pair[0].device));
    return true;
}

bool burin_project_segment(const BurinTransform *transform, const BurinPoint ends[2],
                           BurinVec2 projected[2])
{
    BurinVec4 device[2];
    double distances[2];
    for (int i = 0; i < 2; i++) {
        device[i] = burin_transform_point(transform, ends[i]);
        distances[i] = (double)burin_row_at(transform->planes[BURIN_PLANE_NEAR], ends[i]);
    }
    for (int i = 0; i < 2; i++) {
        bool inside = distances[i] >= 0;
        if (!inside && !(distances[!i] >= 0))
            return false;
        projected[i] =
            divide(inside ? device[i]
                          : burin_clip_between(device[!i], device[i],
                                               distances[!i] / (distances[!i] - distances[i])));
    }
    return true;
}
