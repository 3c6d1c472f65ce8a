/* A logo for a format that holds no pictures. */
#pragma once

#include "drawing/drawing.h"

/* Adds level lines through all that is dark in it. */
void burin_trace_logo(const BurinInset *logo, BurinPaths *lines);
