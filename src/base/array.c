#include "base/array.h"

enum { FIRST_CAPACITY = 16 };

void *burin_array_grow(void *items, size_t *capacity, size_t count, size_t item_size)
{
    size_t doubled = MAX(2 * *capacity, FIRST_CAPACITY), wanted = MAX(count, doubled);
    items = burin_reallocate(items, wanted, item_size);
    *capacity = wanted;
    return items;
}
