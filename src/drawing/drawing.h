/* Ink on a page: all that a writer or a preview needs. Lengths are paper millimetres from the
 * page's bottom left corner, y up. A finished drawing never changes, and threads may share it. */
#pragma once

#include "base/path.h"
#include "model/edge-class.h"
#include "model/scene.h"
#include "model/settings/settings.h"

/* From the bottom of the pile to its top. */
typedef enum {
    BURIN_LAYER_FRAME,
    BURIN_LAYER_SHADING,
    BURIN_LAYER_HATCH,
    BURIN_LAYER_CENTRE,
    BURIN_LAYER_HIDDEN,
    BURIN_LAYER_VISIBLE,
    BURIN_LAYER_DIMENSION,
    BURIN_N_LAYERS,
} BurinLayer;

/* The first pens draw visible lines, and have the numbers of their classes and styles. */
typedef enum {
    BURIN_PEN_HIDDEN = BURIN_N_VISIBLE_STYLES,
    BURIN_PEN_VIEW_DASHED, /* for a view whose hidden lines differ from the sheet's */
    BURIN_PEN_VIEW_DOTTED,
    BURIN_PEN_VIEW_SOLID,
    BURIN_PEN_THIN, /* the roots of threads, and where a part is broken off */
    BURIN_PEN_CENTRE,
    BURIN_PEN_CUTTING_PLANE,
    BURIN_PEN_HATCH,
    BURIN_PEN_DIMENSION,
    BURIN_PEN_ARROW,
    BURIN_PEN_LOST,   /* a dimension whose anchor is gone */
    BURIN_PEN_CHANGE, /* round what differs from the former revision */
    BURIN_PEN_BORDER,
    BURIN_PEN_RULING,
    BURIN_PEN_CONTROL_NET, /* this and the next are a picture's alone */
    BURIN_PEN_DOT,         /* a control point, or a curve's sample */
    BURIN_N_PENS,
} BurinPenId;

enum { BURIN_MAX_DASHES = 4 };

/* Lengths of ink and of gap in turn, starting with ink. A solid line has none. */
typedef struct {
    double lengths[BURIN_MAX_DASHES];
    int n;
} BurinDashes;

/* How a pen's dashes lie on one path. */
typedef struct {
    float stretch; /* multiplies their lengths; 0 for a path too short to break */
    float phase;   /* how far into the stretched pattern the path starts */
} BurinDashFit;

typedef struct {
    const char *name;
    BurinLayer layer;
    double width;
    BurinColour colour;
    BurinDashes dashes;
    bool round_caps;
    bool filled; /* its paths are areas, and have no stroke */
    BurinPaths paths;
    BURIN_ARRAY(BurinDashFit) fits;   /* for each path, if it has dashes */
    BURIN_ARRAY(BurinColour) colours; /* for each path, or empty if all have the pen's own */
} BurinPen;

/* One line of lettering, in a pen's colour and layer. */
typedef struct {
    char *text;
    BurinPenId pen;
    BurinVec2 at;  /* the middle of its baseline */
    double height; /* of a capital */
    double width;
    double angle_deg;
    uint16_t group;
} BurinLabel;

typedef BURIN_ARRAY(BurinLabel) BurinLabelArray;

/* A shaded view or a logo, under all the ink. */
typedef struct {
    BurinImage *image;
    BurinRect rect;
    bool is_logo;
} BurinInset;

typedef struct {
    BurinVec2 size;
    unsigned n_pages;   /* if there are several, they lie side by side within `size` */
    double scale;       /* paper length over real length */
    double px_per_inch; /* positive for a picture, whose lengths are its pixels instead */
    BurinColour background;
    BurinPen pens[BURIN_N_PENS];
    BurinLabelArray labels;
    BURIN_ARRAY(BurinInset) insets;
    BURIN_ARRAY(char *) views; /* their names; view n has the paths and labels of group n + 1 */
} BurinDrawing;

/* The resolution of CSS, and so of SVG. */
#define BURIN_USUAL_PX_PER_INCH 96

/* The resolution of a drawing that is written as pixels. */
#define BURIN_USUAL_DRAWING_DPI 300

/* The length of the drawing's unit on paper. */
static inline double burin_drawing_unit_mm(const BurinDrawing *drawing)
{
    return drawing->px_per_inch > 0 ? BURIN_INCH_MM / drawing->px_per_inch : 1;
}

/* Between the pages of one drawing. */
#define BURIN_PAGE_GAP 20.0

/* The page of that number, from 0. */
static inline BurinRect burin_drawing_page_rect(const BurinDrawing *drawing, unsigned page)
{
    if (drawing->n_pages <= 1)
        return (BurinRect){{0, 0}, drawing->size};
    double pitch = (drawing->size.x + BURIN_PAGE_GAP) / drawing->n_pages;
    return (BurinRect){{page * pitch, 0}, {(page + 1) * pitch - BURIN_PAGE_GAP, drawing->size.y}};
}

/* How much ink there is so far. */
typedef struct {
    size_t n_paths[BURIN_N_PENS], n_labels;
} BurinInkCount;

BurinInkCount burin_drawing_count(const BurinDrawing *drawing);

/* Makes all that was drawn since the count a view of that name. */
void burin_drawing_add_view(BurinDrawing *drawing, const BurinInkCount *since, const char *name);

/* Moves all that `other` has into it, with each point p at p * scale + offset. Any dashes must have
 * been fitted. */
void burin_drawing_take(BurinDrawing *drawing, BurinDrawing *other, double scale, BurinVec2 offset);

/* A drawing of that page alone. */
BurinDrawing *burin_drawing_copy_page(const BurinDrawing *drawing, unsigned page);

void burin_drawing_free(BurinDrawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinDrawing, burin_drawing_free)
