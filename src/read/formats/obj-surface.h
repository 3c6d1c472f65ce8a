/* OBJ's free-form surfaces, as Bézier patches. */
#pragma once

#include "read/reader.h"

/* Starts zeroed but for the reader. */
typedef struct {
    BurinReader *reader;
    BurinDoubleArray weights; /* of the vertices, less one; may stop short */
    char *other_type;         /* the type in force, unless it is Bézier */
    bool is_rational;
    double degrees[2];
    /* The surface that is open, if it has points. */
    BurinIndexArray points;
    size_t offset, n_spans[2];
    uint32_t material;
} BurinObjSurfaces;

/* Statements of other kinds are passed over. `n_vertices` came before this one. */
bool burin_obj_read_surface_statement(BurinObjSurfaces *surfaces, BurinScanner *line,
                                      uint32_t material, size_t n_vertices);

/* Adds the open surface, if any, to the builder. */
bool burin_obj_end_surface(BurinObjSurfaces *surfaces);

void burin_obj_surfaces_clear(BurinObjSurfaces *surfaces);

/* Numbers count from 1, or back from the `n_so_far`th. A wrong one gives a huge index. */
static inline uint64_t burin_obj_index(int64_t number, size_t n_so_far)
{
    return (uint64_t)(number < 0 ? (int64_t)n_so_far + number : number - 1);
}
