#include "sheet/title-block.h"

#include "dimension/lengths.h"
#include "drawing/lettering.h"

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
    const double pitch = 1.5, greatest_height = 3.5;
    BurinVec2 size = burin_rect_size(rect);
    char *gap = NULL, *middle = text + strlen(text) / 2;
    for (char *at = strchr(text, ' '); at; at = strchr(at + 1, ' '))
        gap = !gap || labs(at - middle) < labs(gap - middle) ? at : gap;
    if (!gap || size.y < 2 * pitch * greatest_height || burin_text_width(text, height) <= size.x) {
        burin_drawing_add_centred_label(drawing, text, height, rect);
        return;
    }
    *gap = '\0';
    double widest = burin_max(burin_text_width(text, 1), burin_text_width(gap + 1, 1));
    height = burin_min(burin_min(height, greatest_height), size.x / widest);
    burin_drawing_add_centred_label(drawing, text, height,
                                    burin_rect_move(rect, burin_vec2(0, pitch * height / 2)));
    burin_drawing_add_centred_label(drawing, gap + 1, height,
                                    burin_rect_move(rect, burin_vec2(0, -pitch * height / 2)));
}

void burin_title_block_draw(BurinDrawing *drawing, BurinRect block, const BurinScene *scene,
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
