#include "visibility/line-focus.h"

/* A hull is taken for this much larger, so that coarse triangles keep clear of an outline. */
static const double SWELLING = 1.2;

typedef struct {
    const BurinVec3 *points;
    BurinVec3 centre, axes[3];
    double reaches[3];
} Query;

static BurinBox measure_steps(const void *context, BurinRange steps)
{
    const BurinVec3 *points = context;
    BurinBox box = burin_box_empty();
    for (uint32_t i = steps.first; i <= steps.first + steps.n; i++)
        box = burin_box_grow(box, points[i]);
    return box;
}

static bool passes_by(const Query *query, uint32_t step)
{
    for (int k = 0; k < 3; k++) {
        double from =
            burin_vec3_dot(burin_vec3_sub(query->points[step], query->centre), query->axes[k]);
        double to =
            burin_vec3_dot(burin_vec3_sub(query->points[step + 1], query->centre), query->axes[k]);
        if (burin_max(burin_min(from, to), -burin_max(from, to)) > query->reaches[k])
            return true;
    }
    return false;
}

static double try_steps(void *context, BurinRange steps, double reach)
{
    for (uint32_t i = steps.first; i < steps.first + steps.n; i++) {
        if (!passes_by(context, i))
            return -1;
    }
    return reach;
}

static bool touches(const BurinFocus *focus, const BurinCellHull *hull)
{
    const BurinLineFocus *self = (const BurinLineFocus *)focus;
    Query query = {self->curves->points.items, hull->centre};
    double sizes[3];
    for (int k = 0; k < 3; k++) {
        query.axes[k] = burin_vec3_unit(hull->arms[k]);
        query.reaches[k] = SWELLING * burin_cell_hull_reach(hull, query.axes[k]) + self->margin;
        sizes[k] = SWELLING * burin_cell_hull_reach(hull, burin_vec3(k == 0, k == 1, k == 2));
    }
    BurinVec3 size = {sizes[0], sizes[1], sizes[2]};
    BurinBox box = {burin_vec3_sub(hull->centre, size), burin_vec3_add(hull->centre, size)};
    return burin_subtree_search(&self->tree, BURIN_WHOLE_TREE, box, self->margin, try_steps,
                                &query) < 0;
}

BurinLineFocus burin_line_focus_new(const BurinPolylines *curves, BurinBox bounds, double margin,
                                    double elsewhere)
{
    const BurinVec3 *points = curves->points.items;
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, curves->points.n + 1);
    size_t n_groups = 0;
    for (size_t i = 0; i < curves->lines.n; i++) {
        BurinPolyline curve = curves->lines.items[i];
        for (uint32_t k = 0; k + 1 < curve.n_points; k += BURIN_TREE_LEAF_SIZE) {
            BurinRange steps = {curve.first + k, MIN(curve.n_points - 1 - k, BURIN_TREE_LEAF_SIZE)};
            groups[n_groups++] = (BurinTreeGroup){steps, points[steps.first]};
            bounds = burin_box_grow(bounds, points[steps.first]);
        }
    }
    return (BurinLineFocus){{elsewhere, touches},
                            curves,
                            margin,
                            burin_box_tree_build(&(BurinTreeItems){bounds, groups, n_groups, NULL,
                                                                   measure_steps, points})};
}
