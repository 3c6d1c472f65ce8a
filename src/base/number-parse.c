#include "base/number-parse.h"

#include <math.h>
#include <string.h>

/* Room for any double printed in full with "%f". */
enum { MAX_NUMBER_LENGTH = 400 };

const double BURIN_POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* C's "nan(ind)" and "-inf", and the "1.#QNAN0" and "-1.#IND00e+000" of older Microsoft libraries.
 */
static const char *skip_non_number(const char *text)
{
    const char *at = text + (*text == '-' || *text == '+');
    size_t length = 0;
    while (g_ascii_isalpha(at[length]))
        length++;
    bool named = length == 3 ? g_ascii_strncasecmp(at, "nan", 3) == 0 ||
                                   g_ascii_strncasecmp(at, "inf", 3) == 0
                             : length == 8 && g_ascii_strncasecmp(at, "infinity", 8) == 0;
    if (!named && !(strncmp(at, "1.#", 3) == 0 && g_ascii_isupper(at[3])))
        return NULL;
    while (g_ascii_isalnum(*at) || (*at && strchr(".#()+-", *at)))
        at++;
    return at;
}

const char *burin_number_parse_slowly(const char *text, char mark, double *value)
{
    const char *past = skip_non_number(text);
    if (past) {
        *value = (double)NAN;
        return past;
    }
    char plain[MAX_NUMBER_LENGTH + 1];
    size_t length = 0;
    for (; length < MAX_NUMBER_LENGTH; length++) {
        char c = text[length];
        if (c == mark && burin_is_digit(text[length + 1]))
            c = '.';
        else if ((c | 0x20) == 'd' || c == 'E') /* D is Fortran's exponent */
            c = 'e';
        else if (!burin_is_digit(c) && c != '.' && c != '-' && c != '+' && c != 'e')
            break;
        plain[length] = c;
    }
    plain[length] = '\0';
    char *end;
    *value = g_ascii_strtod(plain, &end);
    size_t used = (size_t)(end - plain);
    return used == 0 || used == MAX_NUMBER_LENGTH ? NULL : text + used;
}

double burin_precision_last_place(BurinPrecision precision, double largest)
{
    double place = 1;
    for (int i = 0; i < MIN(precision.decimals, DBL_MAX_10_EXP); i++)
        place *= 10;
    place = 1 / place;
    double all_digits = 1;
    for (uint64_t rest = precision.longest; rest > 0; rest /= 10)
        all_digits *= 10;
    while (place * all_digits < largest)
        place *= 10;
    return place;
}
