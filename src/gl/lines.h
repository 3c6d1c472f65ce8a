/* A pass's lines, in OpenGL's buffers. */
#pragma once

#include "raster/pass.h"

typedef struct BurinGlLines BurinGlLines;

BurinGlLines *burin_gl_lines_new(GError **error);
void burin_gl_lines_free(BurinGlLines *lines);

/* The stage's lines are uploaded again at the next draw. */
void burin_gl_lines_outdate(BurinGlLines *lines);

void burin_gl_lines_draw(BurinGlLines *lines, const BurinPass *pass);

/* How far a line's ink reaches from its centre, in pixels. */
static inline float burin_gl_line_reach(const BurinInk *ink)
{
    return ink->nibs[BURIN_PLAIN_NIB].width / 2 + 0.5F;
}
