/* Leaders to holes and radii; and, where there are many holes, their tags. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"

/* The radius of the circle that tagged holes are measured from, in paper millimetres. */
static const double ORIGIN_RADIUS = 1.5;

/* Between the centres of holes that are tagged one by one. */
static const double LEAST_TAG_PITCH = 3;

static BurinLeaderTarget target_of(const BurinSheetItem *item, const BurinPlannedRim *rim)
{
    return (BurinLeaderTarget){burin_project_arc(&item->projector, rim->centre, rim->axis, rim->arm,
                                                 -rim->sweep / 2, rim->sweep),
                               rim->from_within};
}

/* Once, however many kinds of hole share it. */
static void draw_pitch_circle(BurinSheetItem *item, BurinArc circle)
{
    BurinPaths *ink = &item->figure.ink[BURIN_PEN_CENTRE];
    double radius = burin_vec2_length(circle.u);
    for (size_t i = 0; i < ink->arcs.n; i++) {
        if (fabs(burin_vec2_length(ink->arcs.items[i].u) - radius) < BURIN_PAPER_TOLERANCE)
            return;
    }
    burin_paths_add_circle(ink, circle.centre, radius);
}

size_t burin_place_call_outs(const BurinSheet *sheet, BurinSheetItem *item, const BurinPlan *plan)
{
    size_t n_left_out = 0;
    for (size_t i = 0; i < plan->call_outs.n; i++) {
        const BurinCallOut *call_out = &plan->call_outs.items[i];
        if (&sheet->items.items[call_out->view] != item)
            continue;
        if (call_out->pitch_circle.sweep > 0)
            draw_pitch_circle(item, target_of(item, &call_out->pitch_circle).arc);
        BurinLeaderTarget targets[BURIN_MAX_RIMS];
        for (size_t k = 0; k < call_out->n_rims; k++)
            targets[k] = target_of(item, &call_out->rims[k]);
        g_auto(BurinSheetMark) mark = {BURIN_SHAPE_LEADER};
        g_strlcpy(mark.key, call_out->key, sizeof mark.key);
        burin_mark_set_text(&mark, call_out->text, BURIN_TEXT_HEIGHT);
        if (burin_aim_leader(&item->clearance, &mark, targets, call_out->n_rims))
            burin_item_add_mark(item, &mark);
        else
            n_left_out++;
    }
    return n_left_out;
}

static bool place_tag(BurinSheetItem *item, const BurinTag *tag, BurinMarkShape shape)
{
    BurinLeaderTarget target = target_of(item, &tag->rim);
    g_auto(BurinSheetMark) mark = {shape};
    g_snprintf(mark.key, sizeof mark.key, "tag-%s", tag->name);
    burin_mark_set_text(&mark, tag->name, BURIN_SMALL_TEXT_HEIGHT);
    bool placed = shape == BURIN_SHAPE_TEXT
                      ? burin_nestle_text(&item->clearance, &mark, target.arc.centre,
                                          burin_vec2_length(target.arc.u))
                      : burin_aim_leader(&item->clearance, &mark, &target, 1);
    if (placed)
        burin_item_add_mark(item, &mark);
    return placed;
}

/* In a tight cluster, leaders would bury the holes. The table tells those between the first and the
 * last of a kind apart. */
static bool is_in_cluster(const BurinSheetItem *item, const BurinPlan *plan, const BurinTag *tag)
{
    const BurinTag *end = plan->tags.items + plan->tags.n;
    if (tag->size || tag + 1 == end || tag[1].size)
        return false;
    for (const BurinTag *other = plan->tags.items; other < end; other++) {
        if (other != tag && other->view == tag->view &&
            burin_vec2_distance(other->position, tag->position) * item->projector.mm_per_unit <
                LEAST_TAG_PITCH)
            return true;
    }
    return false;
}

size_t burin_place_tags(const BurinSheet *sheet, BurinSheetItem *item, const BurinPlan *plan)
{
    BURIN_ARRAY(const BurinTag *) waiting = {0};
    for (const BurinTag *tag = plan->tags.items; tag < plan->tags.items + plan->tags.n; tag++) {
        if (&sheet->items.items[tag->view] != item)
            continue;
        if (!item->clearance.ink) {
            BurinVec2 origin = burin_plan_origin(plan, &item->projector);
            burin_paths_add_circle(&item->figure.ink[BURIN_PEN_DIMENSION], origin, ORIGIN_RADIUS);
            burin_clearance_map_ink(&item->clearance, &item->figure);
        }
        if (!is_in_cluster(item, plan, tag) && !place_tag(item, tag, BURIN_SHAPE_TEXT))
            burin_array_push(&waiting, tag);
    }
    size_t n_left_out = 0;
    for (size_t i = 0; i < waiting.n; i++)
        n_left_out += !place_tag(item, waiting.items[i], BURIN_SHAPE_LEADER);
    burin_array_clear(&waiting);
    return n_left_out;
}
