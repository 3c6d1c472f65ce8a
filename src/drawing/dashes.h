/* Dashes as a draughtsman draws them: stretched to start and end on ink, and meeting at corners. */
#pragma once

#include "drawing/drawing.h"

/* Splits a dashed pen's paths at their corners and fits its dashes to each run. A run that carries
 * straight on from a path of one of the `solid` pens starts with a gap. */
void burin_pen_fit_dashes(BurinPen *pen, const BurinPen *solid, size_t n_solid);

/* Makes each fitted dash a solid path. Fails if there are far too many. */
bool burin_pen_explode_dashes(BurinPen *pen, GError **error);

static inline double burin_dashes_period(const BurinDashes *dashes)
{
    double period = 0;
    for (int i = 0; i < dashes->n; i++)
        period += dashes->lengths[i];
    return period;
}
