/* Blending premultiplied pixels, two channels at a time in 16 bits each. */
#define AT_MOST_8_LANES /* a tile is a whole number of eights wide */

#include "raster/kernels/kernel.h"

/* Exact for products of two bytes. */
INLINE Shorts divide_by_255(Shorts value)
{
    value += 128;
    return (value + (value >> 8)) >> 8;
}

INLINE Shorts in_both_halves(Ints value)
{
    return (Shorts)(value | value << 16);
}

/* `share` is out of 255. */
INLINE Ints mix(Ints from, Ints to, Shorts share)
{
    Shorts rest = 255 - share;
    Shorts even = divide_by_255(((Shorts)from & 255) * rest + ((Shorts)to & 255) * share);
    Shorts odd = divide_by_255(((Shorts)from >> 8) * rest + ((Shorts)to >> 8) * share);
    return (Ints)(even | odd << 8);
}

/* `colour` has straight alpha. */
INLINE Ints paint(Ints pixels, uint32_t colour, Ints coverage)
{
    Shorts share = in_both_halves(coverage);
    if (colour >> 24 != 255)
        share = divide_by_255(share * (uint16_t)(colour >> 24));
    return mix(pixels, splat_int((int32_t)(colour | 0xff000000)), share);
}

void KERNEL(lay_ink)(const BurinTile *tile, const BurinPass *pass, bool over_target,
                     BurinTarget target)
{
    size_t stride = tile->coverage_stride, corner = (size_t)tile->apron * (stride + 1);
    const uint8_t *visible = tile->visible + corner,
                  *hidden = tile->hidden_steps.n > 0 ? tile->hidden + corner : visible;
    const Ints background = splat_int((int32_t)pass->background);
    const uint32_t colour = pass->ink.colour, hidden_colour = pass->ink.hidden_colour;
    for (int y = 0; y < BURIN_TILE_SIDE;
         y++, visible += stride, hidden += stride, target.pixels += target.stride) {
        /* The background first and the few inked vectors after: no branch to guess at each one. */
        uint64_t inked = 0;
#pragma GCC unroll 30
        for (int x = 0; x < BURIN_TILE_SIDE; x += LANES) {
            uint64_t seen = 0, unseen = 0;
            memcpy(&seen, visible + x, LANES);
            memcpy(&unseen, hidden + x, LANES);
            inked |= (uint64_t)((seen | unseen) != 0) << x / LANES;
            if (!over_target)
                store_ints(target.pixels + x, background);
        }
        while (inked) {
            int x = take_bit(&inked) * LANES;
            Ints pixels = load_ints(target.pixels + x), cover = load_bytes(visible + x);
            if (hidden != visible)
                pixels = paint(pixels, hidden_colour,
                               most_ints(load_bytes(hidden + x) - cover, splat_int(0)));
            store_ints(target.pixels + x, paint(pixels, colour, cover));
        }
    }
}

void KERNEL(lay_under)(BurinTarget target, const uint32_t *behind, size_t behind_stride)
{
    for (int y = 0; y < BURIN_TILE_SIDE;
         y++, behind += behind_stride, target.pixels += target.stride) {
        for (int x = 0; x < BURIN_TILE_SIDE; x += LANES) {
            Words front = (Words)load_ints(target.pixels + x);
            Words shown = (Words)mix(load_ints(behind + x), splat_int(0),
                                     in_both_halves((Ints)(front >> 24)));
            store_ints(target.pixels + x, (Ints)(front + shown));
        }
    }
}

void KERNEL(shrink)(const uint32_t *rows, int factor, uint32_t *pixels, int n_pixels)
{
    uint32_t even[BURIN_TILE_SIDE], odd[BURIN_TILE_SIDE];
    for (int x = 0; x < BURIN_TILE_SIDE; x += LANES) {
        Shorts even_sum = {0}, odd_sum = {0};
        for (int y = 0; y < factor; y++) {
            Shorts samples = (Shorts)load_ints(rows + y * BURIN_TILE_SIDE + x);
            even_sum += samples & 255;
            odd_sum += samples >> 8;
        }
        store_ints(even + x, (Ints)even_sum);
        store_ints(odd + x, (Ints)odd_sum);
    }

    /* Sums stay under 2^12, so four of them divide in two multiplications. */
    uint32_t count = (uint32_t)(factor * factor);
    uint64_t reciprocal = ((1U << 20) + count - 1) / count;
    for (int x = 0; x < n_pixels; x++) {
        uint64_t sums = count / 2 * UINT64_C(0x0001000100010001);
        for (int i = x * factor; i < (x + 1) * factor; i++)
            sums += (uint64_t)odd[i] << 32 | even[i];
        const uint64_t halves = UINT64_C(0x0000ffff0000ffff), bytes = UINT64_C(0x000000ff000000ff);
        uint64_t means = ((sums & halves) * reciprocal >> 20 & bytes) |
                         ((sums >> 16 & halves) * reciprocal >> 20 & bytes) << 16;
        pixels[x] = (uint32_t)(means | means >> 24);
    }
}

void KERNEL(fill)(uint32_t *pixels, size_t n_pixels, uint32_t colour)
{
    size_t x = 0;
    for (; x + LANES <= n_pixels; x += LANES)
        store_ints(pixels + x, splat_int((int32_t)colour));
    for (; x < n_pixels; x++)
        pixels[x] = colour;
}
