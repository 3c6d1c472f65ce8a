/* Vectors of the native width, and every intrinsic that the kernels use. Each operation gives the
 * same bits on every instruction set: there are no estimates, and NaN loses every comparison. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

/* A file whose work comes in eights defines AT_MOST_8_LANES first. */
#if defined(__AVX512F__) && !defined(AT_MOST_8_LANES)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif

#define INLINE static inline __attribute__((always_inline))

typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t Words __attribute__((vector_size(4 * LANES)));
typedef uint16_t Shorts __attribute__((vector_size(4 * LANES)));

/* Four numbers that belong together, such as a point's, whatever the native width. */
typedef float Quad __attribute__((vector_size(16)));
typedef int32_t IntQuad __attribute__((vector_size(16)));
typedef uint8_t Bytes __attribute__((vector_size(16)));

/* `item(first, ...)` for the first lane of each group of four. */
#if LANES == 16
#define EACH_QUAD(item, ...)                                                                       \
    item(0, __VA_ARGS__), item(4, __VA_ARGS__), item(8, __VA_ARGS__), item(12, __VA_ARGS__)
#elif LANES == 8
#define EACH_QUAD(item, ...) item(0, __VA_ARGS__), item(4, __VA_ARGS__)
#else
#define EACH_QUAD(item, ...) item(0, __VA_ARGS__)
#endif

/* In a group, 0 to 3 name the lanes of one vector and 4 to 7 those of another. */
#define LANE_OF_QUAD(first, i) ((first) + (i) % 4 + (i) / 4 * LANES)
#define LANES_OF_QUAD(first, i, j, k, l)                                                           \
    LANE_OF_QUAD(first, i), LANE_OF_QUAD(first, j), LANE_OF_QUAD(first, k), LANE_OF_QUAD(first, l)
#define SHUFFLE_QUADS(a, b, ...)                                                                   \
    __builtin_shufflevector(a, b, EACH_QUAD(LANES_OF_QUAD, __VA_ARGS__))
#define LANE_NUMBERS ((Ints){EACH_QUAD(LANES_OF_QUAD, 0, 1, 2, 3)})

INLINE Floats splat(float value)
{
    return value - (Floats){0};
}

INLINE Ints splat_int(int32_t value)
{
    return value + (Ints){0};
}

INLINE Floats load(const float *from)
{
    Floats vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINE Ints load_ints(const void *from)
{
    Ints vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINE void store(float *to, Floats vector)
{
    memcpy(to, &vector, sizeof vector);
}

INLINE void store_ints(void *to, Ints vector)
{
    memcpy(to, &vector, sizeof vector);
}

INLINE Floats to_floats(Ints vector)
{
    return __builtin_convertvector(vector, Floats);
}

/* Wraps round, where signed multiplication would be undefined. */
INLINE Ints multiply(Ints a, Ints b)
{
    return (Ints)((Words)a * (Words)b);
}

#if LANES == 16

INLINE unsigned sign_bits(Ints mask)
{
    return _mm512_movepi32_mask((__m512i)mask);
}

INLINE Ints pick_ints(Ints mask, Ints yes, Ints no)
{
    return (Ints)_mm512_ternarylogic_epi32((__m512i)mask, (__m512i)yes, (__m512i)no, 0xca);
}

INLINE Floats least(Floats a, Floats b)
{
    return _mm512_min_ps(a, b);
}

INLINE Floats most(Floats a, Floats b)
{
    return _mm512_max_ps(a, b);
}

INLINE Ints least_ints(Ints a, Ints b)
{
    return (Ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

INLINE Ints most_ints(Ints a, Ints b)
{
    return (Ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

INLINE Floats root(Floats vector)
{
    return _mm512_sqrt_ps(vector);
}

INLINE Ints nearest_ints(Floats vector)
{
    return (Ints)_mm512_cvtps_epi32(vector);
}

INLINE Ints join_quads(const IntQuad *table, const uint8_t *indices, size_t step)
{
    __m512i quads = _mm512_castsi128_si512((__m128i)table[indices[0]]);
    quads = _mm512_mask_broadcast_i32x4(quads, 0x00f0, (__m128i)table[indices[step]]);
    quads = _mm512_mask_broadcast_i32x4(quads, 0x0f00, (__m128i)table[indices[2 * step]]);
    return (Ints)_mm512_mask_broadcast_i32x4(quads, 0xf000, (__m128i)table[indices[3 * step]]);
}

#elif LANES == 8

INLINE unsigned sign_bits(Ints mask)
{
    return (unsigned)_mm256_movemask_ps((__m256)mask);
}

INLINE Ints pick_ints(Ints mask, Ints yes, Ints no)
{
    return (Ints)_mm256_blendv_ps((__m256)no, (__m256)yes, (__m256)mask);
}

INLINE Floats least(Floats a, Floats b)
{
    return _mm256_min_ps(a, b);
}

INLINE Floats most(Floats a, Floats b)
{
    return _mm256_max_ps(a, b);
}

INLINE Ints least_ints(Ints a, Ints b)
{
    return (Ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE Ints most_ints(Ints a, Ints b)
{
    return (Ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE Floats root(Floats vector)
{
    return _mm256_sqrt_ps(vector);
}

INLINE Ints nearest_ints(Floats vector)
{
    return (Ints)_mm256_cvtps_epi32(vector);
}

INLINE Ints load_bytes(const uint8_t *from)
{
    return (Ints)_mm256_cvtepu8_epi32(_mm_loadu_si64(from));
}

INLINE Ints join_quads(const IntQuad *table, const uint8_t *indices, size_t step)
{
    return (Ints)_mm256_loadu2_m128i((const __m128i *)&table[indices[step]],
                                     (const __m128i *)&table[indices[0]]);
}

#else

/* `mask` is the result of a comparison. */
INLINE Ints pick_ints(Ints mask, Ints yes, Ints no)
{
    return (mask & yes) | (~mask & no);
}

INLINE Ints least_ints(Ints a, Ints b)
{
    return pick_ints(a < b, a, b);
}

INLINE Ints most_ints(Ints a, Ints b)
{
    return pick_ints(a > b, a, b);
}

INLINE Ints load_bytes(const uint8_t *from)
{
    return (Ints){from[0], from[1], from[2], from[3]};
}

INLINE Ints join_quads(const IntQuad *table, const uint8_t *indices, size_t step)
{
    return table[indices[0]];
}

#if defined(__SSE2__)

INLINE unsigned sign_bits(Ints mask)
{
    return (unsigned)_mm_movemask_ps((__m128)mask);
}

INLINE Floats least(Floats a, Floats b)
{
    return _mm_min_ps(a, b);
}

INLINE Floats most(Floats a, Floats b)
{
    return _mm_max_ps(a, b);
}

INLINE Floats root(Floats vector)
{
    return _mm_sqrt_ps(vector);
}

INLINE Ints nearest_ints(Floats vector)
{
    return (Ints)_mm_cvtps_epi32(vector);
}

#else

INLINE unsigned sign_bits(Ints mask)
{
    Ints bits = mask >> 31 & (Ints){1, 2, 4, 8};
    return (unsigned)(bits[0] + bits[1] + bits[2] + bits[3]);
}

INLINE Floats least(Floats a, Floats b)
{
    return (Floats)pick_ints(a < b, (Ints)a, (Ints)b);
}

INLINE Floats most(Floats a, Floats b)
{
    return (Floats)pick_ints(a > b, (Ints)a, (Ints)b);
}

#if defined(__aarch64__)

INLINE Floats root(Floats vector)
{
    return (Floats)vsqrtq_f32((float32x4_t)vector);
}

INLINE Ints nearest_ints(Floats vector)
{
    return (Ints)vcvtnq_s32_f32((float32x4_t)vector);
}

#else

INLINE Floats root(Floats v)
{
    return (Floats){sqrtf(v[0]), sqrtf(v[1]), sqrtf(v[2]), sqrtf(v[3])};
}

INLINE Ints nearest_ints(Floats v)
{
    return __builtin_convertvector(((Floats){rintf(v[0]), rintf(v[1]), rintf(v[2]), rintf(v[3])}),
                                   Ints);
}

#endif
#endif
#endif

INLINE Bytes most_bytes(Bytes a, Bytes b)
{
#if defined(__SSE2__)
    return (Bytes)_mm_max_epu8((__m128i)a, (__m128i)b);
#else
    Bytes greater = (Bytes)(a > b);
    return (greater & a) | (~greater & b);
#endif
}

INLINE Bytes least_bytes(Bytes a, Bytes b)
{
    return a ^ b ^ most_bytes(a, b);
}

INLINE Floats pick(Ints mask, Floats yes, Floats no)
{
    return (Floats)pick_ints(mask, (Ints)yes, (Ints)no);
}

/* Stores each pair that is greater than the one there, by its first word and then its second, in
 * the lanes where `outside` is not negative. */
INLINE void keep_greater(void *firsts, void *seconds, Ints first, Ints second, Ints outside)
{
    Ints old = load_ints(firsts), old_second = load_ints(seconds);
#if LANES == 16
    __mmask16 inside = _mm512_cmpge_epi32_mask((__m512i)outside, _mm512_setzero_si512());
    __m512i bar = (__m512i)(old + ((Ints)((Words)old_second - (Words)second) >> 31));
    __mmask16 wins = _mm512_mask_cmpgt_epi32_mask(inside, (__m512i)first, bar);
    _mm512_mask_storeu_epi32(firsts, wins, (__m512i)first);
    _mm512_mask_storeu_epi32(seconds, wins, (__m512i)second);
#else
    /* A greater second lowers the bar by one, which lets an equal first through. */
    Ints wins = (first > old + (second > old_second)) & (outside >= 0);
    store_ints(firsts, pick_ints(wins, first, old));
    store_ints(seconds, pick_ints(wins, second, old_second));
#endif
}

/* NaN becomes `low`. */
INLINE Floats clamp(Floats vector, float low, float high)
{
    return least(most(vector, splat(low)), splat(high));
}

INLINE Ints floor_ints(Floats vector)
{
    Ints rounded = nearest_ints(vector);
    return rounded + (to_floats(rounded) > vector);
}

/* Within each group of four lanes. */
INLINE void transpose(Ints rows[4])
{
    Ints low01 = SHUFFLE_QUADS(rows[0], rows[1], 0, 4, 1, 5),
         high01 = SHUFFLE_QUADS(rows[0], rows[1], 2, 6, 3, 7);
    Ints low23 = SHUFFLE_QUADS(rows[2], rows[3], 0, 4, 1, 5),
         high23 = SHUFFLE_QUADS(rows[2], rows[3], 2, 6, 3, 7);
    rows[0] = SHUFFLE_QUADS(low01, low23, 0, 1, 4, 5);
    rows[1] = SHUFFLE_QUADS(low01, low23, 2, 3, 6, 7);
    rows[2] = SHUFFLE_QUADS(high01, high23, 0, 1, 4, 5);
    rows[3] = SHUFFLE_QUADS(high01, high23, 2, 3, 6, 7);
}

/* Lane i of `fields[k]` becomes `table[indices[i * step]][k]`. Several times quicker than the
 * processor's own gathers. */
INLINE void gather_quads(const IntQuad *table, const uint8_t *indices, size_t step, Ints fields[4])
{
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        fields[i] = join_quads(table, indices + i * step, 4 * step);
    transpose(fields);
}

/* `table[i][k]` becomes lane i of `fields[k]`, which is spoilt. */
INLINE void store_quads(IntQuad *table, Ints fields[4])
{
    transpose(fields);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
#define STORE_QUAD(first, field)                                                                   \
    table[(first) + i] = __builtin_shufflevector(field, field, LANES_OF_QUAD(first, 0, 1, 2, 3))
        EACH_QUAD(STORE_QUAD, fields[i]);
#undef STORE_QUAD
    }
}

/* `words[indices]` and the words after those. */
INLINE void gather_pairs(const uint32_t *words, Ints indices, Ints *first, Ints *second)
{
    typedef uint64_t Pair __attribute__((aligned(4), may_alias));
    typedef uint64_t Pairs __attribute__((vector_size(4 * LANES)));
#define PAIR(lane) (*(const Pair *)(words + (uint32_t)indices[lane]))
#define TWO_PAIRS(first, lane) PAIR((first) + (lane)), PAIR((first) + (lane) + 1)
    Ints low = (Ints)(Pairs){EACH_QUAD(TWO_PAIRS, 0)},
         high = (Ints)(Pairs){EACH_QUAD(TWO_PAIRS, 2)};
#undef TWO_PAIRS
#undef PAIR
    *first = SHUFFLE_QUADS(low, high, 0, 2, 4, 6);
    *second = SHUFFLE_QUADS(low, high, 1, 3, 5, 7);
}

/* Moves the lanes whose bits are set to the front, in order. */
INLINE Ints squeeze(Ints vector, unsigned lanes)
{
#if LANES == 8
    /* A table, because the instructions that would work this out are slow on some processors. */
#define RANK(bits, lane) __builtin_popcount((bits) & ((1 << (lane)) - 1))
#define PLACE(bits, lane) ((uint64_t)((bits) >> (lane)&1) * (lane) << 8 * RANK(bits, lane))
#define ORDER(b)                                                                                   \
    (PLACE(b, 1) | PLACE(b, 2) | PLACE(b, 3) | PLACE(b, 4) | PLACE(b, 5) | PLACE(b, 6) |           \
     PLACE(b, 7))
#define ORDERS_4(b) ORDER(b), ORDER((b) + 1), ORDER((b) + 2), ORDER((b) + 3)
#define ORDERS_16(b) ORDERS_4(b), ORDERS_4((b) + 4), ORDERS_4((b) + 8), ORDERS_4((b) + 12)
#define ORDERS_64(b) ORDERS_16(b), ORDERS_16((b) + 16), ORDERS_16((b) + 32), ORDERS_16((b) + 48)
    static const uint64_t ORDERS[] = {ORDERS_64(0), ORDERS_64(64), ORDERS_64(128), ORDERS_64(192)};
    return (Ints)_mm256_permutevar8x32_epi32((__m256i)vector,
                                             (__m256i)load_bytes((const uint8_t *)&ORDERS[lanes]));
#else
    Ints squeezed = vector;
    for (unsigned lane = 0, n = 0; lane < LANES; n += lanes >> lane++ & 1)
        squeezed[n] = vector[lane];
    return squeezed;
#endif
}

/* Takes the lowest set bit out of `bits`, and returns its place. */
INLINE int take_bit(uint64_t *bits)
{
    int place = __builtin_ctzll(*bits);
    *bits &= *bits - 1;
    return place;
}
