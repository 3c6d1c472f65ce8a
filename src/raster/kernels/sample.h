/* Looking a vector of points up in a texture. */
#pragma once

#include "raster/kernels/light.h"

/* Red, green and blue in linear light, then alpha. */
typedef struct {
    Floats channels[4];
} Texels;

/* Two channels at a time, in 16 bits each. `share` is out of 256. */
INLINE Shorts mix_shorts(Shorts from, Shorts to, Shorts share)
{
    return (from << 8) + (to - from) * share;
}

INLINE Shorts share_of(Ints position)
{
    Ints share = position & 255;
    return (Shorts)(share | share << 16);
}

/* `u` and `v` are from 0 to 1, and v runs down. */
INLINE Texels sample_level(const BurinTextureLevel *level, Floats u, Floats v, bool nearest)
{
    /* The place in 256ths of a texel, from the centre of the border's first. */
    Ints x = nearest_ints(u * (float)(level->width * 256)) + 128,
         y = nearest_ints(v * (float)(level->height * 256)) + 128;
    Shorts share_x = share_of(x), share_y = share_of(y);
    if (nearest) {
        share_x = (share_x & 128) << 1;
        share_y = (share_y & 128) << 1;
    }
    Ints place = multiply(y >> 8, splat_int(level->width + 2)) + (x >> 8), corners[4];
    gather_pairs(level->texels, place, &corners[0], &corners[1]);
    gather_pairs(level->texels + level->width + 2, place, &corners[2], &corners[3]);

    Texels texels;
#pragma GCC unroll 2
    for (int odd = 0; odd < 2; odd++) {
        Shorts bytes[4];
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            bytes[i] = odd ? (Shorts)corners[i] >> 8 : (Shorts)corners[i] & 255;
        Words mixed = (Words)mix_shorts(mix_shorts(bytes[0], bytes[1], share_x) >> 8,
                                        mix_shorts(bytes[2], bytes[3], share_x) >> 8, share_y);
        Floats low = to_floats((Ints)(mixed & 0xffff)) * (1.0F / 0xff00),
               high = to_floats((Ints)(mixed >> 16)) * (1.0F / 0xff00);
        texels.channels[2 - odd] = low * low;
        texels.channels[odd ? 3 : 0] = odd ? high : high * high;
    }
    return texels;
}

INLINE Floats wrap(Floats coordinate)
{
    coordinate = clamp(coordinate, -1e6F, 1e6F);
    return coordinate - to_floats(floor_ints(coordinate));
}

/* Blends the two levels whose texels are nearest in size to a pixel. `spread` is the square of a
 * pixel's size in the first level's texels. Lanes outside `wanted` get any value. */
INLINE Texels sample_levels(const BurinTexture *texture, Floats u, Floats v, Floats spread,
                            Ints wanted)
{
    Floats level = clamp(0.5F * log_2(most(spread, splat(1))), 0, (float)texture->levels.n - 1);
    Texels sum = {0};
    for (size_t i = 0; sign_bits(wanted & (level > (float)i - 1)); i++) {
        Floats share = most(1 - most(level - (float)i, (float)i - level), splat(0));
        if (!sign_bits(wanted & (share > 0)))
            continue;
        Texels texels = sample_level(&texture->levels.items[i], u, v, false);
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            sum.channels[k] += texels.channels[k] * share;
    }
    return sum;
}

INLINE Texels sample_environment(const BurinLighting *lighting, const BurinTexture *map,
                                 Vectors normal)
{
    /* Just inside the ball's rim, past which the texture wraps round. */
    const float half = 0.498F;
    Floats u = clamp(0.5F + half * dot(normal, splat_point(lighting->right)), 0, 1);
    Floats v = clamp(0.5F - half * dot(normal, splat_point(lighting->up)), 0, 1);
    return sample_level(map->levels.items, u, v, false);
}
