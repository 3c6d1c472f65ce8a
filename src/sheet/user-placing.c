/* Finding room for a user's mark that has been given no offset. */
#include "base/matrix.h"
#include "sheet/leaders.h"
#include "sheet/user-marks.h"

/* How far a mark stands from its view and from the next, in paper millimetres. */
static const double STAND_OFF = 10, LEAST_ANGLE_RADIUS = 14;

/* Whether a linear dimension's own line would run along one that is there, or nearly. */
static bool shares_row(const BurinSheetMark *mark, const BurinClearance *clearance)
{
    const double touching = 0.01;
    double from = burin_vec2_dot(mark->from, mark->direction),
           to = burin_vec2_dot(mark->to, mark->direction);
    for (size_t i = 0; i < clearance->lines.n; i++) {
        BurinSegment line = clearance->lines.items[i];
        double a = burin_vec2_dot(line.from, mark->direction),
               b = burin_vec2_dot(line.to, mark->direction);
        if (fabs(burin_vec2_cross(mark->direction, burin_vec2_sub(line.from, mark->at))) <
                BURIN_ROW_PITCH / 2 &&
            fabs(burin_vec2_cross(mark->direction, burin_vec2_sub(line.to, line.from))) <
                touching &&
            burin_max(a, b) > burin_min(from, to) + touching &&
            burin_min(a, b) < burin_max(from, to) - touching)
            return true;
    }
    return false;
}

/* False if its lines have to cross a text on the way out. */
static bool stand_beyond(BurinSheetMark *mark, const BurinClearance *clearance, BurinVec2 out)
{
    BurinVec2 corner = {out.x > 0 ? clearance->body.max.x : clearance->body.min.x,
                        out.y > 0 ? clearance->body.max.y : clearance->body.min.y};
    mark->at = burin_vec2_step(mark->home, out,
                               burin_vec2_dot(burin_vec2_sub(corner, mark->home), out) + STAND_OFF);
    double length = fabs(burin_vec2_dot(burin_vec2_sub(mark->to, mark->from), mark->direction));
    double width = burin_mark_first_line(mark)->width;
    if (width + BURIN_ARROW_LENGTH > length)
        mark->at = burin_vec2_step(mark->at, mark->direction,
                                   (length + width) / 2 + 1.5 * BURIN_ARROW_LENGTH);
    BurinVec2 step = burin_vec2_scale(out, burin_mark_row_pitch(mark));
    burin_clearance_slide(clearance, mark, step);
    while (shares_row(mark, clearance)) {
        mark->at = burin_vec2_add(mark->at, step);
        burin_clearance_slide(clearance, mark, step);
    }
    BurinMarkInk ink = burin_mark_ink(mark);
    return burin_clearance_allows(clearance, &ink);
}

/* On the side of the view that it is nearer to, unless only the other is clear. */
static void stand_outside(BurinSheetMark *mark, const BurinClearance *clearance)
{
    BurinVec2 out = burin_vec2_perpendicular(mark->direction);
    if (burin_vec2_dot(out, burin_vec2_sub(mark->home, burin_rect_centre(clearance->body))) < 0)
        out = burin_vec2_scale(out, -1);
    BurinSheetMark opposite = *mark;
    if (!stand_beyond(mark, clearance, out) &&
        stand_beyond(&opposite, clearance, burin_vec2_scale(out, -1)))
        mark->at = opposite.at;
}

/* Puts an angle's text in its corner, among the view's own lines. */
static void stand_between_arms(BurinSheetMark *mark, const BurinSheetItem *item)
{
    BurinClearance among = item->clearance;
    among.ink = NULL;
    burin_clearance_map_ink(&among, &item->figure);
    BurinVec2 middle =
        burin_vec2_unit(burin_vec2_add(burin_vec2_unit(burin_vec2_sub(mark->from, mark->vertex)),
                                       burin_vec2_unit(burin_vec2_sub(mark->to, mark->vertex))));
    mark->at = burin_vec2_step(mark->vertex, middle, LEAST_ANGLE_RADIUS);
    burin_clearance_slide(&among, mark, middle);
    g_free(among.ink);
}

/* Square to its face, as near as it can be, and failing that slid along the face's line. */
static void stand_off_face(BurinSheetMark *mark, const BurinClearance *clearance)
{
    enum { N_STEPS = 24, N_SLIDES = 41 };
    const double step = 3, cost_of_crossing = 15;
    bool has_line = burin_vec2_distance(mark->from, mark->to) > 0;
    double radius = burin_vec2_length(mark->rim.u), least = HUGE_VAL;
    BurinSheetMark trial = *mark;
    mark->at = burin_vec2_add(clearance->room.max, burin_vec2(STAND_OFF, STAND_OFF));
    for (int i = 0; i < N_STEPS * N_SLIDES; i++) {
        int slide = (i % N_SLIDES + 1) / 2 * (i % N_SLIDES % 2 ? 1 : -1), n_steps = i / N_SLIDES;
        BurinVec2 out = has_line || (radius == 0 && !mark->is_on_face)
                            ? mark->direction
                            : burin_direction(45 + 45.0 * slide);
        trial.at = burin_vec2_step(
            burin_vec2_step(mark->home, burin_vec2_perpendicular(out), has_line * slide * step),
            out, radius + STAND_OFF + n_steps * step);
        double cost = step * (n_steps + abs(slide));
        if (cost >= least)
            continue;
        BurinMarkInk ink = burin_mark_ink(&trial);
        cost += burin_clearance_allows(clearance, &ink)
                    ? cost_of_crossing * (double)burin_clearance_count_crossings(clearance, &ink)
                    : HUGE_VAL;
        mark->at = cost < least ? trial.at : mark->at;
        least = burin_min(least, cost);
    }
}

void burin_user_mark_find_room(BurinSheetMark *mark, const BurinSheetItem *item)
{
    const BurinClearance *clearance = &item->clearance;
    mark->at = mark->home;
    if (mark->shape == BURIN_SHAPE_LINEAR) {
        stand_outside(mark, clearance);
    } else if (mark->shape == BURIN_SHAPE_ANGLE) {
        stand_between_arms(mark, item);
    } else if (mark->shape == BURIN_SHAPE_DATUM) {
        stand_off_face(mark, clearance);
    } else if (burin_mark_has_leader(mark)) {
        BurinLeaderTarget target = {mark->rim, .facing = mark->direction};
        if (!burin_aim_leader(clearance, mark, &target, 1))
            mark->at = burin_vec2_add(clearance->room.max, burin_vec2(STAND_OFF, STAND_OFF));
        mark->rim = target.arc;
    }
}
