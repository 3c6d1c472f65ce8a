/* Decimal text to doubles, correctly rounded and whatever the locale. Nearly every number in a
 * model file is an integer below 2^53 times a power of ten that a double holds exactly, and then
 * one division gives the right answer (Clinger, "How to read floating point numbers accurately").
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* How finely some numbers were printed. A zeroed one has seen none. */
typedef struct {
    uint64_t longest; /* the largest run of digits, as an integer */
    int decimals;     /* the most places after the point, exponents counted */
} BurinPrecision;

enum {
    BURIN_MAX_EXACT_POWER = 22,
    BURIN_MAX_SAFE_DIGITS = 19, /* that never overflow 64 bits */
};

extern const double BURIN_POWERS_OF_TEN[BURIN_MAX_EXACT_POWER + 1];

static inline bool burin_is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

/* Appends the digits at `text` to `value`, which wraps round if they are many. */
static inline const char *burin_digits_parse(const char *text, uint64_t *value)
{
    uint64_t sum = *value;
    for (; burin_is_digit(*text); text++)
        sum = sum * 10 + (uint64_t)(*text - '0');
    *value = sum;
    return text;
}

/* The same for a run that is likely to be long: up to seven digits are taken at once, as one word,
 * and summed in pairs, fours and eights. Nothing at or past `end` is loaded that way. */
static inline const char *burin_digits_parse_run(const char *text, const char *end, uint64_t *value)
{
    static const uint32_t SCALES[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
    const uint64_t each_byte = 0x0101010101010101;
    uint64_t word;
    if (G_UNLIKELY(end - text < (ptrdiff_t)sizeof word))
        return burin_digits_parse(text, value);
    memcpy(&word, text, sizeof word);
    word = GUINT64_FROM_LE(word) ^ '0' * each_byte;
    uint64_t others = ((word + (0x80 - 10) * each_byte) | word) & 0x80 * each_byte;
    if (G_UNLIKELY(others == 0))
        return burin_digits_parse(text, value);
    int n_digits = __builtin_ctzll(others) / 8;
    word = word << 8 << (56 - 8 * n_digits);
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    *value = *value * SCALES[n_digits] + (uint32_t)(word * 10000 + (word >> 32));
    return text + n_digits;
}

/* The rare forms that burin_number_parse() leaves: long, huge, tiny, and not numbers at all. */
const char *burin_number_parse_slowly(const char *text, char mark, double *value);

/* Reads the number at the start of `text`, whose NUL is at `end`, and returns where it stops, or
 * NULL if there is none. `mark` is a decimal mark beside the point. "nan", "inf" and their like
 * give values that are not finite. */
G_ALWAYS_INLINE static inline const char *burin_number_parse(const char *text, const char *end,
                                                             char mark, double *value,
                                                             BurinPrecision *precision)
{
    bool negative = *text == '-';
    const char *first = text + (negative || *text == '+');
    uint64_t digits = 0;
    const char *at = burin_digits_parse(first, &digits);
    size_t n_digits = (size_t)(at - first);
    int decimals = 0;
    if (*at == '.' || (*at == mark && burin_is_digit(at[1]))) {
        const char *fraction = at + 1;
        at = burin_digits_parse_run(fraction, end, &digits);
        decimals = (int)MIN(at - fraction, G_MAXSHORT);
        n_digits += (size_t)decimals;
    }
    if ((*at | 0x20) == 'e' && burin_is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        bool down = at[1] == '-';
        const char *start = at + 1 + !burin_is_digit(at[1]);
        uint64_t exponent = 0;
        at = burin_digits_parse(start, &exponent);
        decimals += (down ? 1 : -1) * (at - start > 4 ? G_MAXSHORT : (int)exponent);
    }
    digits = n_digits > BURIN_MAX_SAFE_DIGITS ? UINT64_MAX : digits;
    precision->longest = MAX(precision->longest, digits);
    precision->decimals = MAX(precision->decimals, decimals);
    if (G_UNLIKELY(n_digits == 0 || digits >> 53 || ABS(decimals) > BURIN_MAX_EXACT_POWER ||
                   *at == '#' || (*at | 0x20) == 'd'))
        return burin_number_parse_slowly(text, mark, value);
    double whole = (double)(negative ? -(int64_t)digits : (int64_t)digits);
    *value = decimals >= 0 ? whole / BURIN_POWERS_OF_TEN[decimals]
                           : whole * BURIN_POWERS_OF_TEN[-decimals];
    return at;
}

static inline BurinPrecision burin_precision_join(BurinPrecision a, BurinPrecision b)
{
    return (BurinPrecision){MAX(a.longest, b.longest), MAX(a.decimals, b.decimals)};
}

/* The last place of the largest of those numbers, whether they were printed to so many decimals or
 * to so many significant digits. */
double burin_precision_last_place(BurinPrecision precision, double largest);
