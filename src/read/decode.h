/* The one decoding step, from what was saved to what the readers see. */
#pragma once

#include "read/input.h"

/* Replaces gzip by its content; leaves anything else alone. */
bool burin_decode_gzip(BurinInput *input, BurinJob *job, GError **error);

/* Fails if so few bytes have given more than any model would. */
bool burin_check_expansion(size_t n_unpacked, size_t n_packed, const char *name, GError **error);

/* Turns UTF-16 and UTF-32 into UTF-8, and drops a byte order mark and DOS's closing Ctrl-Z. Line
 * ends and 8-bit names are left to the scanner, so that ordinary text is never copied. */
bool burin_decode_text(BurinInput *input, GError **error);

/* Makes plain spaces of the no-break ones that pasting from a web page leaves. Every line keeps its
 * length, by gaining blanks at its end, so offsets still tell the line. */
void burin_decode_spaces(char *text, size_t size);

/* Whether bytes hold control characters that no text would. */
bool burin_is_binary(const char *bytes, size_t size);

/* A name from a file as printable UTF-8, taking it for Windows-1252 where it is not UTF-8. */
char *burin_decode_name(const char *bytes, size_t size);
