/* Linear dimensions. Each goes to a side of its view and into the nearest row that has no shorter
 * one in its way, so that extension lines cross as little as they can. Texts come last. */
#include "sheet/annotate.h"
#include "sheet/ordinates.h"
#include "sheet/planned.h"

/* The spacing of rows and of their texts, in paper millimetres. */
static const double FIRST_ROW = 10, TEXT_STEP = 1, TEXT_MARGIN = 1.2;

/* Sides count as equally near within this; then the bottom and the left are taken. */
static const double SIDE_SLACK = 2;

/* A short dimension whose faces lie further than the first from both sides stands by them instead,
 * within the second and at no more than the third as its cost. */
static const double DEEP_INSIDE = 22, INNER_REACH = 16, INNER_COST = 30;

static const double COST_OF_TRESPASS = 100;

enum { MAX_TEXT_STEPS = 100 };

typedef struct {
    const BurinDimension *dimension;
    BurinSheetMark mark;
    bool upright;
    int side; /* -1 for the bottom or the left, or 1; 0 until it is chosen */
    /* With x along the dimension, and the lower first. Their extension lines start at `min.y` to
     * the low side, and at `max.y` to the high. */
    BurinRect ends[2];
    double low, high; /* what it takes of its row */
    double row;       /* how far that is beyond the first */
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
           burin_mark_first_line(&placing->mark)->width + 2 * TEXT_MARGIN <= length_of(placing);
}

static Placing begin_placing(const BurinSheet *sheet, const BurinSheetItem *item,
                             const BurinDimension *dimension)
{
    Placing placing = {dimension, burin_planned_mark(sheet, dimension, BURIN_SHAPE_LINEAR)};
    placing.mark.direction = burin_planned_direction(item, dimension);
    placing.upright = placing.mark.direction.y != 0;
    BurinRect ends[2];
    for (int i = 0; i < 4; i++) {
        BurinVec2 out = turned(burin_vec2(0, i % 2 ? 1 : -1), placing.upright);
        *(i % 2 ? &ends[i / 2].max : &ends[i / 2].min) =
            turned(burin_planned_start(item, dimension, i / 2, out), placing.upright);
    }
    for (int i = 0; i < 2; i++)
        placing.ends[i] = ends[i == (ends[0].min.x < ends[1].min.x)];
    double overhang = text_fits(&placing)
                          ? 0
                          : 2 * BURIN_ARROW_LENGTH + burin_mark_first_line(&placing.mark)->width;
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

static bool is_side_covered(const Placing *placing, const BurinSheetItem *item, int side)
{
    BurinVec2 start =
        turned(side > 0 ? placing->ends[0].max : placing->ends[0].min, placing->upright);
    return burin_view_covers(item->view, burin_unproject(&item->projector, start));
}

/* Lengths in one direction keep together unless one has far less to go on the other side, and keep
 * away from ordinates. */
static void choose_sides(Placing *placings, size_t n, const BurinSheetItem *item,
                         BurinOrdinateBand bands[2][2])
{
    const double togetherness = 12, pull_of_ordinate = 40;
    BurinRect body = item->clearance.body;
    double pulls[2] = {0};
    for (size_t i = 0; i < n; i++)
        pulls[placings[i].upright] += pull_of(&placings[i], body);
    for (Placing *placing = placings; placing < placings + n; placing++) {
        const BurinOrdinateBand *band = bands[placing->upright];
        double pull = pull_of(placing, body) +
                      (pulls[placing->upright] > SIDE_SLACK ? togetherness : -togetherness);
        if (placing->dimension->text[0] == "⌀"[0])
            pull = pull_of(placing, body) - SIDE_SLACK;
        placing->side =
            pull + pull_of_ordinate * ((double)band[0].all.n - (double)band[1].all.n) > 0 ? 1 : -1;
        if (is_side_covered(placing, item, placing->side) &&
            !is_side_covered(placing, item, -placing->side))
            placing->side = -placing->side;
    }
}

static bool is_deep_inside(const Placing *placing, BurinRect body)
{
    body = turned_rect(body, placing->upright);
    double way[] = {burin_min(placing->ends[0].min.y, placing->ends[1].min.y) - body.min.y,
                    body.max.y - burin_max(placing->ends[0].max.y, placing->ends[1].max.y)};
    /* The extension lines of a groove's diameter would run through the part either way. */
    if (placing->dimension->kind == BURIN_DIMENSION_DIAMETER)
        return burin_min(way[0], way[1]) > FIRST_ROW / 2;
    return burin_min(way[0], way[1]) > DEEP_INSIDE && length_of(placing) < 2 * DEEP_INSIDE;
}

static void reserve_line(BurinClearance *clearance, BurinVec2 from, BurinVec2 out)
{
    double length = burin_vec2_length(burin_rect_size(clearance->body));
    burin_array_push(&clearance->lines, (BurinSegment){burin_vec2_step(from, out, 1),
                                                       burin_vec2_step(from, out, length)});
}

/* Each keeps clear of the extension lines that the others may yet have. Returns how many are left.
 */
static size_t place_inside(BurinSheetItem *item, Placing *placings, size_t n,
                           BurinOrdinateBand bands[2][2])
{
    BurinClearance *clearance = &item->clearance;
    for (size_t i = 0; i < n;) {
        size_t n_lines = clearance->lines.n;
        bool is_inside = clearance->ink && is_deep_inside(&placings[i], clearance->body);
        for (size_t k = 0; k < 2 * n && is_inside; k++) {
            const Placing *other = &placings[k / 2];
            const BurinRect *end = &other->ends[k % 2];
            if (k / 2 != i)
                reserve_line(clearance,
                             turned(other->side > 0 ? end->max : end->min, other->upright),
                             turned(burin_vec2(0, other->side), other->upright));
        }
        for (int k = 0; k < 4 && is_inside; k++) {
            const BurinOrdinateBand *band = &bands[k / 2][k % 2];
            for (size_t m = 0; m < band->all.n; m++)
                reserve_line(clearance, band->all.items[m].from, band->out);
        }
        is_inside =
            is_inside && burin_stand_among_lines(item, placings[i].dimension, &placings[i].mark,
                                                 INNER_REACH, INNER_COST);
        clearance->lines.n = n_lines;
        if (is_inside) {
            burin_item_add_mark(item, &placings[i].mark);
            placings[i] = placings[--n];
        }
        i += !is_inside;
    }
    return n;
}

static int compare_lengths(const void *one, const void *other)
{
    const Placing *a = one, *b = other;
    int order = burin_order(length_of(a), length_of(b));
    return order ? order : (a->dimension > b->dimension) - (a->dimension < b->dimension);
}

/* A text that other extension lines leave no gap for will stand beyond an end. */
static void allow_for_text(Placing *placing, const Placing *all, size_t n,
                           const BurinOrdinateBand *band)
{
    double low = placing->ends[0].min.x, high = placing->ends[1].min.x,
           width = burin_mark_first_line(&placing->mark)->width + 2 * TEXT_MARGIN;
    size_t n_lines = 2 * n + band->all.n;
    for (size_t i = 0; i < n_lines; i++) {
        double start = i < 2 * n ? all[i / 2].ends[i % 2].min.x : band->all.items[i - 2 * n].at;
        bool is_clear = start > low - 1e-3 && start + width <= high;
        for (size_t k = 0; k < n_lines && is_clear; k++) {
            double at = k < 2 * n ? all[k / 2].ends[k % 2].min.x : band->all.items[k - 2 * n].at;
            const Placing *other = k < 2 * n ? &all[k / 2] : NULL;
            bool passes = !other || (other > placing && other->upright == placing->upright &&
                                     other->side == placing->side);
            is_clear = !passes || at < start + 1e-3 || at > start + width;
        }
        if (is_clear)
            return;
    }
    placing->low = low - 2 * BURIN_ARROW_LENGTH - width;
    placing->high = high + 2 * BURIN_ARROW_LENGTH + width;
}

static void choose_row(Placing *placing, const Placing *shorter, size_t n_shorter, BurinRect body,
                       BurinRect taken)
{
    const double touching = 1e-3;
    for (const Placing *other = shorter; other < shorter + n_shorter; other++) {
        if (other->upright == placing->upright && other->side == placing->side &&
            other->low < placing->high - touching && placing->low < other->high - touching)
            placing->row = burin_max(placing->row,
                                     other->row + burin_max(burin_mark_row_pitch(&other->mark),
                                                            burin_mark_row_pitch(&placing->mark)));
    }
    body = turned_rect(body, placing->upright);
    taken = turned_rect(taken, placing->upright);
    double first = placing->side > 0
                       ? burin_max(body.max.y + FIRST_ROW, taken.max.y + BURIN_ROW_PITCH)
                       : burin_min(body.min.y - FIRST_ROW, taken.min.y - BURIN_ROW_PITCH);
    const BurinRect *ends = placing->ends;
    BurinSheetMark *mark = &placing->mark;
    mark->from = turned(placing->side > 0 ? ends[0].max : ends[0].min, placing->upright);
    mark->to = turned(placing->side > 0 ? ends[1].max : ends[1].min, placing->upright);
    mark->at = turned(
        burin_vec2((ends[0].min.x + ends[1].min.x) / 2, first + placing->side * placing->row),
        placing->upright);
}

static bool shares_row(const Placing *one, const Placing *other)
{
    return one != other && one->upright == other->upright && one->side == other->side &&
           one->row == other->row;
}

/* Whether its text has gone as far as another dimension in its row, and would be read as that's. */
static bool trespasses(const Placing *placing, const Placing *all, size_t n)
{
    double at = turned(placing->mark.at, placing->upright).x,
           half = burin_mark_first_line(&placing->mark)->width / 2;
    double low = burin_min(at - half, placing->ends[0].min.x),
           high = burin_max(at + half, placing->ends[1].min.x);
    for (const Placing *other = all; other < all + n; other++) {
        if (shares_row(placing, other) && other->ends[0].min.x < high - TEXT_MARGIN &&
            other->ends[1].min.x > low + TEXT_MARGIN)
            return true;
    }
    return false;
}

/* As near the middle as there is room, and failing that beyond either end. */
static void place_text(const BurinClearance *clearance, Placing *placing, const Placing *all,
                       size_t n)
{
    BurinSheetMark *mark = &placing->mark;
    BurinVec2 middle = mark->at, direction = turned(burin_vec2(1, 0), placing->upright);
    double half = length_of(placing) / 2,
           half_text = burin_mark_first_line(mark)->width / 2 + TEXT_MARGIN;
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
    double beyond = burin_text_beyond(half, half_text);
    BurinVec2 places[2];
    double costs[2];
    for (int i = 0; i < 2; i++) {
        BurinVec2 onwards = burin_vec2_scale(direction, i ? -inwards : inwards);
        mark->at = burin_vec2_step(middle, onwards, beyond);
        burin_clearance_slide(clearance, mark, burin_vec2_scale(onwards, TEXT_STEP));
        places[i] = mark->at;
        BurinMarkInk ink = burin_mark_ink(mark);
        costs[i] = burin_vec2_distance(mark->at, middle) +
                   COST_OF_TRESPASS *
                       (trespasses(placing, all, n) + 2 * !burin_clearance_allows(clearance, &ink));
    }
    mark->at = places[costs[1] < costs[0] - TEXT_STEP / 2];
}

void burin_place_linear_dimensions(const BurinSheet *sheet, BurinSheetItem *item)
{
    BURIN_ARRAY(Placing) placings = {0};
    burin_each_dimension (dimension, sheet, item) {
        if (dimension->form != BURIN_FORM_LINEAR ||
            !burin_is_level_or_upright(burin_planned_direction(item, dimension)))
            continue;
        if (burin_planned_is_covered(item, dimension))
            burin_item_leave_out(sheet, item, dimension);
        else
            burin_array_push(&placings, begin_placing(sheet, item, dimension));
    }
    BurinClearance *clearance = &item->clearance;
    BurinOrdinateBand bands[2][2];
    for (int upright = 0; upright < 2; upright++)
        burin_share_ordinates(sheet, item, upright, bands[upright]);
    choose_sides(placings.items, placings.n, item, bands);
    placings.n = place_inside(item, placings.items, placings.n, bands);
    BurinRect taken = burin_rect_empty();
    for (size_t i = 0; i < item->marks.n; i++) {
        BurinMarkInk ink = burin_mark_ink(&item->marks.items[i]);
        taken = burin_rect_union(taken, burin_mark_ink_bounds(&ink));
    }
    burin_array_sort(&placings, compare_lengths);
    for (size_t i = 0; i < placings.n; i++) {
        Placing *placing = &placings.items[i];
        allow_for_text(placing, placings.items, placings.n,
                       &bands[placing->upright][placing->side > 0]);
        choose_row(placing, placings.items, i, clearance->body, taken);
        BurinMarkInk ink = burin_mark_ink(&placings.items[i].mark);
        for (int k = 0; k < ink.n_segments; k++)
            burin_clearance_add_line(clearance, ink.segments[k]);
    }
    for (int i = 0; i < 4; i++)
        burin_place_ordinates(sheet, item, &bands[i / 2][i % 2]);
    for (size_t i = 0; i < placings.n; i++) {
        place_text(clearance, &placings.items[i], placings.items, placings.n);
        burin_item_add_mark(item, &placings.items[i].mark);
    }
    burin_array_clear(&placings);
}
