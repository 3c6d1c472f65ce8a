#include "raster/texture.h"

#include "base/parallel.h"

#include <string.h>

enum { ROW_GRAIN = 64 };

static uint32_t *row_of(BurinTextureLevel level, int y)
{
    return level.texels + (size_t)(y + 1) * (size_t)(level.width + 2) + 1;
}

typedef struct {
    const BurinImage *image;
    BurinTextureLevel from, to;
    uint8_t encoded[256];
    int translucent;
} Resampling;

static void convert_rows(void *context, size_t begin, size_t end)
{
    Resampling *resampling = context;
    uint32_t common_bits = UINT32_MAX;
    for (int y = (int)begin; y < (int)end; y++) {
        const uint32_t *pixels = burin_image_row(resampling->image, y);
        uint32_t *texels = row_of(resampling->to, y);
        for (int x = 0; x < resampling->to.width; x++) {
            uint32_t alpha = pixels[x] >> 24, texel = alpha << 24;
            for (int shift = 0; shift < 24 && alpha > 0; shift += 8) {
                uint32_t channel = pixels[x] >> shift & 255;
                texel |= (uint32_t)resampling
                             ->encoded[alpha == 255 ? channel : MIN(channel * 255 / alpha, 255)]
                         << shift;
            }
            texels[x] = texel;
            common_bits &= texel;
        }
    }
    if (common_bits >> 24 != 255)
        g_atomic_int_set(&resampling->translucent, true);
}

/* Averages in linear light, and by alpha, so that clear texels lend no colour. */
static uint32_t average(const uint32_t texels[4])
{
    uint32_t alpha = 0, sums[3] = {0};
    for (int i = 0; i < 4; i++) {
        alpha += texels[i] >> 24;
        for (int k = 0; k < 3; k++)
            sums[k] += (texels[i] >> 24) * (texels[i] >> 8 * k & 255) * (texels[i] >> 8 * k & 255);
    }
    uint32_t mean = (alpha + 2) / 4 << 24;
    for (int k = 0; k < 3 && alpha > 0; k++)
        mean |= (uint32_t)lrintf(sqrtf((float)sums[k] / (float)alpha)) << 8 * k;
    return mean;
}

static void halve_rows(void *context, size_t begin, size_t end)
{
    const Resampling *resampling = context;
    BurinTextureLevel from = resampling->from, to = resampling->to;
    for (int y = (int)begin; y < (int)end; y++) {
        int from_y = y * from.height / to.height;
        const uint32_t *upper = row_of(from, from_y), *lower = row_of(from, from_y + 1);
        for (int x = 0; x < to.width; x++) {
            int from_x = x * from.width / to.width;
            row_of(to, y)[x] = average(
                (uint32_t[]){upper[from_x], upper[from_x + 1], lower[from_x], lower[from_x + 1]});
        }
    }
}

static void add_level(BurinTexture *texture, Resampling *resampling, int width, int height,
                      BurinRangeFunc fill)
{
    size_t stride = (size_t)width + 2;
    BurinTextureLevel level = {burin_alloc(uint32_t, stride * (size_t)(height + 2)), width, height};
    resampling->from = resampling->to;
    resampling->to = level;
    burin_parallel_ranges((size_t)height, ROW_GRAIN, fill, resampling);
    for (int y = 0; y < height; y++) {
        row_of(level, y)[-1] = row_of(level, y)[width - 1];
        row_of(level, y)[width] = row_of(level, y)[0];
    }
    memcpy(row_of(level, -1) - 1, row_of(level, height - 1) - 1, stride * sizeof(uint32_t));
    memcpy(row_of(level, height) - 1, row_of(level, 0) - 1, stride * sizeof(uint32_t));
    burin_array_push(&texture->levels, level);
}

BurinTexture *burin_texture_new(const BurinImage *image)
{
    BurinTexture *texture = g_atomic_rc_box_new0(BurinTexture);
    Resampling resampling = {.image = image};
    for (int i = 0; i < 256; i++)
        resampling.encoded[i] =
            (uint8_t)lrintf(255 * sqrtf(burin_linear_from_srgb((float)i / 255)));
    add_level(texture, &resampling, image->width, image->height, convert_rows);
    while (resampling.to.width > 1 || resampling.to.height > 1)
        add_level(texture, &resampling, MAX(resampling.to.width / 2, 1),
                  MAX(resampling.to.height / 2, 1), halve_rows);
    texture->translucent = resampling.translucent;
    return texture;
}

BurinTexture *burin_texture_ref(BurinTexture *texture)
{
    return texture ? g_atomic_rc_box_acquire(texture) : NULL;
}

static void clear_texture(void *data)
{
    BurinTexture *texture = data;
    for (size_t i = 0; i < texture->levels.n; i++)
        g_free(texture->levels.items[i].texels);
    g_free(texture->levels.items);
}

void burin_texture_unref(BurinTexture *texture)
{
    if (texture)
        g_atomic_rc_box_release_full(texture, clear_texture);
}

static void *build_textures(const BurinScene *scene, BurinJob *job)
{
    GPtrArray *textures = g_ptr_array_new_with_free_func((GDestroyNotify)burin_texture_unref);
    g_autoptr(GHashTable) by_image = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < scene->materials.n && !burin_job_is_cancelled(job); i++) {
        BurinImage *image = scene->materials.items[i].texture;
        BurinTexture *texture = burin_texture_ref(g_hash_table_lookup(by_image, image));
        if (image && !texture) {
            texture = burin_texture_new(image);
            g_hash_table_insert(by_image, image, texture);
        }
        g_ptr_array_add(textures, texture);
    }
    return textures;
}

const GPtrArray *burin_textures_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_textures, (GDestroyNotify)g_ptr_array_unref};
    return burin_scene_derive(burin_scene_shapes(scene), &RECIPE, job);
}
