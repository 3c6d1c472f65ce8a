/* Holes, slots and the like that have been resized, moved, added or removed. */
#include "answers/revisions.h"

#include "base/direction.h"
#include "base/i18n.h"
#include "faces/extent.h"

enum { MAX_SIZES = 5 };

typedef struct {
    const char *name; /* NULL if it has none such */
    double value;
} Size;

typedef struct {
    const BurinFeature *feature;
    BurinBox box;
    Size sizes[MAX_SIZES]; /* the chief one first */
    bool has_changed, is_all_new, is_told;
} Candidate;

typedef BURIN_ARRAY(Candidate) Candidates;

static const char *const NOUNS[BURIN_N_FEATURE_KINDS] = {N_("thread"),  N_("hole"),  N_("knurl"),
                                                         N_("slot"),    N_("boss"),  N_("fillet"),
                                                         N_("chamfer"), N_("pocket")};

static void measure_hole(const BurinFeatures *features, const BurinFeature *hole, Size *sizes)
{
    sizes[1] = (Size){N_("depth"), hole->through || hole->ends_in_bore ? (double)NAN : hole->depth};
    sizes[2] = (Size){N_("counterbore"), NAN};
    sizes[3] = (Size){N_("counterbore depth"), NAN};
    sizes[4] = (Size){N_("countersink"), NAN};
    for (uint32_t k = 0; k < hole->steps.n; k++) {
        const BurinHoleStep *step = burin_hole_step(features, hole, k);
        double cone = burin_max(step->ends[0].cone_diameter, step->ends[1].cone_diameter);
        if (step->cylinder->diameter > hole->width &&
            !(step->cylinder->diameter < sizes[2].value)) {
            sizes[2].value = step->cylinder->diameter;
            sizes[3].value = step->high - step->low;
        }
        sizes[4].value = cone > 0 ? fmax(sizes[4].value, cone) : sizes[4].value;
    }
}

static void measure(const BurinFeatures *features, const BurinFeature *feature, Size *sizes)
{
    sizes[0] = (Size){N_("diameter"), feature->width};
    switch (feature->kind) {
    case BURIN_FEATURE_HOLE:
        measure_hole(features, feature, sizes);
        break;
    case BURIN_FEATURE_THREAD:
        sizes[1] = (Size){N_("lead"), fabs(feature->length)};
        sizes[2] = (Size){N_("length"), feature->depth};
        break;
    case BURIN_FEATURE_SLOT:
        sizes[0].name = N_("width");
        sizes[1] = (Size){N_("length"), feature->length + feature->width};
        break;
    case BURIN_FEATURE_FILLET:
        sizes[0] = (Size){N_("radius"), feature->width / 2};
        break;
    case BURIN_FEATURE_CHAMFER:
        sizes[0].name = N_("width");
        break;
    case BURIN_FEATURE_POCKET:
        sizes[0] = (Size){N_("depth"), feature->depth};
        break;
    default:
        break;
    }
}

static const uint32_t *faces_of(const BurinRevision *side, const BurinFeature *feature)
{
    return side->features->face_numbers.items + feature->faces.first;
}

/* A pocket that keeps any of its faces has had a wall or its floor moved, and is told as that. */
static Candidates list_candidates(const BurinRevision *side)
{
    Candidates candidates = {0};
    for (const BurinFeature *feature = side->features->all.items;
         feature < side->features->all.items + side->features->all.n; feature++) {
        Candidate candidate = {feature, burin_box_empty(), .is_all_new = true};
        for (uint32_t k = 0; k < feature->faces.n; k++) {
            uint32_t face = faces_of(side, feature)[k];
            candidate.box = burin_box_union(
                candidate.box, burin_face_box(side->faces, &side->faces->all.items[face]));
            candidate.has_changed |= burin_face_awaits_telling(side, face);
            candidate.is_all_new &= !side->fates[face].is_kept;
            candidate.is_told |= side->fates[face].is_told;
        }
        measure(side->features, feature, candidate.sizes);
        if (!candidate.is_told && (feature->kind != BURIN_FEATURE_POCKET || candidate.is_all_new))
            burin_array_push(&candidates, candidate);
    }
    return candidates;
}

/* Its place is that of the faces beside it, so it cannot move unless they do. */
static bool is_on_edge(const BurinFeature *feature)
{
    return feature->kind == BURIN_FEATURE_FILLET || feature->kind == BURIN_FEATURE_CHAMFER;
}

static BurinVec3 place_of(const Candidate *candidate)
{
    return is_on_edge(candidate->feature) ? burin_box_centre(candidate->box)
                                          : candidate->feature->point;
}

static BurinVec3 move_between(const Candidate *old, const Candidate *new)
{
    return burin_vec3_across(burin_vec3_sub(place_of(new), place_of(old)), new->feature->axis);
}

static bool differs(const BurinRevisions *revisions, const Size *old, const Size *new)
{
    return old->name && (isnan(old->value) != isnan(new->value) ||
                         fabs(old->value - new->value) > revisions->tolerance);
}

typedef enum { IN_SAME_PLACE, OF_SAME_SIZE, OVERLAPPING, N_LIKENESSES } Likeness;

static bool are_alike(const BurinRevisions *revisions, const Candidate *old, const Candidate *new,
                      Likeness likeness)
{
    if (old->feature->kind != new->feature->kind || !(old->has_changed || new->has_changed) ||
        (!is_on_edge(old->feature) && !burin_are_parallel(old->feature->axis, new->feature->axis)))
        return false;
    bool overlap = burin_boxes_meet(burin_box_pad(old->box, revisions->tolerance), new->box),
         is_same_size = true;
    for (int i = 0; i < MAX_SIZES; i++)
        is_same_size &= !differs(revisions, &old->sizes[i], &new->sizes[i]);
    if (likeness == IN_SAME_PLACE)
        return overlap && !is_on_edge(old->feature) &&
               burin_vec3_length(move_between(old, new)) <= revisions->tolerance;
    if (is_on_edge(old->feature) || old->feature->kind == BURIN_FEATURE_POCKET)
        is_same_size &= fabs(burin_box_diagonal(old->box) / burin_box_diagonal(new->box) - 1) <
                        (is_on_edge(old->feature) ? 0.5 : 0.01);
    return old->has_changed && new->has_changed &&
           (likeness == OF_SAME_SIZE ? is_same_size : overlap);
}

static void tell(const BurinRevisions *revisions, int side, const Candidate *candidate,
                 BurinDifference difference)
{
    const BurinFeature *feature = candidate->feature;
    difference.axis = is_on_edge(feature) ? (BurinVec3){0} : feature->axis;
    burin_revisions_tell(revisions, difference, side, faces_of(&revisions->sides[side], feature),
                         feature->faces.n);
}

static void tell_pair(const BurinRevisions *revisions, Candidate *old, Candidate *new)
{
    const char *noun = NOUNS[new->feature->kind];
    bool is_explained = is_on_edge(new->feature) || new->feature->kind == BURIN_FEATURE_HOLE;
    for (int i = 0; i < MAX_SIZES; i++) {
        BurinDifference resized = burin_difference(BURIN_RESIZED, noun, place_of(new));
        resized.size = new->sizes[i].name;
        resized.from = old->sizes[i].value;
        resized.to = new->sizes[i].value;

        /* A counterbore that comes or goes is told once, by its diameter. */
        bool is_implied = i == 3 && isnan(resized.from) != isnan(resized.to);
        if (differs(revisions, &old->sizes[i], &new->sizes[i]) && !is_implied) {
            tell(revisions, BURIN_NEW, new, resized);
            is_explained = true;
        }
    }
    BurinDifference moved = burin_difference(BURIN_MOVED, noun, place_of(new));
    moved.move = move_between(old, new);
    if (!is_on_edge(new->feature) && burin_vec3_length(moved.move) > revisions->tolerance) {
        tell(revisions, BURIN_NEW, new, moved);
        is_explained = true;
    }
    old->is_told = new->is_told = true;
    if (is_explained) {
        burin_revision_mark_told(&revisions->sides[BURIN_OLD],
                                 faces_of(&revisions->sides[BURIN_OLD], old->feature),
                                 old->feature->faces.n);
        burin_revision_mark_told(&revisions->sides[BURIN_NEW],
                                 faces_of(&revisions->sides[BURIN_NEW], new->feature),
                                 new->feature->faces.n);
    }
}

static void pair_up(const BurinRevisions *revisions, const Candidates lists[2], Likeness likeness)
{
    for (Candidate *old = lists[BURIN_OLD].items; old < lists[BURIN_OLD].items + lists[BURIN_OLD].n;
         old++) {
        Candidate *nearest = NULL;
        for (Candidate *new = lists[BURIN_NEW].items;
             new < lists[BURIN_NEW].items + lists[BURIN_NEW].n && !old->is_told; new ++) {
            if (!new->is_told && are_alike(revisions, old, new, likeness) &&
                (!nearest || burin_vec3_distance(place_of(old), place_of(new)) <
                                 burin_vec3_distance(place_of(old), place_of(nearest))))
                nearest = new;
        }
        if (nearest)
            tell_pair(revisions, old, nearest);
    }
}

void burin_tell_features(const BurinRevisions *revisions)
{
    Candidates lists[] = {list_candidates(&revisions->sides[BURIN_OLD]),
                          list_candidates(&revisions->sides[BURIN_NEW])};
    for (Likeness likeness = 0;
         likeness < N_LIKENESSES && lists[BURIN_OLD].n * lists[BURIN_NEW].n < BURIN_MAX_PAIRS;
         likeness++)
        pair_up(revisions, lists, likeness);
    for (int side = BURIN_OLD; side <= BURIN_NEW; side++) {
        for (const Candidate *lone = lists[side].items; lone < lists[side].items + lists[side].n;
             lone++) {
            BurinDifference difference =
                burin_difference(side == BURIN_NEW ? BURIN_ADDED : BURIN_REMOVED,
                                 NOUNS[lone->feature->kind], place_of(lone));
            difference.size = lone->sizes[0].name;
            *(side == BURIN_NEW ? &difference.to : &difference.from) = lone->sizes[0].value;
            if (!lone->is_told && lone->has_changed && lone->is_all_new)
                tell(revisions, side, lone, difference);
        }
        burin_array_clear(&lists[side]);
    }
}
