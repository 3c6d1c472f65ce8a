/* Finding room on the page for the views and tables. */
#pragma once

#include "base/vec.h"

enum { BURIN_MAX_BLOCK_PARTS = 8 };

typedef struct BurinBlock BurinBlock;
struct BurinBlock {
    BurinRect room; /* about its own origin */
    /* Aligned blocks stand in a cross about column 0, row 0, with their origins in line. */
    bool aligned;
    int column, row;
    BurinRect parts[BURIN_MAX_BLOCK_PARTS]; /* what it takes of its room, if not all of it */
    int n_parts;
    /* One with a leader stands in line with that: along `step`, if the leader is aligned. */
    const BurinBlock *leader;
    BurinVec2 step;
    bool is_pinned; /* it stays at `at` */
    BurinVec2 at;   /* where its origin goes */
};

/* Spreads the blocks evenly over `area`, clear of two obstacles, which may be empty. False if they
 * do not fit. With no area, they go in a row. */
bool burin_pack(BurinBlock *blocks, size_t n_blocks, const BurinRect *area,
                const BurinRect obstacles[2]);

/* Sets the blocks out as words are, row by row in their order, and spreads them over `area`. */
bool burin_pack_in_rows(BurinBlock *blocks, size_t n_blocks, BurinRect area);
