#include "base/print.h"

#include "base/i18n.h"

enum { MAX_NUMBER_SIZE = 32 };

/* Past this, a double no longer holds every whole number. */
static const double LARGEST_EXACT = 9e15;

static const double POWERS_OF_TEN[BURIN_MAX_DECIMALS + 1] = {1e0, 1e1, 1e2, 1e3,  1e4,  1e5, 1e6,
                                                             1e7, 1e8, 1e9, 1e10, 1e11, 1e12};

/* Prints magnitude / 10^decimals. */
static void print_scaled(BurinBuffer *buffer, bool negative, uint64_t magnitude, int decimals)
{
    for (; decimals > 0 && magnitude % 10 == 0; decimals--)
        magnitude /= 10;

    /* Digits come last first. The slack after them lets the copy have a fixed size. */
    char digits[2 * MAX_NUMBER_SIZE];
    char *end = digits + MAX_NUMBER_SIZE, *first = end;
    if (decimals > 0) {
        for (; decimals > 0; decimals--, magnitude /= 10)
            *--first = (char)('0' + magnitude % 10);
        *--first = '.';
    }
    do {
        *--first = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    if (negative)
        *--first = '-';

    burin_array_reserve(buffer, buffer->n + MAX_NUMBER_SIZE);
    memcpy(buffer->items + buffer->n, first, MAX_NUMBER_SIZE);
    buffer->n += (size_t)(end - first);
}

void burin_print_integer(BurinBuffer *buffer, int64_t value)
{
    print_scaled(buffer, value < 0, value < 0 ? -(uint64_t)value : (uint64_t)value, 0);
}

void burin_print_fixed(BurinBuffer *buffer, double value, int decimals)
{
    double scaled = fabs(value) * POWERS_OF_TEN[decimals] + 0.5;
    while (G_UNLIKELY(scaled >= LARGEST_EXACT) && decimals > 0)
        scaled = fabs(value) * POWERS_OF_TEN[--decimals] + 0.5;
    if (G_LIKELY(scaled < LARGEST_EXACT)) {
        uint64_t magnitude = (uint64_t)(int64_t)scaled;
        print_scaled(buffer, value < 0 && magnitude > 0, magnitude, decimals);
        return;
    }
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    burin_print(buffer, g_ascii_dtostr(digits, sizeof digits, value));
}

char *burin_format_fixed(double value, int decimals)
{
    BurinBuffer buffer = {0};
    burin_print_fixed(&buffer, value, decimals);
    burin_print_char(&buffer, '\0');
    return buffer.items;
}

void burin_print_format(BurinBuffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    burin_print(buffer, text);
}

char *burin_quote_names(const GPtrArray *names)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(names->len, BURIN_MOST_QUOTED); i++) {
        g_string_append(text, i > 0 ? ", " : "");
        g_string_append_printf(text, _("“%s”"), (const char *)names->pdata[i]);
    }
    g_string_append(text, names->len > BURIN_MOST_QUOTED ? ", …" : "");
    return g_string_free(text, FALSE);
}

char *burin_format_padded(double value, int decimals)
{
    g_autofree char *digits = burin_format_fixed(value, decimals);
    const char *point = strchr(digits, '.');
    if (decimals == 0 || strpbrk(digits, "eE"))
        return g_steal_pointer(&digits);
    g_autofree char *zeros = g_strnfill((size_t)decimals - (point ? strlen(point + 1) : 0), '0');
    return g_strconcat(digits, point ? "" : ".", zeros, NULL);
}
