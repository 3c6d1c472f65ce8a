/* Integrals by Gauss's rule over the cells of a coarse layout, and bounds by branch and bound. */
#include "patch/patch-measure.h"

#include "patch/layout.h"

/* Tolerances, as shares of the scene's diagonal. The first makes cells on which the integrands are
 * smooth. */
static const double CELL_TOLERANCE = 2e-4, BOUNDS_TOLERANCE = 1e-10;

/* A ridge that is level along a diagonal of its patch would otherwise take cells without end. */
enum { MAX_BOUND_CELLS = 2000 };

enum { N_NODES = 6 };
static const double NODES[N_NODES] = {0.033765242898423986, 0.16939530676686774,
                                      0.38069040695840155,  0.61930959304159845,
                                      0.83060469323313226,  0.96623475710157601};
static const double WEIGHTS[N_NODES] = {0.085662246189585173, 0.18038078652406930,
                                        0.23395696728634552,  0.23395696728634552,
                                        0.18038078652406930,  0.085662246189585173};

/* Integrals about some origin. */
typedef struct {
    double area, volume, solid_angle;
    BurinVec3 area_moment, volume_moment;
} Sums;

typedef struct {
    Sums sums;
    BurinBox box; /* of points on it */
    BurinVec3 point;
    BurinIndexArray leaves;
} Shell;

static void integrate(const BurinCellLayout *layout, const BurinLeaf *leaf, BurinVec3 origin,
                      Sums *sums)
{
    const BurinSubpatch *subpatch = &layout->patchwork->subpatches[leaf->subpatch];
    BurinRect rect = burin_cell_rect(leaf->cell);
    BurinVec2 size = burin_rect_size(rect);
    for (int j = 0; j < N_NODES; j++) {
        BurinNetRow row;
        burin_net_row(&subpatch->net, rect.min.y + size.y * NODES[j], &row);
        for (int i = 0; i < N_NODES; i++) {
            BurinBasis basis;
            burin_basis_at(&basis, row.degree, rect.min.x + size.x * NODES[i]);
            BurinSurfacePoint point = burin_net_row_point(&row, &basis);
            double weight =
                WEIGHTS[i] * WEIGHTS[j] * size.x * size.y * (subpatch->flipped ? -1 : 1);
            BurinVec3 element = burin_vec3_scale(burin_vec3_cross(point.du, point.dv), weight);
            BurinVec3 arm = burin_vec3_sub(point.position, origin);
            double area = burin_vec3_length(element), cone = burin_vec3_dot(arm, element);
            double distance = burin_vec3_length(arm);
            sums->area += area;
            sums->area_moment = burin_vec3_step(sums->area_moment, arm, area);
            sums->volume += cone / 3;
            sums->volume_moment = burin_vec3_step(sums->volume_moment, arm, cone / 4);
            sums->solid_angle += cone / (distance * distance * distance);
        }
    }
}

static BurinBox grow_by_corners(BurinBox box, const BurinNet *net, BurinRect rect)
{
    for (int k = 0; k < 4; k++) {
        BurinVec2 at = {k & 1 ? rect.max.x : rect.min.x, k & 2 ? rect.max.y : rect.min.y};
        box = burin_box_grow(box, burin_net_point(net, at).position);
    }
    return box;
}

/* The search for the farthest point in one direction. */
typedef struct {
    const BurinNet *net;
    BurinVec3 direction;
    double best, tolerance;
    int budget;
} Climb;

static void climb(Climb *search, BurinRect rect)
{
    BurinVec4 storage[BURIN_MAX_NET_POINTS];
    BurinNet net = burin_net_part(search->net, rect, storage);
    size_t up = burin_net_stride(&net, BURIN_V), n_points = burin_net_n_points(&net), top = 0;
    double heights[BURIN_MAX_NET_POINTS] = {0}, curl[2] = {0, 0};
    for (size_t i = 0; i < n_points; i++) {
        heights[i] = burin_vec3_dot(burin_vec4_divide(storage[i]), search->direction);
        top = heights[i] > heights[top] ? i : top;
        if (i % up >= 2)
            curl[BURIN_U] += fabs(heights[i] - 2 * heights[i - 1] + heights[i - 2]);
        if (i >= 2 * up)
            curl[BURIN_V] += fabs(heights[i] - 2 * heights[i - up] + heights[i - 2 * up]);
    }
    const size_t corners[] = {0, up - 1, n_points - up, n_points - 1};
    for (int k = 0; k < 4; k++)
        search->best = burin_max(search->best, heights[corners[k]]);
    if (!(heights[top] > search->best + search->tolerance) || search->budget-- <= 0)
        return;

    int axis = curl[BURIN_V] > curl[BURIN_U];
    bool upper_first = axis == BURIN_U ? 2 * (top % up) >= up : 2 * top >= n_points;
    climb(search, burin_rect_half(rect, axis, upper_first));
    climb(search, burin_rect_half(rect, axis, !upper_first));
}

static double farthest(const BurinCellLayout *layout, BurinVec3 direction, double known,
                       double tolerance)
{
    for (size_t i = 0; i < layout->leaves.n; i++) {
        const BurinLeaf *leaf = &layout->leaves.items[i];
        const BurinCellHull *hull = &leaf->cell->hull;
        if (burin_vec3_dot(hull->centre, direction) + burin_cell_hull_reach(hull, direction) <=
            known)
            continue;
        Climb search = {&layout->patchwork->subpatches[leaf->subpatch].net, direction, known,
                        tolerance, MAX_BOUND_CELLS};
        climb(&search, burin_cell_rect(leaf->cell));
        known = search.best;
    }
    return known;
}

static BurinBox true_bounds(const BurinCellLayout *layout, BurinBox sampled)
{
    double tolerance = BOUNDS_TOLERANCE * burin_box_diagonal(sampled), low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        BurinVec3 direction = {axis == 0, axis == 1, axis == 2};
        high[axis] = farthest(layout, direction, burin_vec3_axis(sampled.max, axis), tolerance);
        low[axis] = -farthest(layout, burin_vec3_scale(direction, -1),
                              -burin_vec3_axis(sampled.min, axis), tolerance);
    }
    return (BurinBox){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

static bool box_holds(BurinBox outer, BurinBox inner)
{
    return outer.min.x < inner.min.x && outer.min.y < inner.min.y && outer.min.z < inner.min.z &&
           outer.max.x > inner.max.x && outer.max.y > inner.max.y && outer.max.z > inner.max.z;
}

static bool is_cavity(const BurinCellLayout *layout, const Shell *shells, const Shell *shell)
{
    bool inside = false;
    for (const Shell *other = shells; other < shells + layout->patchwork->n_shells; other++) {
        if (!box_holds(other->box, shell->box))
            continue;
        Sums sums = {0};
        for (size_t i = 0; i < other->leaves.n; i++)
            integrate(layout, &layout->leaves.items[other->leaves.items[i]], shell->point, &sums);
        inside ^= sums.solid_angle > 2 * G_PI;
    }
    return inside;
}

static Shell *scan_shells(const BurinCellLayout *layout, BurinVec3 origin)
{
    Shell *shells = burin_alloc0(Shell, layout->patchwork->n_shells);
    for (uint32_t i = 0; i < layout->patchwork->n_shells; i++)
        shells[i].box = burin_box_empty();
    for (uint32_t i = 0; i < layout->leaves.n; i++) {
        const BurinLeaf *leaf = &layout->leaves.items[i];
        const BurinSubpatch *subpatch = &layout->patchwork->subpatches[leaf->subpatch];
        Shell *shell = &shells[subpatch->shell];
        integrate(layout, leaf, origin, &shell->sums);
        shell->box = grow_by_corners(shell->box, &subpatch->net, burin_cell_rect(leaf->cell));
        shell->point = subpatch->corners[0];
        burin_array_push(&shell->leaves, i);
    }
    return shells;
}

static void count_sides(const BurinPatchwork *patchwork, BurinPatchMeasures *measures)
{
    for (uint32_t index = 0; index < 4 * patchwork->n_subpatches; index++) {
        const BurinSide *side = burin_patchwork_side(patchwork, index);
        const BurinSubpatch *subpatch = &patchwork->subpatches[index / 4];
        if (subpatch->unused)
            continue;
        measures->closed &= subpatch->solid;
        if (side->collapsed || side->owner != index)
            continue;
        measures->n_border_sides += burin_side_is_open(patchwork, index);
        measures->n_non_manifold_sides +=
            burin_patchwork_side(patchwork, side->next)->next != index;
    }
}

BurinPatchMeasures burin_patch_measure(const BurinScene *scene, BurinJob *job)
{
    const BurinPatchwork *patchwork = burin_patchwork_of(scene, job);
    if (!patchwork)
        return (BurinPatchMeasures){burin_box_empty()};
    BurinPatchMeasures measures = {burin_box_empty(), .closed = true,
                                   .n_shells = patchwork->n_shells};
    count_sides(patchwork, &measures);
    g_auto(BurinCellLayout) layout = burin_cell_layout_new(patchwork);
    burin_cell_layout_update(
        &layout, &(BurinDemand){CELL_TOLERANCE * burin_box_diagonal(scene->bounds), .job = job});

    BurinVec3 origin = burin_box_centre(scene->bounds), area_moment = {0}, volume_moment = {0};
    g_autofree Shell *shells = scan_shells(&layout, origin);
    for (const Shell *shell = shells; shell < shells + patchwork->n_shells; shell++) {
        double sign = measures.closed && is_cavity(&layout, shells, shell) ? -1 : 1;
        measures.bounds = burin_box_union(measures.bounds, shell->box);
        measures.area += shell->sums.area;
        measures.volume += sign * shell->sums.volume;
        area_moment = burin_vec3_add(area_moment, shell->sums.area_moment);
        volume_moment = burin_vec3_step(volume_moment, shell->sums.volume_moment, sign);
    }
    for (uint32_t i = 0; i < patchwork->n_shells; i++)
        burin_array_clear(&shells[i].leaves);

    measures.centroid = origin;
    if (measures.closed && measures.volume > 0)
        measures.centroid = burin_vec3_step(origin, volume_moment, 1 / measures.volume);
    else if (measures.area > 0)
        measures.centroid = burin_vec3_step(origin, area_moment, 1 / measures.area);
    if (!measures.closed)
        measures.volume = NAN;
    if (layout.leaves.n > 0)
        measures.bounds = true_bounds(&layout, measures.bounds);
    return measures;
}

static void *find_true_bounds(const BurinScene *scene, BurinJob *job)
{
    BurinBox box = burin_patch_measure(scene, job).bounds;
    for (size_t i = 0; i < scene->vertices.n; i++)
        box = burin_box_grow(box, scene->vertices.items[i]);
    return g_memdup2(&box, sizeof box);
}

BurinBox burin_true_bounds(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {find_true_bounds, g_free};
    const BurinBox *box = scene->patches.n > 0 ? burin_scene_derive(scene, &RECIPE, job) : NULL;
    return box ? *box : scene->bounds;
}
