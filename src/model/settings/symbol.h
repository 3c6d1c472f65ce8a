/* A datum, a feature control frame or a surface finish, from the words that --symbol takes:
 *
 *     datum A
 *     position ⌀0.1(M) A B; perpendicularity 0.05 A
 *     machined Ra 1.6 */
#pragma once

#include "base/error.h"

typedef enum { BURIN_SYMBOL_DATUM, BURIN_SYMBOL_FRAME, BURIN_SYMBOL_FINISH } BurinSymbolKind;

/* The fourteen of ISO 1101. Those of form come first. */
typedef enum {
    BURIN_STRAIGHTNESS,
    BURIN_FLATNESS,
    BURIN_CIRCULARITY,
    BURIN_CYLINDRICITY,
    BURIN_LINE_PROFILE,
    BURIN_SURFACE_PROFILE,
    BURIN_POSITION,
    BURIN_PARALLELISM, /* it and those after it need a datum */
    BURIN_PERPENDICULARITY,
    BURIN_ANGULARITY,
    BURIN_CONCENTRICITY,
    BURIN_SYMMETRY,
    BURIN_RUNOUT,
    BURIN_TOTAL_RUNOUT,
    BURIN_N_CHARACTERISTICS,
} BurinCharacteristic;

#define BURIN_CHARACTERISTIC_NAMES                                                                 \
    "straightness", "flatness", "circularity", "cylindricity", "line-profile", "surface-profile",  \
        "position", "parallelism", "perpendicularity", "angularity", "concentricity", "symmetry",  \
        "runout", "total-runout"

/* Whether material is to be removed. */
typedef enum {
    BURIN_FINISH_ANY,
    BURIN_FINISH_MACHINED,
    BURIN_FINISH_UNMACHINED
} BurinFinishProcess;

enum { BURIN_MAX_FRAME_ROWS = 3, BURIN_MAX_DATUMS = 3, BURIN_MAX_SYMBOL_TEXT = 80 };

/* A modifier is the letter that stands in a circle after its value, or 0. */
typedef struct {
    BurinCharacteristic characteristic;
    const char *zone; /* "", "⌀" or "S⌀" */
    double tolerance;
    char modifier;
    int n_datums;
    struct {
        char letters[6]; /* "A", or "A-B" for a common one */
        char modifier;
    } datums[BURIN_MAX_DATUMS];
} BurinFrameRow;

typedef struct {
    BurinSymbolKind kind;
    char text[BURIN_MAX_SYMBOL_TEXT]; /* a datum's letter, or what a finish asks for */
    BurinFinishProcess process;
    BurinFrameRow rows[BURIN_MAX_FRAME_ROWS];
    int n_rows;
} BurinSymbol;

/* How they are spelt. Each ends with NULL. */
extern const char *const burin_characteristic_names[], *const burin_finish_names[];

/* The message gives only the cause. */
bool burin_symbol_parse(const char *text, BurinSymbol *symbol, GError **error);

/* "⌀0.1(M)" with the tolerance times `factor`, and "A B(M)". Free each with g_free(). */
char *burin_frame_format_zone(const BurinFrameRow *row, double factor);
char *burin_frame_format_datums(const BurinFrameRow *row);
