/* OBJ's free-form curves and surfaces, as Bézier curves and patches. */
#pragma once

#include "read/reader.h"

/* Starts zeroed but for the reader. */
typedef struct {
    BurinReader *reader;
    BurinDoubleArray weights; /* of the vertices, less one; may stop short */
    char *other_type;         /* the type in force, unless it is Bézier or B-spline */
    bool is_rational, is_b_spline;
    double degrees[2];

    /* The curve or surface that is open, if it has points. */
    BurinIndexArray points;
    size_t n_axes, offset;
    double ranges[2][2];
    BurinDoubleArray parameters[2];
    uint32_t material;
} BurinObjFreeForm;

/* Statements of other kinds are passed over. `n_vertices` came before this one. */
bool burin_obj_read_free_form(BurinObjFreeForm *form, BurinScanner *line, uint32_t material,
                              size_t n_vertices);

/* Adds the open curve or surface, if any, to the builder. */
bool burin_obj_end_free_form(BurinObjFreeForm *form);

/* The rest of the line, which is vertices' numbers, each perhaps with more after a slash. */
bool burin_obj_read_vertices(BurinReader *reader, BurinScanner *line, size_t n_vertices,
                             BurinIndexArray *vertices);

void burin_obj_free_form_clear(BurinObjFreeForm *form);

/* Numbers count from 1, or back from the `n_so_far`th. A wrong one gives a huge index. */
static inline uint64_t burin_obj_index(int64_t number, size_t n_so_far)
{
    return (uint64_t)(number < 0 ? (int64_t)n_so_far + number : number - 1);
}
