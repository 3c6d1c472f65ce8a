/* A hexagon and a cylinder of six facets are the same mesh. This is the one rule between them. */
#pragma once

#include <glib.h>

/* The widest facet of anything round, in radians: nine to the turn, and a little for rounding. */
#define BURIN_MOST_FACET_ANGLE (41 * G_PI / 180)
