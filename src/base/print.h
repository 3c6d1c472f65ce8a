/* Building the text of a large file quickly, the same in every locale. */
#pragma once

#include "base/array.h"

#include <string.h>

/* Not NUL-terminated. A zeroed one is empty; free it with burin_array_clear(). */
typedef BURIN_ARRAY(char) BurinBuffer;

enum { BURIN_MAX_DECIMALS = 12 };

static inline void burin_print_bytes(BurinBuffer *buffer, const void *bytes, size_t size)
{
    if (size == 0)
        return;
    burin_array_reserve(buffer, buffer->n + size);
    memcpy(buffer->items + buffer->n, bytes, size);
    buffer->n += size;
}

static inline void burin_print(BurinBuffer *buffer, const char *text)
{
    burin_print_bytes(buffer, text, strlen(text));
}

static inline void burin_print_char(BurinBuffer *buffer, char letter)
{
    burin_array_push(buffer, letter);
}

void burin_print_integer(BurinBuffer *buffer, int64_t value);

/* Rounded to `decimals` places, without trailing zeros and never as "-0". A large one gets no
 * more places than a double holds. */
void burin_print_fixed(BurinBuffer *buffer, double value, int decimals);

/* The same as a string; free with g_free(). */
char *burin_format_fixed(double value, int decimals);

/* The same with its trailing zeros, which tell how exact it is. */
char *burin_format_padded(double value, int decimals);

/* Slow, and not for floating-point numbers, which it would print by the locale. */
void burin_print_format(BurinBuffer *buffer, const char *format, ...) G_GNUC_PRINTF(2, 3);

static inline void burin_buffer_clear(BurinBuffer *buffer)
{
    burin_array_clear(buffer);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinBuffer, burin_buffer_clear)

enum { BURIN_MOST_QUOTED = 8 };

/* The first few of the strings in `names`, for a message: “a”, “b”, … Free with g_free(). */
char *burin_quote_names(const GPtrArray *names);
