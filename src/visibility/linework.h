/* One view of a scene as clean, chained strokes, and the options that it is found with.
 * Coordinates are model units in the target's plane, from the target, x right and y up. */
#pragma once

#include "base/path.h"
#include "base/polylines.h"
#include "model/edge-class.h"
#include "model/settings/drawing.h"
#include "model/viewport.h"

/* A section that trims the scene's own lines, so that it adds none but its contours. */
typedef struct {
    BurinPlane plane;       /* what lies on its normal's side is left out */
    const BurinScene *rest; /* what is left, capped, to hide lines behind */
    const BurinPolylines *contours;
} BurinCutaway;

/* What it takes for the lines to be those of a rasterised picture. */
typedef struct {
    const BurinViewport *viewport; /* in its pixels */
    bool see_through;              /* nothing is hidden */
    double sag_px;                 /* positive if patches' lines are chords between long steps */
    const BurinCutaway *cutaway;   /* or NULL */
    double most_sag_px; /* a circle whose facets lie further from it than this keeps them */
} BurinLikeness;

/* How a figure departs from the bare lines. Lengths are in model units; zeroed, it does not. */
typedef struct {
    double pen_width;
    double least_hidden; /* a hidden run that is shorter cannot carry a dash */
    bool tells_depth;    /* by the weights of outlines */
    bool thins_crowds;   /* and drops every hidden run that is too short, not only smooth ones */
    BurinLineShading shading;
} BurinArtistry;

typedef struct {
    const BurinModelSettings *model;
    double paper_tolerance; /* 0.01 mm on paper, in model units: nearer lines are inked once */
    bool with_hidden;
    unsigned omitted_classes; /* 1 << BurinEdgeClass for each that is turned off */
    unsigned merged_classes;  /* likewise; these are chained together, as creases */
    double halo; /* a line breaks for this far on each side of one that passes in front; or 0 */
    const BurinCurveSettings *curves;
    const BurinLikeness *likeness; /* NULL for a drawing */
    BurinArtistry artistry;
    double point_arm; /* of the cross that marks a point */
} BurinLineworkOptions;

/* No stretch is in two paths. A path ends at a sharp corner only if no other stroke of its class
 * carries on from there. */
typedef struct {
    BurinPaths visible[BURIN_N_VISIBLE_STYLES];
    BurinPaths hidden;
    BurinRect bounds; /* of all of them; empty if there are none */
} BurinLinework;

void burin_linework_free(BurinLinework *linework);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinLinework, burin_linework_free)
