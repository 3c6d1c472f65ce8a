#include "app/panels/measure-dimension.h"

#include "app/session/session.h"
#include "base/i18n.h"
#include "dimension/anchors.h"

/* Of a measure's length: points nearer than this are the same. */
static const double SAME = 1e-6;

static double size_of(const BurinPick *pick, const char *key)
{
    const BurinFact *fact = burin_facts_find(&pick->facts, key);
    return fact ? fact->value.x : 0;
}

/* A cylinder is held by a rim. */
static BurinAnchor anchor_of(const BurinPick *pick)
{
    double depth = size_of(pick, "depth");
    return (BurinAnchor){burin_vec3_step(pick->origin, pick->direction, depth / 2),
                         size_of(pick, "diameter") / 2};
}

static bool find_corner(const BurinMeasure *measure, BurinMarkEntry *entry)
{
    const BurinPick *one = &measure->picks[0], *other = &measure->picks[1];
    if (one->spot.kind != BURIN_SPOT_EDGE || other->spot.kind != BURIN_SPOT_EDGE)
        return false;
    for (int i = 0; i < 4; i++) {
        if (burin_vec3_distance(one->ends[i / 2], other->ends[i % 2]) <=
            SAME * size_of(one, "length")) {
            *entry = burin_mark_entry(BURIN_MARK_ANGLE);
            entry->anchors[BURIN_VERTEX].point = one->ends[i / 2];
            entry->anchors[BURIN_FROM].point = one->ends[1 - i / 2];
            entry->anchors[BURIN_TO].point = other->ends[1 - i % 2];
            return true;
        }
    }
    return false;
}

/* The line of a measure may end in the air, beside a face; what was picked is a better hold. */
static void hold_picks(const BurinMeasure *measure, BurinMarkEntry *entry)
{
    BurinAnchor held[] = {anchor_of(&measure->picks[0]), anchor_of(&measure->picks[1])};
    BurinVec3 apart = burin_vec3_sub(held[1].point, held[0].point);
    BurinVec3 line = burin_vec3_sub(measure->ends[1], measure->ends[0]);
    double length = burin_vec3_length(line);
    for (BurinAlong axis = BURIN_ALONG_X; axis <= BURIN_ALONG_Z; axis++) {
        if (fabs(burin_vec3_axis(line, (int)axis)) >= (1 - SAME) * length &&
            fabs(fabs(burin_vec3_axis(apart, (int)axis)) - length) <= SAME * length)
            entry->along = axis;
    }
    if (entry->along != BURIN_ALONG_AUTO ||
        fabs(burin_vec3_length(apart) - length) <= SAME * length) {
        entry->anchors[BURIN_FROM] = held[0];
        entry->anchors[BURIN_TO] = held[1];
    }
}

bool burin_dimension_of_measure(const BurinMeasure *measure, BurinMarkEntry *entry)
{
    if (measure->n_picks == 0)
        return false;
    const BurinFact *chief = &measure->facts.items[0];
    if (chief->quantity == BURIN_QUANTITY_ANGLE)
        return find_corner(measure, entry);
    if (chief->quantity != BURIN_QUANTITY_LENGTH || !(chief->value.x > 0))
        return false;
    if (measure->n_picks == 1 && size_of(&measure->picks[0], "diameter") > 0) {
        *entry = burin_mark_entry(size_of(&measure->picks[0], "radius") > 0 ? BURIN_MARK_RADIUS
                                                                            : BURIN_MARK_DIAMETER);
        entry->anchors[BURIN_FROM] = anchor_of(&measure->picks[0]);
        return true;
    }
    *entry = burin_mark_entry(BURIN_MARK_LINEAR);
    entry->anchors[BURIN_FROM].point = measure->ends[0];
    entry->anchors[BURIN_TO].point = measure->ends[1];
    if (measure->n_picks == 2)
        hold_picks(measure, entry);
    return true;
}

static void *tie(const BurinWork *work, BurinJob *job, GError **error)
{
    BurinMarkEntry *entry = work->data;
    if (!burin_holds_of(work->scene, job))
        return NULL;
    for (BurinAnchor *anchor = entry->anchors; anchor < entry->anchors + BURIN_N_ANCHORS;
         anchor++) {
        if (burin_anchor_is_set(anchor))
            *anchor = burin_anchor_at(work->scene, anchor->point, anchor->radius);
    }
    return burin_mark_entry_format(entry);
}

static void add_to_sheet(void *session, const BurinWork *work, void *result, const GError *error)
{
    g_autofree char *entry = result;
    if (entry && burin_options_append(burin_session_get_options(session), "dimension", entry, NULL))
        burin_activity_say(burin_session_get_activity(session), BURIN_MESSAGE_NOTICE, "%s",
                           _("Added the dimension to the drawing"));
}

const BurinWorkKind burin_keeping_of_dimension = {tie, add_to_sheet, g_free, g_free,
                                                  .finishes = true};
