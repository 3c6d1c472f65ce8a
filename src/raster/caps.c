#include "raster/caps.h"

#include "raster/tile.h"

#include <string.h>

/* Along a row, in pixels of the settings. */
static const double HATCH_SPACING_PX = 11, HATCH_WIDTH_PX = 1;

/* Odd objects count their windings in the upper half of the same word. */
enum { ODD_WINDING = 1 << 16 };

static void add_point(BurinCaps *caps, const BurinViewport *viewport, BurinVec3 point)
{
    BurinVec3 device = burin_viewport_project(viewport, point);
    BurinCapLoop *loop = burin_array_last(&caps->loops);
    burin_array_push(&caps->points, burin_vec2(device.x - 0.5, device.y - 0.5));
    loop->bounds = burin_rect_grow(loop->bounds, *burin_array_last(&caps->points));
    loop->points.n++;
}

static void add_loop(BurinCaps *caps, const BurinViewport *viewport, const BurinVec3 *points,
                     const BurinPolyline *contour)
{
    uint32_t first = (uint32_t)caps->points.n;
    burin_array_push(&caps->loops,
                     (BurinCapLoop){{first, 0}, burin_rect_empty(), contour->tag % 2});
    for (uint32_t i = 0; i + 1 < contour->n_points; i++) {
        double from = burin_viewport_depth(viewport, points[i]) - viewport->near,
               to = burin_viewport_depth(viewport, points[i + 1]) - viewport->near;
        if (from >= 0)
            add_point(caps, viewport, points[i]);
        if ((from >= 0) != (to >= 0))
            add_point(caps, viewport,
                      burin_vec3_lerp(points[i], points[i + 1], from / (from - to)));
    }
    BurinCapLoop *loop = burin_array_last(&caps->loops);
    if (loop->points.n == 0) {
        caps->loops.n--;
        return;
    }
    BurinVec2 start = caps->points.items[first];
    burin_array_push(&caps->points, start);
    loop->points.n++;
    caps->bounds = burin_rect_union(caps->bounds, loop->bounds);
}

void burin_caps_update(BurinCaps *caps, const BurinPolylines *contours, BurinPlane plane,
                       const BurinViewport *viewport, const BurinTransform *transform, double scale)
{
    caps->loops.n = caps->points.n = 0;
    caps->bounds = burin_rect_empty();
    double target_height = burin_plane_distance(plane, viewport->target);
    double facing = burin_vec3_dot(plane.normal, viewport->back) +
                    (viewport->perspective ? target_height / viewport->distance : 0);
    if (facing < 1e-6)
        return;
    caps->depth_per_x = -burin_vec3_dot(plane.normal, viewport->right) / facing;
    caps->depth_per_y = burin_vec3_dot(plane.normal, viewport->up) / facing;
    caps->depth = (double)transform->depth_shift - target_height * viewport->px_per_unit / facing -
                  caps->depth_per_x * (viewport->centre_px.x - 0.5) -
                  caps->depth_per_y * (viewport->centre_px.y - 0.5);
    caps->normal =
        (BurinNormal){(float)plane.normal.x, (float)plane.normal.y, (float)plane.normal.z};
    caps->hatch_spacing = (float)round(HATCH_SPACING_PX * scale);
    caps->hatch_width = (float)(HATCH_WIDTH_PX * scale);
    for (size_t i = 0; i < contours->lines.n; i++) {
        const BurinPolyline *contour = &contours->lines.items[i];
        if (contour->closed)
            add_loop(caps, viewport, contours->points.items + contour->first, contour);
    }
}

void burin_caps_clear(BurinCaps *caps)
{
    burin_array_clear(&caps->loops);
    burin_array_clear(&caps->points);
}

static bool overlaps(BurinRect rect, int left, int top, int side)
{
    return rect.max.x >= left && rect.min.x < left + side && rect.max.y >= top &&
           rect.min.y < top + side;
}

bool burin_caps_touch(const BurinCaps *caps, int left, int top, int side)
{
    return caps->loops.n > 0 && overlaps(caps->bounds, left, top, side);
}

static int ceiling_on_canvas(const BurinTile *tile, double value)
{
    return tile->side - (int)(tile->side - burin_min(burin_max(value, 0), tile->side));
}

/* Notes the change of winding at the first pixel to the right of the edge, in each row. */
static void cross_rows(BurinTile *tile, BurinVec2 from, BurinVec2 to, int32_t weight)
{
    BurinVec2 upper = from.y < to.y ? from : to, lower = from.y < to.y ? to : from;
    int end = ceiling_on_canvas(tile, lower.y - tile->top);
    for (int y = ceiling_on_canvas(tile, upper.y - tile->top); y < end; y++) {
        double x = upper.x + (lower.x - upper.x) * (tile->top + y - upper.y) / (lower.y - upper.y);
        tile->winding[(size_t)y * tile->stride + (size_t)ceiling_on_canvas(tile, x - tile->left)] +=
            from.y < to.y ? weight : -weight;
    }
}

static void fill_row(const BurinCaps *caps, BurinTile *tile, int y)
{
    size_t start = (size_t)y * tile->stride;
    float depth = (float)(caps->depth + caps->depth_per_x * tile->left +
                          caps->depth_per_y * (tile->top + y)),
          per_x = (float)caps->depth_per_x;
    int32_t winding = 0;
    for (int x = 0; x < tile->side; x++) {
        winding += tile->winding[start + (size_t)x];
        float own = depth + per_x * (float)x;
        if (winding != 0 && own >= 1) {
            tile->depth[start + (size_t)x] = own;
            tile->ids[start + (size_t)x] = BURIN_ID_FIRST_CAP + (winding % ODD_WINDING == 0);
        }
    }
}

void burin_caps_fill(const BurinCaps *caps, BurinTile *tile)
{
    memset(tile->winding, 0, (size_t)tile->side * tile->stride * sizeof *tile->winding);
    for (const BurinCapLoop *loop = caps->loops.items; loop < caps->loops.items + caps->loops.n;
         loop++) {
        if (!overlaps(loop->bounds, tile->left, tile->top, tile->side))
            continue;
        const BurinVec2 *points = caps->points.items + loop->points.first;
        for (uint32_t i = 0; i + 1 < loop->points.n; i++)
            cross_rows(tile, points[i], points[i + 1], loop->odd ? ODD_WINDING : 1);
    }
    for (int y = 0; y < tile->side; y++)
        fill_row(caps, tile, y);
    memset(tile->stale, 0xff, sizeof tile->stale);
}

void burin_caps_hatch(const BurinCaps *caps, BurinTile *tile, bool smooth)
{
    /* Fixed to the picture, as on paper, and at 45 degrees: a pixel's ink depends on x + y or
     * x - y alone. */
    int spacing = MAX((int)caps->hatch_spacing, 2);
    uint8_t inks[2][2 * BURIN_MAX_CANVAS_SIDE];
    for (int i = 0; i < 2 * tile->side; i++) {
        const int diagonals[2] = {tile->left + tile->top + i,
                                  tile->left - tile->top - tile->side + i};
        for (int direction = 0; direction < 2; direction++) {
            int offset = (diagonals[direction] % spacing + spacing) % spacing - spacing / 2;
            inks[direction][i] =
                (uint8_t)(255 * burin_ink_cover((float)offset, caps->hatch_width, smooth));
        }
    }
    for (int y = 0; y < tile->side; y++) {
        const uint32_t *ids = tile->ids + (size_t)y * tile->stride;
        uint8_t *coverage = tile->visible + (size_t)y * tile->coverage_stride;
        for (int x = 0; x < tile->side; x++) {
            if (ids[x] >= BURIN_ID_FIRST_CAP)
                coverage[x] =
                    ids[x] == BURIN_ID_FIRST_CAP ? inks[0][x + y] : inks[1][x - y + tile->side];
        }
    }
}
