/* Views at the sheet's scale lie in model space as they do on the page, and share one viewport.
 * Each of the others has a place of its own to the right. */
#include "sheet/editable.h"

#include "drawing/dashes.h"
#include "sheet/page.h"

/* In paper millimetres. */
static const double VIEWPORT_MARGIN = 2, MOST_MISMATCH = 0.05;

typedef struct {
    const BurinSheet *sheet;
    BurinEditable *editable;
    const BurinSheetItem *item;
    double magnification;
    BurinVec2 offset; /* from the page to model space, after that */
} Placing;

static BurinVec2 in_model(const Placing *placing, BurinVec2 point)
{
    return burin_vec2_step(placing->offset, burin_vec2_add(point, placing->item->at),
                           placing->magnification);
}

/* Each of these is false if the mark's own points do not give its size. One that does gives it
 * exactly. */
static bool describe_linear(const BurinSheetMark *mark, double length, BurinCadDimension *cad)
{
    double along = burin_vec2_dot(burin_vec2_sub(mark->to, mark->from), mark->direction);
    BurinVec2 to = burin_vec2_step(mark->to, mark->direction, copysign(length, along) - along);
    BurinVec2 foot = burin_vec2_step(mark->at, mark->direction,
                                     burin_vec2_dot(burin_vec2_sub(to, mark->at), mark->direction));
    *cad = (BurinCadDimension){BURIN_CAD_LINEAR, {mark->from, to, foot}, mark->direction};
    return fabs(fabs(along) - length) < MOST_MISMATCH;
}

static bool describe_angle(const BurinSheetMark *mark, const BurinMarkInk *ink,
                           BurinCadDimension *cad)
{
    BurinVec2 arms[] = {burin_vec2_sub(mark->from, mark->vertex),
                        burin_vec2_sub(mark->to, mark->vertex)};
    double sweep = atan2(burin_vec2_cross(arms[0], arms[1]), burin_vec2_dot(arms[0], arms[1]));
    BurinVec2 middle =
        burin_vec2_unit(burin_vec2_add(burin_vec2_unit(arms[0]), burin_vec2_unit(arms[1])));
    *cad = (BurinCadDimension){
        BURIN_CAD_ANGLE, {[2] = burin_vec2_step(mark->vertex, middle, ink->arc.u.x), mark->vertex}};
    for (int i = 0; i < 2; i++)
        cad->points[i == (sweep > 0)] = burin_vec2_step(mark->vertex, burin_vec2_unit(arms[i]),
                                                        burin_max(burin_vec2_length(arms[i]), 1));
    return fabs(burin_degrees(fabs(sweep)) - mark->size) < MOST_MISMATCH;
}

static bool describe_round(const BurinSheetMark *mark, const BurinMarkInk *ink, double length,
                           BurinCadDimension *cad)
{
    double radius = burin_vec2_length(mark->rim.u);
    bool is_diameter = fabs(2 * radius - length) < fabs(radius - length);
    BurinVec2 centre = mark->rim.centre,
              way = burin_vec2_unit(burin_vec2_sub(ink->segments[0].from, centre));
    double exact = is_diameter ? length / 2 : length;
    *cad = (BurinCadDimension){is_diameter ? BURIN_CAD_DIAMETER : BURIN_CAD_RADIUS,
                               {burin_vec2_step(centre, way, exact),
                                burin_vec2_step(centre, way, is_diameter ? -exact : 0)}};
    return radius > 0 && burin_arc_is_circular(&mark->rim) && fabs(radius - exact) < MOST_MISMATCH;
}

static bool describe_ordinate(const Placing *placing, const BurinSheetMark *mark, double length,
                              BurinCadDimension *cad)
{
    const BurinDimension *dimension = &placing->sheet->part->plan.dimensions.items[mark->entry - 1];
    BurinVec2 way = burin_vec2_perpendicular(mark->direction);
    double along =
        burin_vec2_dot(burin_vec2_sub(mark->from, burin_project(&placing->item->projector,
                                                                dimension->ends[0].starts[0])),
                       way);
    *cad = (BurinCadDimension){
        BURIN_CAD_ORDINATE,
        {burin_vec2_step(mark->from, way, -copysign(length, along)), mark->from, mark->at},
        way};
    return fabs(fabs(along) - length) < MOST_MISMATCH;
}

/* A row of holes is measured from its first to its last, whatever its pitch. */
static double span_of(const Placing *placing, const BurinSheetMark *mark)
{
    const BurinDimension *dimension =
        !mark->maker && mark->entry > 0
            ? &placing->sheet->part->plan.dimensions.items[mark->entry - 1]
            : NULL;
    if (!dimension || dimension->kind != BURIN_DIMENSION_PITCH)
        return mark->size;
    return fabs(
        burin_vec3_dot(burin_vec3_sub(dimension->ends[1].starts[0], dimension->ends[0].starts[0]),
                       dimension->direction));
}

static bool describe(const Placing *placing, const BurinSheetMark *mark, const BurinMarkInk *ink,
                     BurinCadDimension *cad)
{
    const BurinWording *wording = &mark->legend->wording;
    double span = span_of(placing, mark), length = span * placing->item->projector.mm_per_unit;
    if (!(mark->size > 0) || mark->lost || wording->phrases.n == 0)
        return false;
    bool is_true = mark->shape == BURIN_SHAPE_LINEAR  ? describe_linear(mark, length, cad)
                   : mark->shape == BURIN_SHAPE_ANGLE ? describe_angle(mark, ink, cad)
                   : mark->shape == BURIN_SHAPE_ORDINATE
                       ? describe_ordinate(placing, mark, length, cad)
                       : mark->shape == BURIN_SHAPE_LEADER && !wording->plain.is_angle &&
                             describe_round(mark, ink, length, cad);
    placing->editable->n_plain += !is_true && mark->shape != BURIN_SHAPE_LEADER;
    cad->size =
        wording->plain.is_angle ? span : span * placing->sheet->part->lengths.per_model_unit;
    cad->phrases = wording->phrases.items;
    cad->n_phrases = wording->phrases.n;
    cad->gives_size = span == wording->plain.value;
    return is_true;
}

static void add_dimension(const Placing *placing, BurinCadDimension cad)
{
    for (size_t i = 0; i < G_N_ELEMENTS(cad.points); i++)
        cad.points[i] = in_model(placing, cad.points[i]);
    cad.text_at = in_model(placing, cad.text_at);
    cad.magnification = placing->magnification;
    burin_array_push(&placing->editable->dimensions, cad);
}

/* What is no dimension and no leader goes into `loose`. */
static void add_mark(const Placing *placing, const BurinSheetMark *mark, BurinDrawing *loose)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    BurinCadDimension cad;
    if (describe(placing, mark, &ink, &cad)) {
        g_autoptr(BurinDrawing) own = burin_drawing_new_blank(&placing->sheet->settings);
        burin_mark_draw(mark, own, placing->item->at);
        cad.picture = burin_drawing_new_blank(&placing->sheet->settings);
        burin_drawing_take(cad.picture, own, placing->magnification, placing->offset);
        cad.text_at = burin_rect_centre(burin_mark_text_bounds(&ink));
        add_dimension(placing, cad);
    } else if (burin_mark_has_leader(mark) && !mark->lost && !mark->is_on_face) {
        for (int i = 0; i < ink.n_segments; i += 2)
            add_dimension(
                placing, (BurinCadDimension){BURIN_CAD_LEADER,
                                             {ink.segments[i].from, mark->at, ink.segments[1].to}});
        burin_mark_draw_legend(mark, loose, placing->item->at);
    } else {
        burin_mark_draw(mark, loose, placing->item->at);
    }
}

static void fit_dashes(BurinDrawing *drawing)
{
    burin_sheet_settle_overlaps(drawing);
    for (int id = 0; id < BURIN_N_PENS; id++)
        burin_pen_fit_dashes(&drawing->pens[id], drawing->pens, 0);
}

static void add_view(const Placing *placing)
{
    const BurinSheet *sheet = placing->sheet;
    const BurinSheetItem *item = placing->item;
    const BurinHatchedAreas *areas =
        &sheet->layout->items.items[item - sheet->items.items].figure.hatched;
    g_autoptr(BurinDrawing) own = burin_drawing_new_blank(&sheet->settings);
    burin_item_draw_lines(sheet, item, own);
    burin_paths_clear(&own->pens[BURIN_PEN_HATCH].paths);
    for (size_t i = 0; i < item->marks.n; i++)
        add_mark(placing, &item->marks.items[i], own);
    fit_dashes(own);
    burin_drawing_take(placing->editable->model, own, placing->magnification, placing->offset);
    for (size_t i = 0; i < areas->n; i++) {
        BurinHatchedArea area = {burin_paths_copy(&areas->items[i].outline),
                                 areas->items[i].pattern};
        burin_paths_transform(&area.outline, placing->magnification,
                              in_model(placing, burin_vec2(0, 0)));
        area.pattern.spacing *= placing->magnification;
        burin_array_push(&placing->editable->hatched, area);
    }
}

static double magnification_of(const BurinSheet *sheet, BurinScale scale)
{
    return 1 / (burin_scale_factor(scale) * sheet->part->lengths.unit_mm);
}

static Placing place_view(const BurinSheet *sheet, BurinEditable *editable,
                          const BurinSheetItem *item, BurinVec2 page_offset)
{
    Placing placing = {sheet, editable, item, magnification_of(sheet, item->scale)};
    placing.offset = burin_vec2_scale(page_offset, -placing.magnification);
    if (placing.magnification == editable->viewports.items->magnification)
        return placing;
    BurinRect room = burin_rect_pad(burin_item_hull(item), VIEWPORT_MARGIN);
    BurinVec2 size = burin_vec2_scale(burin_rect_size(room), placing.magnification);
    BurinVec2 corner = {editable->extent.max.x + size.x / 10, 0};
    placing.offset = burin_vec2_step(corner, room.min, -placing.magnification);
    editable->extent = burin_rect_grow(editable->extent, burin_vec2_add(corner, size));
    burin_array_push(&editable->viewports,
                     (BurinCadViewport){burin_rect_move(room, burin_vec2_scale(page_offset, -1)),
                                        burin_vec2_step(corner, size, 0.5), placing.magnification});
    return placing;
}

BurinEditable burin_sheet_editable(const BurinSheet *sheet, unsigned page, BurinJob *job)
{
    const BurinLengths *lengths = &sheet->part->lengths;
    double magnification = magnification_of(sheet, sheet->scale);
    BurinEditable editable = {burin_drawing_new_blank(&sheet->settings),
                              .extent.max = burin_vec2_scale(sheet->page.size, magnification),
                              .unit = burin_lengths_unit(lengths),
                              lengths->decimals,
                              BURIN_TEXT_HEIGHT,
                              BURIN_ARROW_LENGTH};
    burin_array_push(
        &editable.viewports,
        (BurinCadViewport){sheet->page.area,
                           burin_vec2_scale(burin_rect_centre(sheet->page.area), magnification),
                           magnification});
    g_autoptr(BurinDrawing) pages = burin_drawing_new_blank(&sheet->settings);
    pages->n_pages = sheet->n_pages;
    pages->size =
        burin_vec2_add(sheet->page.size, burin_sheet_page_offset(sheet, sheet->n_pages - 1));
    burin_sheet_draw_frames(sheet, pages, job);
    for (const BurinSheetItem *item = sheet->items.items;
         item < sheet->items.items + sheet->items.n; item++) {
        if (!item->view) {
            burin_item_draw_lines(sheet, item, pages);
            for (size_t i = 0; i < item->marks.n; i++)
                burin_mark_draw(&item->marks.items[i], pages, item->at);
        } else if (burin_item_page(sheet, item) == page) {
            Placing placing =
                place_view(sheet, &editable, item, burin_sheet_page_offset(sheet, page));
            add_view(&placing);
        }
    }
    editable.paper = burin_drawing_copy_page(pages, page);
    return editable;
}
