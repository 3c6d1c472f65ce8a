/* What is left when parts and features are told: faces that have shifted, and patches of new or
 * lost surface. */
#include "answers/revisions.h"

#include "answers/walls.h"
#include "base/direction.h"
#include "base/i18n.h"
#include "faces/extent.h"

enum { MAX_WALL_PROBES = 24 };

typedef struct {
    uint32_t number;
    const BurinFace *face;
    BurinBox box;
} Changed;

typedef BURIN_ARRAY(Changed) ChangedList;

static ChangedList list_changed(const BurinRevision *side)
{
    ChangedList list = {0};
    for (uint32_t i = 0; i < side->faces->all.n; i++) {
        if (burin_face_awaits_telling(side, i) && side->whole.mesh->leeways[i].is_exact)
            burin_array_push(&list,
                             (Changed){i, &side->faces->all.items[i],
                                       burin_face_box(side->faces, &side->faces->all.items[i])});
    }
    return list;
}

/* How far the old face would have to go to lie in the new one's place, or infinity if it is not the
 * same face. */
static double distance_to(const Changed *old, const Changed *new, double tolerance)
{
    const BurinSurface *was = &old->face->surface, *is = &new->face->surface;
    BurinVec3 move = burin_vec3_sub(burin_box_centre(new->box), burin_box_centre(old->box));
    if (was->kind != is->kind || old->face->is_hollow != new->face->is_hollow ||
        (was->kind != BURIN_FACE_SPHERE && !burin_are_parallel(was->axis, is->axis)))
        return HUGE_VAL;
    if (was->kind != BURIN_FACE_PLANE)
        return burin_boxes_meet(old->box, new->box) ? burin_vec3_length(move) : HUGE_VAL;
    BurinVec3 shift = burin_vec3_scale(is->axis, burin_vec3_dot(move, is->axis));
    BurinBox shifted = {burin_vec3_add(old->box.min, shift), burin_vec3_add(old->box.max, shift)};
    bool is_in_line = burin_vec3_length(burin_vec3_sub(move, shift)) <
                      burin_box_diagonal(burin_box_union(shifted, new->box)) / 3;
    return burin_vec3_dot(was->axis, is->axis) > 0 && is_in_line &&
                   burin_boxes_meet(burin_box_pad(shifted, tolerance), new->box)
               ? burin_vec3_length(move)
               : HUGE_VAL;
}

/* The thinnest place behind the new face that the old one had a wall behind, too. */
static bool find_walls(const BurinRevisions *revisions, const Changed *old, const Changed *new,
                       BurinWall walls[2])
{
    const BurinRevision *was = &revisions->sides[BURIN_OLD], *is = &revisions->sides[BURIN_NEW];
    BurinRange range = new->face->triangles;
    walls[BURIN_NEW].thickness = HUGE_VAL;
    for (uint32_t k = 0; k < range.n; k += range.n / MAX_WALL_PROBES + 1) {
        uint32_t triangle = is->faces->triangles[range.first + k];
        BurinVec3 point = burin_triangle_middle(is->faces->topology, triangle);
        BurinClosest before = burin_shape_closest(
            &was->components->all.items[was->components->of_shell[old->face->shell]].shape,
            burin_surface_nearest(&old->face->surface, point), revisions->tolerance);
        BurinWall found[2];
        if (before.triangle != BURIN_NONE && was->faces->face_of[before.triangle] == old->number &&
            burin_wall_behind(was->components, before.triangle, before.point, &found[BURIN_OLD]) &&
            burin_wall_behind(is->components, triangle, point, &found[BURIN_NEW]) &&
            found[BURIN_NEW].thickness < walls[BURIN_NEW].thickness)
            memcpy(walls, found, sizeof found);
    }
    return walls[BURIN_NEW].thickness < HUGE_VAL;
}

/* Several faces in one plane are one change. */
static bool is_told_already(const BurinRevisions *revisions, const BurinDifference *difference,
                            BurinVec3 normal)
{
    const BurinComparison *comparison = revisions->comparison;
    for (const BurinDifference *other = comparison->differences.items;
         other < comparison->differences.items + comparison->differences.n; other++) {
        if (other->feature == difference->feature && other->kind == difference->kind &&
            !(fabs(other->from - difference->from) + fabs(other->to - difference->to) >
              revisions->tolerance) &&
            burin_vec3_distance(other->move, difference->move) < revisions->tolerance &&
            fabs(burin_vec3_dot(burin_vec3_sub(other->point, difference->point), normal)) <
                revisions->tolerance)
            return true;
    }
    return false;
}

static BurinDifference shift_of(const BurinRevisions *revisions, const Changed *old,
                                const Changed *new)
{
    BurinVec3 middle = burin_face_centroid(revisions->sides[BURIN_NEW].faces, new->face, NULL);
    BurinDifference difference = burin_difference(BURIN_MOVED, N_("face"), middle);
    difference.move = burin_vec3_sub(middle, burin_surface_nearest(&old->face->surface, middle));
    BurinWall walls[2] = {{0}};
    if (!find_walls(revisions, old, new, walls))
        return difference;

    /* What is longer than its end is wide is a length, and no wall. */
    double thinner = burin_min(walls[BURIN_OLD].thickness, walls[BURIN_NEW].thickness);
    bool is_wall = thinner * thinner < new->face->area;
    difference.feature = is_wall ? N_("wall") : difference.feature;
    for (int side = BURIN_OLD; side <= BURIN_NEW; side++)
        revisions->sides[side]
            .fates[revisions->sides[side].faces->face_of[walls[side].ends[1].triangle]]
            .is_told = true;
    if (fabs(walls[BURIN_NEW].thickness - walls[BURIN_OLD].thickness) <= revisions->tolerance)
        return difference;
    difference = burin_difference(BURIN_RESIZED, is_wall ? N_("wall") : N_("length"), middle);
    difference.size = is_wall ? N_("thickness") : N_("length");
    difference.from = walls[BURIN_OLD].thickness;
    difference.to = walls[BURIN_NEW].thickness;
    return difference;
}

static BurinDifference change_of_curve(const Changed *old, const Changed *new, double tolerance)
{
    static const char *const NOUNS[] = {NULL, N_("cylinder"), N_("cone"), N_("sphere"),
                                        N_("torus")};
    const BurinSurface *was = &old->face->surface, *is = &new->face->surface;
    BurinDifference difference =
        burin_difference(BURIN_RESIZED, NOUNS[is->kind], burin_box_centre(new->box));
    if (is->kind != BURIN_FACE_CONE && fabs(was->radius - is->radius) > tolerance) {
        difference.size = N_("radius");
        difference.from = was->radius;
        difference.to = is->radius;
    } else if (is->kind != BURIN_FACE_CONE) {
        difference.kind = BURIN_MOVED;
        difference.move =
            burin_vec3_across(burin_vec3_sub(is->point, was->point),
                              is->kind == BURIN_FACE_CYLINDER ? is->axis : (BurinVec3){0});
    }
    return difference;
}

static void tell_shifts(const BurinRevisions *revisions)
{
    const BurinRevision *was = &revisions->sides[BURIN_OLD], *is = &revisions->sides[BURIN_NEW];
    ChangedList olds = list_changed(was), news = list_changed(is);
    for (const Changed *new = news.items;
         new < news.items + news.n &&olds.n *news.n < BURIN_MAX_PAIRS; new ++) {
        const Changed *nearest = NULL;
        double least = HUGE_VAL;
        for (const Changed *old = olds.items;
             old < olds.items + olds.n && !is->fates[new->number].is_told; old++) {
            double distance = was->fates[old->number].is_told
                                  ? HUGE_VAL
                                  : distance_to(old, new, revisions->tolerance);
            nearest = distance < least ? old : nearest;
            least = burin_min(least, distance);
        }
        if (!nearest)
            continue;
        bool is_flat = new->face->surface.kind == BURIN_FACE_PLANE;
        BurinDifference difference = is_flat ? shift_of(revisions, nearest, new)
                                             : change_of_curve(nearest, new, revisions->tolerance);
        was->fates[nearest->number].is_told = is->fates[new->number].is_told = true;
        if (!is_flat || !is_told_already(revisions, &difference, new->face->surface.axis))
            burin_revisions_tell(revisions, difference, BURIN_NEW, &new->number, 1);
    }
    burin_array_clear(&olds);
    burin_array_clear(&news);
}

/* The faces that await telling and join the first, which is marked. Returns the one that is
 * furthest off. */
static uint32_t gather_patch(const BurinRevision *side, BurinIndexArray *patch)
{
    uint32_t worst = patch->items[0];
    side->fates[worst].is_told = true;
    for (size_t i = 0; i < patch->n; i++) {
        const BurinFace *face = &side->faces->all.items[patch->items[i]];
        worst = side->fates[patch->items[i]].deviation > side->fates[worst].deviation
                    ? patch->items[i]
                    : worst;
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *next = burin_face_neighbour(side->faces, face, k);
            uint32_t number = next ? burin_face_number(side->faces, next) : BURIN_NONE;
            if (next && burin_face_awaits_telling(side, number)) {
                side->fates[number].is_told = true;
                burin_array_push(patch, number);
            }
        }
    }
    return worst;
}

static BurinDifference difference_of_patch(const BurinRevisions *revisions, int side,
                                           uint32_t worst)
{
    const BurinRevision *own = &revisions->sides[side];
    const BurinFaceFate *fate = &own->fates[worst];
    bool is_free = !own->whole.mesh->leeways[worst].is_exact;
    if (!is_free && !fate->is_kept)
        return burin_difference(side == BURIN_NEW ? BURIN_ADDED : BURIN_REMOVED,
                                burin_shape_holds(&revisions->sides[!side].whole, fate->furthest)
                                    ? N_("cut-out")
                                    : N_("protrusion"),
                                fate->furthest);
    BurinDifference difference =
        burin_difference(BURIN_RESIZED, is_free ? N_("free face") : N_("face"), fate->furthest);
    difference.size = N_("deviation");
    difference.to = fate->deviation;
    return difference;
}

/* Whether a patch that is told from `first` on has taken the place of an old one. */
static bool is_replaced(const BurinComparison *comparison, size_t first, size_t end,
                        BurinDifference *old)
{
    for (BurinDifference *new = comparison->differences.items + first;
         new < comparison->differences.items + end; new ++) {
        if (burin_boxes_meet(burin_box_pad(new->box, burin_box_diagonal(new->box) / 10),
                             (BurinBox){old->point, old->point})) {
            new->to = new->size && old->size ? burin_max(new->to, old->to) : new->to;
            return true;
        }
    }
    return false;
}

static void tell_patches(const BurinRevisions *revisions)
{
    size_t first = revisions->comparison->differences.n, end = first;
    BurinIndexArray patch = {0};
    for (int side = BURIN_NEW; side >= BURIN_OLD; side--) {
        const BurinRevision *own = &revisions->sides[side];
        for (uint32_t i = 0; i < own->faces->all.n; i++) {
            if (!burin_face_awaits_telling(own, i))
                continue;
            patch.n = 0;
            burin_array_push(&patch, i);
            BurinDifference difference =
                difference_of_patch(revisions, side, gather_patch(own, &patch));
            if (!is_replaced(revisions->comparison, first, end, &difference))
                burin_revisions_tell(revisions, difference, side, patch.items, patch.n);
        }
        end = MIN(revisions->comparison->differences.n,
                  first + BURIN_MAX_PAIRS / (revisions->sides[BURIN_OLD].faces->all.n + 1));
    }
    burin_array_clear(&patch);
}

/* Shapes that differ are never called the same, even where every face has kept its surface. */
static void tell_furthest(const BurinRevisions *revisions)
{
    for (int side = BURIN_NEW; side >= BURIN_OLD; side--) {
        for (uint32_t i = 0;
             i < revisions->sides[side].faces->all.n && revisions->comparison->differences.n == 0;
             i++) {
            if (revisions->sides[side].fates[i].deviation == revisions->comparison->max_deviation)
                burin_revisions_tell(revisions, difference_of_patch(revisions, side, i), side, &i,
                                     1);
        }
    }
}

void burin_tell_faces(const BurinRevisions *revisions)
{
    tell_shifts(revisions);
    tell_patches(revisions);
    tell_furthest(revisions);
}
