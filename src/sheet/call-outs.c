/* Leaders to holes and radii; and, where there are many holes, their tags. */
#include "sheet/annotate.h"
#include "sheet/leaders.h"
#include "sheet/planned.h"

/* Between the centres of holes that are tagged one by one. */
static const double LEAST_TAG_PITCH = 3;

static BurinLeaderTarget target_of(const BurinSheetItem *item, const BurinPlannedRim *rim)
{
    return (BurinLeaderTarget){
        burin_project_arc(&item->projector, rim->centre, rim->axis, rim->arm, -rim->sweep / 2,
                          rim->sweep),
        rim->from_within, burin_vec2_unit(burin_project_direction(&item->projector, rim->axis))};
}

typedef BURIN_ARRAY(const BurinDimension *) CallOuts;

/* Those that find no room are moved to the front of the list. Returns how many they are. */
static size_t aim_all(const BurinSheet *sheet, BurinSheetItem *item, CallOuts *call_outs)
{
    size_t n_failed = 0;
    for (size_t i = 0; i < call_outs->n; i++) {
        const BurinDimension *dimension = call_outs->items[i];
        BurinLeaderTarget targets[BURIN_MAX_RIMS];
        size_t n_targets = 0;
        for (int with_covered = 0; with_covered < 2 && n_targets == 0; with_covered++) {
            for (const BurinPlannedRim *rim = dimension->rims;
                 rim < dimension->rims + dimension->n_rims; rim++) {
                if (with_covered ||
                    !burin_view_covers(item->view, burin_vec3_add(rim->centre, rim->arm)))
                    targets[n_targets++] = target_of(item, rim);
            }
        }
        g_auto(BurinSheetMark) mark = burin_planned_mark(sheet, dimension, BURIN_SHAPE_LEADER);
        if (burin_aim_leader(&item->clearance, &mark, targets, n_targets)) {
            burin_item_add_mark(item, &mark);
            continue;
        }
        for (size_t k = i; k > n_failed; k--)
            call_outs->items[k] = call_outs->items[k - 1];
        call_outs->items[n_failed++] = dimension;
    }
    return n_failed;
}

/* One that others have walled in gets to go before them. */
void burin_place_call_outs(const BurinSheet *sheet, BurinSheetItem *item)
{
    enum { MAX_ROUNDS = 4, MOST_FAILED = 6 };
    CallOuts call_outs = {0};
    burin_each_dimension (dimension, sheet, item) {
        if (dimension->form == BURIN_FORM_CALL_OUT)
            burin_array_push(&call_outs, dimension);
    }
    BurinClearance before = item->clearance;
    size_t n_marks = item->marks.n, n_failed = aim_all(sheet, item, &call_outs);
    for (int round = 1; round < MAX_ROUNDS && n_failed > 0 && n_failed <= MOST_FAILED; round++) {
        while (item->marks.n > n_marks)
            burin_mark_clear(&item->marks.items[--item->marks.n]);
        item->clearance.room = before.room;
        item->clearance.lines.n = before.lines.n;
        item->clearance.leaders.n = before.leaders.n;
        item->clearance.texts.n = before.texts.n;
        n_failed = aim_all(sheet, item, &call_outs);
    }
    for (size_t i = 0; i < n_failed; i++)
        burin_item_leave_out(sheet, item, call_outs.items[i]);
    burin_array_clear(&call_outs);
}

void burin_name_tag(const BurinPart *part, const BurinDimension *tag, char name[BURIN_MAX_KEY])
{
    size_t kind = burin_views_n_letters(&part->views), number = 0;
    for (const BurinDimension *other = part->plan.dimensions.items; other <= tag; other++) {
        bool is_first = other->form == BURIN_FORM_TAG && other->text;
        kind += is_first;
        number = is_first ? 1 : number + 1;
    }
    char letter[4];
    burin_name_letter(kind - 1, letter);
    g_snprintf(name, BURIN_MAX_KEY, "%s%zu", letter, number);
}

static bool place_tag(const BurinSheet *sheet, BurinSheetItem *item, const BurinDimension *tag,
                      BurinMarkShape shape)
{
    BurinLeaderTarget target = target_of(item, tag->rims);
    g_auto(BurinSheetMark) mark = {shape};
    char name[BURIN_MAX_KEY];
    burin_name_tag(sheet->part, tag, name);
    g_snprintf(mark.key, sizeof mark.key, "tag-%s", name);
    burin_mark_set_text(&mark, name, BURIN_SMALL_TEXT_HEIGHT);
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
static bool is_in_cluster(const BurinSheet *sheet, const BurinSheetItem *item,
                          const BurinDimension *tag)
{
    const BurinDimension *next = burin_next_dimension(sheet, item, tag);
    if (tag->text || !next || next->text)
        return false;
    BurinVec2 centre = burin_project(&item->projector, tag->rims->centre);
    burin_each_dimension (other, sheet, item) {
        if (other != tag && other->form == BURIN_FORM_TAG &&
            burin_vec2_distance(burin_project(&item->projector, other->rims->centre), centre) <
                LEAST_TAG_PITCH)
            return true;
    }
    return false;
}

/* A hole whose tag finds no room is still in the table, and is found by its place. */
void burin_place_tags(const BurinSheet *sheet, BurinSheetItem *item)
{
    BURIN_ARRAY(const BurinDimension *) waiting = {0};
    burin_each_dimension (tag, sheet, item) {
        if (tag->form == BURIN_FORM_TAG && !is_in_cluster(sheet, item, tag) &&
            !place_tag(sheet, item, tag, BURIN_SHAPE_TEXT))
            burin_array_push(&waiting, tag);
    }
    for (size_t i = 0; i < waiting.n; i++)
        place_tag(sheet, item, waiting.items[i], BURIN_SHAPE_LEADER);
    burin_array_clear(&waiting);
}
