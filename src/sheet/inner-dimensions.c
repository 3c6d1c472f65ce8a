/* Dimensions that stand by their faces, among the view's own lines: angles, slanted lengths, and
 * whatever would have too far to go to a row. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"
#include "sheet/planned.h"

/* In paper millimetres. */
static const double NEAREST = 6, STEP = 2.5, TEXT_MARGIN = 1.5, FURTHEST = 90, FURTHEST_ARC = 48;

/* What a mark would rather avoid, in millimetres of its distance. */
static const double COST_OF_CROSSING = 7, COST_OF_TEXT_ASIDE = 5, COST_OF_EXTENDING = 8;

typedef struct {
    const BurinClearance *clearance;
    BurinSheetMark trial, best;
    double least_cost;
} Search;

static void try_place(Search *search, double cost)
{
    if (cost >= search->least_cost)
        return;
    BurinMarkInk ink = burin_mark_ink(&search->trial);
    if (!burin_clearance_allows(search->clearance, &ink))
        return;
    cost += COST_OF_CROSSING * (double)burin_clearance_count_crossings(search->clearance, &ink);
    if (cost < search->least_cost) {
        search->least_cost = cost;
        search->best = search->trial;
    }
}

/* Whether its own line would run along one that is there. */
static bool shares_row(const BurinClearance *clearance, const BurinSheetMark *mark)
{
    const double least_gap = 4;
    double ends[] = {burin_vec2_dot(mark->from, mark->direction),
                     burin_vec2_dot(mark->to, mark->direction)};
    for (size_t i = 0; i < clearance->lines.n; i++) {
        BurinSegment line = clearance->lines.items[i];
        double a = burin_vec2_dot(line.from, mark->direction),
               b = burin_vec2_dot(line.to, mark->direction);
        if (fabs(burin_vec2_cross(mark->direction, burin_vec2_sub(line.from, mark->at))) <
                least_gap &&
            fabs(burin_vec2_cross(mark->direction, burin_vec2_sub(line.to, line.from))) < 0.01 &&
            burin_max(a, b) > burin_min(ends[0], ends[1]) &&
            burin_min(a, b) < burin_max(ends[0], ends[1]))
            return true;
    }
    return false;
}

/* With its line through `middle`: the text there, to either side of it, or beyond either end. */
static void try_row(Search *search, BurinVec2 middle, double cost)
{
    BurinSheetMark *mark = &search->trial;
    double half = fabs(burin_vec2_dot(burin_vec2_sub(mark->to, mark->from), mark->direction)) / 2;
    double half_text = burin_mark_first_line(mark)->width / 2 + TEXT_MARGIN;
    double beyond = burin_text_beyond(half, half_text);
    double shifts[] = {0,       half_text,         -half_text,        beyond,
                       -beyond, beyond + 2 * STEP, -beyond - 2 * STEP};
    mark->at = middle;
    for (size_t i = 0; i < G_N_ELEMENTS(shifts) && (i > 0 || !shares_row(search->clearance, mark));
         i++) {
        mark->at = burin_vec2_step(middle, mark->direction, shifts[i]);
        if (i > 2 || fabs(shifts[i]) + half_text <= half)
            try_place(search, cost + (i > 2 ? COST_OF_TEXT_ASIDE : 0) + 0.01 * (double)i);
    }
}

/* Trials take the two sides in turn. */
static double steps_out(int trial)
{
    return floor(trial / 2.0) * STEP;
}

bool burin_stand_among_lines(const BurinSheetItem *item, const BurinDimension *dimension,
                             BurinSheetMark *mark, double reach, double greatest_cost)
{
    Search search = {&item->clearance, *mark, .least_cost = greatest_cost};
    BurinSheetMark *trial = &search.trial;
    trial->direction = burin_planned_direction(item, dimension);
    BurinVec2 across = burin_vec2_perpendicular(trial->direction);
    double lows[2], highs[2];
    for (int end = 0; end < 2; end++) {
        lows[end] = burin_vec2_dot(
            burin_planned_start(item, dimension, end, burin_vec2_scale(across, -1)), across);
        highs[end] = burin_vec2_dot(burin_planned_start(item, dimension, end, across), across);
    }
    /* Between its own two faces, it needs no extension lines. */
    double low = burin_max(lows[0], lows[1]), high = burin_min(highs[0], highs[1]);
    for (int i = 0; 2 * steps_out(i) + NEAREST < high - low; i++) {
        double at = (low + high) / 2 + (i % 2 ? 1 : -1) * steps_out(i);
        BurinVec2 *ends[] = {&trial->from, &trial->to};
        for (int end = 0; end < 2; end++)
            *ends[end] = burin_vec2_step(burin_planned_start(item, dimension, end, across), across,
                                         at - highs[end]);
        try_row(&search, burin_vec2_lerp(trial->from, trial->to, 0.5),
                NEAREST + 0.1 * i - 2 * COST_OF_CROSSING);
    }
    for (int i = 0; NEAREST + steps_out(i) <= reach; i++) {
        BurinVec2 out = burin_vec2_scale(across, i % 2 ? 1 : -1);
        trial->from = burin_planned_start(item, dimension, 0, out);
        trial->to = burin_planned_start(item, dimension, 1, out);
        double apart = fabs(burin_vec2_dot(burin_vec2_sub(trial->to, trial->from), out));
        double distance = NEAREST + steps_out(i) + apart / 2;
        try_row(&search,
                burin_vec2_step(burin_vec2_lerp(trial->from, trial->to, 0.5), out, distance),
                distance);
    }
    if (search.least_cost < greatest_cost)
        *mark = search.best;
    return search.least_cost < greatest_cost;
}

static void try_arcs(Search *search, BurinVec2 slope, BurinVec2 reference, double base_cost)
{
    BurinSheetMark *mark = &search->trial;
    double sweep = atan2(burin_vec2_cross(reference, slope), burin_vec2_dot(reference, slope));
    double middle = atan2(reference.y, reference.x) + sweep / 2,
           half_text = burin_mark_first_line(mark)->width / 2 + TEXT_MARGIN;
    mark->to = burin_vec2_step(mark->vertex, reference, 0.01);
    for (int i = 0; 2 * NEAREST + i * 2 * STEP <= FURTHEST_ARC; i++) {
        double radius = 2 * NEAREST + i * 2 * STEP, half = fabs(sweep) / 2 * radius;
        double beyond = burin_text_beyond(half, half_text) / radius;
        for (int k = half < half_text; k < 3 && (k == 0 || beyond < G_PI / 2); k++) {
            double angle = middle + (k == 0 ? 0 : k == 1 ? beyond : -beyond);
            mark->at = burin_vec2_step(mark->vertex, burin_vec2(cos(angle), sin(angle)), radius);
            try_place(search, base_cost + radius / 2 + (k > 0 ? COST_OF_TEXT_ASIDE : 0));
        }
    }
}

/* About either end of its line: along that, or along its extension. */
static bool stand_on_arc(const BurinSheetItem *item, const BurinDimension *dimension,
                         BurinSheetMark *mark)
{
    Search search = {&item->clearance, *mark, .least_cost = HUGE_VAL};
    BurinVec2 ends[] = {burin_project(&item->projector, dimension->line[0]),
                        burin_project(&item->projector, dimension->line[1])};
    BurinVec2 reference = burin_project_direction(&item->projector, dimension->direction);
    for (int i = 0; i < 4; i++) {
        BurinVec2 vertex = ends[i % 2],
                  slope = burin_vec2_unit(burin_vec2_sub(ends[!(i % 2)], vertex));
        slope = burin_vec2_scale(slope, i < 2 ? 1 : -1);
        search.trial.vertex = vertex;
        search.trial.from = i < 2 ? ends[!(i % 2)] : burin_vec2_step(vertex, slope, 0.01);
        try_arcs(&search, slope,
                 burin_vec2_scale(reference, copysign(1, burin_vec2_dot(reference, slope))),
                 (i < 2 ? 0 : COST_OF_EXTENDING) + i % 2);
    }
    if (search.least_cost < HUGE_VAL)
        *mark = search.best;
    return search.least_cost < HUGE_VAL;
}

/* Where no arc has room, a leader says the same in words. */
static bool point_at_slope(const BurinSheet *sheet, const BurinSheetItem *item,
                           const BurinDimension *dimension, BurinSheetMark *mark)
{
    BurinVec2 reference = burin_project_direction(&item->projector, dimension->direction);
    const char *remark = fabs(reference.x) > 0.5 ? "\nTO HORIZONTAL" : "\nTO VERTICAL";
    BurinVec2 middle = burin_project(&item->projector,
                                     burin_vec3_lerp(dimension->line[0], dimension->line[1], 0.5));
    burin_mark_set_legend(
        mark, burin_specs_word(sheet->specs,
                               (size_t)(dimension - sheet->part->plan.dimensions.items), remark));
    mark->shape = BURIN_SHAPE_LEADER;
    return burin_is_level_or_upright(reference) &&
           burin_aim_leader(&item->clearance, mark,
                            &(BurinLeaderTarget){{middle, .sweep = 2 * G_PI}}, 1);
}

void burin_place_inner_dimensions(const BurinSheet *sheet, BurinSheetItem *item)
{
    burin_each_dimension (dimension, sheet, item) {
        bool is_angle = dimension->form == BURIN_FORM_ANGLE;
        if (!is_angle && (dimension->form != BURIN_FORM_LINEAR ||
                          burin_is_level_or_upright(burin_planned_direction(item, dimension))))
            continue;
        g_auto(BurinSheetMark) mark =
            burin_planned_mark(sheet, dimension, is_angle ? BURIN_SHAPE_ANGLE : BURIN_SHAPE_LINEAR);
        if (is_angle ? stand_on_arc(item, dimension, &mark) ||
                           point_at_slope(sheet, item, dimension, &mark)
                     : burin_stand_among_lines(item, dimension, &mark, FURTHEST, HUGE_VAL))
            burin_item_add_mark(item, &mark);
        else
            burin_item_leave_out(sheet, item, dimension);
    }
}
