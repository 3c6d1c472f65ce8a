/* Whole components of an assembly that have moved, come or gone. */
#include "answers/revisions.h"

#include "assembly/pose.h"
#include "base/i18n.h"

/* How many of about its volume a component is tried on. */
enum { MAX_TRIED = 4 };

static const double SAME_VOLUME = 0.03;

/* One with less than this share of its area kept is not in the other revision, unless something
 * there stands within the second share of its diagonal. */
static const double LEAST_KEPT = 0.5, SAME_PLACE = 0.3;

typedef struct {
    uint32_t component;
    bool is_gone, is_told;
} Changed;

typedef BURIN_ARRAY(Changed) ChangedList;

static const BurinComponent *component_of(const BurinRevisions *revisions, int side,
                                          const Changed *changed)
{
    return &revisions->sides[side].components->all.items[changed->component];
}

static ChangedList list_changed(const BurinRevision *side)
{
    ChangedList list = {0};
    BurinIndexArray faces = {0};
    for (uint32_t i = 0; i < side->components->all.n; i++) {
        double area = 0, kept = 0, deviation = 0;
        faces.n = 0;
        burin_shape_faces(&side->components->all.items[i].shape, &faces);
        for (size_t k = 0; k < faces.n; k++) {
            const BurinFaceFate *fate = &side->fates[faces.items[k]];
            area += side->faces->all.items[faces.items[k]].area;
            kept += fate->is_kept && fate->deviation == 0
                        ? side->faces->all.items[faces.items[k]].area
                        : 0;
            deviation = burin_max(deviation, fate->deviation);
        }
        if (deviation > 0)
            burin_array_push(&list, (Changed){i, kept < LEAST_KEPT * area});
    }
    burin_array_clear(&faces);
    return list;
}

/* `difference` may be NULL, for one that has been told from the other side. */
static void tell(const BurinRevisions *revisions, int side, Changed *changed,
                 BurinDifference *difference)
{
    const BurinRevision *own = &revisions->sides[side];
    const BurinPartsList *list =
        difference ? burin_parts_list_of(own->components->scene, revisions->job) : NULL;
    BurinIndexArray faces = {0};
    BurinShape shape = component_of(revisions, side, changed)->shape;
    shape.n_shells += component_of(revisions, side, changed)->n_sheets;
    burin_shape_faces(&shape, &faces);
    burin_revision_mark_told(own, faces.items, faces.n);
    changed->is_told = true;
    if (list) {
        difference->name = burin_component_name(list, changed->component);
        burin_revisions_tell(revisions, *difference, side, faces.items, faces.n);
    }
    burin_array_clear(&faces);
}

static double distance_between(BurinBox one, BurinBox other)
{
    return burin_vec3_distance(one.min, other.min) + burin_vec3_distance(one.max, other.max);
}

static void tell_if_moved(const BurinRevisions *revisions, Changed *old, ChangedList *news)
{
    const BurinComponent *was = component_of(revisions, BURIN_OLD, old);
    double tried = -1;
    for (int i = 0; i < MAX_TRIED && !old->is_told; i++) {
        Changed *nearest = NULL;
        double least = HUGE_VAL;
        for (Changed *new = news->items; new < news->items + news->n; new ++) {
            const BurinComponent *is = component_of(revisions, BURIN_NEW, new);
            double distance = distance_between(was->shape.box, is->shape.box);
            if (!new->is_told && !(fabs(is->volume / was->volume - 1) > SAME_VOLUME) &&
                distance > tried && distance < least) {
                nearest = new;
                least = distance;
            }
        }
        if (!nearest)
            return;
        tried = least;
        const BurinShape *shape = &component_of(revisions, BURIN_NEW, nearest)->shape;
        BurinPose pose = burin_find_pose(&was->shape, shape);
        if (pose.misfit > 0 || !burin_shapes_coincide(&was->shape, shape, &pose.matrix))
            continue;
        BurinVec3 middle = burin_box_centre(was->shape.box);
        BurinDifference moved =
            burin_difference(BURIN_MOVED, N_("part"), burin_matrix_point(&pose.matrix, middle));
        moved.move = burin_vec3_sub(moved.point, middle);
        tell(revisions, BURIN_OLD, old, NULL);
        tell(revisions, BURIN_NEW, nearest, &moved);
    }
}

static bool has_counterpart(const BurinRevisions *revisions, int side, BurinBox box,
                            const ChangedList *others)
{
    const BurinComponents *components = revisions->sides[!side].components;
    g_autofree bool *is_told = burin_alloc0(bool, components->all.n + 1);
    for (size_t i = 0; i < others->n; i++)
        is_told[others->items[i].component] = others->items[i].is_told;
    for (size_t i = 0; i < components->all.n; i++) {
        if (!is_told[i] && distance_between(box, components->all.items[i].shape.box) <
                               SAME_PLACE * burin_box_diagonal(box))
            return true;
    }
    return false;
}

void burin_tell_parts(const BurinRevisions *revisions)
{
    size_t n_old = revisions->sides[BURIN_OLD].components->all.n,
           n_new = revisions->sides[BURIN_NEW].components->all.n;
    if (n_old == 1 && n_new == 1)
        return;
    ChangedList lists[] = {list_changed(&revisions->sides[BURIN_OLD]),
                           list_changed(&revisions->sides[BURIN_NEW])};
    bool is_few = (lists[BURIN_OLD].n + lists[BURIN_NEW].n) * MAX(n_old, n_new) < BURIN_MAX_PAIRS;
    for (size_t i = 0; i < lists[BURIN_OLD].n && is_few && !burin_job_is_cancelled(revisions->job);
         i++)
        tell_if_moved(revisions, &lists[BURIN_OLD].items[i], &lists[BURIN_NEW]);
    for (int side = BURIN_OLD; side <= BURIN_NEW; side++) {
        for (Changed *changed = lists[side].items; changed < lists[side].items + lists[side].n;
             changed++) {
            BurinBox box = component_of(revisions, side, changed)->shape.box;
            BurinDifference difference = burin_difference(
                side == BURIN_NEW ? BURIN_ADDED : BURIN_REMOVED, N_("part"), burin_box_centre(box));
            if (!changed->is_told && changed->is_gone &&
                !(is_few && has_counterpart(revisions, side, box, &lists[!side])))
                tell(revisions, side, changed, &difference);
        }
    }
    burin_array_clear(&lists[BURIN_OLD]);
    burin_array_clear(&lists[BURIN_NEW]);
}
