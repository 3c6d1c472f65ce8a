/* Each balloon takes one of a ring of places round its view. Two leaders that cross are longer
 * together than if they changed places, so swapping until nothing gets shorter leaves no crossing.
 */
#include "sheet/listing.h"

/* In paper millimetres. */
static const double STAND_OFF = 5 + BURIN_BALLOON_RADIUS, PITCH = 2 * BURIN_BALLOON_RADIUS + 3;

typedef struct {
    const BurinBalloon *balloon;
    BurinVec2 tip;
} Leader;

static BurinVec2Array ring_round(BurinRect room, size_t least)
{
    BurinVec2Array places = {0};
    for (int ring = 0; places.n < least; ring++) {
        BurinRect rect = burin_rect_pad(room, STAND_OFF + ring * PITCH / 2);
        const BurinVec2 corners[] = {
            rect.min, {rect.max.x, rect.min.y}, rect.max, {rect.min.x, rect.max.y}};
        places.n = 0;
        for (int side = 0; side < 4; side++) {
            int n = (int)(burin_vec2_distance(corners[side], corners[(side + 1) % 4]) / PITCH);
            for (int i = 0; i < n; i++)
                burin_array_push(&places, burin_vec2_lerp(corners[side], corners[(side + 1) % 4],
                                                          (double)i / n));
        }
    }
    return places;
}

/* Leader i gets place i. */
static void untangle(const Leader *leaders, size_t n_leaders, BurinVec2Array *places)
{
    const double least_gain = 1e-6;
    BurinVec2 *at = places->items;
    for (bool has_gained = true; has_gained;) {
        has_gained = false;
        for (size_t i = 0; i < n_leaders; i++) {
            for (size_t k = i + 1; k < places->n; k++) {
                double gain = burin_vec2_distance(leaders[i].tip, at[i]) -
                              burin_vec2_distance(leaders[i].tip, at[k]);
                if (k < n_leaders)
                    gain += burin_vec2_distance(leaders[k].tip, at[k]) -
                            burin_vec2_distance(leaders[k].tip, at[i]);
                if (gain < least_gain)
                    continue;
                BurinVec2 own = at[i];
                at[i] = at[k];
                at[k] = own;
                has_gained = true;
            }
        }
    }
}

static void draw_outline(BurinSheetItem *item, const BurinPolylines *outline)
{
    BurinPaths *paths = &item->figure.ink[BURIN_PEN_CHANGE];
    for (const BurinPolyline *line = outline->lines.items;
         line < outline->lines.items + outline->lines.n; line++) {
        for (uint32_t k = 0; k < line->n_points; k++)
            (k == 0 ? burin_paths_move_to : burin_paths_line_to)(
                paths, burin_project(&item->projector, outline->points.items[line->first + k]));
    }
    burin_paths_drop_short(paths, BURIN_PAPER_TOLERANCE);
    item->clearance.room = burin_rect_union(item->clearance.room, burin_paths_bounds(paths));
}

void burin_place_balloons(const BurinSheet *sheet, BurinSheetItem *item)
{
    const BurinPart *part = sheet->part;
    g_autofree Leader *leaders = burin_alloc(Leader, part->balloons.n + 1);
    size_t n = 0;
    for (const BurinBalloon *balloon = part->balloons.items;
         balloon < part->balloons.items + part->balloons.n; balloon++) {
        if (&sheet->items.items[balloon->view] != item)
            continue;
        leaders[n++] = (Leader){balloon, burin_project(&item->projector, balloon->point)};
        if (balloon->outline)
            draw_outline(item, balloon->outline);
    }
    if (n == 0 || burin_rect_is_empty(item->clearance.room))
        return;

    BurinVec2Array places = ring_round(item->clearance.room, n + n / 2);
    untangle(leaders, n, &places);
    for (size_t i = 0; i < n; i++) {
        BurinSheetMark mark = {BURIN_SHAPE_BALLOON, .rim.centre = leaders[i].tip,
                               .at = places.items[i]};
        g_autofree char *number = g_strdup_printf("%u", leaders[i].balloon->number);
        g_snprintf(mark.key, sizeof mark.key, "item-%s", number);
        burin_mark_set_text(&mark, number,
                            strlen(number) > 2 ? BURIN_SMALL_TEXT_HEIGHT : BURIN_TEXT_HEIGHT);
        burin_item_add_mark(item, &mark);
    }
    burin_array_clear(&places);
}
