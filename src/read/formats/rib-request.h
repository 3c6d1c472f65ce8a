/* The syntax of a RenderMan stream: a request's name, then numbers, strings and arrays of them. */
#pragma once

#include "read/reader.h"

/* A string, or a run of the request's numbers: an array, or those that stand bare side by side. */
typedef struct {
    BurinSpan string; /* `text` is NULL for numbers */
    size_t first, n;
} BurinRibArgument;

typedef struct {
    BurinSpan name;
    size_t offset;
    BURIN_ARRAY(BurinRibArgument) arguments;
    BurinDoubleArray numbers;
} BurinRibRequest;

bool burin_rib_read_request(BurinRibRequest *request, BurinReader *reader, BurinScanner *text);

/* Whether argument `index` is that string. */
bool burin_rib_has_string(const BurinRibRequest *request, size_t index, const char *string);

/* Argument `index` if it is `count` numbers; otherwise NULL. */
const double *burin_rib_numbers(const BurinRibRequest *request, size_t index, size_t count);

/* The same for the parameter of that name, which may follow its type as in "vertex point P". */
const double *burin_rib_parameter(const BurinRibRequest *request, const char *name, size_t count);

void burin_rib_request_clear(BurinRibRequest *request);
