#include "sheet/clearance.h"

#include "base/matrix.h"
#include "base/piece.h"
#include "sheet/lettering.h"

/* Paper millimetres. */
static const double PAD_ALONG = 0.8, PAD_ACROSS = 0.2, TEXT_TO_TEXT = 0.6, TEXT_TO_BODY = 1;
static const double LEAST_CELL = 0.4;
static const double LEAST_LEADER = 6, LEADER_STEP = 3, ELBOW_TO_BODY = 4;

/* What a leader would rather go round, in millimetres of its own length. */
static const double COST_OF_CROSSING = 22, COST_OF_RIM = 40, COST_OF_GROWTH = 1.2;
static const double COST_OF_ODD_SLOPE = 9;

enum { MAX_CELLS_ACROSS = 1024, MAX_SLIDES = 400, MAX_LEADER_STEPS = 40, ANGLE_STEP_DEG = 15 };

BurinClearance burin_clearance(BurinRect body)
{
    return (BurinClearance){body, body};
}

void burin_clearance_clear(BurinClearance *clearance)
{
    burin_array_clear(&clearance->lines);
    burin_array_clear(&clearance->texts);
    burin_array_clear(&clearance->rims);
    g_clear_pointer(&clearance->ink, g_free);
}

static size_t cell_index(double offset, double cell, size_t count)
{
    return (size_t)CLAMP(offset / cell, 0, (double)count - 1);
}

static void find_cell(const BurinClearance *clearance, BurinVec2 point, size_t *column, size_t *row)
{
    *column = cell_index(point.x - clearance->body.min.x, clearance->cell, clearance->n_columns);
    *row = cell_index(point.y - clearance->body.min.y, clearance->cell, clearance->n_rows);
}

static void ink_line(BurinClearance *clearance, BurinVec2 from, BurinVec2 to)
{
    size_t n = 1 + (size_t)(2 * burin_vec2_distance(from, to) / clearance->cell), column, row;
    for (size_t i = 0; i <= n; i++) {
        find_cell(clearance, burin_vec2_lerp(from, to, (double)i / (double)n), &column, &row);
        clearance->ink[row * clearance->n_columns + column] = 1;
    }
}

void burin_clearance_map_ink(BurinClearance *clearance, const BurinFigure *figure)
{
    BurinVec2 size = burin_rect_size(clearance->body);
    clearance->cell = burin_max(LEAST_CELL, burin_max(size.x, size.y) / MAX_CELLS_ACROSS);
    clearance->n_columns = 1 + (size_t)(size.x / clearance->cell);
    clearance->n_rows = 1 + (size_t)(size.y / clearance->cell);
    clearance->ink = g_new0(uint8_t, clearance->n_columns * clearance->n_rows);
    BurinVec2Array points = {0};
    for (const BurinPaths *paths = figure->ink; paths < figure->ink + BURIN_N_PENS; paths++) {
        for (size_t i = 0; i < paths->paths.n; i++) {
            points.n = 0;
            burin_path_flatten(paths, &paths->paths.items[i], clearance->cell / 4, &points);
            for (size_t k = 1; k < points.n; k++)
                ink_line(clearance, points.items[k - 1], points.items[k]);
        }
    }
    burin_array_clear(&points);
}

static bool meets_ink(const BurinClearance *clearance, BurinRect box)
{
    if (!clearance->ink)
        return burin_rects_meet(burin_rect_pad(box, TEXT_TO_BODY), clearance->body);
    if (!burin_rects_meet(box, clearance->body))
        return false;
    size_t first_column, last_column, row, last_row;
    find_cell(clearance, box.min, &first_column, &row);
    find_cell(clearance, box.max, &last_column, &last_row);
    for (; row <= last_row; row++) {
        if (memchr(clearance->ink + row * clearance->n_columns + first_column, 1,
                   last_column - first_column + 1))
            return true;
    }
    return false;
}

static BurinRect box_of(const BurinLabel *label)
{
    BurinLabel wider = *label;
    wider.width += 2 * (PAD_ALONG - PAD_ACROSS);
    return burin_rect_pad(burin_label_bounds(&wider), PAD_ACROSS);
}

void burin_clearance_add_line(BurinClearance *clearance, BurinSegment line)
{
    burin_array_push(&clearance->lines, line);
    clearance->room = burin_rect_grow(burin_rect_grow(clearance->room, line.from), line.to);
}

void burin_clearance_add(BurinClearance *clearance, const BurinSheetMark *mark)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    for (int i = 0; i < ink.n_segments; i++)
        burin_clearance_add_line(clearance, ink.segments[i]);
    BurinPiece arc = burin_arc_piece(ink.arc);
    uint32_t n_chords = ink.arc.sweep != 0 ? burin_piece_n_chords(&arc, PAD_ACROSS) : 0;
    for (uint32_t i = 0; i < n_chords; i++)
        burin_clearance_add_line(clearance,
                                 (BurinSegment){burin_piece_point(&arc, (double)i / n_chords),
                                                burin_piece_point(&arc, (i + 1.0) / n_chords)});
    for (int i = 0; i < ink.n_labels; i++)
        burin_array_push(&clearance->texts, box_of(&ink.labels[i]));
    clearance->room = burin_rect_union(clearance->room, burin_mark_ink_bounds(&ink));
}

static bool crosses_box(BurinSegment line, BurinRect box)
{
    double inside[2];
    return burin_rects_meet(burin_rect_grow((BurinRect){line.from, line.from}, line.to), box) &&
           burin_clip_line(&(BurinClip){box}, line.from, line.to, inside);
}

static bool allows_ink(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    for (int i = 0; i < ink->n_labels; i++) {
        BurinRect box = box_of(&ink->labels[i]), wider = burin_rect_pad(box, TEXT_TO_TEXT);
        if (meets_ink(clearance, box))
            return false;
        for (size_t k = 0; k < clearance->texts.n; k++) {
            if (burin_rects_meet(wider, clearance->texts.items[k]))
                return false;
        }
        for (size_t k = 0; k < clearance->lines.n; k++) {
            if (crosses_box(clearance->lines.items[k], box))
                return false;
        }
    }
    for (int i = 0; i < ink->n_segments; i++) {
        for (size_t k = 0; k < clearance->texts.n; k++) {
            if (crosses_box(ink->segments[i], clearance->texts.items[k]))
                return false;
        }
    }
    return true;
}

bool burin_clearance_allows(const BurinClearance *clearance, const BurinSheetMark *mark)
{
    BurinMarkInk ink = burin_mark_ink(mark);
    return allows_ink(clearance, &ink);
}

void burin_clearance_slide(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 step)
{
    /* Failing all, the first place where at least its own text can be read. */
    BurinVec2 fallback = mark->at;
    bool has_fallback = false;
    for (int i = 0; i < MAX_SLIDES; i++, mark->at = burin_vec2_add(mark->at, step)) {
        BurinMarkInk ink = burin_mark_ink(mark);
        if (allows_ink(clearance, &ink))
            return;
        ink.n_segments = 0;
        if (!has_fallback && (has_fallback = allows_ink(clearance, &ink)))
            fallback = mark->at;
    }
    mark->at = fallback;
}

static double side_of(BurinSegment line, BurinVec2 point)
{
    return burin_vec2_cross(burin_vec2_sub(line.to, line.from), burin_vec2_sub(point, line.from));
}

static bool lines_cross(BurinSegment a, BurinSegment b)
{
    return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

static double cost_of_obstacles(const BurinClearance *clearance, const BurinSheetMark *mark,
                                const BurinMarkInk *ink)
{
    double cost = 0, inside[2];
    for (int i = 0; i < ink->n_segments; i++) {
        for (size_t k = 0; k < clearance->lines.n; k++)
            cost += lines_cross(ink->segments[i], clearance->lines.items[k]) ? COST_OF_CROSSING : 0;
    }
    /* A shelf must not run along another line, or stop just short of one. */
    BurinSegment shelf = ink->segments[1];
    BurinRect beside = burin_rect_pad(
        burin_rect_grow((BurinRect){shelf.from, shelf.from}, shelf.to), 2 * TEXT_TO_BODY);
    for (size_t k = 0; k < clearance->lines.n; k++)
        cost += crosses_box(clearance->lines.items[k], beside) ? COST_OF_RIM : 0;
    for (size_t k = 0; k < clearance->rims.n; k++) {
        const BurinArc *rim = &clearance->rims.items[k];
        BurinClip disc = {burin_rect_pad((BurinRect){rim->centre, rim->centre},
                                         burin_vec2_length(rim->u) + TEXT_TO_BODY),
                          true};
        if (burin_vec2_distance(rim->centre, mark->rim.centre) > LEAST_CELL &&
            burin_clip_line(&disc, ink->segments[0].from, ink->segments[0].to, inside))
            cost += COST_OF_RIM;
    }
    return cost;
}

static double growth_by(BurinRect room, BurinRect added)
{
    BurinVec2 more =
        burin_vec2_sub(burin_rect_size(burin_rect_union(room, added)), burin_rect_size(room));
    return more.x + more.y;
}

typedef struct {
    const BurinClearance *clearance;
    BurinSheetMark trial;
    BurinArc best_rim;
    BurinVec2 best_at;
    double best_cost;
} Aiming;

static void try_direction(Aiming *aiming, const BurinLeaderTarget *target, BurinVec2 way,
                          double base_cost)
{
    const BurinClearance *clearance = aiming->clearance;
    double angle, length = LEAST_LEADER, inside[2];
    if (!burin_rim_angle(&target->arc, burin_vec2_scale(way, target->from_within ? -1 : 1), &angle))
        return;
    BurinVec2 tip = burin_arc_point(&target->arc, angle);
    BurinClip body = {burin_rect_pad(clearance->body, ELBOW_TO_BODY)};
    double across = burin_vec2_length(burin_rect_size(body.rect));
    if (!clearance->ink && burin_clip_line(&body, tip, burin_vec2_step(tip, way, across), inside))
        length = burin_max(length, inside[1] * across);

    aiming->trial.rim = target->arc;
    for (int i = 0; i < MAX_LEADER_STEPS && base_cost + length < aiming->best_cost;
         i++, length += LEADER_STEP) {
        aiming->trial.at = burin_vec2_step(tip, way, length);
        BurinMarkInk ink = burin_mark_ink(&aiming->trial);
        double cost = base_cost + length +
                      COST_OF_GROWTH * growth_by(clearance->room, burin_mark_ink_bounds(&ink));
        if (cost >= aiming->best_cost)
            return;
        if (!allows_ink(clearance, &ink))
            continue;
        cost += cost_of_obstacles(clearance, &aiming->trial, &ink);
        if (cost < aiming->best_cost) {
            aiming->best_cost = cost;
            aiming->best_rim = target->arc;
            aiming->best_at = aiming->trial.at;
        }
    }
}

bool burin_clearance_aim(const BurinClearance *clearance, BurinSheetMark *mark,
                         const BurinLeaderTarget *targets, size_t n_targets)
{
    Aiming aiming = {clearance, *mark, .best_cost = HUGE_VAL};
    for (const BurinLeaderTarget *target = targets; target < targets + n_targets; target++) {
        /* Never level or upright, where it could be taken for an edge or a centre line. */
        for (int angle = ANGLE_STEP_DEG; angle < 360; angle += ANGLE_STEP_DEG) {
            int steps_from_diagonal = abs(angle % 90 - 45) / ANGLE_STEP_DEG;
            if (angle % 90 != 0)
                try_direction(&aiming, target, burin_direction(angle),
                              COST_OF_ODD_SLOPE * steps_from_diagonal * steps_from_diagonal / 2);
        }
        const BurinArc *arc = &target->arc;
        BurinVec2 middle =
            burin_vec2_sub(burin_arc_point(arc, arc->start + arc->sweep / 2), arc->centre);
        if (burin_vec2_length(middle) > 0 && !burin_arc_is_whole(arc))
            try_direction(&aiming, target,
                          burin_vec2_scale(burin_vec2_unit(middle), target->from_within ? -1 : 1),
                          COST_OF_CROSSING);
    }
    mark->rim = aiming.best_rim;
    mark->at = aiming.best_at;
    return aiming.best_cost < HUGE_VAL;
}

/* So that nobody wonders which circle a text belongs to. */
static bool is_nearest(const BurinClearance *clearance, BurinVec2 at, BurinVec2 centre,
                       double radius)
{
    for (size_t i = 0; i < clearance->rims.n; i++) {
        const BurinArc *rim = &clearance->rims.items[i];
        if (burin_vec2_distance(rim->centre, centre) > LEAST_CELL &&
            burin_vec2_distance(at, rim->centre) - burin_vec2_length(rim->u) <
                burin_vec2_distance(at, centre) - radius + TEXT_TO_BODY)
            return false;
    }
    return true;
}

bool burin_clearance_nestle(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 centre,
                            double radius)
{
    static const double ANGLES_DEG[] = {45, 135, 315, 225, 25, 155, 335, 205, 65, 115, 295, 245};
    static const double GAPS[] = {0.5, 1.2, 2};
    BurinVec2 half = burin_vec2_scale(burin_rect_size(box_of(&mark->lines[0])), 0.5);
    for (size_t i = 0; i < G_N_ELEMENTS(GAPS); i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(ANGLES_DEG); k++) {
            BurinVec2 way = burin_direction(ANGLES_DEG[k]);
            mark->at = burin_vec2_add(burin_vec2_step(centre, way, radius + GAPS[i]),
                                      burin_vec2(copysign(half.x, way.x), copysign(half.y, way.y)));
            if (burin_clearance_allows(clearance, mark) &&
                is_nearest(clearance, mark->at, centre, radius))
                return true;
        }
    }
    return false;
}
