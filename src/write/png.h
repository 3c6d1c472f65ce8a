/* PNG files of any size, painted a strip at a time and compressed on every core. */
#pragma once

#include "base/image.h"
#include "write/output.h"

typedef struct {
    int width, height;
    bool alpha; /* otherwise every pixel must be opaque */
    double dpi; /* recorded if positive */
} BurinPngFormat;

/* Fills every pixel of `strip` with the picture's rows from `top` on. */
typedef void (*BurinStripFunc)(void *context, int top, BurinImage *strip);

/* Writes the whole file and commits it. */
bool burin_write_png(BurinOutput *output, BurinPngFormat format, BurinStripFunc paint,
                     void *context, BurinJob *job, GError **error);
