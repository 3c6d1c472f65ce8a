/* The cursor that every text reader moves. Lines end in LF, CR or both, any control character is a
 * blank, keywords match in any case, and a comma between digits is a decimal mark. */
#pragma once

#include "base/number-parse.h"
#include "base/vec.h"

#include <string.h>

/* `*end` is NUL, so that a loop which stops at NUL needs no other test. */
typedef struct {
    const char *at, *end;
    const char *start;
    size_t start_offset;      /* in the input */
    char mark;                /* the decimal mark beside the point */
    char comment;             /* hides the rest of its line; NUL where the format has none */
    BurinPrecision precision; /* of the coordinates so far */
} BurinScanner;

/* A piece of a scanner's text. */
typedef struct {
    const char *text;
    size_t length;
} BurinSpan;

static inline BurinScanner burin_scanner(const char *text, size_t size, char comment)
{
    return (BurinScanner){text, text + size, text, 0, ',', comment};
}

static inline size_t burin_scan_offset(const BurinScanner *scanner)
{
    return scanner->start_offset + (size_t)(scanner->at - scanner->start);
}

static inline bool burin_is_newline(char c)
{
    return c == '\n' || c == '\r';
}

static inline bool burin_is_space(char c)
{
    return (unsigned char)c <= ' ';
}

/* Moves to the end of the line. */
static inline void burin_scan_skip_line(BurinScanner *scanner)
{
    const char *at = scanner->at;
    while (at < scanner->end && !burin_is_newline(*at))
        at++;
    scanner->at = at;
}

/* Skips blanks; true if the line has more. */
static inline bool burin_scan_more_on_line(BurinScanner *scanner)
{
    const char *at = scanner->at;
    while (*at == ' ')
        at++;
    while (G_UNLIKELY(burin_is_space(*at)) && !burin_is_newline(*at) && at < scanner->end)
        at++;
    scanner->at = at;
    return !burin_is_space(*at) && *at != scanner->comment;
}

/* Skips blanks, line ends and comments; true if the text has more. */
static inline bool burin_scan_more(BurinScanner *scanner)
{
    while (!burin_scan_more_on_line(scanner)) {
        burin_scan_skip_line(scanner);
        if (scanner->at == scanner->end)
            return false;
        scanner->at++;
    }
    return true;
}

static inline bool burin_scan_char(BurinScanner *scanner, char c)
{
    bool found = *scanner->at == c;
    scanner->at += found;
    return found;
}

/* Takes `prefix`, given in lower case, if the text goes on with it. */
static inline bool burin_scan_prefix(BurinScanner *scanner, const char *prefix)
{
    size_t length = strlen(prefix);
#pragma GCC unroll 8
    for (size_t i = 0; i < length; i++) {
        char fold = prefix[i] >= 'a' && prefix[i] <= 'z' ? 0x20 : 0;
        if ((scanner->at[i] | fold) != prefix[i])
            return false;
    }
    scanner->at += length;
    return true;
}

static inline bool burin_scan_has_prefix(BurinScanner scanner, const char *prefix)
{
    return burin_scan_prefix(&scanner, prefix);
}

/* Takes a whole word. */
static inline bool burin_scan_keyword(BurinScanner *scanner, const char *word)
{
    const char *start = scanner->at;
    if (burin_scan_prefix(scanner, word) && !g_ascii_isalnum(*scanner->at) && *scanner->at != '_')
        return true;
    scanner->at = start;
    return false;
}

/* Where "1.5.2" or "3mm" would otherwise pass for a number. */
static inline bool burin_scan_stop_number(BurinScanner *scanner, const char *end)
{
    if (!end || (!burin_is_space(*end) && (*end == '.' || g_ascii_isalpha(*end))))
        return false;
    scanner->at = end;
    return true;
}

/* These skip blanks but stay on the line. On failure the cursor rests at what was found. */
G_ALWAYS_INLINE static inline bool burin_scan_coordinate(BurinScanner *scanner, double *value)
{
    burin_scan_more_on_line(scanner);
    return burin_scan_stop_number(
        scanner,
        burin_number_parse(scanner->at, scanner->end, scanner->mark, value, &scanner->precision));
}

static inline bool burin_scan_point(BurinScanner *scanner, BurinVec3 *point)
{
    return burin_scan_coordinate(scanner, &point->x) && burin_scan_coordinate(scanner, &point->y) &&
           burin_scan_coordinate(scanner, &point->z);
}

G_ALWAYS_INLINE static inline bool burin_scan_integer(BurinScanner *scanner, int64_t *value)
{
    burin_scan_more_on_line(scanner);
    bool negative = *scanner->at == '-';
    const char *first = scanner->at + (negative || *scanner->at == '+');
    uint64_t digits = 0;
    const char *end = burin_digits_parse_run(first, scanner->end, &digits);
    if (end == first || end - first >= BURIN_MAX_SAFE_DIGITS)
        return false;
    *value = negative ? -(int64_t)digits : (int64_t)digits;
    return burin_scan_stop_number(scanner, end);
}

/* Any number that is not a coordinate, and so says nothing of their precision. */
bool burin_scan_number(BurinScanner *scanner, double *value);

/* Up to `most` of them; returns how many the line had. */
size_t burin_scan_numbers(BurinScanner *scanner, double *values, size_t most);

/* Up to the next blank; empty at the end of the line. */
BurinSpan burin_scan_word(BurinScanner *scanner);

/* The rest of the line, without the blanks round it. */
BurinSpan burin_scan_rest(BurinScanner *scanner);

/* Moves past the next `word` on this line, or stays and is false. */
bool burin_scan_find(BurinScanner *scanner, const char *word);

/* Whether some line from here on starts with `prefix`. */
bool burin_scan_has_line(BurinScanner scanner, const char *prefix);

/* Whether the span is the word, in any letter case. */
bool burin_span_is(BurinSpan span, const char *word);

/* The span as a name, as burin_decode_name() gives it. */
char *burin_span_to_name(BurinSpan span);

/* Whether the next line starts with a count of three or more, and that many integers after it. */
bool burin_scan_sees_face(BurinScanner scanner);
