/* All that a mark says, in lines: lettering, and the boxes and signs among it. Once made it never
 * changes, and marks share it. */
#pragma once

#include "dimension/bores.h"
#include "dimension/wording.h"
#include "drawing/drawing.h"

enum { BURIN_MAX_LEGEND_LINES = BURIN_MAX_BORE_LINES + 2 };

typedef struct {
    /* The room that each line takes. Their texts are for messages, and for telling marks apart. */
    BurinLabel lines[BURIN_MAX_LEGEND_LINES];
    int n_lines;
    double text_height;

    /* The group of each is its line, and it is placed from the bottom left of that. */
    BURIN_ARRAY(BurinLabel) labels;
    BurinPaths paths; /* lines and circular arcs */
    size_t n_claimed; /* how many of those have their group */

    BurinWording wording; /* of a dimension */
} BurinLegend;

/* With one empty line. */
BurinLegend *burin_legend_new(double text_height);
BurinLegend *burin_legend_ref(const BurinLegend *legend);
void burin_legend_unref(BurinLegend *legend);

/* `text` has '\n' between its lines. */
BurinLegend *burin_legend_of_text(const char *text, double height);

/* Takes the wording. A fault adds a question mark. */
BurinLegend *burin_legend_of_wording(BurinWording *wording, double height, bool in_one_line);

/* These three build one, at the end of its last line. Room also takes in the paths added so far. */
void burin_legend_add_text(BurinLegend *legend, const char *text, double height, double rise);
void burin_legend_add_room(BurinLegend *legend, double width, double top);
void burin_legend_add_line(BurinLegend *legend);

static inline double burin_legend_end(const BurinLegend *legend)
{
    return legend->lines[legend->n_lines - 1].width;
}

/* `lines` are its own, moved and turned. */
void burin_legend_draw(const BurinLegend *legend, const BurinLabel *lines, BurinPenId pen,
                       BurinVec2 offset, BurinDrawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinLegend, burin_legend_unref)
