/* After ISO 5457; the margins of patent figures are those of 37 CFR 1.84. */
#include "sheet/frame.h"

#include "drawing/lettering.h"
#include "sheet/title-block.h"

/* Landscape, from BURIN_PAPER_A4 on. */
static const BurinVec2 PAPER_SIZES[] = {
    {297, 210},     {420, 297},     {594, 420},     {841, 594},     {1189, 841},
    {279.4, 215.9}, {431.8, 279.4}, {558.8, 431.8}, {863.6, 558.8}, {1117.6, 863.6}};

static const BurinRect FRAME_MARGINS = {{20, 10}, {10, 10}};
static const BurinRect PATENT_MARGINS = {{25.4, 10}, {15.9, 25.4}};
static const double ZONE_LENGTH = 50, ZONE_DEPTH = 5, ZONE_TEXT = 3, CENTRING_OVERRUN = 2;

BurinPage burin_page_of(const BurinStyle *style, const BurinSheetSettings *settings)
{
    BurinPage page = {.title_block = burin_rect_empty()};
    if (style->paper == BURIN_PAPER_NONE)
        return page;
    page.size = PAPER_SIZES[style->paper - BURIN_PAPER_A4];
    if (style->portrait)
        page.size = burin_vec2(page.size.y, page.size.x);
    BurinRect margins = style->patent ? PATENT_MARGINS : FRAME_MARGINS;
    page.area = (BurinRect){margins.min, burin_vec2_sub(page.size, margins.max)};
    if (!style->patent)
        page.title_block =
            (BurinRect){{page.area.max.x - BURIN_TITLE_BLOCK_WIDTH, page.area.min.y},
                        {page.area.max.x, page.area.min.y + burin_title_block_height(settings)}};
    return page;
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
    int n_per_axis = (int)lround((high.x - middle) / ZONE_LENGTH);
    for (int side = 0; side < 2; side++) {
        double edge = side ? high.y : low.y, outer = edge + (side ? ZONE_DEPTH : -ZONE_DEPTH);
        for (int i = -n_per_axis; i < n_per_axis; i++) {
            double from = i == -n_per_axis ? low.x : middle + i * ZONE_LENGTH;
            double to = i + 1 == n_per_axis ? high.x : middle + (i + 1) * ZONE_LENGTH;
            g_autofree char *name = upright ? g_strndup(&LETTERS[n_per_axis - 1 - i], 1)
                                            : g_strdup_printf("%d", n_per_axis + 1 + i);
            BurinVec2 corner = point_on(upright, from, edge);
            burin_drawing_add_centred_label(
                drawing, name, ZONE_TEXT,
                burin_rect_grow((BurinRect){corner, corner}, point_on(upright, to, outer)));
            if (i != -n_per_axis && i != 0)
                burin_paths_add_line(&drawing->pens[BURIN_PEN_RULING].paths, corner,
                                     point_on(upright, from, outer));
        }
        /* The title block is in the way of the bottom centring mark. */
        double inner = side ? edge - CENTRING_OVERRUN : edge + (upright ? CENTRING_OVERRUN : 0);
        burin_paths_add_line(&drawing->pens[BURIN_PEN_BORDER].paths,
                             point_on(upright, middle, outer), point_on(upright, middle, inner));
    }
}

void burin_frame_draw(BurinDrawing *drawing, const BurinPage *page, BurinVec2 offset,
                      const BurinTitleFacts *facts, unsigned number, unsigned n_pages)
{
    g_autoptr(BurinDrawing) frame = g_new0(BurinDrawing, 1);
    frame->size = page->size;
    burin_paths_add_rect(&frame->pens[BURIN_PEN_BORDER].paths, page->area);
    burin_paths_add_rect(&frame->pens[BURIN_PEN_RULING].paths,
                         burin_rect_pad(page->area, ZONE_DEPTH));
    draw_zones(frame, page->area, false);
    draw_zones(frame, page->area, true);
    burin_title_block_draw(frame, page->title_block, facts, number, n_pages);
    burin_drawing_take(drawing, frame, 1, offset);
}
