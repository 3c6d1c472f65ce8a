#include "sheet/title-block.h"

#include "dimension/lengths.h"
#include "drawing/lettering.h"

/* In paper millimetres. */
#define ROW 6.75
static const double CAPTION_HEIGHT = 1.6, CELL_PADDING = 0.8, USUAL_TEXT = 2.5, REVISION_ROW = 5;

enum { N_ROWS = 4, FIELDS_PER_ROW = 3 };
enum { SOURCE = BURIN_N_TITLE_FIELDS, MASS, UNIT, SCALE, PROJECTION, N_CELLS };

/* From the block's bottom left corner. */
static const struct {
    const char *caption, *param;
    BurinRect rect;
    double text_height; /* if it is not the usual one */
} CELLS[N_CELLS] = {
    [BURIN_FIELD_OWNER] = {"Owner", "owner", {{0, 0}, {38, 3 * ROW}}, 3.5},
    [BURIN_FIELD_CREATOR] = {"Created by", "creator", {{38, ROW}, {70, 2 * ROW}}},
    [BURIN_FIELD_APPROVER] = {"Approved by", "approver", {{38, 0}, {70, ROW}}},
    [BURIN_FIELD_TITLE] = {"Title", "title", {{70, 0}, {136, 2 * ROW}}, 5},
    [BURIN_FIELD_NUMBER] = {"Drawing number", "number", {{136, ROW}, {180, 2 * ROW}}, 3},
    [BURIN_FIELD_REVISION] = {"Rev.", "revision", {{136, 0}, {145, ROW}}},
    [BURIN_FIELD_DATE] = {"Date of issue", "date", {{145, 0}, {167, ROW}}},
    [BURIN_FIELD_SHEET_NUMBER] = {"Sheet", "sheet-number", {{167, 0}, {180, ROW}}},
    [SOURCE] = {"Source file", NULL, {{38, 2 * ROW}, {86, 3 * ROW}}},
    [BURIN_FIELD_DOCUMENT_TYPE] = {"Document type",
                                   "document-type",
                                   {{86, 2 * ROW}, {120, 3 * ROW}}},
    [UNIT] = {"Unit", "shown-units", {{120, 2 * ROW}, {136, 3 * ROW}}},
    [SCALE] = {"Scale", "scale", {{136, 2 * ROW}, {158, 3 * ROW}}, 3},
    [BURIN_FIELD_MATERIAL] = {"Material", "material", {{0, 3 * ROW}, {48, 4 * ROW}}},
    [BURIN_FIELD_FINISH] = {"Finish", "finish", {{48, 3 * ROW}, {102, 4 * ROW}}},
    [BURIN_FIELD_GENERAL_TOLERANCE] = {"General tolerance",
                                       "general-tolerance",
                                       {{102, 3 * ROW}, {136, 4 * ROW}}},
    [MASS] = {"Mass", "density", {{136, 3 * ROW}, {158, 4 * ROW}}},
    [PROJECTION] = {NULL, "angle", {{158, 2 * ROW}, {180, 4 * ROW}}},
};

static const char *const REVISION_HEADINGS[] = {"REV.", "DATE", "CHANGE", "BY", NULL};
static const double REVISION_EDGES[] = {0, 12, 38, 152, BURIN_TITLE_BLOCK_WIDTH};

static guint count_entries(const char *list)
{
    g_auto(GStrv) entries = burin_list_entries(list);
    return g_strv_length(entries);
}

/* The top of the owner's own fields. */
static double top_of_fields(const BurinSheetSettings *settings)
{
    guint n_rows =
        N_ROWS + (count_entries(settings->own_fields) + FIELDS_PER_ROW - 1) / FIELDS_PER_ROW;
    return ROW * n_rows;
}

double burin_title_block_height(const BurinSheetSettings *settings)
{
    return top_of_fields(settings) +
           (*settings->revisions ? REVISION_ROW * (count_entries(settings->revisions) + 1) : 0);
}

bool burin_title_cell(const BurinSheetSettings *settings, size_t index, BurinTitleCell *cell)
{
    double tops[] = {N_ROWS * ROW, top_of_fields(settings), burin_title_block_height(settings)};
    for (size_t i = 0; i < N_CELLS + 2; i++) {
        *cell = i < N_CELLS ? (BurinTitleCell){CELLS[i].param, CELLS[i].rect}
                            : (BurinTitleCell){i == N_CELLS ? "field" : "revision-row",
                                               {{0, tops[i - N_CELLS]},
                                                {BURIN_TITLE_BLOCK_WIDTH, tops[i - N_CELLS + 1]}}};
        if (cell->param && cell->rect.max.y > cell->rect.min.y && index-- == 0)
            return true;
    }
    return false;
}

/* A cone from the side, and from its narrow end where that view would stand. */
static void draw_projection_symbol(BurinDrawing *drawing, BurinVec2 centre, BurinAngle angle)
{
    const double radius = 3.2, spacing = 4.6, overrun = 0.9;
    double side = angle == BURIN_FIRST_ANGLE ? spacing : -spacing;
    BurinVec2 cone = {centre.x - side, centre.y}, circles = {centre.x + side, centre.y};
    BurinVec2 corners[] = {{cone.x - radius, cone.y - radius / 2},
                           {cone.x + radius, cone.y - radius},
                           {cone.x + radius, cone.y + radius},
                           {cone.x - radius, cone.y + radius / 2}};
    BurinPaths *paths = &drawing->pens[BURIN_PEN_RULING].paths;
    burin_paths_add_polygon(paths, corners, G_N_ELEMENTS(corners));
    burin_paths_add_circle(paths, circles, radius);
    burin_paths_add_circle(paths, circles, radius / 2);
    BurinVec2 across = {spacing + radius + overrun, 0}, up = {0, radius + overrun};
    burin_paths_add_line(paths, burin_vec2_sub(centre, across), burin_vec2_add(centre, across));
    burin_paths_add_line(paths, burin_vec2_sub(circles, up), burin_vec2_add(circles, up));
}

static char *source_names(const BurinScene *scene)
{
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < scene->paths.n; i++) {
        g_autofree char *name = g_path_get_basename(scene->paths.items[i]);
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", name);
    }
    return g_string_free(names, FALSE);
}

/* Unless it is given, that of the table's last row. */
static char *revision_of(const BurinSheetSettings *settings)
{
    const char *last = strrchr(settings->revisions, '\n');
    g_auto(GStrv) cells = burin_row_cells(last ? last + 1 : settings->revisions);
    const char *given = settings->title_fields[BURIN_FIELD_REVISION];
    return g_strdup(*given || !cells[0] ? given : cells[0]);
}

static char *unit_of(const BurinTitleFacts *facts)
{
    BurinLengths lengths = burin_lengths_of(facts->model, facts->settings);
    return lengths.is_dual
               ? g_strdup_printf("%s [%s]", lengths.unit, burin_other_lengths(&lengths).unit)
               : g_strdup(lengths.unit);
}

static char *text_of(int cell, const BurinTitleFacts *facts, unsigned page, unsigned n_pages)
{
    if (cell == SOURCE)
        return source_names(facts->model);
    if (cell == SCALE)
        return burin_scale_format(facts->scale);
    if (cell == UNIT)
        return unit_of(facts);
    if (cell == MASS)
        return g_strdup(facts->mass ? facts->mass : "");
    if (cell == BURIN_FIELD_REVISION)
        return revision_of(&facts->settings->sheet);
    const char *text = facts->settings->sheet.title_fields[cell];
    if (cell == BURIN_FIELD_SHEET_NUMBER && n_pages > 1)
        return g_strdup_printf("%s%s%u / %u", text, *text ? " " : "", page + 1, n_pages);
    if (cell != BURIN_FIELD_DATE || g_ascii_strcasecmp(text, "today") != 0)
        return g_strdup(text);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_date_time_format(now, "%F");
}

/* A long text in a tall cell takes two lines before it shrinks. */
static void fill_cell(BurinDrawing *drawing, char *text, double height, BurinRect rect)
{
    const double pitch = 1.5, greatest_height = 3.5;
    BurinVec2 size = burin_rect_size(rect);
    char *gap = NULL, *middle = text + strlen(text) / 2;
    for (char *at = strchr(text, ' '); at; at = strchr(at + 1, ' '))
        gap = !gap || labs(at - middle) < labs(gap - middle) ? at : gap;
    if (!gap || size.y < ROW || burin_text_width(text, height) <= size.x) {
        burin_drawing_add_centred_label(drawing, text, height, rect);
        return;
    }
    *gap = '\0';
    double widest = burin_max(burin_text_width(text, 1), burin_text_width(gap + 1, 1));
    height = burin_min(burin_min(burin_min(height, greatest_height), size.y / (1 + pitch)),
                       size.x / widest);
    burin_drawing_add_centred_label(drawing, text, height,
                                    burin_rect_move(rect, burin_vec2(0, pitch * height / 2)));
    burin_drawing_add_centred_label(drawing, gap + 1, height,
                                    burin_rect_move(rect, burin_vec2(0, -pitch * height / 2)));
}

/* With its left side and its bottom, unless those are the block's. */
static void rule_cell(BurinDrawing *drawing, BurinRect block, BurinRect rect)
{
    BurinPaths *ruling = &drawing->pens[BURIN_PEN_RULING].paths;
    if (rect.min.x > block.min.x)
        burin_paths_add_line(ruling, rect.min, burin_vec2(rect.min.x, rect.max.y));
    if (rect.min.y > block.min.y)
        burin_paths_add_line(ruling, rect.min, burin_vec2(rect.max.x, rect.min.y));
}

/* Returns the room that is left under it. */
static BurinRect add_caption(BurinDrawing *drawing, const char *text, BurinRect rect)
{
    rect = burin_rect_pad(rect, -CELL_PADDING);
    double width = burin_min(burin_text_width(text, CAPTION_HEIGHT), burin_rect_size(rect).x);
    if (*text)
        burin_drawing_add_centred_label(drawing, text, CAPTION_HEIGHT,
                                        (BurinRect){{rect.min.x, rect.max.y - CAPTION_HEIGHT},
                                                    {rect.min.x + width, rect.max.y}});
    rect.max.y -= CAPTION_HEIGHT + CELL_PADDING / 2;
    return rect;
}

/* Over the owner's name, if there is one. Returns the room that is left for that. */
static BurinRect add_logo(BurinDrawing *drawing, BurinImage *logo, BurinRect room, bool has_name)
{
    double bottom = room.min.y + (has_name ? USUAL_TEXT + 2 * CELL_PADDING : 0);
    BurinRect own = {{room.min.x, bottom}, room.max};
    BurinVec2 size = burin_rect_size(own), middle = burin_rect_centre(own);
    BurinVec2 half = burin_vec2_scale(burin_vec2(logo->width, logo->height),
                                      burin_min(size.x / logo->width, size.y / logo->height) / 2);
    burin_array_push(&drawing->insets,
                     (BurinInset){burin_image_ref(logo),
                                  {burin_vec2_sub(middle, half), burin_vec2_add(middle, half)},
                                  true});
    return (BurinRect){room.min, {room.max.x, bottom}};
}

/* Those of the last row share all of it. */
static void draw_own_fields(BurinDrawing *drawing, BurinRect block, const char *list)
{
    g_auto(GStrv) fields = burin_list_entries(list);
    for (guint i = 0, n = g_strv_length(fields); i < n; i++) {
        g_auto(GStrv) cells = burin_row_cells(fields[i]);
        guint column = i % FIELDS_PER_ROW, row = N_ROWS + i / FIELDS_PER_ROW;
        double width = BURIN_TITLE_BLOCK_WIDTH / MIN(n - (i - column), FIELDS_PER_ROW);
        BurinRect rect =
            burin_rect_move((BurinRect){{0, 0}, {width, ROW}},
                            burin_vec2(block.min.x + width * column, block.min.y + ROW * row));
        rule_cell(drawing, block, rect);
        rect = add_caption(drawing, cells[0], rect);
        if (*cells[1])
            fill_cell(drawing, cells[1], USUAL_TEXT, rect);
    }
}

/* It grows upwards from its headings. */
static void draw_revisions(BurinDrawing *drawing, BurinRect block,
                           const BurinSheetSettings *settings)
{
    g_auto(GStrv) rows = burin_list_entries(settings->revisions);
    for (guint i = 0; *rows && i <= g_strv_length(rows); i++) {
        g_auto(GStrv) cells =
            i > 0 ? burin_row_cells(rows[i - 1]) : g_strdupv((char **)REVISION_HEADINGS);
        double bottom = top_of_fields(settings) + REVISION_ROW * i;
        for (guint k = 0; REVISION_HEADINGS[k]; k++) {
            BurinRect rect =
                burin_rect_move((BurinRect){{REVISION_EDGES[k], bottom},
                                            {REVISION_EDGES[k + 1], bottom + REVISION_ROW}},
                                block.min);
            rule_cell(drawing, block, rect);
            if (k < g_strv_length(cells) && *cells[k])
                fill_cell(drawing, cells[k], i > 0 ? USUAL_TEXT : CAPTION_HEIGHT,
                          burin_rect_pad(rect, -CELL_PADDING));
        }
    }
}

void burin_title_block_draw(BurinDrawing *drawing, BurinRect block, const BurinTitleFacts *facts,
                            unsigned page, unsigned n_pages)
{
    const BurinSheetSettings *settings = &facts->settings->sheet;
    BurinPaths *border = &drawing->pens[BURIN_PEN_BORDER].paths;
    burin_paths_add_line(border, block.min, burin_vec2(block.min.x, block.max.y));
    burin_paths_line_to(border, block.max);
    for (int cell = 0; cell < N_CELLS; cell++) {
        BurinRect rect = burin_rect_move(CELLS[cell].rect, block.min);
        rule_cell(drawing, block, rect);
        if (cell == PROJECTION) {
            draw_projection_symbol(drawing, burin_rect_centre(rect), settings->angle);
            continue;
        }
        g_autofree char *text = text_of(cell, facts, page, n_pages);
        bool has_logo = cell == BURIN_FIELD_OWNER && facts->logo;
        rect = has_logo ? add_logo(drawing, facts->logo, burin_rect_pad(rect, -CELL_PADDING), *text)
                        : add_caption(drawing, CELLS[cell].caption, rect);
        if (*text)
            fill_cell(drawing, text,
                      has_logo ? USUAL_TEXT : burin_max(CELLS[cell].text_height, USUAL_TEXT), rect);
    }
    draw_own_fields(drawing, block, settings->own_fields);
    draw_revisions(drawing, block, settings);
}
