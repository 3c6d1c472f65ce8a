/* After ISO 5457 and ISO 7200; the margins of patent figures are those of 37 CFR 1.84. */
#include "sheet/frame.h"

#include "sheet/lengths.h"
#include "sheet/lettering.h"
#include "sheet/style.h"

/* Landscape, from BURIN_PAPER_A4 on. */
static const BurinVec2 PAPER_SIZES[] = {
    {297, 210},     {420, 297},     {594, 420},     {841, 594},     {1189, 841},
    {279.4, 215.9}, {431.8, 279.4}, {558.8, 431.8}, {863.6, 558.8}, {1117.6, 863.6}};

static const BurinRect FRAME_MARGINS = {{20, 10}, {10, 10}};
static const BurinRect PATENT_MARGINS = {{25.4, 10}, {15.9, 25.4}};
static const double ZONE_LENGTH = 50, ZONE_DEPTH = 5, ZONE_TEXT = 3, CENTRING_OVERRUN = 2;

static const BurinVec2 BLOCK_SIZE = {180, 27};
static const double CAPTION_HEIGHT = 1.8, CELL_PADDING = 1.2;

enum { SOURCE = BURIN_N_TITLE_FIELDS, SCALE, UNIT, PROJECTION, N_CELLS };

/* From the block's bottom left corner. */
static const struct {
    const char *caption;
    BurinRect rect;
    double text_height;
} CELLS[N_CELLS] = {
    [BURIN_FIELD_OWNER] = {"Owner", {{0, 0}, {38, 18}}, 3.5},
    [BURIN_FIELD_CREATOR] = {"Created by", {{38, 9}, {70, 18}}, 3},
    [BURIN_FIELD_APPROVER] = {"Approved by", {{38, 0}, {70, 9}}, 3},
    [BURIN_FIELD_TITLE] = {"Title", {{70, 0}, {136, 18}}, 5},
    [BURIN_FIELD_NUMBER] = {"Drawing number", {{136, 9}, {180, 18}}, 3.5},
    [BURIN_FIELD_DATE] = {"Date of issue", {{136, 0}, {166, 9}}, 3},
    [BURIN_FIELD_SHEET_NUMBER] = {"Sheet", {{166, 0}, {180, 9}}, 3},
    [SOURCE] = {"Source file", {{0, 18}, {70, 27}}, 3},
    [BURIN_FIELD_DOCUMENT_TYPE] = {"Document type", {{70, 18}, {118, 27}}, 3},
    [UNIT] = {"Unit", {{118, 18}, {136, 27}}, 3},
    [SCALE] = {"Scale", {{136, 18}, {158, 27}}, 3.5},
    [PROJECTION] = {NULL, {{158, 18}, {180, 27}}},
};

BurinPage burin_page_of(const BurinSettings *settings)
{
    BurinStyle style = burin_style_of(settings);
    BurinPage page = {.title_block = burin_rect_empty()};
    if (style.paper == BURIN_PAPER_NONE)
        return page;
    page.size = PAPER_SIZES[style.paper - BURIN_PAPER_A4];
    if (style.portrait)
        page.size = burin_vec2(page.size.y, page.size.x);
    BurinRect margins = style.patent ? PATENT_MARGINS : FRAME_MARGINS;
    page.area = (BurinRect){margins.min, burin_vec2_sub(page.size, margins.max)};
    if (!style.patent)
        page.title_block = (BurinRect){{page.area.max.x - BLOCK_SIZE.x, page.area.min.y},
                                       {page.area.max.x, page.area.min.y + BLOCK_SIZE.y}};
    return page;
}

static void add_centred(BurinDrawing *drawing, const char *text, double height, BurinRect within)
{
    BurinLabel label = burin_label_new(text, height, BURIN_PEN_RULING);
    burin_label_shrink(&label, burin_rect_size(within).x);
    label.at = burin_vec2_sub(burin_rect_centre(within), burin_vec2(0, label.height / 2));
    burin_array_push(&drawing->labels, label);
}

/* Zones run along x here; `upright` swaps the axes. */
static BurinVec2 point_on(bool upright, double along, double across)
{
    return upright ? burin_vec2(across, along) : burin_vec2(along, across);
}

/* They are counted out from the middle of the paper, numbered from the left and lettered from the
 * top. The odd lengths are at the corners. */
static void draw_zones(BurinDrawing *drawing, BurinRect area, bool upright)
{
    static const char LETTERS[] = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    BurinVec2 low = point_on(upright, area.min.x, area.min.y);
    BurinVec2 high = point_on(upright, area.max.x, area.max.y);
    double middle = (upright ? drawing->size.y : drawing->size.x) / 2;
    int n_each_way = (int)lround((high.x - middle) / ZONE_LENGTH);
    for (int side = 0; side < 2; side++) {
        double edge = side ? high.y : low.y, outer = edge + (side ? ZONE_DEPTH : -ZONE_DEPTH);
        for (int i = -n_each_way; i < n_each_way; i++) {
            double from = i == -n_each_way ? low.x : middle + i * ZONE_LENGTH;
            double to = i + 1 == n_each_way ? high.x : middle + (i + 1) * ZONE_LENGTH;
            g_autofree char *name = upright ? g_strndup(&LETTERS[n_each_way - 1 - i], 1)
                                            : g_strdup_printf("%d", n_each_way + 1 + i);
            BurinVec2 corner = point_on(upright, from, edge);
            add_centred(drawing, name, ZONE_TEXT,
                        burin_rect_grow((BurinRect){corner, corner}, point_on(upright, to, outer)));
            if (i != -n_each_way && i != 0)
                burin_paths_add_line(&drawing->pens[BURIN_PEN_RULING].paths, corner,
                                     point_on(upright, from, outer));
        }
        /* The title block is in the way of the bottom centring mark. */
        double inner = side ? edge - CENTRING_OVERRUN : edge + (upright ? CENTRING_OVERRUN : 0);
        burin_paths_add_line(&drawing->pens[BURIN_PEN_BORDER].paths,
                             point_on(upright, middle, outer), point_on(upright, middle, inner));
    }
}

/* A cone from the side, and from its narrow end where that view would stand. */
static void draw_projection_symbol(BurinDrawing *drawing, BurinVec2 centre, BurinAngle angle)
{
    const double radius = 2.8, spacing = 4.2, overrun = 0.9;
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

static char *text_of(int cell, const BurinScene *scene, const BurinSettings *settings,
                     BurinScale scale)
{
    if (cell == SOURCE)
        return source_names(scene);
    if (cell == SCALE)
        return burin_scale_format(scale);
    if (cell == UNIT)
        return g_strdup(burin_lengths_of(scene, settings).unit);
    const char *text = settings->sheet.title_fields[cell];
    if (cell != BURIN_FIELD_DATE || g_ascii_strcasecmp(text, "today") != 0)
        return g_strdup(text);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_date_time_format(now, "%F");
}

/* A long text in a tall cell takes two lines before it shrinks. */
static void fill_cell(BurinDrawing *drawing, char *text, double height, BurinRect rect)
{
    const double pitch = 1.4;
    BurinVec2 size = burin_rect_size(rect);
    char *gap = NULL, *middle = text + strlen(text) / 2;
    for (char *at = strchr(text, ' '); at; at = strchr(at + 1, ' '))
        gap = !gap || labs(at - middle) < labs(gap - middle) ? at : gap;
    if (!gap || size.y < 2 * height || burin_text_width(text, height) <= size.x) {
        add_centred(drawing, text, height, rect);
        return;
    }
    *gap = '\0';
    double widest = burin_max(burin_text_width(text, 1), burin_text_width(gap + 1, 1));
    height = burin_min(burin_min(height, size.y / (2 * pitch)), size.x / widest);
    add_centred(drawing, text, height, burin_rect_move(rect, burin_vec2(0, pitch * height / 2)));
    add_centred(drawing, gap + 1, height,
                burin_rect_move(rect, burin_vec2(0, -pitch * height / 2)));
}

static void draw_title_block(BurinDrawing *drawing, BurinRect block, const BurinScene *scene,
                             const BurinSettings *settings, BurinScale scale)
{
    BurinPaths *border = &drawing->pens[BURIN_PEN_BORDER].paths;
    burin_paths_add_line(border, block.min, burin_vec2(block.min.x, block.max.y));
    burin_paths_line_to(border, block.max);
    for (int cell = 0; cell < N_CELLS; cell++) {
        BurinRect rect = burin_rect_move(CELLS[cell].rect, block.min);
        BurinPaths *ruling = &drawing->pens[BURIN_PEN_RULING].paths;
        if (CELLS[cell].rect.min.x > 0)
            burin_paths_add_line(ruling, rect.min, burin_vec2(rect.min.x, rect.max.y));
        if (CELLS[cell].rect.min.y > 0)
            burin_paths_add_line(ruling, rect.min, burin_vec2(rect.max.x, rect.min.y));
        if (cell == PROJECTION) {
            draw_projection_symbol(drawing, burin_rect_centre(rect), settings->sheet.angle);
            continue;
        }
        rect = burin_rect_pad(rect, -CELL_PADDING);
        BurinLabel caption = burin_label_new(CELLS[cell].caption, CAPTION_HEIGHT, BURIN_PEN_RULING);
        rect.max.y -= CAPTION_HEIGHT;
        caption.at = burin_vec2(rect.min.x + caption.width / 2, rect.max.y + CELL_PADDING / 4);
        burin_array_push(&drawing->labels, caption);
        rect.max.y -= CELL_PADDING / 2;
        g_autofree char *text = text_of(cell, scene, settings, scale);
        if (*text)
            fill_cell(drawing, text, CELLS[cell].text_height, rect);
    }
}

void burin_frame_draw(BurinDrawing *drawing, const BurinScene *scene, const BurinSettings *settings,
                      BurinScale scale)
{
    BurinPage page = burin_page_of(settings);
    if (burin_rect_is_empty(page.title_block))
        return;
    burin_paths_add_rect(&drawing->pens[BURIN_PEN_BORDER].paths, page.area);
    burin_paths_add_rect(&drawing->pens[BURIN_PEN_RULING].paths,
                         burin_rect_pad(page.area, ZONE_DEPTH));
    draw_zones(drawing, page.area, false);
    draw_zones(drawing, page.area, true);
    draw_title_block(drawing, page.title_block, scene, settings, scale);
}
