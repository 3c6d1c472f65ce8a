/* What the files that write DXF share. */
#pragma once

#include "base/print.h"
#include "drawing/drawing.h"

/* LibreCAD chooses a font by the style's name, and this one of its own has the signs of a hole. */
#define BURIN_DXF_TEXT_STYLE "UNICODE"

/* The handles of the objects that others point to. Table records and entities come after them. */
enum {
    BURIN_DXF_MODEL_SPACE = 1,
    BURIN_DXF_PAPER_SPACE,
    BURIN_DXF_ROOT,
    BURIN_DXF_GROUPS,
    BURIN_DXF_PLOT_STYLES,
    BURIN_DXF_NORMAL_PLOT_STYLE,
    BURIN_DXF_FIRST_RECORD,
    BURIN_DXF_FIRST_ENTITY = 0x100,
};

typedef struct {
    char name[16];
    int colour; /* an AutoCAD colour index */
    int weight; /* in hundredths of a millimetre */
    const char *linetype;
} BurinDxfLook;

typedef struct {
    const BurinDrawing *drawing;
    bool r12;
    BurinDxfLook layers[BURIN_N_PENS];
    int n_layers;
    BurinDxfLook pens[BURIN_N_PENS]; /* each has the name of its layer */
    int pattern_of[BURIN_N_PENS];    /* the first pen with its linetype, which that is sized for */
    int layer_of[BURIN_N_PENS];
} BurinDxf;

/* Each prints one group: a code on one line and its value on the next. */
void burin_dxf_text(BurinBuffer *out, int code, const char *text);
void burin_dxf_number(BurinBuffer *out, int code, double value);
void burin_dxf_handle(BurinBuffer *out, int code, size_t handle);

/* Two groups: x under `code`, and y under `code` + 10. */
void burin_dxf_point(BurinBuffer *out, int code, BurinVec2 point);

/* Fills in the layers and the pens. */
void burin_dxf_choose_layers(BurinDxf *dxf, bool pen_layers);

/* All that stands before the first entity, and after the last. No handle reaches `next_handle`. */
void burin_dxf_print_opening(const BurinDxf *dxf, size_t next_handle, BurinBuffer *out);
void burin_dxf_print_closing(const BurinDxf *dxf, BurinBuffer *out);
