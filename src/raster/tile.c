#include "raster/tile.h"

#include <float.h>
#include <string.h>

enum {
    CACHE_LINE = 64,
    COVERAGE_MARGIN = 16, /* for whole vectors at a plane's edges */
};

/* Untouched pages cost nothing, so every plane is there whether or not a frame uses it. */
static void *new_plane(size_t n_items, size_t item_size)
{
    return g_aligned_alloc(n_items + CACHE_LINE, item_size, CACHE_LINE);
}

BurinTile *burin_tile_new(int apron)
{
    BurinTile *tile = g_new0(BurinTile, 1);
    tile->apron = apron;
    tile->side = BURIN_TILE_SIDE + 2 * apron;
    g_assert(tile->side % BURIN_BLOCK_SIDE == 0 && tile->side <= BURIN_MAX_CANVAS_SIDE);
    tile->stride =
        (size_t)(tile->side + 2 * BURIN_MAX_LANES - 1) / BURIN_MAX_LANES * BURIN_MAX_LANES;
    size_t n_pixels = tile->stride * (size_t)tile->side,
           n_own = (size_t)BURIN_TILE_SIDE * BURIN_TILE_SIDE;
    tile->depth = new_plane(n_pixels, sizeof *tile->depth);
    tile->ids = new_plane(n_pixels, sizeof *tile->ids);
    tile->peeled = new_plane(n_pixels, sizeof *tile->peeled);
    tile->samples = new_plane(n_pixels, sizeof *tile->samples);
    tile->halo = new_plane(n_pixels, sizeof *tile->halo);
    tile->winding = new_plane(n_pixels, sizeof *tile->winding);
    tile->owners = burin_alloc0(uint32_t, n_pixels);
    tile->colours = new_plane(n_own, sizeof *tile->colours);
    tile->layer_colours = new_plane(n_own, sizeof *tile->layer_colours);
    tile->vertices = g_aligned_alloc0(BURIN_CLUSTER_SIZE, sizeof(int32_t[4]), CACHE_LINE);
    tile->facets = g_malloc0(BURIN_FACET_CACHE_SIZE);

    /* A cross-section may spill an apron's width off either end of its row. */
    tile->coverage_stride =
        (size_t)(tile->side + 2 * apron) / COVERAGE_MARGIN * COVERAGE_MARGIN + COVERAGE_MARGIN;
    size_t plane_size = tile->coverage_stride * (size_t)(tile->side + COVERAGE_MARGIN);
    tile->coverage_memory = g_aligned_alloc0(3 * plane_size + tile->coverage_stride, 1, CACHE_LINE);
    tile->visible = tile->coverage_memory + tile->coverage_stride;
    tile->columns = tile->visible + plane_size;
    tile->hidden = tile->columns + plane_size;
    return tile;
}

void burin_tile_free(BurinTile *tile)
{
    void *planes[] = {
        tile->depth,   tile->ids,     tile->peeled,        tile->samples,  tile->halo,
        tile->winding, tile->colours, tile->layer_colours, tile->vertices, tile->coverage_memory};
    for (size_t i = 0; i < G_N_ELEMENTS(planes); i++)
        g_aligned_free(planes[i]);
    g_free(tile->owners);
    g_free(tile->facets);
    g_free(tile->hidden_steps.items);
    g_free(tile);
}

void burin_tile_clear_coverage(const BurinTile *tile, uint8_t *plane)
{
    memset(plane + (size_t)tile->apron * tile->coverage_stride, 0,
           BURIN_TILE_SIDE * tile->coverage_stride);
}
