/* The entities of an editable DXF file: dimensions, leaders, hatching and viewports. A dimension
 * has a block with its picture as Burin draws it, which a CAD program draws anew once it is
 * changed. */
#include "base/matrix.h"
#include "write/dxf-parts.h"
#include "write/dxf.h"

/* The spacing of the pattern ANSI31, whose lines rise at 45°. Every program has that one. */
static const double ANSI31_SPACING = 3.175;

static void print_point(BurinBuffer *out, int code, BurinVec2 point)
{
    burin_dxf_point(out, code, point);
    burin_dxf_number(out, code + 20, 0);
}

/* In a dimension's text, braces and the sign for its value are codes too. */
static void append_escaped(GString *text, const char *words)
{
    g_autofree char *escaped = burin_dxf_escape(words);
    g_autoptr(GString) plain = g_string_new(escaped);
    g_string_replace(plain, "\\U+005C", "\\\\", 0);
    g_string_replace(plain, "{", "\\{", 0);
    g_string_replace(plain, "}", "\\}", 0);
    g_string_replace(plain, "<>", "< >", 0);
    g_string_append(text, plain->str);
}

/* Whether the dimension style would write the size so. */
static bool is_as_measured(const BurinEditable *editable, const BurinCadDimension *dimension,
                           const char *text)
{
    bool is_angle = dimension->kind == BURIN_CAD_ANGLE;
    g_autofree char *digits =
        burin_format_fixed(dimension->size, is_angle ? 2 : editable->decimals);
    g_autofree char *own = g_strconcat(digits, is_angle ? "°" : "", NULL);
    return dimension->gives_size && g_str_equal(own, text);
}

/* A diameter and a radius bring their own signs. */
static void append_measurement(GString *text, BurinCadKind kind)
{
    const char *sign = kind == BURIN_CAD_DIAMETER ? "%%c" : kind == BURIN_CAD_RADIUS ? "R" : "";
    if (g_str_has_suffix(text->str, sign))
        g_string_truncate(text, text->len - strlen(sign));
    g_string_append(text, "<>");
}

static char *text_of(const BurinEditable *editable, const BurinCadDimension *dimension)
{
    GString *text = g_string_new(NULL);
    for (const BurinPhrase *phrase = dimension->phrases;
         phrase < dimension->phrases + dimension->n_phrases; phrase++) {
        g_string_append(text, phrase->is_bracketed ? "(" : "");
        if (phrase->kind == BURIN_PHRASE_VALUE &&
            is_as_measured(editable, dimension, phrase->text)) {
            append_measurement(text, dimension->kind);
        } else if (phrase->lower) {
            g_string_append(text, "\\S");
            append_escaped(text, phrase->text);
            g_string_append(text, "^ ");
            append_escaped(text, phrase->lower);
            g_string_append(text, ";");
        } else {
            g_string_append(text, phrase->kind == BURIN_PHRASE_TYPED      ? "{\\L"
                                  : phrase->kind == BURIN_PHRASE_NEW_LINE ? "\\P"
                                                                          : "");
            append_escaped(text, phrase->text);
            g_string_append(text, phrase->kind == BURIN_PHRASE_TYPED ? "}" : "");
        }
        g_string_append(text, phrase->is_bracketed ? ")" : "");
    }
    return g_string_free(text, FALSE);
}

/* Where it differs from the style: in a view at another scale, and in a box, which is a negative
 * gap. */
static void print_overrides(const BurinDxfSpace *space, const BurinCadDimension *dimension)
{
    enum { DIMSCALE = 40, DIMGAP = 147 };
    BurinBuffer *out = space->out;
    bool is_boxed = false;
    for (size_t i = 0; i < dimension->n_phrases; i++)
        is_boxed |= dimension->phrases[i].is_boxed;
    if (!is_boxed &&
        dimension->magnification == space->dxf->editable->viewports.items->magnification)
        return;
    burin_dxf_text(out, 1001, "ACAD");
    burin_dxf_text(out, 1000, "DSTYLE");
    burin_dxf_text(out, 1002, "{");
    burin_dxf_number(out, 1070, DIMSCALE);
    burin_dxf_number(out, 1040, dimension->magnification);
    burin_dxf_number(out, 1070, DIMGAP);
    burin_dxf_number(out, 1040, is_boxed ? -1 : 1);
    burin_dxf_text(out, 1002, "}");
}

static void print_leader(const BurinDxfSpace *space, const BurinCadDimension *leader)
{
    enum { N_VERTICES = 3, NO_ANNOTATION = 3 };
    burin_dxf_begin_entity(space, BURIN_PEN_DIMENSION, "LEADER", "AcDbLeader");
    burin_dxf_text(space->out, 3, BURIN_DXF_STYLE_NAME);
    burin_dxf_number(space->out, 71, 1);
    burin_dxf_number(space->out, 72, 0);
    burin_dxf_number(space->out, 73, NO_ANNOTATION);
    burin_dxf_number(space->out, 76, N_VERTICES);
    for (int i = 0; i < N_VERTICES; i++)
        print_point(space->out, 10, leader->points[i]);
}

static void print_dimension(const BurinDxfSpace *space, const BurinCadDimension *dimension,
                            const char *block)
{
    enum { HAS_OWN_BLOCK = 32, ALONG_X = 64, TEXT_IS_PLACED = 128, MIDDLE_CENTRE = 5 };
    /* Its type, and which of its points go under the codes 10 and 13 to 16. */
    static const struct {
        int type;
        const char *subclass;
        int points[5];
    } KINDS[] = {[BURIN_CAD_LINEAR] = {0, "AcDbAlignedDimension", {2, 0, 1, -1, -1}},
                 [BURIN_CAD_ANGLE] = {2, "AcDb2LineAngularDimension", {1, 3, 0, 3, 2}},
                 [BURIN_CAD_DIAMETER] = {3, "AcDbDiametricDimension", {1, -1, -1, 0, -1}},
                 [BURIN_CAD_RADIUS] = {4, "AcDbRadialDimension", {1, -1, -1, 0, -1}},
                 [BURIN_CAD_ORDINATE] = {6, "AcDbOrdinateDimension", {0, 1, 2, -1, -1}}};
    BurinBuffer *out = space->out;
    BurinCadKind kind = dimension->kind;
    g_autofree char *text = text_of(space->dxf->editable, dimension);
    bool is_along_x = kind == BURIN_CAD_ORDINATE && dimension->direction.x != 0;
    burin_dxf_begin_entity(space, BURIN_PEN_DIMENSION, "DIMENSION", "AcDbDimension");
    burin_dxf_text(out, 2, block);
    print_point(out, 10, dimension->points[KINDS[kind].points[0]]);
    print_point(out, 11, dimension->text_at);
    burin_dxf_number(out, 70,
                     KINDS[kind].type + HAS_OWN_BLOCK + TEXT_IS_PLACED + is_along_x * ALONG_X);
    burin_dxf_number(out, 71, MIDDLE_CENTRE);
    burin_dxf_number(out, 42,
                     kind == BURIN_CAD_ANGLE ? burin_radians(dimension->size) : dimension->size);
    burin_dxf_text(out, 1, text);
    burin_dxf_text(out, 3, BURIN_DXF_STYLE_NAME);
    burin_dxf_text(out, 100, KINDS[kind].subclass);
    for (int i = 1; i < 5; i++) {
        if (KINDS[kind].points[i] >= 0)
            print_point(out, 12 + i, dimension->points[KINDS[kind].points[i]]);
    }
    if (kind == BURIN_CAD_DIAMETER || kind == BURIN_CAD_RADIUS)
        burin_dxf_number(out, 40, 0);
    if (kind == BURIN_CAD_LINEAR) {
        burin_dxf_number(
            out, 50,
            fmod(burin_degrees(atan2(dimension->direction.y, dimension->direction.x)) + 360, 180));
        burin_dxf_text(out, 100, "AcDbRotatedDimension");
    }
}

static void print_block(const BurinDxfSpace *space, const BurinDrawing *picture, const char *name)
{
    enum { ANONYMOUS = 1 };
    burin_dxf_begin_entity(space, BURIN_PEN_DIMENSION, "BLOCK", "AcDbBlockBegin");
    burin_dxf_text(space->out, 2, name);
    burin_dxf_number(space->out, 70, ANONYMOUS);
    print_point(space->out, 10, burin_vec2(0, 0));
    burin_dxf_text(space->out, 3, name);
    burin_dxf_text(space->out, 1, "");
    burin_dxf_print_ink(space, picture);
    burin_dxf_begin_entity(space, BURIN_PEN_DIMENSION, "ENDBLK", "AcDbBlockEnd");
}

static void print_hatch(const BurinDxfSpace *space, const BurinHatchedArea *area)
{
    enum { PREDEFINED = 1 };
    BurinBuffer *out = space->out;
    BurinVec2 step =
        burin_vec2_scale(burin_direction(area->pattern.angle_deg + 90), area->pattern.spacing);
    burin_dxf_begin_entity(space, BURIN_PEN_HATCH, "HATCH", "AcDbHatch");
    print_point(out, 10, burin_vec2(0, 0));
    burin_dxf_point(out, 210, burin_vec2(0, 0));
    burin_dxf_number(out, 230, 1);
    burin_dxf_text(out, 2, "ANSI31");
    burin_dxf_number(out, 70, 0);
    burin_dxf_number(out, 71, 0);
    burin_dxf_number(out, 91, (double)area->outline.paths.n);
    for (size_t i = 0; i < area->outline.paths.n; i++)
        burin_dxf_print_boundary(out, &area->outline, &area->outline.paths.items[i]);
    const struct {
        int code;
        double value;
    } pattern[] = {{75, 0},
                   {76, PREDEFINED},
                   {52, area->pattern.angle_deg - 45},
                   {41, area->pattern.spacing / ANSI31_SPACING},
                   {77, 0},
                   {78, 1},
                   {53, area->pattern.angle_deg},
                   {43, 0},
                   {44, 0},
                   {45, step.x},
                   {46, step.y},
                   {79, 0},
                   {98, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(pattern); i++)
        burin_dxf_number(out, pattern[i].code, pattern[i].value);
}

/* The first of a layout stands for the paper itself. The layer Defpoints is never plotted. */
static void print_viewport(const BurinDxfSpace *space, BurinCadViewport viewport, size_t number)
{
    enum { ZOOM_LOCKED = 16384, ALWAYS_SET = 32768 };
    BurinBuffer *out = space->out;
    BurinVec2 size = burin_rect_size(viewport.paper);
    burin_dxf_begin_object(out, "VIEWPORT", (*space->next_handle)++, space->owner);
    burin_dxf_text(out, 100, "AcDbEntity");
    burin_dxf_number(out, 67, 1);
    burin_dxf_text(out, 8, BURIN_DXF_UNPLOTTED_LAYER);
    burin_dxf_text(out, 100, "AcDbViewport");
    print_point(out, 10, burin_rect_centre(viewport.paper));
    burin_dxf_number(out, 40, size.x);
    burin_dxf_number(out, 41, size.y);
    burin_dxf_number(out, 68, (double)number);
    burin_dxf_number(out, 69, (double)number);
    burin_dxf_point(out, 12, viewport.centre);
    burin_dxf_point(out, 16, burin_vec2(0, 0));
    burin_dxf_number(out, 36, 1);
    print_point(out, 17, burin_vec2(0, 0));
    burin_dxf_number(out, 42, 50);
    burin_dxf_number(out, 45, size.y * viewport.magnification);
    burin_dxf_number(out, 90, ALWAYS_SET + (number > 1 ? ZOOM_LOCKED : 0));
}

void burin_write_editable_dxf(BurinOutput *output, const BurinEditable *editable)
{
    BurinDxf dxf = {editable->paper, .editable = editable};
    burin_dxf_choose_layers(&dxf, false);
    g_auto(BurinBuffer) opening = {0};
    g_auto(BurinBuffer) blocks = {0};
    g_auto(BurinBuffer) entities = {0};
    size_t next_handle = BURIN_DXF_FIRST_ENTITY + editable->dimensions.n;
    BurinDxfSpace model = {&dxf, &entities, BURIN_DXF_MODEL_SPACE, &next_handle};
    BurinDxfSpace paper = {&dxf, &entities, BURIN_DXF_PAPER_SPACE, &next_handle};
    for (size_t i = 0; i < editable->hatched.n; i++) {
        if (editable->hatched.items[i].outline.paths.n > 0)
            print_hatch(&model, &editable->hatched.items[i]);
    }
    burin_dxf_print_ink(&model, editable->model);
    for (size_t i = 0; i < editable->dimensions.n; i++) {
        const BurinCadDimension *dimension = &editable->dimensions.items[i];
        char name[32];
        burin_dxf_name_block(i, name);
        if (dimension->picture) {
            print_block(&(BurinDxfSpace){&dxf, &blocks, BURIN_DXF_FIRST_ENTITY + i, &next_handle},
                        dimension->picture, name);
            print_dimension(&model, dimension, name);
        } else {
            print_leader(&model, dimension);
        }
        print_overrides(&model, dimension);
    }
    BurinRect page = {{0, 0}, editable->paper->size};
    print_viewport(&paper, (BurinCadViewport){page, burin_rect_centre(page), 1}, 1);
    for (size_t i = 0; i < editable->viewports.n; i++)
        print_viewport(&paper, editable->viewports.items[i], i + 2);
    burin_dxf_print_ink(&paper, editable->paper);
    burin_dxf_print_closing(&dxf, &entities);
    burin_dxf_print_opening(&dxf, next_handle, &blocks, &opening);
    burin_output_drain(output, &opening);
    burin_output_drain(output, &entities);
}
