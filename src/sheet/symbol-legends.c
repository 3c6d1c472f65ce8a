#include "sheet/symbol-legends.h"

#include "drawing/lettering.h"
#include "sheet/mark.h"

/* In paper millimetres. */
static const double CELL = 2 * BURIN_TEXT_HEIGHT, CELL_MARGIN = 1.2, MODIFIER_RADIUS = 2.3,
                    MODIFIER_TEXT = 2.5;
static const double SHORT_LEG = 4.5, LONG_LEG = 9.5;

/* Of the legs of a finish's sign, which stand at 60°. */
static const double LEAN = 0.5773502691896258;

/* A sign is lines from (a, b) to (c, d), which may end in arrows, and arcs about (a, b) with the
 * radius c that start at 0° and sweep d. They are in millimetres from the middle of its cell. */
typedef struct {
    enum { END, LINE, ARROW, ARC } kind;
    double a, b, c, d;
} Stroke;

static const Stroke SIGNS[BURIN_N_CHARACTERISTICS][5] = {
    [BURIN_STRAIGHTNESS] = {{LINE, -2.4, 0, 2.4, 0}},
    [BURIN_FLATNESS] = {{LINE, -2.7, -1.4, 1.1, -1.4},
                        {LINE, 1.1, -1.4, 2.7, 1.4},
                        {LINE, 2.7, 1.4, -1.1, 1.4},
                        {LINE, -1.1, 1.4, -2.7, -1.4}},
    [BURIN_CIRCULARITY] = {{ARC, 0, 0, 2.1, 360}},
    [BURIN_CYLINDRICITY] = {{ARC, 0, 0, 1.35, 360},
                            {LINE, -2.77, -2.1, -0.35, 2.1},
                            {LINE, 0.35, -2.1, 2.77, 2.1}},
    [BURIN_LINE_PROFILE] = {{ARC, 0, -1.2, 2.4, 180}},
    [BURIN_SURFACE_PROFILE] = {{ARC, 0, -1.2, 2.4, 180}, {LINE, -2.4, -1.2, 2.4, -1.2}},
    [BURIN_POSITION] = {{ARC, 0, 0, 1.6, 360}, {LINE, -2.5, 0, 2.5, 0}, {LINE, 0, -2.5, 0, 2.5}},
    [BURIN_PARALLELISM] = {{LINE, -2.1, -2.1, 0.3, 2.1}, {LINE, -0.3, -2.1, 2.1, 2.1}},
    [BURIN_PERPENDICULARITY] = {{LINE, -2.3, -2, 2.3, -2}, {LINE, 0, -2, 0, 2.2}},
    [BURIN_ANGULARITY] = {{LINE, -2.4, -1.5, 2.4, -1.5}, {LINE, -2.4, -1.5, 2.4, 1.5}},
    [BURIN_CONCENTRICITY] = {{ARC, 0, 0, 1.3, 360}, {ARC, 0, 0, 2.3, 360}},
    [BURIN_SYMMETRY] = {{LINE, -2.5, 0, 2.5, 0},
                        {LINE, -1.4, 1.2, 1.4, 1.2},
                        {LINE, -1.4, -1.2, 1.4, -1.2}},
    [BURIN_RUNOUT] = {{ARROW, -1.8, -2.2, 1.8, 2.2}},
    [BURIN_TOTAL_RUNOUT] = {{ARROW, -2.7, -2.2, 0.1, 2.2},
                            {ARROW, -0.1, -2.2, 2.7, 2.2},
                            {LINE, -2.7, -2.2, -0.1, -2.2}},
};

static void add_arc(BurinPaths *paths, BurinVec2 centre, double radius, double start_deg,
                    double sweep_deg)
{
    BurinPiece piece =
        burin_circle_piece(centre, radius, burin_radians(start_deg), burin_radians(sweep_deg));
    burin_paths_move_to(paths, piece.from);
    burin_paths_add_piece(paths, &piece);
}

static void add_sign(BurinLegend *legend, const Stroke *strokes)
{
    const double head = 2;
    BurinVec2 middle = {burin_legend_end(legend) + CELL / 2, CELL / 2};
    for (const Stroke *stroke = strokes; stroke->kind != END; stroke++) {
        BurinVec2 from = {middle.x + stroke->a, middle.y + stroke->b},
                  to = {middle.x + stroke->c, middle.y + stroke->d};
        if (stroke->kind == ARC)
            add_arc(&legend->paths, from, stroke->c, 0, stroke->d);
        else
            burin_paths_add_line(&legend->paths, from, to);
        if (stroke->kind == ARROW)
            burin_paths_add_arrow(
                &legend->paths, (BurinArrow){to, burin_vec2_unit(burin_vec2_sub(to, from))}, head);
    }
    burin_legend_add_room(legend, CELL, CELL);
}

static void add_centred(BurinLegend *legend, const char *text, double height, double width)
{
    double margin = (width - burin_text_width(text, height)) / 2;
    burin_legend_add_room(legend, margin, CELL);
    burin_legend_add_text(legend, text, height, (CELL - height) / 2);
    burin_legend_add_room(legend, margin, CELL);
}

/* With the line before it, unless it is the first. */
static void add_cell(BurinLegend *legend, const char *text, char modifier)
{
    double start = burin_legend_end(legend);
    if (start > 0)
        burin_paths_add_line(&legend->paths, burin_vec2(start, 0), burin_vec2(start, CELL));
    double width = burin_text_width(text, BURIN_TEXT_HEIGHT) + 2 * CELL_MARGIN;
    add_centred(legend, text, BURIN_TEXT_HEIGHT, modifier ? width : burin_max(width, CELL));
    if (!modifier)
        return;
    burin_legend_add_room(legend, -CELL_MARGIN / 2, 0);
    burin_paths_add_circle(&legend->paths,
                           burin_vec2(burin_legend_end(legend) + MODIFIER_RADIUS, CELL / 2),
                           MODIFIER_RADIUS);
    add_centred(legend, (char[]){modifier, '\0'}, MODIFIER_TEXT, 2 * MODIFIER_RADIUS);
    burin_legend_add_room(legend, CELL_MARGIN, 0);
}

static void close_frame(BurinLegend *legend)
{
    burin_paths_add_rect(&legend->paths, (BurinRect){{0, 0}, {burin_legend_end(legend), CELL}});
    burin_legend_add_room(legend, 0, CELL);
}

static void add_row(BurinLegend *legend, BurinFrameRow row, double factor)
{
    char modifier = row.modifier;
    row.modifier = '\0';
    g_autofree char *zone = burin_frame_format_zone(&row, factor);
    add_sign(legend, SIGNS[row.characteristic]);
    add_cell(legend, zone, modifier);
    for (int i = 0; i < row.n_datums; i++)
        add_cell(legend, row.datums[i].letters, row.datums[i].modifier);
    close_frame(legend);
}

/* Its point is under the line, on the leader's shelf. */
static void add_tick(BurinLegend *legend, BurinFinishProcess process)
{
    BurinVec2 tip = {burin_legend_end(legend) + LEAN * SHORT_LEG, -BURIN_TEXT_GAP};
    BurinVec2 left = {tip.x - LEAN * SHORT_LEG, tip.y + SHORT_LEG};
    burin_paths_add_line(&legend->paths, left, tip);
    burin_paths_line_to(&legend->paths, burin_vec2(tip.x + LEAN * LONG_LEG, tip.y + LONG_LEG));
    if (process == BURIN_FINISH_MACHINED)
        burin_paths_add_line(&legend->paths, left, burin_vec2(tip.x + LEAN * SHORT_LEG, left.y));
    if (process == BURIN_FINISH_UNMACHINED)
        burin_paths_add_circle(&legend->paths, burin_vec2(tip.x, tip.y + 2 * SHORT_LEG / 3),
                               SHORT_LEG / 3);
    burin_legend_add_room(legend, LEAN * (SHORT_LEG + LONG_LEG), tip.y + LONG_LEG);
}

static void add_finish(BurinLegend *legend, const BurinSymbol *symbol)
{
    double top = LONG_LEG - BURIN_TEXT_GAP;
    add_tick(legend, symbol->process);
    if (!*symbol->text)
        return;
    double start = burin_legend_end(legend);
    burin_legend_add_text(legend, symbol->text, BURIN_TEXT_HEIGHT,
                          top - BURIN_TEXT_GAP - BURIN_TEXT_HEIGHT);
    burin_paths_add_line(&legend->paths, burin_vec2(start, top),
                         burin_vec2(burin_legend_end(legend), top));
    burin_legend_add_room(legend, 0, top);
}

void burin_legend_add_other_finishes(BurinLegend *legend)
{
    const double sweep_deg = 60, gap = 2;
    double middle = LONG_LEG / 2 - BURIN_TEXT_GAP;
    burin_legend_add_room(legend, gap, 0);
    add_arc(&legend->paths, burin_vec2(burin_legend_end(legend) + LONG_LEG, middle), LONG_LEG,
            180 - sweep_deg / 2, sweep_deg);
    burin_legend_add_room(legend, gap / 2, 0);
    add_tick(legend, BURIN_FINISH_ANY);
    add_arc(&legend->paths, burin_vec2(burin_legend_end(legend) + gap - LONG_LEG, middle), LONG_LEG,
            -sweep_deg / 2, sweep_deg);
    burin_legend_add_room(legend, gap, 0);
}

BurinLegend *burin_legend_of_symbol(const BurinSymbol *symbol, double factor)
{
    BurinLegend *legend = burin_legend_new(BURIN_TEXT_HEIGHT);
    if (symbol->kind == BURIN_SYMBOL_FINISH)
        add_finish(legend, symbol);
    if (symbol->kind == BURIN_SYMBOL_DATUM) {
        add_cell(legend, symbol->text, '\0');
        close_frame(legend);
    }
    for (int i = 0; i < symbol->n_rows; i++) {
        if (i > 0)
            burin_legend_add_line(legend);
        add_row(legend, symbol->rows[i], factor);
    }
    return legend;
}
