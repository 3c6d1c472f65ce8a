/* Widths and dash patterns follow the usual reading of ISO 128. */
#include "drawing/style.h"

static const double USUAL_WIDTH = 0.5, LARGE_SHEET_WIDTH = 0.7;
static const double FINE_WIDTH = 0.35; /* for figures, which are read from near by */
static const double THIN = 0.5;        /* of a full line */
static const double HEAVY = 2;
/* An inner outline and its tapers, as shares of the outer one. */
static const double INNER_WEIGHTS[1 + BURIN_N_TAPERS] = {0.7, 0.56, 0.43, 0.3};
static const double BORDER_WIDTH = 0.7, RULING_WIDTH = 0.35;
static const BurinColour LOST_COLOUR = {0.88F, 0.11F, 0.14F, 1};

/* Dash patterns, in the pen's own widths. A dot is a round cap on next to no line. */
static const BurinDashes DASHED = {{12, 3}, 2};
static const BurinDashes DOTTED = {{0.1, 3.9}, 2};
static const BurinDashes CHAIN = {{24, 3, 0.5, 3}, 4};

static const struct {
    const char *name;
    BurinLayer layer;
    bool thin;
} ROLES[BURIN_N_PENS] = {
    [BURIN_EDGE_CUT] = {"section", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_OUTLINE] = {"outline", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_BORDER] = {"border", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_CREASE] = {"crease", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_WIRE] = {"wire", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_INTERSECTION] = {"intersection", BURIN_LAYER_VISIBLE},
    [BURIN_EDGE_TANGENT] = {"tangent", BURIN_LAYER_VISIBLE, true},
    [BURIN_EDGE_COLOUR] = {"colour-border", BURIN_LAYER_VISIBLE, true},
    [BURIN_EDGE_MESH] = {"mesh", BURIN_LAYER_VISIBLE, true},
    [BURIN_STYLE_INNER_OUTLINE] = {"inner-outline", BURIN_LAYER_VISIBLE},
    [BURIN_STYLE_TAPER] = {"taper-1", BURIN_LAYER_VISIBLE},
    [BURIN_STYLE_TAPER + 1] = {"taper-2", BURIN_LAYER_VISIBLE},
    [BURIN_STYLE_TAPER + 2] = {"taper-3", BURIN_LAYER_VISIBLE},
    [BURIN_STYLE_SHADING] = {"shading-line", BURIN_LAYER_SHADING, true},
    [BURIN_STYLE_STIPPLE] = {"stipple", BURIN_LAYER_SHADING},
    [BURIN_PEN_HIDDEN] = {"hidden-edge", BURIN_LAYER_HIDDEN, true},
    [BURIN_PEN_VIEW_DASHED] = {"hidden-dashed", BURIN_LAYER_HIDDEN, true},
    [BURIN_PEN_VIEW_DOTTED] = {"hidden-dotted", BURIN_LAYER_HIDDEN, true},
    [BURIN_PEN_VIEW_SOLID] = {"hidden-solid", BURIN_LAYER_HIDDEN, true},
    [BURIN_PEN_THIN] = {"thin-line", BURIN_LAYER_VISIBLE, true},
    [BURIN_PEN_CENTRE] = {"centre-line", BURIN_LAYER_CENTRE, true},
    [BURIN_PEN_CUTTING_PLANE] = {"cutting-plane", BURIN_LAYER_CENTRE},
    [BURIN_PEN_HATCH] = {"hatching", BURIN_LAYER_HATCH, true},
    [BURIN_PEN_DIMENSION] = {"dimension-line", BURIN_LAYER_DIMENSION, true},
    [BURIN_PEN_ARROW] = {"arrowhead", BURIN_LAYER_DIMENSION, true},
    [BURIN_PEN_LOST] = {"lost-dimension", BURIN_LAYER_DIMENSION, true},
    [BURIN_PEN_CHANGE] = {"change", BURIN_LAYER_DIMENSION},
    [BURIN_PEN_BORDER] = {"frame-border", BURIN_LAYER_FRAME},
    [BURIN_PEN_RULING] = {"frame-ruling", BURIN_LAYER_FRAME},
    [BURIN_PEN_CONTROL_NET] = {"control-net", BURIN_LAYER_VISIBLE},
    [BURIN_PEN_DOT] = {"dots", BURIN_LAYER_VISIBLE},
};

static bool is_on(BurinAutoSwitch choice, bool usually)
{
    return choice == BURIN_AUTO ? usually : choice == BURIN_ON;
}

static void settle_sheet(BurinStyle *style, const BurinSheetSettings *sheet, BurinPreset preset)
{
    style->defines_part = preset == BURIN_PRESET_PART;
    style->of_assembly = preset == BURIN_PRESET_ASSEMBLY;
    style->has_list = style->of_assembly || preset == BURIN_PRESET_CHANGES;
    style->chooses_paper =
        (style->defines_part || style->has_list) && sheet->paper == BURIN_PAPER_AUTO;
    bool workshop = preset == BURIN_PRESET_WORKSHOP || style->defines_part;
    style->patent = preset == BURIN_PRESET_PATENT;
    style->paper = sheet->paper;
    if (sheet->paper == BURIN_PAPER_AUTO)
        style->paper =
            workshop || style->patent || style->has_list ? BURIN_PAPER_A4 : BURIN_PAPER_NONE;
    style->portrait = sheet->orientation == BURIN_ORIENTATION_AUTO
                          ? style->patent
                          : sheet->orientation == BURIN_PORTRAIT;
    style->dimensions = sheet->dimensioning == BURIN_DIMENSIONS_BY_PRESET
                            ? workshop
                            : sheet->dimensioning == BURIN_DIMENSIONS_AUTO;
    style->overall_sizes = style->of_assembly && sheet->dimensioning == BURIN_DIMENSIONS_BY_PRESET;
    bool technical = style->paper != BURIN_PAPER_NONE && !style->patent &&
                     preset != BURIN_PRESET_ILLUSTRATION && !style->of_assembly;
    style->centre_lines = is_on(sheet->centre_lines, technical || style->dimensions);
    style->stroke_letters =
        is_on(sheet->stroke_letters, style->explode_dashes || style->pen_layers);
}

static bool is_large(BurinPaper paper)
{
    return paper == BURIN_PAPER_A1 || paper == BURIN_PAPER_A0 || paper >= BURIN_PAPER_ANSI_D;
}

BurinStyle burin_style_of(const BurinSettings *settings)
{
    const BurinDrawingSettings *chosen = &settings->drawing;
    bool figure =
        chosen->preset == BURIN_PRESET_ILLUSTRATION || chosen->preset == BURIN_PRESET_PATENT;
    bool plot = chosen->preset == BURIN_PRESET_PLOT;
    BurinStyle style = {chosen->pen_width, chosen->hidden, chosen->hidden != BURIN_HIDDEN_AUTO,
                        .explode_dashes = chosen->explode_dashes || plot,
                        .pen_layers = chosen->pen_layers || plot};
    settle_sheet(&style, &settings->sheet, chosen->preset);
    double usual_width = is_large(style.paper) ? LARGE_SHEET_WIDTH : USUAL_WIDTH;
    if (isnan(style.width))
        style.width = figure || style.of_assembly ? FINE_WIDTH : usual_width;
    if (style.hidden == BURIN_HIDDEN_AUTO)
        style.hidden = figure || style.of_assembly ? BURIN_HIDDEN_NONE : BURIN_HIDDEN_DASHED;
    if (chosen->hidden_pen.off)
        style.hidden = BURIN_HIDDEN_NONE;
    style.tells_depth = is_on(chosen->depth_weights, figure && !style.pen_layers);
    style.thins_crowds = is_on(chosen->thinning, figure);
    style.shading = chosen->line_shading;
    if (style.shading == BURIN_LINE_SHADING_AUTO)
        style.shading = style.patent ? BURIN_LINE_SHADING_LINES : BURIN_LINE_SHADING_NONE;
    return style;
}

bool burin_wants_sheet(const BurinSettings *settings)
{
    const BurinSheetSettings *sheet = &settings->sheet;
    BurinStyle style = burin_style_of(settings);
    return style.paper != BURIN_PAPER_NONE || *sheet->views || style.dimensions ||
           style.centre_lines || style.has_list || sheet->shaded || *sheet->details ||
           *sheet->dimensions || *sheet->notes || sheet->is_checked || *sheet->symbols ||
           *sheet->derived_views || *sheet->table || *sheet->numbered_notes;
}

static void apply_choice(BurinPen *pen, const BurinPenChoice *choice)
{
    if (choice->off)
        pen->width = 0;
    else if (!isnan(choice->width))
        pen->width = choice->width;
    if (choice->coloured)
        pen->colour = choice->colour;
}

static void set_dashes(BurinPen *pen, BurinDashes pattern, double width)
{
    pen->dashes = pattern;
    pen->round_caps = pattern.lengths[0] < 1;
    for (int i = 0; i < pattern.n; i++)
        pen->dashes.lengths[i] *= width;
}

BurinDrawing *burin_drawing_new_blank(const BurinSettings *settings)
{
    BurinStyle style = burin_style_of(settings);
    BurinDrawing *drawing = g_new0(BurinDrawing, 1);
    BurinPen *pens = drawing->pens;
    for (int id = 0; id < BURIN_N_PENS; id++)
        pens[id] =
            (BurinPen){ROLES[id].name, ROLES[id].layer, style.width * (ROLES[id].thin ? THIN : 1),
                       settings->drawing.pen_colour, .round_caps = true};
    if (settings->drawing.preset == BURIN_PRESET_ILLUSTRATION || style.tells_depth)
        pens[BURIN_EDGE_OUTLINE].width = pens[BURIN_EDGE_CUT].width = HEAVY * style.width;
    /* Among dimensions, a line would be taken for an edge. */
    if (!settings->model.colour_borders || style.dimensions || style.has_list)
        pens[BURIN_EDGE_COLOUR].width = 0;
    for (int id = 0; id < BURIN_N_EDGE_CLASSES; id++)
        apply_choice(&pens[id], &settings->drawing.edge_pens[id]);
    for (int i = 0; i <= BURIN_N_TAPERS; i++) {
        pens[BURIN_STYLE_INNER_OUTLINE + i].width =
            INNER_WEIGHTS[i] * pens[BURIN_EDGE_OUTLINE].width;
        pens[BURIN_STYLE_INNER_OUTLINE + i].colour = pens[BURIN_EDGE_OUTLINE].colour;
    }
    /* It then draws the other classes that match it too. */
    if (burin_pens_match(&pens[BURIN_EDGE_CREASE], &pens[BURIN_EDGE_OUTLINE]))
        pens[BURIN_EDGE_CREASE].name = "edge";

    BurinPen *hidden = &pens[BURIN_PEN_HIDDEN];
    apply_choice(hidden, &settings->drawing.hidden_pen);
    if (style.hidden == BURIN_HIDDEN_DASHED || style.hidden == BURIN_HIDDEN_DOTTED)
        set_dashes(hidden, style.hidden == BURIN_HIDDEN_DASHED ? DASHED : DOTTED, hidden->width);
    if (style.hidden == BURIN_HIDDEN_DASHED && !isnan(settings->drawing.dash))
        hidden->dashes.lengths[0] = settings->drawing.dash;
    /* A dot's round cap takes the width of the pen out of its gap. */
    if (!isnan(settings->drawing.gap))
        hidden->dashes.lengths[1] =
            settings->drawing.gap + (hidden->round_caps ? hidden->width : 0);
    for (int id = BURIN_PEN_VIEW_DASHED; id <= BURIN_PEN_VIEW_SOLID; id++) {
        pens[id].width = hidden->width > 0 ? hidden->width : pens[id].width;
        pens[id].colour = hidden->colour;
    }
    set_dashes(&pens[BURIN_PEN_VIEW_DASHED], DASHED, pens[BURIN_PEN_VIEW_DASHED].width);
    set_dashes(&pens[BURIN_PEN_VIEW_DOTTED], DOTTED, pens[BURIN_PEN_VIEW_DOTTED].width);
    set_dashes(&pens[BURIN_PEN_CENTRE], CHAIN, THIN * style.width);
    set_dashes(&pens[BURIN_PEN_CUTTING_PLANE], CHAIN, style.width);
    pens[BURIN_PEN_ARROW].filled = !style.stroke_letters;
    pens[BURIN_PEN_LOST].colour = pens[BURIN_PEN_CHANGE].colour = LOST_COLOUR;
    /* A plotter is spared two changes of pen. */
    pens[BURIN_PEN_BORDER].width = style.pen_layers ? style.width : BORDER_WIDTH;
    pens[BURIN_PEN_RULING].width = style.pen_layers ? THIN * style.width : RULING_WIDTH;
    return drawing;
}

bool burin_pens_match(const BurinPen *one, const BurinPen *other)
{
    return one->width == other->width &&
           burin_colour_pack(one->colour) == burin_colour_pack(other->colour);
}

bool burin_drawing_uses_pen(const BurinDrawing *drawing, BurinPenId id)
{
    for (size_t i = 0; i < drawing->labels.n; i++) {
        if (drawing->labels.items[i].pen == id)
            return true;
    }
    return drawing->pens[id].paths.paths.n > 0;
}

int burin_drawing_number_pens(const BurinDrawing *drawing, int numbers[BURIN_N_PENS])
{
    int highest = 0;
    for (int id = 0; id < BURIN_N_PENS; id++) {
        numbers[id] = 0;
        if (!burin_drawing_uses_pen(drawing, id))
            continue;
        for (int earlier = 0; earlier < id && !numbers[id]; earlier++) {
            if (burin_pens_match(&drawing->pens[earlier], &drawing->pens[id]))
                numbers[id] = numbers[earlier];
        }
        if (!numbers[id])
            numbers[id] = ++highest;
    }
    return highest;
}

const char *burin_layer_name(BurinLayer layer)
{
    static const char *const NAMES[BURIN_N_LAYERS] = {"frame",  "shading", "hatch",    "centre",
                                                      "hidden", "visible", "dimension"};
    return NAMES[layer];
}
