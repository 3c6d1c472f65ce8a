/* Reads a large input on every core without holding it. It is cut into blocks that fit the cache.
 * Any worker reads and parses a block on its own; then, in the file's order and one at a time, each
 * commits what it found. So the result, and the first error, are those of reading straight through.
 */
#pragma once

#include "read/reader.h"

typedef struct {
    /* Text is cut before lines that start with one of these, in lower case. */
    const char *record_starts[2];
    char comment;
    size_t triangle_size; /* about how much text a triangle takes, with its share of vertices */
    /* Or else, records of one size are read from `first_offset` to `end_offset`. */
    size_t record_size, first_offset, end_offset;

    size_t scratch_size; /* a worker's own: zeroed once, then used for block after block */
    void (*parse)(void *scratch, BurinScanner *block);
    bool (*commit)(void *context, void *scratch, BurinScanner *block);
    void (*clear)(void *scratch);
} BurinBlockFormat;

/* `parse` may change a block's text in place, which lasts until `commit` returns. */
bool burin_read_blocks(BurinReader *reader, const BurinBlockFormat *format, void *context);
