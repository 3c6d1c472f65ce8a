/* The dimension style and the layouts of an editable DXF file. */
#include "write/dxf-parts.h"

void burin_dxf_print_dimension_style(const BurinEditable *editable, bool in_header,
                                     BurinBuffer *out)
{
    enum {
        NO_TRAILING_ZEROS = 8,
        NONE_IN_ANGLES = 2,
        DECIMAL = 2,
        ABOVE_LINE = 1,
        TEXT_MOVES_LINE = 0
    };
    const struct {
        const char *name;
        int code;
        double value;
    } variables[] = {{"$DIMSCALE", 40, editable->viewports.items->magnification},
                     {"$DIMASZ", 41, editable->arrow_length},
                     {"$DIMEXO", 42, 1},
                     {"$DIMDLI", 43, 7},
                     {"$DIMEXE", 44, 1.5},
                     {"$DIMTIH", 73, 0},
                     {"$DIMTOH", 74, 0},
                     {"$DIMTAD", 77, ABOVE_LINE},
                     {"$DIMZIN", 78, NO_TRAILING_ZEROS},
                     {"$DIMAZIN", 79, NONE_IN_ANGLES},
                     {"$DIMTXT", 140, editable->text_height},
                     {"$DIMLFAC", 144, 1},
                     {"$DIMGAP", 147, 1},
                     {"$DIMTOFL", 172, 1},
                     {"$DIMADEC", 179, 2},
                     {"$DIMDEC", 271, editable->decimals},
                     {"$DIMLUNIT", 277, DECIMAL},
                     {"$DIMDSEP", 278, '.'},
                     {"$DIMTMOVE", 279, TEXT_MOVES_LINE}};
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++) {
        int code = variables[i].code;
        bool is_length = code < 50 || (code >= 140 && code < 150);
        if (in_header)
            burin_dxf_text(out, 9, variables[i].name);
        burin_dxf_number(out, !in_header ? code : is_length ? 40 : 70, variables[i].value);
    }
    if (!in_header) {
        burin_dxf_handle(out, 340, BURIN_DXF_TEXT_STYLE_RECORD);
        return;
    }
    burin_dxf_text(out, 9, "$DIMSTYLE");
    burin_dxf_text(out, 2, BURIN_DXF_STYLE_NAME);
    burin_dxf_text(out, 9, "$DIMTXSTY");
    burin_dxf_text(out, 7, BURIN_DXF_TEXT_STYLE);
}

/* It plots its paper at 1:1 in millimetres, with no margins. */
static void print_layout(BurinBuffer *out, const char *name, int order, BurinVec2 size)
{
    enum { MODEL_TYPE = 1024, USUAL_FLAGS = 688, LAYOUT_AREA = 5, EXTENTS = 1, ONE_TO_ONE = 16 };
    const struct {
        int code;
        double value;
    } plotting[] = {{40, 0},          {41, 0},      {42, 0},
                    {43, 0},          {44, size.x}, {45, size.y},
                    {46, 0},          {47, 0},      {48, 0},
                    {49, 0},          {140, 0},     {141, 0},
                    {142, 1},         {143, 1},     {70, USUAL_FLAGS + (order ? 0 : MODEL_TYPE)},
                    {72, 1},          {73, 0},      {74, order ? LAYOUT_AREA : EXTENTS},
                    {75, ONE_TO_ONE}, {147, 1},     {148, 0},
                    {149, 0}};
    burin_dxf_begin_object(out, "LAYOUT", BURIN_DXF_MODEL_LAYOUT + (size_t)order,
                           BURIN_DXF_LAYOUTS);
    burin_dxf_text(out, 100, "AcDbPlotSettings");
    burin_dxf_text(out, 1, "");
    burin_dxf_text(out, 2, "none_device");
    burin_dxf_text(out, 4, "");
    burin_dxf_text(out, 6, "");
    for (size_t i = 0; i < G_N_ELEMENTS(plotting); i++) {
        if (plotting[i].code == 75)
            burin_dxf_text(out, 7, "");
        burin_dxf_number(out, plotting[i].code, plotting[i].value);
    }
    burin_dxf_text(out, 100, "AcDbLayout");
    burin_dxf_text(out, 1, name);
    burin_dxf_number(out, 70, 0);
    burin_dxf_number(out, 71, order);
    burin_dxf_point(out, 10, burin_vec2(0, 0));
    burin_dxf_point(out, 11, size);
    const struct {
        int code;
        BurinVec2 at;
    } points[] = {{12, {0, 0}}, {14, {0, 0}}, {15, size}, {13, {0, 0}}, {16, {1, 0}}, {17, {0, 1}}};
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++) {
        if (points[i].code == 13)
            burin_dxf_number(out, 146, 0);
        burin_dxf_point(out, points[i].code, points[i].at);
        burin_dxf_number(out, points[i].code + 20, 0);
    }
    burin_dxf_number(out, 76, 0);
    burin_dxf_handle(out, 330, BURIN_DXF_MODEL_SPACE + (size_t)order);
}

void burin_dxf_print_layouts(const BurinEditable *editable, BurinBuffer *out)
{
    static const char *const NAMES[] = {"Model", "Sheet"};
    burin_dxf_begin_dictionary(out, "DICTIONARY", BURIN_DXF_LAYOUTS, BURIN_DXF_ROOT);
    for (size_t i = 0; i < 2; i++)
        burin_dxf_print_entry(out, NAMES[i], BURIN_DXF_MODEL_LAYOUT + i);
    for (int i = 0; i < 2; i++)
        print_layout(out, NAMES[i], i, editable->paper->size);
}
