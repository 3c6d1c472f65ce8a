/* The lines of a resting picture, moved from the facets onto the circles and rulings that those
 * stand for. The facets still hide them, so each gets as much slack as it has moved. */
#pragma once

#include "raster/strips.h"

typedef struct {
    BurinEdges *edges; /* with faces */
    const BurinViewport *viewport;
    const BurinMatrix *frame;
    double least_sag_px, most_sag_px; /* facets that sag by less or by more are left as they are */
    uint32_t *circle_of; /* for each half-edge: its rounded circle plus 1, or 0; NULL if none is */
} BurinRounding;

/* In pixels of the settings. Further off, a line would part from what its facets hide or fill. */
static inline double burin_most_rounded_sag_px(bool shaded)
{
    return shaded ? 2 : 8;
}

/* Makes `circle_of`, which the caller frees with g_free(). */
void burin_rounding_choose_circles(BurinRounding *rounding);

/* Adds all the edges' chains. A circle has the outlines' class where it is a silhouette. */
void burin_rounding_add_chains(const BurinRounding *rounding, BurinStrips *strips);

/* Moves the ends of a silhouette's half-edge onto the true outline, if it is one of a cylinder or a
 * cone. Returns the slack that it then needs. */
float burin_rounding_move_ruling(const BurinRounding *rounding, uint32_t half_edge,
                                 BurinPoint ends[2]);
