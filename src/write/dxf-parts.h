/* What the files that write DXF share. */
#pragma once

#include "base/print.h"
#include "drawing/drawing.h"
#include "drawing/editable.h"

/* LibreCAD chooses a font by the style's name, and this one of its own has the signs of a hole. */
#define BURIN_DXF_TEXT_STYLE "UNICODE"

#define BURIN_DXF_STYLE_NAME "BURIN"
#define BURIN_DXF_UNPLOTTED_LAYER "Defpoints"

/* The handles of the objects that others point to. Table records and entities come after them. */
enum {
    BURIN_DXF_MODEL_SPACE = 1,
    BURIN_DXF_PAPER_SPACE,
    BURIN_DXF_ROOT,
    BURIN_DXF_GROUPS,
    BURIN_DXF_PLOT_STYLES,
    BURIN_DXF_NORMAL_PLOT_STYLE,
    BURIN_DXF_FIRST_RECORD,
    BURIN_DXF_LAYOUTS = 0xf0, /* these are of an editable file alone */
    BURIN_DXF_MODEL_LAYOUT,
    BURIN_DXF_PAPER_LAYOUT,
    BURIN_DXF_DIMENSION_STYLE,
    BURIN_DXF_TEXT_STYLE_RECORD,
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
    const BurinEditable *editable; /* or NULL; `drawing` is then its page */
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

/* All that stands before the first entity, and after the last. No handle reaches `next_handle`.
 * `blocks` may be NULL. */
void burin_dxf_print_opening(const BurinDxf *dxf, size_t next_handle, const BurinBuffer *blocks,
                             BurinBuffer *out);
void burin_dxf_print_closing(const BurinDxf *dxf, BurinBuffer *out);

/* Where entities go that are printed one after another. */
typedef struct {
    const BurinDxf *dxf;
    BurinBuffer *out;
    size_t owner;
    size_t *next_handle;
} BurinDxfSpace;

void burin_dxf_begin_entity(const BurinDxfSpace *space, BurinPenId pen, const char *kind,
                            const char *subclass);

/* Its paths, its labels and its logo. */
void burin_dxf_print_ink(const BurinDxfSpace *space, const BurinDrawing *drawing);

/* A closed path as the edge of a hatched area. */
void burin_dxf_print_boundary(BurinBuffer *out, const BurinPaths *paths, const BurinPath *path);

/* Pure ASCII, in which nothing of the user's can pass for one of DXF's own codes. Free with
 * g_free(). */
char *burin_dxf_escape(const char *text);

/* The block of an editable file's dimension has the handle BURIN_DXF_FIRST_ENTITY plus its index.
 */
static inline void burin_dxf_name_block(size_t index, char name[32])
{
    g_snprintf(name, 32, "*D%zu", index + 1);
}

/* What an editable file adds: its dimension style, in the header or else in its record; and its
 * layouts. */
void burin_dxf_print_dimension_style(const BurinEditable *editable, bool in_header,
                                     BurinBuffer *out);
void burin_dxf_print_layouts(const BurinEditable *editable, BurinBuffer *out);

/* For those. */
void burin_dxf_begin_object(BurinBuffer *out, const char *kind, size_t handle, size_t owner);
void burin_dxf_begin_dictionary(BurinBuffer *out, const char *kind, size_t handle, size_t owner);
void burin_dxf_print_entry(BurinBuffer *out, const char *name, size_t handle);
