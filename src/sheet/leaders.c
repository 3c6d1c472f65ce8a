#include "sheet/leaders.h"

#include "base/matrix.h"

/* The lengths that a leader keeps to, in paper millimetres. */
static const double LEAST_LEADER = 6, LEADER_STEP = 3, ELBOW_TO_BODY = 4, SAME_CENTRE = 0.4;
static const double NEAR_MISS = 2; /* a line that passes this near seems to touch */
static const double HALO = 0.85;   /* of its height: what a call-out likes to have to itself */

/* What a leader would rather go round, in millimetres of its own length. */
static const double COST_OF_CROSSING = 12, COST_OF_RIM = 40, COST_OF_NEIGHBOUR = 12;
static const double COST_OF_EDGE = 7, COST_OF_STANDING_INSIDE = 25;
static const double COST_OF_ODD_SLOPE = 4.5, COST_OF_WRONG_SIDE = 15;
static const double COST_OF_GROWTH = 0.3, COST_OF_CRAMPED_GROWTH = 2;

enum { MAX_LEADER_STEPS = 50, ANGLE_STEP_DEG = 15 };

static double side_of(BurinSegment line, BurinVec2 point)
{
    return burin_vec2_side(line.from, line.to, point);
}

static bool nearly_crosses(BurinSegment a, BurinSegment b)
{
    if (side_of(b, a.from) * side_of(b, a.to) >= 0)
        return false;
    BurinVec2 direction = burin_vec2_unit(burin_vec2_sub(b.to, b.from));
    return side_of(a, burin_vec2_step(b.from, direction, -NEAR_MISS)) *
               side_of(a, burin_vec2_step(b.to, direction, NEAR_MISS)) <
           0;
}

static bool is_other_rim(const BurinArc *rim, BurinVec2 centre)
{
    return burin_vec2_distance(rim->centre, centre) > SAME_CENTRE;
}

/* A longer leader never costs less. Counting stops at `limit`. */
static double cost_of_crossings(const BurinClearance *clearance, BurinSegment leader,
                                BurinVec2 own_centre, double limit)
{
    BurinRect box = burin_rect_grow((BurinRect){leader.from, leader.from}, leader.to);
    double cost = 0, inside[2];
    for (size_t i = 0; i < clearance->rims.n && cost < limit; i++) {
        const BurinArc *rim = &clearance->rims.items[i];
        BurinClip disc = {
            burin_rect_pad((BurinRect){rim->centre, rim->centre}, rim->u.x + NEAR_MISS / 2), true};
        if (burin_rects_meet(box, disc.rect) && is_other_rim(rim, own_centre) &&
            burin_clip_line(&disc, leader.from, leader.to, inside))
            cost += COST_OF_RIM;
    }
    for (size_t i = 0; i < clearance->lines.n && cost < limit; i++)
        cost += nearly_crosses(leader, clearance->lines.items[i]) ? COST_OF_CROSSING : 0;
    return cost;
}

static double cost_of_neighbours(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    BurinRect halo =
        burin_rect_pad(burin_rect_grow(burin_mark_text_bounds(ink), ink->segments[0].to),
                       HALO * ink->labels[0].height);
    size_t n_neighbours =
        burin_clearance_count_lines(clearance, halo) + burin_clearance_count_texts(clearance, halo);
    return COST_OF_NEIGHBOUR * (double)MIN(n_neighbours, 3);
}

static double cost_of_growth(const BurinClearance *clearance, BurinRect added)
{
    BurinVec2 more = burin_vec2_sub(burin_rect_size(burin_rect_union(clearance->room, added)),
                                    burin_rect_size(clearance->room));
    return (more.x + more.y) * (clearance->is_cramped ? COST_OF_CRAMPED_GROWTH : COST_OF_GROWTH);
}

typedef struct {
    const BurinClearance *clearance;
    BurinSheetMark trial;
    BurinArc best_rim;
    BurinVec2 best_at;
    double best_cost;
} Aiming;

/* How far a ray goes before it meets a text or another leader. */
static double free_length(const BurinClearance *clearance, BurinSegment ray)
{
    double share = 1, inside[2];
    for (size_t i = 0; i < clearance->texts.n; i++) {
        if (burin_clip_line(&(BurinClip){clearance->texts.items[i]}, ray.from, ray.to, inside))
            share = burin_min(share, inside[0]);
    }
    for (size_t i = 0; i < clearance->leaders.n; i++) {
        BurinSegment other = clearance->leaders.items[i];
        double before = side_of(other, ray.from), after = side_of(other, ray.to);
        if (nearly_crosses(ray, other))
            share = burin_min(share, before / (before - after));
    }
    return share * burin_vec2_distance(ray.from, ray.to) - NEAR_MISS;
}

static bool has_clear_shelf(const BurinClearance *clearance, const BurinMarkInk *ink)
{
    BurinSegment shelf = ink->segments[1];
    BurinRect box =
        burin_rect_pad(burin_rect_grow((BurinRect){shelf.from, shelf.from}, shelf.to), SAME_CENTRE);
    return burin_clearance_allows_text(clearance, ink) &&
           burin_clearance_count_lines(clearance, box) == 0 &&
           burin_clearance_count_texts(clearance, box) == 0 &&
           burin_clearance_count_edges(clearance, shelf) == 0;
}

/* From the point of the rim that lies along `radial`, outwards or, with a `sign` of -1, inwards. */
static void try_leader(Aiming *aiming, const BurinArc *rim, BurinVec2 radial, int sign,
                       double base_cost)
{
    const BurinClearance *clearance = aiming->clearance;
    double angle;
    if (!burin_rim_angle(rim, radial, &angle) || base_cost + LEAST_LEADER >= aiming->best_cost)
        return;
    BurinVec2 tip = burin_arc_point(rim, angle), direction = burin_vec2_scale(radial, sign);
    BurinVec2 start = burin_vec2_step(tip, direction, NEAR_MISS / 2);
    double longest = free_length(
        clearance,
        (BurinSegment){start, burin_vec2_step(tip, direction, MAX_LEADER_STEPS * LEADER_STEP)});
    aiming->trial.rim = *rim;
    for (int i = 0; LEAST_LEADER + i * LEADER_STEP <= longest; i++) {
        double length = LEAST_LEADER + i * LEADER_STEP;
        aiming->trial.at = burin_vec2_step(tip, direction, length);
        BurinMarkInk ink = burin_mark_ink(&aiming->trial);
        double cost = base_cost + length + cost_of_growth(clearance, burin_mark_ink_bounds(&ink));
        if (cost >= aiming->best_cost)
            return;
        bool is_inside = burin_rects_meet(
            burin_rect_pad(burin_mark_text_bounds(&ink), ELBOW_TO_BODY / 2), clearance->body);
        if (cost + is_inside * COST_OF_STANDING_INSIDE >= aiming->best_cost ||
            !has_clear_shelf(clearance, &ink))
            continue;
        BurinSegment leader = {start, aiming->trial.at};
        cost += COST_OF_EDGE * (double)burin_clearance_count_edges(clearance, leader);
        cost += cost_of_crossings(clearance, leader, rim->centre, aiming->best_cost - cost);
        if (cost >= aiming->best_cost)
            return;
        cost += is_inside * COST_OF_STANDING_INSIDE + cost_of_neighbours(clearance, &ink);
        if (cost < aiming->best_cost) {
            aiming->best_cost = cost;
            aiming->best_rim = *rim;
            aiming->best_at = aiming->trial.at;
        }
    }
}

static void try_both_ways(Aiming *aiming, const BurinLeaderTarget *target, BurinVec2 radial,
                          double cost)
{
    bool is_point = burin_vec2_length(target->arc.u) == 0;
    if (target->from_within)
        try_leader(aiming, &target->arc, radial, -1, cost);
    if (is_point && burin_vec2_length(target->facing) > 0)
        cost += 2 * COST_OF_WRONG_SIDE * (1 - burin_vec2_dot(radial, target->facing));
    try_leader(aiming, &target->arc, radial, 1,
               cost + (target->from_within ? COST_OF_WRONG_SIDE : 0));
}

bool burin_aim_leader(const BurinClearance *clearance, BurinSheetMark *mark,
                      const BurinLeaderTarget *targets, size_t n_targets)
{
    Aiming aiming = {clearance, *mark, .best_cost = HUGE_VAL};
    /* The likeliest slopes come first, as they spare the others a close look. None is level or
     * upright, where it could be taken for an edge or a centre line. */
    static const int ANGLES_DEG[] = {45, 30, 60, 15, 75};
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(ANGLES_DEG) * n_targets; i++) {
        int angle = ANGLES_DEG[i / n_targets / 4],
            steps_from_diagonal = abs(angle - 45) / ANGLE_STEP_DEG;
        try_both_ways(&aiming, &targets[i % n_targets],
                      burin_direction(angle + 90.0 * (double)(i / n_targets % 4)),
                      COST_OF_ODD_SLOPE * steps_from_diagonal * steps_from_diagonal);
    }
    /* A short arc may lie between all of those. */
    for (const BurinLeaderTarget *target = targets; target < targets + n_targets; target++) {
        const BurinArc *arc = &target->arc;
        if (arc->sweep < G_PI / 2)
            try_both_ways(&aiming, target,
                          burin_vec2_unit(burin_vec2_sub(
                              burin_arc_point(arc, arc->start + arc->sweep / 2), arc->centre)),
                          8 * COST_OF_ODD_SLOPE);
    }
    /* At a pinch it need not point at the centre. */
    for (size_t i = 0; aiming.best_cost == HUGE_VAL && i < n_targets; i++) {
        const BurinArc *arc = &targets[i].arc;
        BurinArc point = {burin_arc_point(arc, arc->start + arc->sweep / 2), .sweep = 2 * G_PI};
        for (int k = 0; k < 2 * 360 / ANGLE_STEP_DEG; k++)
            try_leader(&aiming, &point, burin_direction((k + 0.5) * ANGLE_STEP_DEG / 2), 1, 0);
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
        if (is_other_rim(rim, centre) &&
            burin_vec2_distance(at, rim->centre) - burin_vec2_length(rim->u) <
                burin_vec2_distance(at, centre) - radius + NEAR_MISS)
            return false;
    }
    return true;
}

bool burin_nestle_text(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 centre,
                       double radius)
{
    static const double ANGLES_DEG[] = {45, 135, 315, 225, 25, 155, 335, 205, 65, 115, 295, 245};
    static const double GAPS[] = {0.5, 1.2, 2};
    BurinVec2 half =
        burin_vec2_scale(burin_rect_size(burin_clearance_box_of(burin_mark_first_line(mark))), 0.5);
    for (size_t i = 0; i < G_N_ELEMENTS(GAPS); i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(ANGLES_DEG); k++) {
            BurinVec2 direction = burin_direction(ANGLES_DEG[k]);
            mark->at = burin_vec2_add(
                burin_vec2_step(centre, direction, radius + GAPS[i]),
                burin_vec2(copysign(half.x, direction.x), copysign(half.y, direction.y)));
            BurinMarkInk ink = burin_mark_ink(mark);
            if (burin_clearance_allows(clearance, &ink) &&
                is_nearest(clearance, mark->at, centre, radius))
                return true;
        }
    }
    return false;
}
