#include "dimension/from-measure.h"

/* Points nearer together than this share of a measure's length are the same. */
static const double SAME = 1e-6;

/* A cylinder is held by a rim. */
static BurinAnchor anchor_of(const BurinPick *pick)
{
    return (BurinAnchor){burin_vec3_step(pick->origin, pick->direction, pick->depth / 2),
                         pick->radius};
}

static bool find_corner(const BurinMeasure *measure, BurinMarkEntry *entry)
{
    const BurinPick *one = &measure->picks[0], *other = &measure->picks[1];
    if (one->spot.kind != BURIN_SPOT_EDGE || other->spot.kind != BURIN_SPOT_EDGE)
        return false;
    for (int i = 0; i < 4; i++) {
        if (burin_vec3_distance(one->ends[i / 2], other->ends[i % 2]) <=
            SAME * burin_vec3_distance(one->ends[0], one->ends[1])) {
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
    if (measure->n_picks == 0 || measure->facts.n == 0)
        return false;
    const BurinFact *chief = &measure->facts.items[0];
    if (chief->quantity == BURIN_QUANTITY_ANGLE)
        return find_corner(measure, entry);
    if (chief->quantity != BURIN_QUANTITY_LENGTH || !(chief->value.x > 0))
        return false;
    if (measure->n_picks == 1 && measure->picks[0].radius > 0) {
        *entry =
            burin_mark_entry(measure->picks[0].is_arc ? BURIN_MARK_RADIUS : BURIN_MARK_DIAMETER);
        entry->anchors[BURIN_FROM] = anchor_of(&measure->picks[0]);
        return true;
    }
    *entry = burin_mark_entry(BURIN_MARK_LINEAR);
    entry->anchors[BURIN_FROM].point = measure->ends[0];
    entry->anchors[BURIN_TO].point = measure->ends[1];
    if (measure->n_picks == 2 && !measure->picks[0].components)
        hold_picks(measure, entry);
    return true;
}
