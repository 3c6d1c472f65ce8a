/* Lighting a row. Each stage is a short loop over the whole row: as one long chain of dependent
 * operations for each vector, the same work takes twice the time. */
#include "raster/kernels/row.h"

#include "raster/kernels/sample.h"

/* The pixels of one vector that share a look. */
typedef struct {
    const BurinLook *look;
    int x;
    Ints lanes;
    Vectors normal;
    Floats colour[3], gloss[3], alpha; /* a texture multiplies `colour`, but not `gloss` */
    Floats scale, u, v, spread;
} Lot;

typedef struct {
    Lot *first, *end;
} Lots;

INLINE Floats attribute_at(const Row *row, int attribute, const Lot *lot)
{
    return load(row->attributes[attribute] + lot->x);
}

INLINE Lots find_lots(const BurinLighting *lighting, const Row *row, Lot *lot)
{
    Lots lots = {lot};
    for (int next = 0; next < BURIN_TILE_SIDE; next += LANES) {
        int x = within_row(next);
        for (Ints unlit = load_ints(row->ids + x) > 0; sign_bits(unlit); lot++) {
            lot->look = take_look(lighting, row->looks + x, &unlit, &lot->lanes);
            lot->x = x;
            lot->normal = unit((Vectors){attribute_at(row, 0, lot), attribute_at(row, 1, lot),
                                         attribute_at(row, 2, lot)});
        }
    }
    lots.end = lot;
    return lots;
}

INLINE void reflect(Lot *lot, Light light)
{
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        lot->colour[k] = lot->look->ambient[k] + lot->look->diffuse[k] * light.diffuse[k];
        lot->gloss[k] = lot->look->specular[k] * light.specular[k];
    }
}

INLINE void light_lots(const BurinTile *tile, const BurinPass *pass, const Row *row, Lots lots)
{
    const BurinLighting *lighting = &pass->lighting;
    if (lighting->shading != BURIN_SHADING_PHONG) {
        for (Lot *lot = lots.first; lot < lots.end; lot++) {
            Light light;
            for (int k = 0; k < 3; k++) {
                light.diffuse[k] = attribute_at(row, ATTRIBUTE_LIGHT + k, lot) * lot->scale;
                light.specular[k] = attribute_at(row, ATTRIBUTE_LIGHT + 3 + k, lot) * lot->scale;
            }
            reflect(lot, light);
        }
    } else if (lighting->local) {
        for (Lot *lot = lots.first; lot < lots.end; lot++)
            reflect(lot, gather_light(lighting, lot->look, true, lot->normal,
                                      pixel_positions(tile, pass, lot->x, row->y)));
    } else {
        for (Lot *lot = lots.first; lot < lots.end; lot++)
            reflect(lot, gather_light(lighting, lot->look, false, lot->normal, lot->normal));
    }
}

/* The square of a pixel's longer side, in texels. */
INLINE Floats spread_of(const Row *row, const Lot *lot, Floats u, Floats v)
{
    const BurinTextureLevel *level = lot->look->texture->levels.items;
    Floats squares[2];
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        Floats unit_slope = load(row->slopes[0][axis] + lot->x);
        Floats across =
            (load(row->slopes[1][axis] + lot->x) - u * unit_slope) * (float)level->width;
        Floats down = (load(row->slopes[2][axis] + lot->x) - v * unit_slope) * (float)level->height;
        squares[axis] = across * across + down * down;
    }
    return most(squares[0], squares[1]) * (lot->scale * lot->scale);
}

INLINE void texture_lots(const BurinLighting *lighting, const Row *row, Lots lots)
{
    BurinFilter filter = lighting->filter;
    for (Lot *lot = lots.first; lot < lots.end; lot++) {
        Floats u = attribute_at(row, ATTRIBUTE_UV, lot) * lot->scale,
               v = attribute_at(row, ATTRIBUTE_UV + 1, lot) * lot->scale;
        lot->u = wrap(u);
        lot->v = 1 - wrap(v);
        if (filter == BURIN_FILTER_MIPMAP && lot->look->texture)
            lot->spread = spread_of(row, lot, u, v);
    }
    for (Lot *lot = lots.first; lot < lots.end; lot++) {
        const BurinTexture *texture = lot->look->texture;
        if (!texture)
            continue;
        Texels texels = filter == BURIN_FILTER_MIPMAP
                            ? sample_levels(texture, lot->u, lot->v, lot->spread, lot->lanes)
                            : sample_level(texture->levels.items, lot->u, lot->v,
                                           filter == BURIN_FILTER_NEAREST);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            lot->colour[k] *= texels.channels[k];
        lot->alpha = texels.channels[3];
    }
}

INLINE void tint_lots(const Row *row, Lots lots)
{
    for (Lot *lot = lots.first; lot < lots.end; lot++) {
        for (int k = 0; k < 3; k++)
            lot->colour[k] *= attribute_at(row, ATTRIBUTE_TINT + k, lot) * lot->scale;
    }
}

INLINE void mirror_lots(const BurinLighting *lighting, Lots lots)
{
    for (Lot *lot = lots.first; lot < lots.end; lot++) {
        if (!lot->look->environment)
            continue;
        Texels mirrored = sample_environment(lighting, lot->look->environment, lot->normal);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            lot->colour[k] += (mirrored.channels[k] - lot->colour[k]) * lot->look->reflection;
            lot->gloss[k] *= 1 - lot->look->reflection;
        }
    }
}

/* Returns whether any is not opaque. */
INLINE bool write_lots(Lots lots, bool translucent, uint32_t *restrict pixels)
{
    Ints opaque = splat_int(255);
    for (const Lot *lot = lots.first; lot < lots.end; lot++) {
        Ints packed = splat_int(255);
        if (translucent) {
            packed = nearest_ints(
                clamp((lot->look->texture ? lot->alpha : splat(1)) * lot->look->opacity, 0, 1) *
                255);
            opaque &= packed | ~lot->lanes;
        }
        Floats alpha = to_floats(packed) * (1.0F / 255);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            Floats level = encode_srgb(lot->colour[k] + lot->gloss[k]);
            packed = (Ints)((Words)packed << 8) | nearest_ints(translucent ? level * alpha : level);
        }
        store_ints(pixels + lot->x, pick_ints(lot->lanes, packed, load_ints(pixels + lot->x)));
    }
    return sign_bits(opaque != 255);
}

bool KERNEL(light_row)(const BurinTile *tile, const BurinPass *pass, const Row *row,
                       uint32_t background, uint32_t *pixels)
{
    const BurinLighting *lighting = &pass->lighting;
    Lot memory[ROW_SIZE];
    Lots lots = find_lots(lighting, row, memory);
#pragma GCC unroll 30
    for (int x = 0; x < BURIN_TILE_SIDE; x += LANES)
        store_ints(pixels + within_row(x), splat_int((int32_t)background));
    for (Lot *lot = lots.first; extra_attributes(lighting) && lot < lots.end; lot++)
        lot->scale = 1 / attribute_at(row, ATTRIBUTE_UNIT, lot);

    light_lots(tile, pass, row, lots);
    if (lighting->textured)
        texture_lots(lighting, row, lots);
    if (lighting->tinted)
        tint_lots(row, lots);
    if (lighting->mirrors)
        mirror_lots(lighting, lots);
    return lighting->translucent ? write_lots(lots, true, pixels) : write_lots(lots, false, pixels);
}
