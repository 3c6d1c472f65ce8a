#include "raster/tile-draw.h"

#include "raster/caps-fill.h"
#include "raster/dashes.h"
#include "raster/kernels.h"
#include "raster/lines.h"
#include "raster/shadows.h"

/* The most translucent surfaces in front of each other; what lies behind more is left out. */
enum { MAX_LAYERS = 12 };

static int left_of(const BurinPass *pass, size_t index)
{
    return (int)(index % (size_t)pass->tiling.n_columns) * BURIN_TILE_SIDE;
}

static int top_of(const BurinPass *pass, size_t index)
{
    return ((int)(index / (size_t)pass->tiling.n_columns) + pass->tiling.first_row) *
           BURIN_TILE_SIDE;
}

static bool has_caps(const BurinPass *pass, size_t index)
{
    int apron = pass->tiling.apron;
    return burin_caps_touch(&pass->caps, left_of(pass, index) - apron, top_of(pass, index) - apron,
                            BURIN_TILE_SIDE + 2 * apron);
}

static bool has_lines(const BurinPass *pass, size_t index)
{
    size_t n_batches = 0;
    for (int i = 0; i < BURIN_N_LINE_LAYERS; i++)
        n_batches += burin_bins_at(&pass->lines[i].bins, index).n;
    return n_batches > 0;
}

static bool has_ground(const BurinPass *pass, size_t index)
{
    const BurinFootprint *footprint = &pass->ground_footprint;
    int left = left_of(pass, index), top = top_of(pass, index);
    return pass->ground && left <= footprint->right && left + BURIN_TILE_SIDE > footprint->left &&
           top <= footprint->bottom && top + BURIN_TILE_SIDE > footprint->top;
}

static bool has_shading(const BurinPass *pass, size_t index)
{
    size_t n_clusters = burin_patch_fill_at(&pass->fill, index).n;
    for (int i = 0; i < BURIN_N_SURFACE_LAYERS; i++)
        n_clusters += burin_bins_at(&pass->surfaces[i].bins, index).n;
    return pass->shaded && (n_clusters > 0 || has_caps(pass, index) || has_ground(pass, index));
}

bool burin_tile_is_blank(const BurinPass *pass, size_t index)
{
    return !has_lines(pass, index) && !has_shading(pass, index) && !has_caps(pass, index);
}

static size_t plane_size(const BurinTile *tile)
{
    return (size_t)tile->side * tile->stride * sizeof(float);
}

static void forget_occlusion(BurinTile *tile, int stale_byte)
{
    size_t n_rows = (size_t)tile->side / BURIN_BLOCK_SIDE;
    memset(tile->farthest, 0, n_rows * sizeof *tile->farthest);
    memset(tile->stale, stale_byte, n_rows * sizeof *tile->stale);
}

static void draw_surfaces(BurinTile *tile, const BurinPass *pass)
{
    for (const BurinSurfaceLayer *layer = pass->surfaces;
         layer < pass->surfaces + BURIN_N_SURFACE_LAYERS; layer++) {
        BurinBin bin = burin_bins_at(&layer->bins, tile->index);
        for (size_t i = 0; i < bin.n; i++)
            pass->kernels->draw_cluster(tile, layer, bin.items[i]);
    }
    BurinBin swatches = burin_patch_fill_at(&pass->fill, tile->index);
    for (size_t i = 0; i < swatches.n; i++)
        pass->kernels->fill_swatch(tile, pass, swatches.items[i]);
}

static void draw_front(BurinTile *tile, const BurinPass *pass, bool capped)
{
    memset(tile->depth, 0, plane_size(tile));
    forget_occlusion(tile, 0);
    /* Ids are read only where there is a depth, unless every pixel is to be looked at. */
    if (pass->shaded || capped)
        memset(tile->ids, 0, plane_size(tile));
    if (!pass->shaded && pass->ink.hiding != BURIN_HIDDEN_SHOWN)
        burin_lines_limit_depth(tile, pass);
    if (capped)
        burin_caps_fill(&pass->caps, tile);
    draw_surfaces(tile, pass);
}

/* Draws what lies just behind each pixel of `colours` that lets light through. */
static void draw_next_layer(BurinTile *tile, const BurinPass *pass, BurinTarget colours)
{
    memcpy(tile->peeled, tile->depth, plane_size(tile));
    for (size_t i = 0; i < plane_size(tile) / sizeof(float); i++)
        tile->depth[i] = FLT_MAX;
    for (size_t y = 0; y < BURIN_TILE_SIDE; y++) {
        size_t start = (y + (size_t)tile->apron) * tile->stride + (size_t)tile->apron;
        for (size_t x = 0; x < BURIN_TILE_SIDE; x++) {
            if (tile->ids[start + x] != BURIN_ID_NOTHING &&
                colours.pixels[y * colours.stride + x] >> 24 != 255)
                tile->depth[start + x] = 0;
        }
    }
    memset(tile->ids, 0, plane_size(tile));
    forget_occlusion(tile, 0xff);
    tile->peeling = true;
    draw_surfaces(tile, pass);
    tile->peeling = false;
}

static void shade(BurinTile *tile, const BurinPass *pass, BurinTarget target)
{
    const BurinKernels *kernels = pass->kernels;
    bool grounded = has_ground(pass, tile->index), layered = grounded || pass->lighting.translucent;
    bool sees_through = kernels->shade(tile, pass, layered ? 0 : pass->background, target);
    if (pass->occlusion)
        burin_shadows_occlude(tile, pass, target);
    if (!layered)
        return;
    for (int layer = 1; sees_through && layer < MAX_LAYERS; layer++) {
        draw_next_layer(tile, pass, target);
        sees_through =
            kernels->shade(tile, pass, 0, (BurinTarget){tile->layer_colours, BURIN_TILE_SIDE});
        kernels->lay_under(target, tile->layer_colours, BURIN_TILE_SIDE);
    }
    if (grounded)
        burin_shadows_fill_ground(tile, pass);
    else
        kernels->fill(tile->layer_colours, BURIN_TILE_SIDE, pass->background);
    kernels->lay_under(target, tile->layer_colours, grounded ? BURIN_TILE_SIDE : 0);
}

/* From the tile's own colours, where it is supersampled or only partly in the image. */
static void deliver(const BurinTile *tile, const BurinPass *pass, BurinImage *image, int x, int y)
{
    int side = BURIN_TILE_SIDE / pass->factor, width = MIN(side, image->width - x);
    for (int row = MAX(-y, 0); row < MIN(side, image->height - y); row++) {
        const uint32_t *colours = tile->colours + row * pass->factor * BURIN_TILE_SIDE;
        uint32_t *pixels = burin_image_row(image, y + row) + x;
        if (pass->factor == 1)
            memcpy(pixels, colours, (size_t)width * sizeof *pixels);
        else
            pass->kernels->shrink(colours, pass->factor, pixels, width);
    }
}

static void colour_in(BurinTile *tile, const BurinPass *pass, bool inked, BurinImage *image,
                      int top)
{
    int x = left_of(pass, tile->index) / pass->factor,
        y = top_of(pass, tile->index) / pass->factor - top;
    bool direct = pass->factor == 1 && y >= 0 && y + BURIN_TILE_SIDE <= image->height &&
                  x + BURIN_TILE_SIDE <= image->width;
    BurinTarget target = direct ? (BurinTarget){burin_image_row(image, y) + x, image->stride}
                                : (BurinTarget){tile->colours, BURIN_TILE_SIDE};
    bool shaded = has_shading(pass, tile->index);
    if (shaded)
        shade(tile, pass, target);
    if (tile->hidden_steps.n > 0)
        burin_dashes_draw(tile, pass);
    if (inked)
        pass->kernels->lay_ink(tile, pass, shaded, target);
    if (!direct)
        deliver(tile, pass, image, x, y);
}

static void keep_depths(const BurinTile *tile, const BurinDepthMap *map)
{
    int left = tile->left + tile->apron, top = tile->top + tile->apron;
    size_t width = (size_t)MIN(BURIN_TILE_SIDE, map->viewport.width - left);
    for (int y = 0; y < MIN(BURIN_TILE_SIDE, map->viewport.height - top); y++)
        memcpy(burin_depth_map_row(map, top + y) + left,
               tile->depth + (size_t)(y + tile->apron) * tile->stride + tile->apron,
               width * sizeof(float));
}

void burin_tile_draw(BurinTile *tile, const BurinPass *pass, size_t index, BurinImage *image,
                     int top)
{
    tile->index = index;
    tile->left = left_of(pass, index) - tile->apron;
    tile->top = top_of(pass, index) - tile->apron;
    bool capped = has_caps(pass, index), lined = has_lines(pass, index);

    if (pass->ink.hiding != BURIN_HIDDEN_SHOWN || capped)
        draw_front(tile, pass, capped);
    if (pass->depths) {
        keep_depths(tile, pass->depths);
        return;
    }
    if (capped || lined)
        burin_tile_clear_coverage(tile, tile->visible);
    if (capped)
        burin_caps_hatch(&pass->caps, tile, pass->ink.smooth);
    if (lined)
        burin_lines_draw(tile, pass);
    if (image)
        colour_in(tile, pass, capped || lined, image, top);
    else
        burin_dashes_note(tile, pass);
    burin_dashes_forget(tile);
}
