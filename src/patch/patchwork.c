#include "patch/patchwork.h"

#include "patch/joining.h"

#include <string.h>

/* The limits of eps, as shares of the scene's diagonal. */
static const double LEAST_EPS = 1e-6, GREATEST_EPS = 1e-4;

/* Gaps up to these shares of the diagonal are closed too, if that leaves no side open in the whole
 * scene. */
static const double GAPS[] = {3e-4, 1.5e-3};

/* Splits that end on a side shared in part can call for more. If they spiral, they never end. */
enum { MAX_SPLITTING_ROUNDS = 4, MAX_SUBPATCHES_FOR_EACH_PATCH = 16, SPARE_SUBPATCHES = 1024 };

static size_t count_subpatches(const BurinPatchSplits *splits)
{
    return (splits->at[BURIN_U].n + 1) * (splits->at[BURIN_V].n + 1);
}

/* The start of stretch `i`, or the end of the one before. */
static double split_at(const BurinDoubleArray *splits, size_t i)
{
    if (i == 0)
        return 0;
    return i > splits->n ? 1 : splits->items[i - 1];
}

/* Returns the end of the points that it used. A patch that is not split shares its subpatch's. */
static BurinVec4 *add_subpatches(BurinPatchwork *patchwork, uint32_t patch,
                                 const BurinPatchSplits *splits)
{
    BurinWholePatch *whole = &patchwork->patches[patch];
    const BurinDoubleArray *us = &splits->at[BURIN_U], *vs = &splits->at[BURIN_V];
    size_t n_points = burin_net_n_points(&whole->net);
    BurinVec4 *points = whole->net.points + n_points;
    whole->subpatches = (BurinRange){patchwork->n_subpatches, (uint32_t)count_subpatches(splits)};
    for (size_t i = 0; i < whole->subpatches.n; i++) {
        size_t column = i % (us->n + 1), row = i / (us->n + 1);
        uint32_t index = patchwork->n_subpatches++;
        BurinSubpatch *subpatch = &patchwork->subpatches[index];
        *subpatch = (BurinSubpatch){whole->net,
                                    patch,
                                    {{split_at(us, column), split_at(vs, row)},
                                     {split_at(us, column + 1), split_at(vs, row + 1)}},
                                    .shell = BURIN_NONE};
        for (uint32_t k = 0; k < 4; k++)
            subpatch->sides[k] = (BurinSide){.next = 4 * index + k, .owner = 4 * index + k};
        if (whole->subpatches.n > 1) {
            subpatch->net = burin_net_part(&whole->net, subpatch->part, points);
            points += n_points;
        }
    }
    return points;
}

static BurinRange subpatches_of(const BurinPatchwork *patchwork, const BurinObject *object)
{
    if (object->patches.n == 0)
        return (BurinRange){0};
    BurinRange first = patchwork->patches[object->patches.first].subpatches;
    BurinRange last = patchwork->patches[object->patches.first + object->patches.n - 1].subpatches;
    return (BurinRange){first.first, last.first + last.n - first.first};
}

static BurinPatchwork *new_patchwork(const BurinScene *scene, const BurinPatchSplits *splits,
                                     double eps, BurinJob *job)
{
    size_t n_points = 0, n_subpatches = 0;
    for (size_t i = 0; i < scene->patches.n; i++) {
        size_t n = count_subpatches(&splits[i]);
        n_subpatches += n;
        n_points += (n > 1 ? n + 1 : 1) * burin_patch_n_points(&scene->patches.items[i]);
    }
    BurinPatchwork *patchwork = g_new(BurinPatchwork, 1);
    *patchwork = (BurinPatchwork){burin_alloc(BurinWholePatch, scene->patches.n),
                                  burin_alloc(BurinSubpatch, n_subpatches), .eps = eps,
                                  .points = burin_alloc(BurinVec4, n_points)};
    BurinVec4 *points = patchwork->points;
    for (uint32_t i = 0; i < scene->patches.n; i++) {
        const BurinPatch *patch = &scene->patches.items[i];
        memcpy(points, scene->patch_points.items + patch->first_point,
               burin_patch_n_points(patch) * sizeof *points);
        patchwork->patches[i].net = (BurinNet){points, {patch->degree_u, patch->degree_v}};
        points = add_subpatches(patchwork, i, &splits[i]);
    }
    for (size_t i = 0; i < scene->objects.n; i++) {
        BurinRange subpatches = subpatches_of(patchwork, &scene->objects.items[i]);
        if (subpatches.n > 0 && !burin_job_is_cancelled(job))
            burin_subpatches_join(patchwork, subpatches, burin_box_centre(scene->bounds));
    }
    burin_subpatches_orient(patchwork);
    return patchwork;
}

static void free_patchwork(void *data)
{
    BurinPatchwork *patchwork = data;
    g_free(patchwork->patches);
    g_free(patchwork->subpatches);
    g_free(patchwork->points);
    g_free(patchwork);
}

static bool is_closed(const BurinPatchwork *patchwork)
{
    for (uint32_t i = 0; i < patchwork->n_subpatches; i++) {
        if (!patchwork->subpatches[i].unused && !patchwork->subpatches[i].solid)
            return false;
    }
    return true;
}

static uint32_t count_unused(const BurinPatchwork *patchwork)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < patchwork->n_subpatches; i++)
        count += patchwork->subpatches[i].unused;
    return count;
}

/* Frees the one of the two that is not wanted. */
static BurinPatchwork *choose(BurinPatchwork *old, BurinPatchwork *new, bool new_is_better)
{
    free_patchwork(new_is_better ? old : new);
    return new_is_better ? new : old;
}

static BurinPatchwork *close_gaps(const BurinScene *scene, const BurinPatchSplits *splits,
                                  BurinPatchwork *best, BurinJob *job)
{
    /* With no side shared to begin with, it is a stack of sheets and not a solid with gaps. */
    if (best->n_shells + count_unused(best) == best->n_subpatches)
        return best;
    for (size_t i = 0; i < G_N_ELEMENTS(GAPS) && !is_closed(best) && !burin_job_is_cancelled(job);
         i++) {
        BurinPatchwork *tried =
            new_patchwork(scene, splits, GAPS[i] * burin_box_diagonal(scene->bounds), job);
        best = choose(best, tried, is_closed(tried) && count_unused(tried) == count_unused(best));
    }
    return best;
}

/* Roughly: from end to end by way of the middle. */
static double open_length(const BurinPatchwork *patchwork)
{
    double length = 0;
    for (uint32_t side = 0; side < 4 * patchwork->n_subpatches; side++) {
        const BurinSubpatch *subpatch = &patchwork->subpatches[side / 4];
        if (!burin_side_is_open(patchwork, side))
            continue;
        BurinVec3 middle = burin_net_point(&subpatch->net, burin_side_place(side, 0.5)).position;
        length += burin_vec3_distance(subpatch->corners[side % 4], middle) +
                  burin_vec3_distance(middle, subpatch->corners[(side + 1) % 4]);
    }
    return length;
}

/* Goes on for as long as splitting closes more of the open sides. */
static BurinPatchwork *split_at_junctions(const BurinScene *scene, BurinPatchSplits *splits,
                                          BurinPatchwork *best, BurinJob *job)
{
    for (int round = 0; round < MAX_SPLITTING_ROUNDS && !burin_job_is_cancelled(job); round++) {
        size_t n_added = 0, n_subpatches = 0;
        for (size_t i = 0; i < scene->objects.n; i++)
            n_added += burin_subpatches_find_splits(
                best, subpatches_of(best, &scene->objects.items[i]), splits);
        for (size_t i = 0; i < scene->patches.n; i++)
            n_subpatches += count_subpatches(&splits[i]);
        if (n_added == 0 ||
            n_subpatches > MAX_SUBPATCHES_FOR_EACH_PATCH * scene->patches.n + SPARE_SUBPATCHES)
            break;
        BurinPatchwork *tried = new_patchwork(scene, splits, best->eps, job);
        bool better = open_length(tried) < open_length(best) - best->eps;
        best = choose(best, tried, better);
        if (!better)
            break;
    }
    return best;
}

static void *build_patchwork(const BurinScene *scene, BurinJob *job)
{
    double diagonal = burin_box_diagonal(scene->bounds);
    double eps = CLAMP(4 * scene->rounding, LEAST_EPS * diagonal, GREATEST_EPS * diagonal);
    g_autofree BurinPatchSplits *splits = burin_alloc0(BurinPatchSplits, scene->patches.n);
    BurinPatchwork *patchwork =
        close_gaps(scene, splits, new_patchwork(scene, splits, eps, job), job);
    patchwork = split_at_junctions(scene, splits, patchwork, job);
    for (size_t i = 0; i < 2 * scene->patches.n; i++)
        burin_array_clear(&splits[i / 2].at[i % 2]);
    return patchwork;
}

const BurinPatchwork *burin_patchwork_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_patchwork, free_patchwork};
    return burin_scene_derive(scene, &RECIPE, job);
}
