/* Typed growable arrays. GArray costs a call and a cast for each element, which shows at a million
 * triangles. All of it is freed with g_free(). */
#pragma once

#include "base/memory.h"
#include "base/vec.h"

/* A zeroed one is empty. */
#define BURIN_ARRAY(Type)                                                                          \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t n, capacity;                                                                        \
    }

/* `n` elements of some array, from `first`. */
typedef struct {
    uint32_t first, n;
} BurinRange;

typedef BURIN_ARRAY(uint32_t) BurinIndexArray;
typedef BURIN_ARRAY(double) BurinDoubleArray;
typedef BURIN_ARRAY(BurinVec2) BurinVec2Array;
typedef BURIN_ARRAY(BurinVec3) BurinVec3Array;

static inline bool burin_indices_have(const BurinIndexArray *indices, uint32_t index)
{
    for (size_t i = 0; i < indices->n; i++) {
        if (indices->items[i] == index)
            return true;
    }
    return false;
}

/* Makes room for `count` elements in all. */
#define burin_array_reserve(array, count)                                                          \
    ((void)(G_UNLIKELY((size_t)(count) > (array)->capacity) &&                                     \
            ((array)->items = burin_array_grow((array)->items, &(array)->capacity, (count),        \
                                               sizeof *(array)->items))))

/* New elements are not initialised. */
#define burin_array_resize(array, count)                                                           \
    (burin_array_reserve(array, count), (void)((array)->n = (count)))

/* The value must not point into the array. */
#define burin_array_push(array, ...)                                                               \
    (burin_array_reserve(array, (array)->n + 1), (array)->items[(array)->n] = (__VA_ARGS__),       \
     (void)(array)->n++)

/* Makes `array`, which holds nothing yet, a copy of `from`. */
#define burin_array_init_copy(array, from)                                                         \
    ((array)->items = burin_memdup((from)->items, (from)->n * sizeof *(from)->items),              \
     (void)((array)->n = (array)->capacity = (from)->n))

#define burin_array_last(array) (&(array)->items[(array)->n - 1])

#define burin_array_sort(array, compare)                                                           \
    ((array)->n > 1 ? qsort((array)->items, (array)->n, sizeof *(array)->items, compare) : (void)0)

#define burin_array_clear(array)                                                                   \
    (g_free((array)->items), (array)->items = NULL, (void)((array)->n = (array)->capacity = 0))

void *burin_array_grow(void *items, size_t *capacity, size_t count, size_t item_size)
    __attribute__((returns_nonnull));
