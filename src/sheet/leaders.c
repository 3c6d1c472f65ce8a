#include "sheet/leaders.h"

#include "base/matrix.h"

/* The lengths that a leader keeps to, in paper millimetres. */
static const double LEAST_LEADER = 6, LEADER_STEP = 3, ELBOW_TO_BODY = 4, SAME_CENTRE = 0.4;
static const double NEAR_MISS = 2; /* a line that passes this near seems to touch */
static const double HALO = 0.85;   /* of its height: what a call-out likes to have to itself */

/* What a leader would rather go round, in millimetres of its own length. */
static const double COST_OF_CROSSING = 22, COST_OF_RIM = 40, COST_OF_NEIGHBOUR = 30;
static const double COST_OF_ODD_SLOPE = 4.5, COST_OF_WRONG_SIDE = 15;
static const double COST_OF_GROWTH = 0.3, COST_OF_CRAMPED_GROWTH = 2;

enum { MAX_LEADER_STEPS = 40, ANGLE_STEP_DEG = 15 };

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
    size_t n_neighbours = burin_clearance_count_lines(clearance, halo) +
                          burin_clearance_count_texts(clearance, halo) +
                          (!clearance->ink && burin_rects_meet(halo, clearance->body));
    return COST_OF_NEIGHBOUR * (double)n_neighbours;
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

/* From the point of the rim that lies along `radial`, outwards or, with a `sign` of -1, inwards. */
static void try_leader(Aiming *aiming, const BurinArc *rim, BurinVec2 radial, int sign,
                       double base_cost)
{
    const BurinClearance *clearance = aiming->clearance;
    double angle, length = LEAST_LEADER, inside[2];
    if (!burin_rim_angle(rim, radial, &angle))
        return;
    BurinVec2 tip = burin_arc_point(rim, angle), direction = burin_vec2_scale(radial, sign);
    BurinClip body = {burin_rect_pad(clearance->body, ELBOW_TO_BODY)};
    double across = burin_vec2_length(burin_rect_size(body.rect));
    if (!clearance->ink &&
        burin_clip_line(&body, tip, burin_vec2_step(tip, direction, across), inside))
        length = burin_max(length, inside[1] * across);

    aiming->trial.rim = *rim;
    for (int i = 0; i < MAX_LEADER_STEPS && base_cost + length < aiming->best_cost;
         i++, length += LEADER_STEP) {
        aiming->trial.at = burin_vec2_step(tip, direction, length);
        BurinMarkInk ink = burin_mark_ink(&aiming->trial);
        double cost = base_cost + length + cost_of_growth(clearance, burin_mark_ink_bounds(&ink));
        cost +=
            cost_of_crossings(clearance, ink.segments[0], rim->centre, aiming->best_cost - cost);
        if (cost >= aiming->best_cost)
            return;
        if (!burin_clearance_allows(clearance, &ink))
            continue;
        cost += cost_of_neighbours(clearance, &ink);
        if (cost < aiming->best_cost) {
            aiming->best_cost = cost;
            aiming->best_rim = *rim;
            aiming->best_at = aiming->trial.at;
        }
    }
}

bool burin_aim_leader(const BurinClearance *clearance, BurinSheetMark *mark,
                      const BurinLeaderTarget *targets, size_t n_targets)
{
    Aiming aiming = {clearance, *mark, .best_cost = HUGE_VAL};
    for (const BurinLeaderTarget *target = targets; target < targets + n_targets; target++) {
        for (int angle = ANGLE_STEP_DEG; angle < 360; angle += ANGLE_STEP_DEG) {
            /* Never level or upright, where it could be taken for an edge or a centre line. */
            if (angle % 90 == 0)
                continue;
            int steps_from_diagonal = abs(angle % 90 - 45) / ANGLE_STEP_DEG;
            double cost = COST_OF_ODD_SLOPE * steps_from_diagonal * steps_from_diagonal;
            if (target->from_within)
                try_leader(&aiming, &target->arc, burin_direction(angle), -1, cost);
            try_leader(&aiming, &target->arc, burin_direction(angle), 1,
                       cost + (target->from_within ? COST_OF_WRONG_SIDE : 0));
        }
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
        burin_vec2_scale(burin_rect_size(burin_clearance_box_of(&mark->lines[0])), 0.5);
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
