/* Which DXF layer each pen draws on, and the nearest that DXF has to its colour and width. */
#include "drawing/style.h"
#include "write/dxf-parts.h"

enum { BLACK_OR_WHITE = 7, FIRST_HUE = 10, FIRST_GREY = 250, N_COLOURS = 256 };

/* Laser software picks operations by colour, so no two layers share one. */
static const int LAYER_COLOURS[BURIN_N_LAYERS] = {
    [BURIN_LAYER_SHADING] = 252, [BURIN_LAYER_FRAME] = 9,  [BURIN_LAYER_HATCH] = 8,
    [BURIN_LAYER_CENTRE] = 1,    [BURIN_LAYER_HIDDEN] = 4, [BURIN_LAYER_VISIBLE] = 7,
    [BURIN_LAYER_DIMENSION] = 3};

static const int WEIGHTS[] = {0,  5,  9,  13, 15, 18,  20,  25,  30,  35,  40,  50,
                              53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211};

static BurinVec3 from_hue(double sixths, double saturation, double value)
{
    double channels[3];
    for (int i = 0; i < 3; i++) {
        double k = fmod(5 - 2 * i + sixths, 6);
        channels[i] = value * (1 - saturation * CLAMP(burin_min(k, 4 - k), 0, 1));
    }
    return burin_vec3(channels[0], channels[1], channels[2]);
}

/* Six pure hues, black and two greys; then 24 hues in five shades, each full and pale; then greys.
 */
static BurinVec3 indexed_colour(int index)
{
    static const double SHADES[] = {1, 0.8, 0.6, 0.5, 0.3}, FIRST_GREYS[] = {0, 0.5, 0.75};
    if (index < BLACK_OR_WHITE)
        return from_hue(index - 1, 1, 1);
    if (index < FIRST_HUE)
        return from_hue(0, 0, FIRST_GREYS[index - BLACK_OR_WHITE]);
    if (index >= FIRST_GREY)
        return from_hue(0, 0, 0.2 + 0.16 * (index - FIRST_GREY));
    int hue = (index - FIRST_HUE) / 10;
    return from_hue(hue / 4.0, index % 2 ? 0.5 : 1, SHADES[index % 10 / 2]);
}

static int nearest_colour(BurinColour colour)
{
    BurinVec3 wanted = burin_vec3((double)colour.red, (double)colour.green, (double)colour.blue);
    int best = BLACK_OR_WHITE;
    for (int index = 1; index < N_COLOURS; index++) {
        if (burin_vec3_distance(indexed_colour(index), wanted) <
            burin_vec3_distance(indexed_colour(best), wanted))
            best = index;
    }
    return best;
}

static int nearest_weight(double width)
{
    int best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(WEIGHTS); i++) {
        if (fabs(WEIGHTS[i] - 100 * width) < fabs(best - 100 * width))
            best = WEIGHTS[i];
    }
    return best;
}

/* LibreCAD knows linetypes only by these names. */
static const char *linetype_of(const BurinPen *pen)
{
    if (pen->dashes.n == 0)
        return "CONTINUOUS";
    if (pen->dashes.n > 2)
        return "CENTER";
    return pen->round_caps ? "DOT" : "DASHED";
}

static bool is_taken(const BurinDxf *dxf, int colour)
{
    for (int i = 0; i < dxf->n_layers; i++) {
        if (dxf->layers[i].colour == colour)
            return true;
    }
    return false;
}

/* A new layer looks like its first pen. */
static int layer_for(BurinDxf *dxf, BurinDxfLook look, int spare_colour)
{
    for (int i = 0; i < dxf->n_layers; i++) {
        if (strcmp(dxf->layers[i].name, look.name) == 0)
            return i;
    }
    if (look.colour == BLACK_OR_WHITE || is_taken(dxf, look.colour))
        look.colour = spare_colour;
    while (is_taken(dxf, look.colour))
        look.colour = look.colour % (N_COLOURS - 1) + 1;
    dxf->layers[dxf->n_layers] = look;
    return dxf->n_layers++;
}

static bool is_used_in_model(const BurinEditable *editable, BurinPenId id)
{
    return editable &&
           (burin_drawing_uses_pen(editable->model, id) || id == BURIN_PEN_DIMENSION ||
            id == BURIN_PEN_ARROW || (id == BURIN_PEN_HATCH && editable->hatched.n > 0));
}

void burin_dxf_choose_layers(BurinDxf *dxf, bool pen_layers)
{
    int numbers[BURIN_N_PENS];
    burin_drawing_number_pens(dxf->drawing, numbers);
    for (int id = 0; id < BURIN_N_PENS; id++) {
        if (numbers[id] == 0 && !is_used_in_model(dxf->editable, id))
            continue;
        const BurinPen *pen = &dxf->drawing->pens[id];
        BurinDxfLook look = {"", nearest_colour(pen->colour), nearest_weight(pen->width),
                             linetype_of(pen)};
        g_autofree char *name = pen_layers ? g_strdup_printf("PEN%d", numbers[id])
                                           : g_ascii_strup(burin_layer_name(pen->layer), -1);
        g_strlcpy(look.name, name, sizeof look.name);
        int layer = dxf->layer_of[id] = layer_for(dxf, look, LAYER_COLOURS[pen->layer]);
        if (look.colour == BLACK_OR_WHITE && dxf->layers[layer].colour == LAYER_COLOURS[pen->layer])
            look.colour = dxf->layers[layer].colour;
        if (pen_layers)
            look.colour = dxf->layers[layer].colour;
        dxf->pens[id] = look;
        while (g_strcmp0(dxf->pens[dxf->pattern_of[id]].linetype, look.linetype) != 0)
            dxf->pattern_of[id]++;
    }
}
