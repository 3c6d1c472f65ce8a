/* Why a line is drawn. The canvas and the exact drawings share these. */
#pragma once

/* Where two apply, or two lines coincide, the earlier class wins. */
typedef enum {
    BURIN_EDGE_CUT,          /* where the section plane meets the surface */
    BURIN_EDGE_OUTLINE,      /* the surface turns from the eye here, smoothly or at a crease */
    BURIN_EDGE_BORDER,       /* one face, or more than two */
    BURIN_EDGE_CREASE,       /* bends by more than the crease angle */
    BURIN_EDGE_WIRE,         /* a curve, a line or a point that belongs to no surface */
    BURIN_EDGE_INTERSECTION, /* two surfaces pass through each other */
    BURIN_EDGE_TANGENT,      /* a fillet runs out into its neighbour */
    BURIN_EDGE_COLOUR,       /* two colours or materials meet */
    BURIN_EDGE_MESH,         /* on request: any polygon edge, a flagged edge, an isocurve */
    BURIN_N_EDGE_CLASSES,
    BURIN_EDGE_UNDRAWN = BURIN_N_EDGE_CLASSES,
} BurinEdgeClass;

/* What a drawing makes of visible lines, besides their classes. */
enum {
    BURIN_STYLE_INNER_OUTLINE = BURIN_N_EDGE_CLASSES, /* one that has the model on both sides */
    BURIN_STYLE_TAPER,                                /* its ever finer steps towards a cusp */
    BURIN_N_TAPERS = 3,
    BURIN_STYLE_SHADING = BURIN_STYLE_TAPER + BURIN_N_TAPERS,
    BURIN_STYLE_STIPPLE,
    BURIN_N_VISIBLE_STYLES,
};
