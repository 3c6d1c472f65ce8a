/* What Burin refuses to read. Each lies well above real use; docs/formats.md lists them. */
#pragma once

#include <stddef.h>

enum {
    BURIN_MAX_TRIANGLES = 100 * 1000 * 1000,
    BURIN_MAX_VERTICES = 3 * BURIN_MAX_TRIANGLES,
    BURIN_MAX_PATCHES = 1000 * 1000,
    BURIN_MAX_PATCH_POINTS = 16 * BURIN_MAX_PATCHES,
    BURIN_MAX_WIRE_POINTS = 20 * 1000 * 1000,
    BURIN_MAX_NESTING = 256,
    BURIN_MAX_NAME_BYTES = 1024,
    BURIN_MAX_SHININESS = 1000,
    BURIN_OBJECT_COST = 10, /* what an object counts for, in triangles */
    BURIN_MAX_IMAGE_SIDE = 16384,
    /* Text packs to about a tenth; only a run of one byte gets near deflate's 1000. */
    BURIN_MAX_EXPANSION = 200,
    BURIN_MAX_LINE_MIB = 256,
    BURIN_MAX_BUFFER_MIB = 4095, /* for what has to be held whole: a pipe, unpacked gzip */
};

/* Cubes of coordinates, and the coordinates themselves as floats, stay finite. */
#define BURIN_MAX_COORDINATE 1e30

/* A file that places copies of its parts may grow to this; real assemblies stay far below. */
static inline size_t burin_most_triangles(size_t file_size)
{
    const size_t for_any_file = 2000000, for_each_byte = 200;
    size_t most = for_any_file + for_each_byte * file_size;
    return most < (size_t)BURIN_MAX_TRIANGLES ? most : (size_t)BURIN_MAX_TRIANGLES;
}
