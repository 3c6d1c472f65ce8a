/* Answers of helpers, in a folder, each under a digest of all that it depends on. The least
 * recently used make way for new ones. A cache that cannot be read or written is as good as an
 * empty one. */
#pragma once

#include "base/print.h"
#include "read/scanner.h"

enum { BURIN_HELPER_CACHE_MIB = 256 };

/* Where the answer of that program to that model belongs. Free with g_free(). */
char *burin_helper_cache_path(const char *folder, const char *program, BurinSpan model);

/* NULL unless it is there and whole. */
GBytes *burin_helper_cache_load(const char *path);

/* Then trims the folder to `most_bytes`. */
void burin_helper_cache_save(const char *path, BurinSpan answer, size_t most_bytes);
