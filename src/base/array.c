#include "base/array.h"

#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE_SIZE = 2 << 20, FIRST_CAPACITY = 16 };

void *burin_advise_large(void *memory, size_t size)
{
    if (size >= HUGE_PAGE_SIZE) {
        /* The advice covers whole pages: a mapping split by it could no longer grow in place. */
        size_t lead = (uintptr_t)memory % (size_t)getpagesize();
        madvise((char *)memory - lead, size + lead, MADV_HUGEPAGE);
    }
    return memory;
}

void *burin_array_grow(void *items, size_t *capacity, size_t count, size_t item_size)
{
    size_t doubled = MAX(2 * *capacity, FIRST_CAPACITY);
    *capacity = MAX(count, doubled);
    return burin_advise_large(g_realloc_n(items, *capacity, item_size), *capacity * item_size);
}
