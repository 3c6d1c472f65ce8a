#include "read/scanner.h"

#include "read/decode.h"

bool burin_scan_number(BurinScanner *scanner, double *value)
{
    BurinPrecision kept = scanner->precision;
    bool found = burin_scan_coordinate(scanner, value);
    scanner->precision = kept;
    return found;
}

size_t burin_scan_numbers(BurinScanner *scanner, double *values, size_t most)
{
    size_t count = 0;
    for (double value;
         count < most && burin_scan_more_on_line(scanner) && burin_scan_number(scanner, &value);)
        values[count++] = value;
    return count;
}

BurinSpan burin_scan_word(BurinScanner *scanner)
{
    bool found = burin_scan_more_on_line(scanner);
    const char *start = scanner->at;
    while (found && !burin_is_space(*scanner->at))
        scanner->at++;
    return (BurinSpan){start, (size_t)(scanner->at - start)};
}

BurinSpan burin_scan_rest(BurinScanner *scanner)
{
    burin_scan_more_on_line(scanner);
    const char *start = scanner->at;
    burin_scan_skip_line(scanner);
    const char *end = scanner->at;
    while (end > start && burin_is_space(end[-1]))
        end--;
    return (BurinSpan){start, (size_t)(end - start)};
}

bool burin_scan_find(BurinScanner *scanner, const char *word)
{
    const char *start = scanner->at;
    for (; scanner->at < scanner->end && !burin_is_newline(*scanner->at); scanner->at++) {
        if (burin_scan_prefix(scanner, word))
            return true;
    }
    scanner->at = start;
    return false;
}

bool burin_scan_has_line(BurinScanner scanner, const char *prefix)
{
    for (; burin_scan_more(&scanner); burin_scan_skip_line(&scanner)) {
        if (burin_scan_prefix(&scanner, prefix))
            return true;
    }
    return false;
}

bool burin_span_is(BurinSpan span, const char *word)
{
    return span.length == strlen(word) && g_ascii_strncasecmp(span.text, word, span.length) == 0;
}

char *burin_span_to_name(BurinSpan span)
{
    return burin_decode_name(span.text, span.length);
}

bool burin_scan_sees_face(BurinScanner scanner)
{
    int64_t n_corners, count = 0;
    if (!burin_scan_more(&scanner) || !burin_scan_integer(&scanner, &n_corners))
        return false;
    while (count < n_corners && burin_scan_integer(&scanner, &(int64_t){0}))
        count++;
    return count == n_corners && count >= 3;
}
