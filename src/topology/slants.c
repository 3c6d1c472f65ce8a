#include "topology/slants.h"

#include "base/parallel.h"

enum { GRAIN = 1 << 10, MOST_POINTS = 32 };

G_STATIC_ASSERT(3 * BURIN_TREE_LEAF_SIZE <= MOST_POINTS);

typedef struct {
    const BurinBvh *bvh;
    BurinSlant *slants;
} Leaning;

/* The first axis is given. The second is that of the greatest spread across it. */
static BurinSlant fit(const BurinVec3 *points, size_t n, BurinVec3 length)
{
    BurinVec3 along = burin_vec3_length(length) > 0 ? burin_vec3_unit(length) : burin_vec3(0, 0, 1);
    BurinVec3 across = {0};
    for (size_t i = 1; i < n; i++) {
        BurinVec3 arm = burin_vec3_cross(along, burin_vec3_sub(points[i], points[0]));
        across = burin_vec3_dot(arm, arm) > burin_vec3_dot(across, across) ? arm : across;
    }
    BurinMatrix frame = burin_matrix_frame(points[0], along, across);
    BurinMatrix into = burin_matrix_invert_rigid(frame);
    BurinBox box = burin_box_empty();
    for (size_t i = 0; i < n; i++)
        box = burin_box_grow(box, burin_matrix_point(&into, points[i]));
    const BurinVec3 axes[] = {frame.z, frame.x, frame.y};
    BurinVec3 centre = burin_matrix_point(&frame, burin_box_centre(box)),
              size = burin_box_size(box);
    BurinSlant slant = {.hub = BURIN_NONE};
    for (int k = 0; k < 3; k++) {
        slant.centre[k] = (float)burin_vec3_axis(centre, k);
        slant.reaches[k] = (float)(burin_vec3_axis(size, (k + 2) % 3) / 2 + BURIN_TREE_MARGIN);
        for (int i = 0; i < 3; i++)
            slant.axes[k][i] = (float)burin_vec3_axis(axes[k], i);
    }
    return slant;
}

static uint32_t find_hub(const uint32_t *corners, size_t n_triangles)
{
    for (size_t k = 0; k < 3; k++) {
        size_t n_uses = 0;
        for (size_t i = 0; i < 3 * n_triangles; i++)
            n_uses += corners[i] == corners[k];
        if (n_uses == n_triangles)
            return corners[k];
    }
    return BURIN_NONE;
}

static BurinSlant fit_leaf(const BurinBvh *bvh, BurinRange triangles)
{
    const uint32_t *corners = bvh->topology->corners + 3 * (size_t)triangles.first;
    BurinVec3 points[MOST_POINTS] = {0}, longest = {0};
    for (uint32_t i = 0; i < 3 * triangles.n; i++) {
        points[i] = burin_box_tree_place(&bvh->tree, bvh->topology->vertices[corners[i]]);
        BurinVec3 side = burin_half_edge_vector(bvh->topology, 3 * triangles.first + i);
        longest = burin_vec3_dot(side, side) > burin_vec3_dot(longest, longest) ? side : longest;
    }
    BurinSlant slant = fit(points, 3 * (size_t)triangles.n, longest);
    slant.hub = find_hub(corners, triangles.n);
    return slant;
}

static void fit_leaves(void *context, size_t begin, size_t end)
{
    const Leaning *leaning = context;
    for (size_t i = 4 * begin; i < 4 * end; i++) {
        BurinBranch branch = leaning->bvh->tree.nodes.items[i / 4].branches[i % 4];
        if (branch.n > 0)
            leaning->slants[i] = fit_leaf(leaning->bvh, branch);
    }
}

static BurinSlant fit_node(const BurinTreeNode *node, const BurinSlant inner[4])
{
    BurinVec3 points[MOST_POINTS] = {0};
    size_t n = 0;
    const BurinSlant *longest = inner;
    uint32_t hub = inner->hub;
    for (int lane = 0; lane < 4 && node->min[0][lane] <= node->max[0][lane]; lane++) {
        const BurinSlant *slant = &inner[lane];
        longest = slant->reaches[0] > longest->reaches[0] ? slant : longest;
        hub = slant->hub == hub ? hub : BURIN_NONE;
        for (int corner = 0; corner < 8; corner++, n++) {
            points[n] = burin_slant_vec3(slant->centre);
            for (int k = 0; k < 3; k++)
                points[n] = burin_vec3_step(points[n], burin_slant_vec3(slant->axes[k]),
                                            (double)slant->reaches[k] * (corner >> k & 1 ? 1 : -1));
        }
    }
    BurinSlant slant = fit(points, n, burin_slant_vec3(longest->axes[0]));
    slant.hub = hub;
    return slant;
}

static void *build_slants(const BurinScene *scene, BurinJob *job)
{
    const BurinBvh *bvh = burin_bvh_of(scene, job);
    if (!bvh)
        return NULL;
    const BurinTreeNode *nodes = bvh->tree.nodes.items;
    BurinSlant *slants = burin_alloc0(BurinSlant, 4 * bvh->tree.nodes.n);
    burin_parallel_ranges(bvh->tree.nodes.n, GRAIN, fit_leaves, &(Leaning){bvh, slants});
    for (size_t i = 4 * bvh->tree.nodes.n; i-- > 0;) {
        BurinBranch branch = nodes[i / 4].branches[i % 4];
        if (branch.n == 0 && branch.first > 0)
            slants[i] = fit_node(&nodes[branch.first], slants + 4 * (size_t)branch.first);
    }
    return slants;
}

const BurinSlant *burin_slants_of(const BurinScene *scene, BurinJob *job)
{
    static const BurinRecipe RECIPE = {build_slants, g_free};
    return burin_scene_derive(scene, &RECIPE, job);
}

static bool parts_along_axes(const BurinSlant *own, const BurinSlant *other)
{
    BurinVec3 arm = burin_vec3_sub(burin_slant_vec3(other->centre), burin_slant_vec3(own->centre));
    for (int k = 2; k >= 0; k--) {
        BurinVec3 axis = burin_slant_vec3(own->axes[k]);
        double reach = (double)own->reaches[k];
        for (int i = 0; i < 3; i++)
            reach += (double)other->reaches[i] *
                     fabs(burin_vec3_dot(axis, burin_slant_vec3(other->axes[i])));
        if (fabs(burin_vec3_dot(arm, axis)) > reach)
            return true;
    }
    return false;
}

bool burin_slants_may_meet(const BurinSlant *one, const BurinSlant *other)
{
    return !parts_along_axes(one, other) && !parts_along_axes(other, one);
}

bool burin_slant_may_meet_sweep(const BurinSlant *slant, const BurinVec3 ends[2],
                                const BurinVec3 steps[2], double margin)
{
    double enter = 0, leave = HUGE_VAL;
    BurinVec3 centre = burin_slant_vec3(slant->centre);
    for (int wall = 0; wall < 6; wall++) {
        BurinVec3 outwards =
            burin_vec3_scale(burin_slant_vec3(slant->axes[wall / 2]), wall % 2 ? 1 : -1);
        double height = burin_min(burin_vec3_dot(burin_vec3_sub(ends[0], centre), outwards),
                                  burin_vec3_dot(burin_vec3_sub(ends[1], centre), outwards)) -
                        (double)slant->reaches[wall / 2] - margin;
        double rise =
            burin_min(burin_vec3_dot(steps[0], outwards), burin_vec3_dot(steps[1], outwards));
        if (height > 0 && rise >= 0)
            return false;
        if (rise < 0)
            enter = burin_max(enter, height / -rise);
        else if (rise > 0)
            leave = burin_min(leave, -height / rise);
    }
    return enter <= leave;
}
