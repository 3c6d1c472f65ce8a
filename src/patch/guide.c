#include "patch/guide.h"

#include "base/parallel.h"

/* The normal turns by less than 4 degrees over each half of an interval. */
static const double LEAST_COSINE = 0.99756;

/* Well inside what burin_facing() allows for a plane seen edge-on. */
static const double ROOT_VALUE = 1e-8, ROOT_WIDTH = 1e-10;

enum { MIN_INTERVALS = 4, N_LANES = 5, MAX_ROOT_STEPS = 40, SUBPATCHES_PER_TASK = 4 };

typedef struct {
    const BurinPatchwork *patchwork;
    BurinGuide *guides;
    uint32_t n_subpatches;
    BurinJob *job; /* while they are built */
} Guides;

/* The normals at one place on each of a few lines across a patch. */
typedef struct {
    double t;
    BurinVec3 normals[N_LANES];
} Rung;

/* Regula falsi, with the Anderson-Björck rule for an end that stays put. */
double burin_find_root(double (*function)(void *context, double t), void *context,
                       BurinBracketEnd a, BurinBracketEnd b)
{
    for (int i = 0; i < MAX_ROOT_STEPS; i++) {
        double share = a.value / (a.value - b.value);
        BurinBracketEnd next = {a.t + (b.t - a.t) * (share >= 0 && share <= 1 ? share : 0.5)};
        next.value = function(context, next.t);
        if (!(fabs(next.value) > ROOT_VALUE) || fabs(b.t - a.t) < ROOT_WIDTH)
            return next.t;
        if ((next.value > 0) == (b.value > 0))
            a.value *= burin_max(1 - next.value / b.value, 0.25);
        else
            a = b;
        b = next;
    }
    return b.t;
}

static Rung rung_at(const BurinSubpatch *subpatch, int axis, double t)
{
    Rung rung = {t};
    for (int i = 0; i < N_LANES; i++) {
        double across = i / (N_LANES - 1.0);
        BurinVec2 at = axis == BURIN_U ? burin_vec2(t, across) : burin_vec2(across, t);
        rung.normals[i] = burin_subpatch_tangent_plane(subpatch, at).normal;
    }
    return rung;
}

static bool turns(const Rung *a, const Rung *b)
{
    for (int i = 0; i < N_LANES; i++) {
        if (burin_vec3_dot(a->normals[i], b->normals[i]) < LEAST_COSINE)
            return true;
    }
    return false;
}

static void divide(const BurinSubpatch *subpatch, int axis, const Rung *from, const Rung *to,
                   BurinDoubleArray *places)
{
    double width = to->t - from->t;
    if (width * BURIN_GUIDE_MAX_INTERVALS > 1) {
        Rung middle = rung_at(subpatch, axis, from->t + width / 2);
        if (width * MAX(MIN_INTERVALS, subpatch->net.degree[axis]) > 1 || turns(from, &middle) ||
            turns(&middle, to)) {
            divide(subpatch, axis, from, &middle, places);
            divide(subpatch, axis, &middle, to, places);
            return;
        }
    }
    burin_array_push(places, to->t);
}

static void sample_subpatches(void *context, size_t begin, size_t end)
{
    const Guides *all = context;
    for (size_t index = begin; index < end; index++) {
        const BurinSubpatch *subpatch = &all->patchwork->subpatches[index];
        BurinGuide *guide = &all->guides[index];
        if (subpatch->unused || burin_job_is_cancelled(all->job))
            continue;
        for (int axis = 0; axis < 2; axis++) {
            Rung from = rung_at(subpatch, axis, 0), to = rung_at(subpatch, axis, 1);
            burin_array_push(&guide->places[axis], 0);
            divide(subpatch, axis, &from, &to, &guide->places[axis]);
        }
        const BurinDoubleArray *us = &guide->places[BURIN_U], *vs = &guide->places[BURIN_V];
        guide->planes = burin_alloc(BurinPlane, us->n * vs->n);
        for (size_t i = 0; i < us->n * vs->n; i++)
            guide->planes[i] = burin_subpatch_tangent_plane(
                subpatch, burin_vec2(us->items[i % us->n], vs->items[i / us->n]));
    }
}

BurinSeamSample burin_seam_sample(const BurinPatchwork *patchwork, uint32_t side, double t)
{
    uint32_t other = burin_patchwork_side(patchwork, side)->next;
    double other_t = burin_patchwork_side(patchwork, other)->reversed ? 1 - t : t;
    BurinPlane own =
        burin_subpatch_tangent_plane(&patchwork->subpatches[side / 4], burin_side_place(side, t));
    BurinPlane plane = burin_subpatch_tangent_plane(&patchwork->subpatches[other / 4],
                                                    burin_side_place(other, other_t));
    if (burin_sides_disagree(patchwork, side, other))
        plane = (BurinPlane){burin_vec3_scale(plane.normal, -1), -plane.offset};
    return (BurinSeamSample){t, {own, plane}};
}

/* At the places of both subpatches, so that a seam sees every outline that either brings to it. */
static void sample_seam(const Guides *all, uint32_t side, uint32_t other)
{
    bool wanted[BURIN_GUIDE_MAX_INTERVALS + 1] = {false};
    for (int i = 0; i < 2; i++) {
        uint32_t which = i ? other : side;
        const BurinDoubleArray *places = &all->guides[which / 4].places[burin_side_axis(which)];
        bool reversed = burin_patchwork_side(all->patchwork, which)->reversed;
        for (size_t j = 0; j < places->n; j++) {
            double t = reversed ? 1 - places->items[j] : places->items[j];
            wanted[(int)(t * BURIN_GUIDE_MAX_INTERVALS)] = true;
        }
    }
    for (int i = 0; i <= BURIN_GUIDE_MAX_INTERVALS; i++) {
        if (wanted[i])
            burin_array_push(
                &all->guides[side / 4].seams[side % 4],
                burin_seam_sample(all->patchwork, side, (double)i / BURIN_GUIDE_MAX_INTERVALS));
    }
}

static void sample_seams(void *context, size_t begin, size_t end)
{
    const Guides *all = context;
    for (uint32_t index = 4 * (uint32_t)begin; index < 4 * end && !burin_job_is_cancelled(all->job);
         index++) {
        const BurinSide *side = burin_patchwork_side(all->patchwork, index);
        if (side->owner == index && side->next != index &&
            burin_patchwork_side(all->patchwork, side->next)->next == index)
            sample_seam(all, index, side->next);
    }
}

static void *build_guides(const BurinScene *scene, BurinJob *job)
{
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, job);
    if (!patchwork)
        return NULL;
    uint32_t n_subpatches = patchwork->n_subpatches;
    Guides *all = g_new(Guides, 1);
    *all = (Guides){patchwork, burin_alloc0(BurinGuide, n_subpatches), n_subpatches, job};
    burin_parallel_ranges(n_subpatches, SUBPATCHES_PER_TASK, sample_subpatches, all);
    burin_parallel_ranges(n_subpatches, SUBPATCHES_PER_TASK, sample_seams, all);
    return all;
}

static void free_guides(void *data)
{
    Guides *all = data;
    for (BurinGuide *guide = all->guides; guide < all->guides + all->n_subpatches; guide++) {
        burin_array_clear(&guide->places[BURIN_U]);
        burin_array_clear(&guide->places[BURIN_V]);
        g_free(guide->planes);
        for (int k = 0; k < 4; k++)
            burin_array_clear(&guide->seams[k]);
    }
    g_free(all->guides);
    g_free(all);
}

const BurinGuide *burin_guides_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_guides, free_guides};
    const Guides *all = burin_scene_derive(scene, &RECIPE, job);
    return all ? all->guides : NULL;
}
