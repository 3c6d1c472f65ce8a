/* The outlines of curved faces, on their true surfaces. The sign of the true normal's part towards
 * the eye is taken at each vertex, and the outline crosses each triangle in which it changes
 * (Hertzmann and Zorin, 2000). So it is one smooth curve, where the facets' own zigzags. */
#pragma once

#include "visibility/line.h"
#include "visibility/skin-view.h"

typedef struct {
    BurinVec3 ends[2];
    uint32_t face;
    BurinLine line; /* all but its ends */
} BurinOutlineStep;

/* An outline ends on a border at `point`. The facets' own does so at the vertex. */
typedef struct {
    BurinVec3 point;
    uint32_t vertex;
    bool hides_border; /* which goes out of sight there */
} BurinOutlineEnd;

typedef struct {
    const BurinEdges *edges;
    const BurinViewport *viewport;
    double tolerance;
    bool with_arcs;        /* without, cylinders and cones keep their facets, to match their rims */
    double most_sag;       /* and so does a face whose facets sag by more than this */
    BurinCircles *circles; /* gets the steps that are arcs */
    const BurinSkinView *skins;

    bool *is_true;       /* for each face */
    uint32_t *circle_of; /* for each half-edge that leads: one of the faces' circles plus 1, or 0 */
    int8_t *signs;       /* for each corner of a true face's triangles */
    BURIN_ARRAY(BurinOutlineStep) steps; /* face by face */
    BURIN_ARRAY(BurinOutlineEnd) ends;
    uint32_t first_line; /* of those that the steps became */
} BurinTrueOutlines;

/* Fills in the rest from the first seven members. `facings` has the sign of each triangle. */
void burin_true_outlines_find(BurinTrueOutlines *outlines, const int8_t *facings);

/* Appends a line for each step. They borrow its points. */
void burin_true_outlines_add_lines(BurinTrueOutlines *outlines, BurinLineArray *lines);

/* Whether the outlines at a smooth half-edge are among the steps. */
static inline bool burin_true_outlines_cover(const BurinTrueOutlines *outlines, uint32_t half_edge)
{
    const uint32_t *face_of = outlines->is_true ? outlines->edges->faces->face_of : NULL;
    return face_of && (outlines->is_true[face_of[half_edge / 3]] ||
                       outlines->is_true[face_of[outlines->edges->topology->twins[half_edge] / 3]]);
}

/* Where a skin's outline is to end, that reaches a half-edge at a share of its length: on the
 * edge's true course, and where the outline beyond it starts if there is one. The half-edge leads.
 */
BurinVec3 burin_true_outlines_meet(const BurinTrueOutlines *outlines, uint32_t half_edge,
                                   double share);

/* The line of the step that is nearest, in the picture, among those of the triangle's face; or
 * BURIN_NONE. `distance` gets how near. */
uint32_t burin_true_outlines_near(const BurinTrueOutlines *outlines, uint32_t triangle,
                                  BurinVec2 point, double *distance);

void burin_true_outlines_clear(BurinTrueOutlines *outlines);
