/* The header of a PLY file: which elements follow, and what each holds. */
#pragma once

#include "read/reader.h"

typedef enum { BURIN_PLY_SIGNED, BURIN_PLY_UNSIGNED, BURIN_PLY_FLOAT } BurinPlyKind;

typedef struct {
    BurinPlyKind kind;
    unsigned size; /* in bytes; 0 for no type */
} BurinPlyType;

/* What Burin makes of a property. */
typedef enum {
    BURIN_PLY_X,
    BURIN_PLY_Y,
    BURIN_PLY_Z,
    BURIN_PLY_RED,
    BURIN_PLY_GREEN,
    BURIN_PLY_BLUE,
    BURIN_PLY_ALPHA,
    BURIN_PLY_U,
    BURIN_PLY_V,
    BURIN_PLY_NX,
    BURIN_PLY_NY,
    BURIN_PLY_NZ,
    BURIN_PLY_UNUSED,
    BURIN_PLY_CORNERS,
    BURIN_PLY_CORNER_UVS,
} BurinPlyRole;

typedef struct {
    BurinPlyRole role;
    BurinPlyType type, count_type; /* only a list has the second */
} BurinPlyProperty;

typedef struct {
    enum {
        BURIN_PLY_OTHER,
        BURIN_PLY_VERTICES,
        BURIN_PLY_FACES,
        BURIN_PLY_STRIPS,
        BURIN_PLY_EDGES
    } kind;
    size_t count;
    BurinRange properties;
    unsigned roles;      /* a bit for each that it has */
    double full_channel; /* the value of a colour at its brightest */
} BurinPlyElement;

typedef struct {
    enum { BURIN_PLY_TEXT, BURIN_PLY_LITTLE_ENDIAN, BURIN_PLY_BIG_ENDIAN } encoding;
    BURIN_ARRAY(BurinPlyElement) elements;
    BURIN_ARRAY(BurinPlyProperty) properties;
    size_t n_vertices;
    BurinSpan texture;
} BurinPlyHeader;

/* Fills a zeroed header, and leaves the scanner at the first byte of the data. */
bool burin_ply_read_header(BurinPlyHeader *header, BurinReader *reader, BurinScanner *text);
void burin_ply_header_clear(BurinPlyHeader *header);
