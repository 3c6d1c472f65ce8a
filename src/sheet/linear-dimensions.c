/* Linear dimensions. Each goes to a side of its view and into the nearest row that has no shorter
 * one in its way, so that extension lines cross as little as they can. Texts come last. */
#include "sheet/annotate.h"

/* The spacing of rows and of their texts, in paper millimetres. */
static const double FIRST_ROW = 10, ROW_PITCH = 7, TEXT_STEP = 1, TEXT_MARGIN = 1.2;

/* Sides count as equally near within this; then the bottom and the left are taken. */
static const double SIDE_SLACK = 2;

enum { MAX_TEXT_STEPS = 100 };

typedef struct {
    const BurinLinearDimension *linear;
    BurinSheetMark mark;
    bool upright;
    int side;          /* -1 for the bottom or the left, or 1; 0 until it is chosen */
    BurinRect ends[2]; /* with x along the dimension and y across it; the lower first */
    double low, high;  /* what it takes of its row */
    int row;
} Placing;

static BurinVec2 turned(BurinVec2 point, bool upright)
{
    return upright ? burin_vec2(point.y, point.x) : point;
}

static BurinRect turned_rect(BurinRect rect, bool upright)
{
    return (BurinRect){turned(rect.min, upright), turned(rect.max, upright)};
}

static double length_of(const Placing *placing)
{
    return placing->ends[1].min.x - placing->ends[0].min.x;
}

static bool text_fits(const Placing *placing)
{
    return burin_arrows_fit(length_of(placing)) &&
           placing->mark.lines[0].width + 2 * TEXT_MARGIN <= length_of(placing);
}

static Placing begin_placing(const BurinSheet *sheet, const BurinSheetItem *item,
                             const BurinLinearDimension *linear)
{
    const BurinProjector *projector = &item->projector;
    BurinVec2 direction = burin_project_direction(projector, burin_axis_direction(linear->axis));
    Placing placing = {linear,
                       {BURIN_SHAPE_LINEAR, .direction = direction},
                       fabs(direction.y) > fabs(direction.x)};
    double sign = turned(direction, placing.upright).x;
    placing.side =
        burin_order(turned(burin_project_direction(projector, linear->side), placing.upright).y, 0);
    for (int i = 0; i < 2; i++) {
        const BurinLevel *end = &linear->ends[sign > 0 ? i : 1 - i];
        BurinVec2 corner = turned(burin_project(projector, end->extent.min), placing.upright);
        placing.ends[i] =
            burin_rect_grow((BurinRect){corner, corner},
                            turned(burin_project(projector, end->extent.max), placing.upright));
        placing.ends[i].min.x = placing.ends[i].max.x =
            sign * (end->at - burin_vec3_axis(projector->origin, linear->axis)) *
            projector->mm_per_unit;
    }
    g_autofree char *text = burin_length_text(&sheet->part->lengths,
                                              linear->kind == BURIN_DIMENSION_DIAMETER ? "⌀" : "",
                                              linear->ends[1].at - linear->ends[0].at);
    burin_mark_set_text(&placing.mark, text, BURIN_TEXT_HEIGHT);
    g_strlcpy(placing.mark.key, linear->key, sizeof placing.mark.key);

    double overhang =
        text_fits(&placing) ? 0 : 2 * BURIN_ARROW_LENGTH + placing.mark.lines[0].width;
    placing.low = placing.ends[0].min.x - overhang;
    placing.high = placing.ends[1].min.x + overhang;
    return placing;
}

/* How much shorter its extension lines are on the high side than on the low. */
static double pull_of(const Placing *placing, BurinRect body)
{
    body = turned_rect(body, placing->upright);
    double pull = 0;
    for (int i = 0; i < 2; i++)
        pull += (placing->ends[i].min.y - body.min.y) - (body.max.y - placing->ends[i].max.y);
    return pull;
}

/* Lengths in one direction keep together, which saves room. Diameters go to their own ends. */
static void choose_sides(Placing *placings, size_t n, BurinRect body)
{
    double pulls[2] = {0};
    for (size_t i = 0; i < n; i++)
        pulls[placings[i].upright] += placings[i].side == 0 ? pull_of(&placings[i], body) : 0;
    for (Placing *placing = placings; placing < placings + n; placing++) {
        double pull = placing->linear->kind == BURIN_DIMENSION_DIAMETER ? pull_of(placing, body)
                                                                        : pulls[placing->upright];
        if (placing->side == 0)
            placing->side = pull > SIDE_SLACK ? 1 : -1;
    }
}

static int compare_lengths(const void *one, const void *other)
{
    const Placing *a = one, *b = other;
    int order = burin_order(length_of(a), length_of(b));
    return order ? order : (a->linear > b->linear) - (a->linear < b->linear);
}

static void choose_row(Placing *placing, const Placing *shorter, size_t n_shorter, BurinRect body,
                       BurinRect taken)
{
    const double touching = 1e-3;
    for (const Placing *other = shorter; other < shorter + n_shorter; other++) {
        if (other->upright == placing->upright && other->side == placing->side &&
            other->low < placing->high - touching && placing->low < other->high - touching)
            placing->row = MAX(placing->row, other->row + 1);
    }
    body = turned_rect(body, placing->upright);
    taken = turned_rect(taken, placing->upright);
    double first = placing->side > 0 ? burin_max(body.max.y + FIRST_ROW, taken.max.y + ROW_PITCH)
                                     : burin_min(body.min.y - FIRST_ROW, taken.min.y - ROW_PITCH);
    const BurinRect *ends = placing->ends;
    BurinSheetMark *mark = &placing->mark;
    mark->from = turned(placing->side > 0 ? ends[0].max : ends[0].min, placing->upright);
    mark->to = turned(placing->side > 0 ? ends[1].max : ends[1].min, placing->upright);
    mark->at = turned(burin_vec2((ends[0].min.x + ends[1].min.x) / 2,
                                 first + placing->side * placing->row * ROW_PITCH),
                      placing->upright);
}

/* As near the middle as there is room, and failing that beyond either end. */
static void place_text(const BurinClearance *clearance, Placing *placing)
{
    BurinSheetMark *mark = &placing->mark;
    BurinVec2 middle = mark->at, direction = turned(burin_vec2(1, 0), placing->upright);
    double half = length_of(placing) / 2, half_text = mark->lines[0].width / 2 + TEXT_MARGIN;
    for (int i = 0; i < MAX_TEXT_STEPS && i * TEXT_STEP <= half - half_text; i++) {
        for (int sign = 1; sign >= -1; sign -= 2) {
            mark->at = burin_vec2_step(middle, direction, sign * i * TEXT_STEP);
            BurinMarkInk ink = burin_mark_ink(mark);
            if (burin_clearance_allows(clearance, &ink))
                return;
        }
    }
    /* The side towards the view's middle is tried first, as it takes no new room. */
    double inwards =
        burin_vec2_dot(burin_vec2_sub(burin_rect_centre(clearance->body), middle), direction) < 0
            ? -1
            : 1;
    double beyond = half + half_text + (burin_arrows_fit(2 * half) ? 0 : BURIN_ARROW_LENGTH);
    BurinVec2 places[2];
    for (int i = 0; i < 2; i++) {
        BurinVec2 onwards = burin_vec2_scale(direction, i ? -inwards : inwards);
        mark->at = burin_vec2_step(middle, onwards, beyond);
        burin_clearance_slide(clearance, mark, burin_vec2_scale(onwards, TEXT_STEP));
        places[i] = mark->at;
    }
    bool second = burin_vec2_distance(places[1], middle) <
                  burin_vec2_distance(places[0], middle) - TEXT_STEP / 2;
    mark->at = places[second];
}

void burin_place_linear_dimensions(const BurinSheet *sheet, BurinSheetItem *item,
                                   const BurinPlan *plan)
{
    BURIN_ARRAY(Placing) placings = {0};
    for (size_t i = 0; i < plan->linears.n; i++) {
        if (&sheet->items.items[plan->linears.items[i].view] == item)
            burin_array_push(&placings, begin_placing(sheet, item, &plan->linears.items[i]));
    }
    BurinClearance *clearance = &item->clearance;
    BurinRect taken = clearance->room;
    choose_sides(placings.items, placings.n, clearance->body);
    burin_array_sort(&placings, compare_lengths);
    for (size_t i = 0; i < placings.n; i++) {
        choose_row(&placings.items[i], placings.items, i, clearance->body, taken);
        BurinMarkInk ink = burin_mark_ink(&placings.items[i].mark);
        for (int k = 0; k < ink.n_segments; k++)
            burin_clearance_add_line(clearance, ink.segments[k]);
    }
    for (size_t i = 0; i < placings.n; i++) {
        place_text(clearance, &placings.items[i]);
        burin_item_add_mark(item, &placings.items[i].mark);
    }
    burin_array_clear(&placings);
}
