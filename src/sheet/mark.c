#include "sheet/mark.h"

#include "base/path.h"
#include "drawing/lettering.h"

static const double LINE_PITCH = 1.55; /* in text heights */
static const double FRAME_SHELF = 4, DOT_RADIUS = 0.6;
static const double EXTENSION_GAP = 1, EXTENSION_OVERRUN = 1.5;
static const double ARROW_HALF_WIDTH = 1.0 / 6; /* of its length */

void burin_mark_set_text(BurinSheetMark *mark, const char *text, double height)
{
    burin_mark_set_legend(mark, burin_legend_of_text(text, height));
}

void burin_mark_set_legend(BurinSheetMark *mark, BurinLegend *legend)
{
    burin_mark_clear(mark);
    mark->legend = legend;
    mark->lost |= legend->wording.fault != NULL;
}

double burin_mark_row_pitch(const BurinSheetMark *mark)
{
    return BURIN_ROW_PITCH + burin_max(burin_mark_first_line(mark)->height - BURIN_TEXT_HEIGHT, 0);
}

void burin_mark_clear(BurinSheetMark *mark)
{
    g_clear_pointer(&mark->legend, burin_legend_unref);
}

void burin_sheet_marks_clear(BurinSheetMarks *marks)
{
    for (size_t i = 0; i < marks->n; i++)
        burin_mark_clear(&marks->items[i]);
    burin_array_clear(marks);
}

bool burin_arrows_fit(double length)
{
    return length >= 2.5 * BURIN_ARROW_LENGTH;
}

static void add_segment(BurinMarkInk *ink, BurinVec2 from, BurinVec2 to)
{
    ink->segments[ink->n_segments++] = (BurinSegment){from, to};
}

static void add_arrow(BurinMarkInk *ink, BurinVec2 tip, BurinVec2 direction, double sign)
{
    ink->arrows[ink->n_arrows++] = (BurinArrow){tip, burin_vec2_scale(direction, sign)};
}

static void add_extension(BurinMarkInk *ink, BurinVec2 from, BurinVec2 foot)
{
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(foot, from));
    if (burin_vec2_distance(from, foot) > EXTENSION_GAP)
        add_segment(ink, burin_vec2_step(from, direction, EXTENSION_GAP),
                    burin_vec2_step(foot, direction, EXTENSION_OVERRUN));
}

/* Text reads from the bottom of the sheet or from its right. */
static BurinVec2 readable(BurinVec2 direction)
{
    const double upright = 1e-6;
    bool forwards = fabs(direction.x) < upright ? direction.y > 0 : direction.x > 0;
    return burin_vec2_scale(direction, forwards ? 1 : -1);
}

static void set_on_line(BurinLabel *label, BurinVec2 at, BurinVec2 direction)
{
    label->at = burin_vec2_step(at, burin_vec2_perpendicular(direction), BURIN_TEXT_GAP);
    label->angle_deg = burin_degrees(atan2(direction.y, direction.x));
}

static void ink_linear(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    BurinVec2 direction = readable(mark->direction), at = mark->at;
    double from = burin_vec2_dot(burin_vec2_sub(mark->from, at), direction);
    double to = burin_vec2_dot(burin_vec2_sub(mark->to, at), direction);
    if (mark->unseen_end != 1)
        add_extension(ink, mark->from, burin_vec2_step(at, direction, from));
    if (mark->unseen_end != 2)
        add_extension(ink, mark->to, burin_vec2_step(at, direction, to));

    double low = burin_min(from, to), high = burin_max(from, to), half = ink->labels[0].width / 2;
    bool inside = burin_arrows_fit(high - low);
    double tail = inside ? 0 : 2 * BURIN_ARROW_LENGTH;
    add_arrow(ink, burin_vec2_step(at, direction, low), direction, inside ? -1 : 1);
    add_arrow(ink, burin_vec2_step(at, direction, high), direction, inside ? 1 : -1);
    double reach[] = {low - tail, high + tail};
    /* With one end unseen, it has one arrow and stops a little past the middle. */
    if (mark->unseen_end) {
        int unseen = (mark->unseen_end == 2) == (to > from);
        reach[unseen] = (low + high) / 2 + (high - low) * (unseen ? 0.2 : -0.2);
        ink->arrows[0] = ink->arrows[!unseen];
        ink->n_arrows = 1;
    }
    add_segment(ink, burin_vec2_step(at, direction, burin_min(reach[0], -half)),
                burin_vec2_step(at, direction, burin_max(reach[1], half)));
    set_on_line(&ink->labels[0], at, direction);
}

static double turn_between(BurinVec2 from, BurinVec2 to)
{
    return atan2(burin_vec2_cross(from, to), burin_vec2_dot(from, to));
}

static void ink_angle(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    BurinVec2 arms[2] = {burin_vec2_sub(mark->from, mark->vertex),
                         burin_vec2_sub(mark->to, mark->vertex)};
    BurinVec2 to_text = burin_vec2_sub(mark->at, mark->vertex);
    double radius = burin_max(burin_vec2_length(to_text), BURIN_ARROW_LENGTH);
    double sweep = turn_between(arms[0], arms[1]), half = fabs(sweep) / 2;
    bool inside = burin_arrows_fit(2 * half * radius);
    for (int i = 0; i < 2; i++) {
        BurinVec2 direction = burin_vec2_unit(arms[i]);
        BurinVec2 foot = burin_vec2_step(mark->vertex, direction, radius);
        if (burin_vec2_length(arms[i]) < radius)
            add_extension(ink, burin_vec2_add(mark->vertex, arms[i]), foot);
        /* An arrow lies along the chord that it covers. */
        double outwards = ((i == 1) == (sweep > 0)) == inside ? 1 : -1;
        BurinVec2 tangent = burin_vec2_scale(burin_vec2_perpendicular(direction), outwards);
        add_arrow(
            ink, foot,
            burin_vec2_unit(burin_vec2_step(tangent, direction, BURIN_ARROW_LENGTH / radius / 2)),
            1);
    }

    double middle = atan2(arms[0].y, arms[0].x) + sweep / 2;
    double text = turn_between(burin_vec2(cos(middle), sin(middle)), to_text);
    double reach = half + (inside ? 0 : 2 * BURIN_ARROW_LENGTH / radius);
    double low = burin_min(-reach, text), high = burin_max(reach, text);
    ink->arc = (BurinArc){mark->vertex, {radius, 0}, {0, radius}, middle + low, high - low};
    BurinVec2 outwards = burin_vec2(cos(middle + text), sin(middle + text));
    BurinVec2 direction = readable(burin_vec2_perpendicular(outwards));
    /* Text on the inner side must clear the arc where that curls up at its ends. */
    double width = ink->labels[0].width;
    double curl = burin_vec2_cross(direction, outwards) < 0 ? width * width / (8 * radius) : 0;
    set_on_line(&ink->labels[0], burin_vec2_step(mark->vertex, outwards, radius - curl), direction);
}

bool burin_rim_angle(const BurinArc *rim, BurinVec2 direction, double *angle)
{
    double sign = burin_vec2_cross(rim->u, rim->v) < 0 ? -1 : 1;
    *angle = atan2(sign * burin_vec2_cross(rim->u, direction),
                   sign * burin_vec2_cross(direction, rim->v));
    double from_middle = remainder(*angle - rim->start - rim->sweep / 2, 2 * G_PI);
    return fabs(from_middle) <= fabs(rim->sweep) / 2;
}

/* A leader points at the centre, or comes from it. */
static BurinVec2 tip_on(const BurinArc *rim, BurinVec2 elbow)
{
    BurinVec2 direction = burin_vec2_sub(elbow, rim->centre);
    double angle;
    if (!burin_rim_angle(rim, direction, &angle) &&
        !burin_rim_angle(rim, burin_vec2_scale(direction, -1), &angle))
        angle = rim->start + rim->sweep / 2;
    return burin_arc_point(rim, angle);
}

static double widest_line(const BurinMarkInk *ink)
{
    double width = 0;
    for (int i = 0; i < ink->n_labels; i++)
        width = burin_max(width, ink->labels[i].width);
    return width;
}

static void stack_lines(BurinMarkInk *ink, BurinVec2 start, double gap)
{
    for (int i = 0; i < ink->n_labels; i++) {
        start.y -= i > 0 ? ink->labels[i].height + gap : 0;
        ink->labels[i].at = burin_vec2(start.x + ink->labels[i].width / 2, start.y);
    }
}

static void add_leader(const BurinSheetMark *mark, const BurinArc *rim, BurinMarkInk *ink)
{
    BurinVec2 tip = tip_on(rim, mark->at);
    add_segment(ink, tip, mark->at);
    add_arrow(ink, tip, burin_vec2_unit(burin_vec2_sub(tip, mark->at)), 1);
    if (mark->is_on_face)
        ink->arrows[ink->n_arrows - 1].head = BURIN_HEAD_DOT;
}

/* Returns how far the shelf goes to the right. */
static double add_leaders(const BurinSheetMark *mark, double shelf, BurinMarkInk *ink)
{
    add_leader(mark, &mark->rim, ink);
    shelf *= mark->at.x < ink->segments[0].from.x ? -1 : 1;
    add_segment(ink, mark->at, burin_vec2(mark->at.x + shelf, mark->at.y));
    if (mark->second_rim.sweep != 0)
        add_leader(mark, &mark->second_rim, ink);
    return shelf;
}

/* The first line stands on the shelf, and the others hang under it. */
static void ink_leader(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    double shelf = add_leaders(mark, widest_line(ink) + 2 * BURIN_TEXT_GAP, ink);
    stack_lines(
        ink,
        burin_vec2(mark->at.x + burin_min(shelf, 0) + BURIN_TEXT_GAP, mark->at.y + BURIN_TEXT_GAP),
        2 * BURIN_TEXT_GAP);
}

static void ink_frame(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    double shelf = add_leaders(mark, FRAME_SHELF, ink);
    stack_lines(ink, burin_vec2(mark->at.x + shelf, mark->at.y - ink->labels[0].height / 2), 0);
    for (int i = 0; i < ink->n_labels && shelf < 0; i++)
        ink->labels[i].at.x -= ink->labels[i].width;
}

static void ink_text(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    double gap = (LINE_PITCH - 1) * mark->legend->text_height, whole = -gap;
    for (int i = 0; i < ink->n_labels; i++)
        whole += ink->labels[i].height + gap;
    stack_lines(ink,
                burin_vec2(mark->at.x - widest_line(ink) / 2,
                           mark->at.y + whole / 2 - ink->labels[0].height),
                gap);
}

/* Its triangle slides along the line of its face, which is drawn on as far as that. */
static void ink_datum(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    BurinVec2 foot = tip_on(&mark->rim, mark->at),
              along = burin_vec2_unit(burin_vec2_sub(mark->to, mark->from));
    double length = burin_vec2_distance(mark->from, mark->to);
    double reach = burin_vec2_dot(burin_vec2_sub(mark->at, mark->from), along);
    ink_text(mark, ink);
    if (length > 0)
        foot = burin_vec2_step(mark->from, along, reach);
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(foot, mark->at));
    double to_box = burin_min(ink->labels[0].width / fabs(direction.x),
                              ink->labels[0].height / fabs(direction.y)) /
                    2;
    add_segment(ink, foot, burin_vec2_step(mark->at, direction, isfinite(to_box) ? to_box : 0));
    ink->arrows[ink->n_arrows++] = (BurinArrow){foot, direction, BURIN_HEAD_DATUM};
    if (length > 0 && (reach < 0 || reach > length))
        add_extension(ink, reach < 0 ? mark->from : mark->to,
                      burin_vec2_step(foot, along, copysign(EXTENSION_OVERRUN, reach)));
}

static void ink_balloon(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(mark->rim.centre, mark->at));
    ink_text(mark, ink);
    ink->arc =
        (BurinArc){mark->at, {BURIN_BALLOON_RADIUS, 0}, {0, BURIN_BALLOON_RADIUS}, 0, 2 * G_PI};
    add_segment(ink, mark->rim.centre, burin_vec2_step(mark->at, direction, BURIN_BALLOON_RADIUS));
    ink->arrows[ink->n_arrows++] = (BurinArrow){mark->rim.centre, direction, BURIN_HEAD_DOT};
}

static void ink_ordinate(const BurinSheetMark *mark, BurinMarkInk *ink)
{
    BurinVec2 out = mark->direction, at = mark->at, direction = readable(out);
    BurinVec2 to_text = burin_vec2_sub(at, mark->from),
              start = burin_vec2_step(mark->from, out, EXTENSION_GAP);
    BurinVec2 knee = burin_vec2_step(
        mark->from, out,
        burin_max(burin_vec2_dot(to_text, out) - BURIN_ORDINATE_STUB - mark->jog, EXTENSION_GAP));
    if (fabs(burin_vec2_cross(out, to_text)) < 0.01) {
        add_segment(ink, start, at);
    } else {
        add_segment(ink, start, knee);
        add_segment(ink, knee, burin_vec2_step(at, out, -BURIN_ORDINATE_STUB));
        add_segment(ink, burin_vec2_step(at, out, -BURIN_ORDINATE_STUB), at);
    }
    BurinLabel *label = &ink->labels[0];
    set_on_line(label,
                burin_vec2_step(burin_vec2_step(at, out, BURIN_TEXT_GAP + label->width / 2),
                                burin_vec2_perpendicular(direction),
                                -BURIN_TEXT_GAP - label->height / 2),
                direction);
}

BurinMarkInk burin_mark_ink(const BurinSheetMark *mark)
{
    static void (*const INKERS[])(const BurinSheetMark *, BurinMarkInk *) = {
        ink_text,     ink_linear, ink_angle, ink_leader,
        ink_ordinate, ink_frame,  ink_datum, ink_balloon};
    BurinMarkInk ink = {.n_labels = mark->legend->n_lines,
                        .is_framed = mark->shape >= BURIN_SHAPE_FRAME};
    for (int i = 0; i < ink.n_labels; i++)
        ink.labels[i] = mark->legend->lines[i];
    INKERS[mark->shape](mark, &ink);
    return ink;
}

BurinRect burin_mark_text_bounds(const BurinMarkInk *ink)
{
    BurinRect bounds = burin_rect_empty();
    for (int i = 0; i < ink->n_labels; i++)
        bounds = burin_rect_union(bounds, burin_label_bounds(&ink->labels[i]));
    return bounds;
}

BurinRect burin_mark_ink_bounds(const BurinMarkInk *ink)
{
    BurinRect bounds = burin_mark_text_bounds(ink);
    for (int i = 0; i < ink->n_segments; i++)
        bounds =
            burin_rect_grow(burin_rect_grow(bounds, ink->segments[i].from), ink->segments[i].to);
    if (ink->arc.sweep != 0) {
        BurinPiece arc = burin_arc_piece(ink->arc);
        bounds = burin_rect_union(bounds, burin_piece_bounds(&arc));
    }
    return bounds;
}

void burin_paths_add_arrow(BurinPaths *paths, BurinArrow arrow, double length)
{
    const double datum_half_width = 0.58;
    if (arrow.head == BURIN_HEAD_DOT) {
        burin_paths_add_circle(paths, arrow.tip, DOT_RADIUS);
        return;
    }
    BurinVec2 back = burin_vec2_step(arrow.tip, arrow.direction, -length);
    bool is_datum = arrow.head == BURIN_HEAD_DATUM;
    BurinVec2 base = is_datum ? arrow.tip : back;
    BurinVec2 side = burin_vec2_scale(burin_vec2_perpendicular(arrow.direction),
                                      (is_datum ? datum_half_width : ARROW_HALF_WIDTH) * length);
    BurinVec2 corners[] = {is_datum ? back : arrow.tip, burin_vec2_add(base, side),
                           burin_vec2_sub(base, side)};
    burin_paths_add_polygon(paths, corners, G_N_ELEMENTS(corners));
}

static BurinPenId pen_of(const BurinSheetMark *mark)
{
    return mark->lost ? BURIN_PEN_LOST : BURIN_PEN_DIMENSION;
}

void burin_mark_draw_legend(const BurinSheetMark *mark, BurinDrawing *drawing, BurinVec2 offset)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    burin_legend_draw(mark->legend, ink.labels, pen_of(mark), offset, drawing);
}

void burin_mark_draw(const BurinSheetMark *mark, BurinDrawing *drawing, BurinVec2 offset)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    BurinPaths *lines = &drawing->pens[pen_of(mark)].paths;
    for (int i = 0; i < ink.n_segments; i++)
        burin_paths_add_line(lines, burin_vec2_add(ink.segments[i].from, offset),
                             burin_vec2_add(ink.segments[i].to, offset));
    if (ink.arc.sweep != 0) {
        ink.arc.centre = burin_vec2_add(ink.arc.centre, offset);
        burin_paths_move_to(lines, burin_arc_point(&ink.arc, ink.arc.start));
        burin_paths_arc_to(lines, ink.arc);
    }
    for (int i = 0; i < ink.n_arrows; i++) {
        ink.arrows[i].tip = burin_vec2_add(ink.arrows[i].tip, offset);
        burin_paths_add_arrow(mark->lost ? lines : &drawing->pens[BURIN_PEN_ARROW].paths,
                              ink.arrows[i], BURIN_ARROW_LENGTH);
    }
    burin_legend_draw(mark->legend, ink.labels, pen_of(mark), offset, drawing);
}

double burin_text_beyond(double half, double half_text)
{
    return half + half_text + (burin_arrows_fit(2 * half) ? 0 : BURIN_ARROW_LENGTH);
}
