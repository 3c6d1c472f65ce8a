/* How exact line drawings are put on paper. Lengths are paper millimetres; NaN stands for "auto".
 */
#pragma once

#include "base/colour.h"
#include "model/edge-class.h"
#include "model/settings/param.h"

typedef enum {
    BURIN_HIDDEN_AUTO,
    BURIN_HIDDEN_DASHED,
    BURIN_HIDDEN_DOTTED,
    BURIN_HIDDEN_SOLID,
    BURIN_HIDDEN_NONE
} BurinHiddenStyle;

/* Each decides what the other settings leave to "auto". */
typedef enum {
    BURIN_PRESET_NONE,
    BURIN_PRESET_WORKSHOP,
    BURIN_PRESET_ILLUSTRATION,
    BURIN_PRESET_PATENT,
    BURIN_PRESET_PLOT,
    BURIN_PRESET_PART,
    BURIN_PRESET_ASSEMBLY,
    BURIN_PRESET_CHANGES,
} BurinPreset;

typedef enum { BURIN_CUT_NONE, BURIN_CUT_SLICE, BURIN_CUT_OUTLINE, BURIN_CUT_FLAT } BurinCutFile;

typedef enum {
    BURIN_LINE_SHADING_AUTO,
    BURIN_LINE_SHADING_NONE,
    BURIN_LINE_SHADING_LINES,
    BURIN_LINE_SHADING_STIPPLE
} BurinLineShading;

typedef enum { BURIN_DXF_R2000, BURIN_DXF_R12 } BurinDxfVersion;

/* `paper` is NaN for both "auto" and "fit", and `real` for "auto" alone. */
typedef struct {
    double paper, real;
} BurinScale;

/* Spelt `auto`, `off`, WIDTH, COLOUR or WIDTH,COLOUR. */
typedef struct {
    bool off;
    double width;
    bool coloured;
    BurinColour colour;
} BurinPenChoice;

typedef struct {
    BurinPreset preset;
    BurinHiddenStyle hidden;
    BurinScale scale;
    double width; /* of the page; it overrules the scale */
    BurinCutFile cut_file;
    double kerf;

    double pen_width;
    BurinColour pen_colour;
    BurinPenChoice edge_pens[BURIN_N_EDGE_CLASSES];
    BurinPenChoice hidden_pen;
    double dash, gap; /* of hidden lines */
    double halo;
    BurinAutoSwitch depth_weights, thinning;
    BurinLineShading line_shading;

    bool explode_dashes;
    bool pen_layers;
    BurinDxfVersion dxf_version;
    bool dxf_editable;
} BurinDrawingSettings;

extern const BurinParam burin_drawing_params[];
extern const BurinParamType burin_param_scale;

/* "2:1", "1:50", "fit" or "auto". Free with g_free(). */
char *burin_scale_format(BurinScale scale);

static inline double burin_scale_factor(BurinScale scale)
{
    return scale.paper / scale.real;
}

static inline bool burin_scale_is_fit(BurinScale scale)
{
    return isnan(scale.paper) && !isnan(scale.real);
}
