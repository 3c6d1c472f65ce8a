/* From the id buffer to colours, a row at a time. Each run of one id first spreads its triangle's
 * attributes along the row; then the whole row is lit in full vectors, however small the triangles.
 */
#include "raster/kernel-facet.h"
#include "raster/kernel-sample.h"

enum { N_FACETS = 1024, ROW_SIZE = BURIN_TILE_SIDE + LANES };

G_STATIC_ASSERT(N_FACETS * sizeof(Facet) <= BURIN_FACET_CACHE_SIZE);

/* Runs are written in whole vectors from left to right: each overwrites what the last spilt. */
typedef struct {
    float normal[3][ROW_SIZE];
    int32_t look[ROW_SIZE];
    float uv[2][ROW_SIZE], spread[ROW_SIZE];
    float tint[3][ROW_SIZE], diffuse[3][ROW_SIZE], specular[3][ROW_SIZE];
} Row;

INLINE Floats along_row(const Gradient *gradient, int part, Floats dx, float dy)
{
    return (gradient->at[part] + gradient->per_y[part] * dy) + gradient->per_x[part] * dx;
}

INLINE void spread_colour(const Gradient *gradient, Floats dx, float dy,
                          float channels[3][ROW_SIZE], int x)
{
    Floats scale = 1 / along_row(gradient, 3, dx, dy);
    for (int k = 0; k < 3; k++)
        store(channels[k] + x, along_row(gradient, k, dx, dy) * scale);
}

INLINE void spread_uv(const BurinLighting *lighting, const Facet *facet, Floats dx, float dy,
                      Row *row, int x)
{
    const Gradient *uv = &facet->uv;
    Floats scale = 1 / along_row(uv, 3, dx, dy), u = along_row(uv, 0, dx, dy) * scale,
           v = along_row(uv, 1, dx, dy) * scale;
    store(row->uv[0] + x, u);
    store(row->uv[1] + x, v);
    const BurinTexture *texture = lighting->looks.items[facet->look].texture;
    if (lighting->filter != BURIN_FILTER_MIPMAP || !texture)
        return;
    Floats width = scale * (float)texture->levels.items->width,
           height = scale * (float)texture->levels.items->height;
    Floats u_per_x = (uv->per_x[0] - u * uv->per_x[3]) * width,
           v_per_x = (uv->per_x[1] - v * uv->per_x[3]) * height;
    Floats u_per_y = (uv->per_y[0] - u * uv->per_y[3]) * width,
           v_per_y = (uv->per_y[1] - v * uv->per_y[3]) * height;
    store(row->spread + x,
          most(u_per_x * u_per_x + v_per_x * v_per_x, u_per_y * u_per_y + v_per_y * v_per_y));
}

/* `x` and `end` are in the tile; `y` is on the canvas. */
INLINE void spread_run(const BurinTile *tile, const BurinLighting *lighting, bool plain,
                       const Facet *facet, int x, int end, int y, Row *row)
{
    float dy = (float)y - facet->y;
    Floats dx = to_floats(LANE_NUMBERS + (x + tile->apron)) - facet->x;
    Quad start = facet->normal.at + facet->normal.per_y * dy;
    do {
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            store(row->normal[k] + x, start[k] + facet->normal.per_x[k] * dx);
        store_ints(row->look + x, splat_int((int32_t)facet->look));
        if (!plain && lighting->textured)
            spread_uv(lighting, facet, dx, dy, row, x);
        if (!plain && lighting->tinted)
            spread_colour(&facet->tint, dx, dy, row->tint, x);
        if (!plain && lighting->shading != BURIN_SHADING_PHONG) {
            spread_colour(&facet->diffuse, dx, dy, row->diffuse, x);
            spread_colour(&facet->specular, dx, dy, row->specular, x);
        }
        x += LANES;
        dx += LANES;
    } while (x < end);
}

static void spread_without_triangle(const BurinTile *tile, const BurinPass *pass, bool plain,
                                    uint32_t id, int x, int end, int y, Row *row)
{
    bool cap = id >= BURIN_ID_FIRST_CAP;
    uint32_t look = cap ? burin_lighting_cap_look(&pass->lighting)
                        : pass->scene->patches.items[id - BURIN_ID_FIRST_SAMPLE].material;
    for (; x < end; x++) {
        size_t place = (size_t)y * tile->stride + (size_t)(x + tile->apron);
        BurinSample sample =
            cap ? (BurinSample){.normal = pass->caps.normal} : tile->samples[place];
        if (plain) {
            row->normal[0][x] = sample.normal.x;
            row->normal[1][x] = sample.normal.y;
            row->normal[2][x] = sample.normal.z;
            row->look[x] = (int32_t)look;
            continue;
        }
        Facet facet = {.x = (float)(x + tile->apron), .y = (float)y};
        set_even_facet(tile, pass, &facet, look, sample, tile->depth[place]);
        spread_run(tile, &pass->lighting, false, &facet, x, x + 1, y, row);
    }
}

/* Lists where each run of equal ids starts, and then the row's end. Returns the number of runs. */
INLINE int find_runs(const uint32_t *ids, uint8_t *starts)
{
    uint64_t changes[2] = {0};
#pragma GCC unroll 30
    for (int x = 0; x < BURIN_TILE_SIDE; x += LANES)
        changes[x / 64] |= (uint64_t)sign_bits(load_ints(ids + x) != load_ints(ids + x + 1))
                           << x % 64;
    changes[1] |= UINT64_C(1) << (BURIN_TILE_SIDE - 65);
    int n_runs = 0;
    starts[0] = 0;
    for (int half = 0; half < 2; half++) {
        while (changes[half])
            starts[++n_runs] = (uint8_t)(64 * half + take_bit(&changes[half]) + 1);
    }
    return n_runs;
}

INLINE Facet *slot_of(const BurinTile *tile, uint32_t id)
{
    return (Facet *)tile->facets + (id + (id >> BURIN_CLUSTER_BITS) * 75) % N_FACETS;
}

INLINE void spread_row(const BurinTile *tile, const BurinPass *pass, bool plain,
                       const uint32_t *ids, int y, Row *row)
{
    uint8_t starts[BURIN_TILE_SIDE + 1];
    int n_runs = find_runs(ids, starts);
    for (int i = 0; i < n_runs; i++) {
        int x = starts[i];
        uint32_t id = ids[x];
        if (G_UNLIKELY(id - 1 >= BURIN_ID_FIRST_SAMPLE - 1)) {
            if (id != BURIN_ID_NOTHING)
                spread_without_triangle(tile, pass, plain, id, x, starts[i + 1], y, row);
            continue;
        }
        Facet *facet = slot_of(tile, id);
        if (facet->id != id) {
            facet->id = id;
            facet->x = (float)(x + tile->apron);
            facet->y = (float)y;
            set_triangle_facet(tile, pass, plain, facet);
        }
        spread_run(tile, &pass->lighting, plain, facet, x, starts[i + 1], y, row);
    }
}

INLINE Vectors pixel_positions(const BurinTile *tile, const BurinPass *pass, int x, int y)
{
    Floats depth = load(tile->depth + (size_t)y * tile->stride + x + tile->apron);
    Floats w =
        1 / (1 + (depth - pass->mesh_transform.depth_shift) * (1 / pass->lighting.eye_distance));
    return position_of(pass, to_floats(LANE_NUMBERS + (tile->left + tile->apron + x)) * w,
                       (float)(tile->top + y) * w, depth * w, w);
}

/* Premultiplied. `simple` promises a plain, opaque surface under distant lights. */
INLINE Ints light_pixels(const BurinTile *tile, const BurinPass *pass, bool simple,
                         const BurinLook *look, const Row *row, int x, int y, Ints wanted)
{
    const BurinLighting *lighting = &pass->lighting;
    Vectors normal = unit(
        (Vectors){load(row->normal[0] + x), load(row->normal[1] + x), load(row->normal[2] + x)});
    Light light;
    if (!simple && lighting->shading != BURIN_SHADING_PHONG)
        light = (Light){
            {load(row->diffuse[0] + x), load(row->diffuse[1] + x), load(row->diffuse[2] + x)},
            {load(row->specular[0] + x), load(row->specular[1] + x), load(row->specular[2] + x)}};
    else if (!simple && lighting->local)
        light = gather_light(lighting, look, true, normal, pixel_positions(tile, pass, x, y));
    else
        light = gather_light(lighting, look, false, normal, normal);

    Texels base = {{splat(1), splat(1), splat(1), splat(1)}}, mirrored = {0};
    if (!simple && look->texture)
        base = sample_texture(look->texture, lighting->filter, load(row->uv[0] + x),
                              load(row->uv[1] + x), load(row->spread + x), wanted);
    if (!simple && lighting->environment)
        mirrored = sample_environment(lighting, normal);
    bool translucent = !simple && lighting->translucent;
    Ints pixels = translucent ? nearest_ints(clamp(base.channels[3] * look->opacity, 0, 1) * 255)
                              : splat_int(255);
    Floats alpha = to_floats(pixels) * (1.0F / 255);
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        if (!simple && lighting->tinted)
            base.channels[k] *= load(row->tint[k] + x);
        Floats colour =
            base.channels[k] * (look->ambient[k] + look->diffuse[k] * light.diffuse[k]) +
            look->specular[k] * light.specular[k];
        if (!simple && lighting->environment)
            colour += (mirrored.channels[k] - colour) * lighting->reflection;
        colour = encode_srgb(colour);
        pixels = (Ints)((Words)pixels << 8) | nearest_ints(translucent ? colour * alpha : colour);
    }
    return pixels;
}

/* Returns whether any lit pixel is not opaque. */
INLINE bool light_row(const BurinTile *tile, const BurinPass *pass, bool simple, const Row *row,
                      const uint32_t *ids, int y, uint32_t background, uint32_t *restrict pixels)
{
    Ints opaque = splat_int(-1);
    for (int x = 0; x < BURIN_TILE_SIDE; x += LANES) {
        Ints colours = splat_int((int32_t)background), unlit = load_ints(ids + x) != 0;
        for (unsigned lanes; (lanes = sign_bits(unlit));) {
            int32_t look = row->look[x + __builtin_ctz(lanes)];
            Ints wanted = unlit & (load_ints(row->look + x) == look);
            Ints lit = light_pixels(tile, pass, simple, &pass->lighting.looks.items[look], row, x,
                                    y, wanted);
            colours = pick_ints(wanted, lit, colours);
            opaque &= lit | ~wanted;
            unlit &= ~wanted;
        }
        store_ints(pixels + x, colours);
    }
    return !simple && sign_bits(opaque >> 24 != -1);
}

bool KERNEL(shade)(BurinTile *tile, const BurinPass *pass, uint32_t background, BurinTarget target)
{
    const BurinLighting *lighting = &pass->lighting;
    bool plain =
        lighting->shading == BURIN_SHADING_PHONG && !lighting->textured && !lighting->tinted;
    bool simple = plain && !lighting->local && !lighting->environment && !lighting->translucent;
    for (size_t i = 0; i < N_FACETS; i++)
        ((Facet *)tile->facets)[i].id = BURIN_ID_NOTHING;

    Row row = {0};
    bool translucent = false;
    for (int y = tile->apron; y < tile->apron + BURIN_TILE_SIDE;
         y++, target.pixels += target.stride) {
        const uint32_t *ids = tile->ids + (size_t)y * tile->stride + tile->apron;
        if (plain)
            spread_row(tile, pass, true, ids, y, &row);
        else
            spread_row(tile, pass, false, ids, y, &row);
        if (simple)
            light_row(tile, pass, true, &row, ids, y, background, target.pixels);
        else
            translucent |= light_row(tile, pass, false, &row, ids, y, background, target.pixels);
    }
    return translucent;
}
