#include "raster/caps-fill.h"

/* Odd objects count their windings in the upper half of the same word. */
enum { ODD_WINDING = 1 << 16 };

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
