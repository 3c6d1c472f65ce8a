#include "sheet/ordinates.h"

#include "sheet/planned.h"

/* In paper millimetres. A jog takes its least length and the share of its way aside. */
static const double TEXT_PITCH = 5.2, STAND_OFF = 3, LEAST_JOG = 3, JOG_SHARE = 0.4;

/* So few on one side are not worth a band. */
enum { FEW = 2 };

static int compare_ordinates(const void *one, const void *other)
{
    const BurinOrdinate *a = one, *b = other;
    return a->at != b->at ? burin_order(a->at, b->at)
                          : (a->dimension > b->dimension) - (a->dimension < b->dimension);
}

static bool is_along(const BurinSheetItem *item, const BurinDimension *dimension, bool upright)
{
    return dimension->form == BURIN_FORM_ORDINATE &&
           (burin_planned_direction(item, dimension).y != 0) == upright;
}

static int nearer_side(const BurinSheetItem *item, const BurinDimension *dimension, BurinVec2 high)
{
    BurinVec2 middle = burin_rect_centre(item->clearance.body);
    BurinVec2 sum =
        burin_vec2_add(burin_planned_start(item, dimension, 1, high),
                       burin_planned_start(item, dimension, 1, burin_vec2_scale(high, -1)));
    return burin_vec2_dot(burin_vec2_step(sum, middle, -2), high) > 1;
}

static void add_ordinate(const BurinSheetItem *item, BurinOrdinateBand *band,
                         const BurinDimension *dimension, int end)
{
    BurinVec2 from = burin_planned_start(item, dimension, end, band->out);
    burin_array_push(&band->all, (BurinOrdinate){end ? dimension : NULL, from,
                                                 band->out.x != 0 ? from.y : from.x});
}

void burin_share_ordinates(const BurinSheet *sheet, const BurinSheetItem *item, bool upright,
                           BurinOrdinateBand bands[2])
{
    BurinVec2 high = upright ? burin_vec2(1, 0) : burin_vec2(0, 1);
    size_t counts[2] = {0};
    bands[0] = (BurinOrdinateBand){burin_vec2_scale(high, -1)};
    bands[1] = (BurinOrdinateBand){high};
    burin_each_dimension (dimension, sheet, item)
        counts[nearer_side(item, dimension, high)] += is_along(item, dimension, upright);
    burin_each_dimension (dimension, sheet, item) {
        int side = MIN(counts[0], counts[1]) <= FEW ? counts[1] > counts[0]
                                                    : nearer_side(item, dimension, high);
        if (!is_along(item, dimension, upright))
            continue;
        /* A detail's ordinates are from the datum of the view that it enlarges. */
        if (bands[side].all.n == 0 && item->view->kind != BURIN_VIEW_DETAIL)
            add_ordinate(item, &bands[side], dimension, 0);
        add_ordinate(item, &bands[side], dimension, 1);
    }
    for (int side = 0; side < 2; side++)
        burin_array_sort(&bands[side].all, compare_ordinates);
}

/* The texts keep their order and their pitch, and move least: neighbours that would touch are
 * pooled, and each pool is centred on its features. */
static void spread(BurinOrdinate *all, size_t n, double pitch)
{
    for (size_t last = 0; last < n; last++) {
        double sum = 0, start = 0;
        size_t first = last + 1;
        do {
            first--;
            sum += all[first].at + pitch * (double)(last - first);
            start = sum / (double)(last - first + 1) - pitch * (double)(last - first);
        } while (first > 0 && start < all[first - 1].text_at + pitch + 1e-9);
        for (size_t i = first; i <= last; i++)
            all[i].text_at = start + pitch * (double)(i - first);
    }
}

/* How far out all is that lies beside that stretch of the side. */
static double reach_beside(const BurinClearance *clearance, BurinVec2 out, double low, double high)
{
    double reach = -HUGE_VAL;
    for (size_t i = 0; i < 1 + clearance->lines.n + clearance->texts.n; i++) {
        BurinRect box = clearance->body;
        if (i > clearance->lines.n)
            box = clearance->texts.items[i - 1 - clearance->lines.n];
        else if (i > 0)
            box = burin_rect_grow(
                (BurinRect){clearance->lines.items[i - 1].from, clearance->lines.items[i - 1].from},
                clearance->lines.items[i - 1].to);
        if (i == 0 || (out.x != 0 ? box.max.y > low && box.min.y < high
                                  : box.max.x > low && box.min.x < high))
            reach = burin_max(
                reach, burin_max(burin_vec2_dot(box.min, out), burin_vec2_dot(box.max, out)));
    }
    return reach;
}

void burin_place_ordinates(const BurinSheet *sheet, BurinSheetItem *item, BurinOrdinateBand *band)
{
    BurinOrdinate *all = band->all.items;
    size_t n = band->all.n;
    if (n == 0)
        return;
    double tallest = 0;
    for (size_t i = 0; i < n; i++)
        tallest = burin_max(
            tallest,
            all[i].dimension ? burin_planned_legend(sheet, all[i].dimension)->lines[0].height : 0);
    spread(all, n, TEXT_PITCH + burin_max(tallest - BURIN_TEXT_HEIGHT, 0));
    double furthest = 0;
    for (size_t i = 0; i < n; i++)
        furthest = burin_max(furthest, fabs(all[i].text_at - all[i].at));
    double jog = furthest > 0 ? LEAST_JOG + JOG_SHARE * furthest : 0;
    double out = STAND_OFF + jog + BURIN_ORDINATE_STUB +
                 reach_beside(&item->clearance, band->out, all[0].text_at - TEXT_PITCH,
                              all[n - 1].text_at + TEXT_PITCH);
    if (burin_rect_holds(burin_rect_pad(item->clearance.body, 2 * STAND_OFF), item->clearance.room))
        out += STAND_OFF;
    BurinVec2 along = {fabs(band->out.y), fabs(band->out.x)};
    for (size_t i = 0; i < n; i++) {
        BurinSheetMark mark = {BURIN_SHAPE_ORDINATE};
        if (all[i].dimension)
            mark = burin_planned_mark(sheet, all[i].dimension, BURIN_SHAPE_ORDINATE);
        else
            burin_mark_set_text(&mark, "0", BURIN_TEXT_HEIGHT);
        mark.from = all[i].from;
        mark.direction = band->out;
        mark.jog = jog;
        mark.at = burin_vec2_step(burin_vec2_scale(along, all[i].text_at), band->out, out);
        burin_item_add_mark(item, &mark);
    }
    burin_array_clear(&band->all);
}
