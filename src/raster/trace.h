/* Dots and dashes found from the hidden pixels alone, as Dong (1999) published it, but measuring
 * Euclidean length and with no recursion. Lines cross tiles, so this sees the whole picture: the
 * tiles note their hidden pixels, it decides, and they are drawn again with its answers. */
#pragma once

#include "raster/ink.h"

typedef struct BurinTrace BurinTrace;

typedef struct {
    int x, y;
} BurinTracePoint;

BurinTrace *burin_trace_new(BurinSize size);
void burin_trace_free(BurinTrace *trace);

/* `length` is the line's within the pixel, from 1 to sqrt 2. Different tiles may note at once. */
void burin_trace_note(BurinTrace *trace, BurinTracePoint point, float length);

void burin_trace_decide(BurinTrace *trace, const BurinInk *ink);
bool burin_trace_is_inked(const BurinTrace *trace, BurinTracePoint point);
