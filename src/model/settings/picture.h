/* How the rasteriser draws. Lengths are in pixels of the finished picture. */
#pragma once

#include "base/colour.h"
#include "model/edge-class.h"
#include "model/settings/param.h"

enum { BURIN_MAX_PICTURE_SIDE = 32767 };

typedef enum {
    BURIN_MODE_SHADED,
    BURIN_MODE_WIREFRAME,
    BURIN_MODE_HIDDEN,
    BURIN_MODE_DOTTED,
    BURIN_MODE_DASHED
} BurinMode;

typedef enum {
    BURIN_ANTIALIAS_ON,
    BURIN_ANTIALIAS_OFF,
    BURIN_ANTIALIAS_2,
    BURIN_ANTIALIAS_3,
    BURIN_ANTIALIAS_4
} BurinAntialias;

typedef enum { BURIN_DASH_CHAIN, BURIN_DASH_TRACE } BurinDashMethod;

typedef enum { BURIN_SHADING_PHONG, BURIN_SHADING_GOURAUD, BURIN_SHADING_FLAT } BurinShading;

typedef enum {
    BURIN_COLOUR_BY_MATERIAL,
    BURIN_COLOUR_BY_FACE,
    BURIN_COLOUR_BY_PART, /* it and those after it answer a question; see answers/questions.h */
    BURIN_COLOUR_BY_CLASH,
    BURIN_COLOUR_BY_THICKNESS,
    BURIN_COLOUR_BY_DRAFT,
    BURIN_COLOUR_BY_OVERHANG,
    BURIN_COLOUR_BY_DEVIATION,
} BurinColouring;

static inline bool burin_is_question(BurinColouring colouring)
{
    return colouring >= BURIN_COLOUR_BY_PART;
}

typedef enum { BURIN_CULL_AUTO, BURIN_CULL_ON, BURIN_CULL_OFF } BurinCulling;

typedef enum { BURIN_SMOOTH_BY_FILE, BURIN_SMOOTH_BY_CREASE } BurinSmoothing;

typedef enum {
    BURIN_FILTER_MIPMAP,
    BURIN_FILTER_BILINEAR,
    BURIN_FILTER_NEAREST,
    BURIN_FILTER_OFF
} BurinFilter;

typedef enum { BURIN_RIG_HEADLIGHT, BURIN_RIG_FILE, BURIN_RIG_NONE } BurinRig;

typedef struct {
    int width, height;
} BurinSize;

typedef struct {
    BurinMode mode;
    BurinSize size;
    BurinAntialias antialias;
    BurinColour background;
    int turntable_frames;
    double dpi; /* NaN for auto */

    double line_width_px, hidden_width_px;
    double edge_widths_px[BURIN_N_EDGE_CLASSES]; /* NaN for `line_width_px` */
    double line_scale;                           /* for files: the canvas has its screen's */
    BurinColour line_colour, hidden_colour;
    double dash_px, gap_px;
    BurinDashMethod dash_method;
    double halo_px;
    bool edges;

    BurinShading shading;
    BurinSmoothing smoothing;
    BurinColouring colouring;
    BurinCulling culling;
    BurinColour colour;
    double specular, shininess;
    BurinFilter filter;
    char *environment; /* "none", "studio", "zebra" or an image's path */
    double reflection;
    double occlusion; /* NaN for auto */
    bool ground_shadow;

    BurinRig rig;
    double ambient;
    double headlight;
    BurinVec2 headlight_from;
    char *lights; /* a list; see light.h */
} BurinPictureSettings;

extern const BurinParam burin_picture_params[];
