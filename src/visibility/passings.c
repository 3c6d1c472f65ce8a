#include "visibility/passings.h"

/* A smooth line's depth is known only to about this many facets. */
static const double DOUBT = 0.5;

typedef struct {
    const BurinScreens *screens;
    const BurinVec3 *ends;
    uint32_t own;
    BurinPassings *passings;
} Query;

static const BurinSmoothCurve *curve_of(const BurinScreens *screens, uint32_t point)
{
    return &screens->smooth->curves.items[screens->curves[point]];
}

static double reach_at(const BurinScreens *screens, uint32_t point)
{
    const BurinSmoothCurve *curve = curve_of(screens, point);
    if (point == curve->points.first)
        return (double)curve->reaches[0];
    return point + 1 == curve->points.first + curve->points.n ? (double)curve->reaches[1] : 0;
}

static BurinBox measure_steps(const void *context, BurinRange steps)
{
    const BurinScreens *screens = context;
    BurinBox box = burin_box_empty();
    for (uint32_t i = steps.first; i <= steps.first + steps.n; i++) {
        BurinVec3 at = screens->pictures[i];
        double reach = reach_at(screens, i);
        box = burin_box_union(
            box, (BurinBox){{at.x - reach, at.y - reach, 0}, {at.x + reach, at.y + reach, 0}});
    }
    return box;
}

BurinScreens burin_screens_new(const BurinSmoothLines *smooth, const bool *is_wanted)
{
    size_t n = smooth->points.n, n_groups = 0;
    BurinScreens screens = {smooth, burin_alloc(BurinVec3, n), burin_alloc(uint32_t, n)};
    g_autofree BurinTreeGroup *groups = burin_alloc(BurinTreeGroup, n);
    for (uint32_t i = 0; i < smooth->curves.n; i++) {
        BurinRange points = smooth->curves.items[i].points;
        for (uint32_t k = points.first; k < points.first + points.n; k++) {
            screens.pictures[k] =
                burin_viewport_flatten(smooth->view->viewport, smooth->points.items[k].point);
            screens.curves[k] = i;
            BurinRange *last = n_groups > 0 ? &groups[n_groups - 1].items : NULL;
            if (is_wanted[k] && last && last->first + last->n == k &&
                last->n < BURIN_TREE_LEAF_SIZE)
                last->n++;
            else if (is_wanted[k])
                groups[n_groups++] =
                    (BurinTreeGroup){{k, 1}, {screens.pictures[k].x, screens.pictures[k].y, 0}};
        }
    }
    BurinBox bounds = burin_box_empty();
    for (size_t i = 0; i < n_groups; i++)
        bounds = burin_box_union(bounds, measure_steps(&screens, groups[i].items));
    if (n_groups > 0)
        screens.tree = burin_box_tree_build(
            &(BurinTreeItems){bounds, groups, n_groups, NULL, measure_steps, &screens});
    return screens;
}

void burin_screens_clear(BurinScreens *screens)
{
    g_free(screens->pictures);
    g_free(screens->curves);
    burin_box_tree_clear(&screens->tree);
}

static void meet_end(const Query *query, uint32_t point)
{
    const BurinScreens *screens = query->screens;
    double reach = reach_at(screens, point),
           facet = (double)screens->smooth->points.items[point].facet;
    if (reach == 0 ||
        (query->own != BURIN_NONE && screens->curves[query->own] == screens->curves[point]))
        return;
    BurinVec3 run = burin_vec3_sub(query->ends[1], query->ends[0]);
    BurinVec3 arm = burin_vec3_sub(screens->pictures[point], query->ends[0]);
    double share = burin_vec2_dot(burin_vec3_xy(arm), burin_vec3_xy(run)) /
                   burin_vec2_dot(burin_vec3_xy(run), burin_vec3_xy(run));
    share = CLAMP(share, 0, 1);
    BurinVec3 miss = burin_vec3_step(arm, run, -share);
    if (burin_vec2_length(burin_vec3_xy(miss)) <= reach && fabs(miss.z) < facet)
        burin_array_push(query->passings, (BurinPassing){share, (float)facet});
}

static void pass_step(const Query *query, uint32_t step)
{
    const BurinScreens *screens = query->screens;
    const BurinVec3 *over = screens->pictures + step, *ends = query->ends;
    BurinVec2 run = burin_vec3_xy(burin_vec3_sub(ends[1], ends[0]));
    BurinVec2 other_run = burin_vec3_xy(burin_vec3_sub(over[1], over[0]));
    BurinVec2 shares =
        burin_vec2_meet(burin_vec3_xy(ends[0]), run, burin_vec3_xy(over[0]), other_run);
    double turn = burin_vec2_cross(run, other_run), share = shares.x, other_share = shares.y;
    if (!(share >= 0 && share < 1 && other_share >= 0 && other_share < 1) ||
        (query->own != BURIN_NONE && step + 1 >= query->own && step <= query->own + 1))
        return;
    float facet = screens->smooth->points.items[step].facet;
    double lead = burin_vec3_lerp(over[0], over[1], other_share).z -
                  burin_vec3_lerp(ends[0], ends[1], share).z;
    bool is_sure = curve_of(screens, step)->is_outline && lead > DOUBT * (double)facet;
    if (lead > -DOUBT * (double)facet)
        burin_array_push(
            query->passings,
            (BurinPassing){share, facet, (int8_t)(is_sure ? (turn < 0) - (turn > 0) : 0)});
}

static double pass_steps(void *context, BurinRange steps, double reach)
{
    for (uint32_t i = steps.first; i < steps.first + steps.n; i++)
        pass_step(context, i);
    meet_end(context, steps.first);
    meet_end(context, steps.first + steps.n);
    return reach;
}

static int compare_passings(const void *one, const void *other)
{
    const BurinPassing *a = one, *b = other;
    return a->share != b->share ? burin_order(a->share, b->share) : a->hidden_side - b->hidden_side;
}

void burin_screens_pass(const BurinScreens *screens, const BurinVec3 ends[2], uint32_t own,
                        BurinPassings *passings)
{
    passings->n = 0;
    if (screens->tree.nodes.n > 0)
        burin_box_tree_trace(&screens->tree, burin_vec3(ends[0].x, ends[0].y, 0),
                             burin_vec3(ends[1].x - ends[0].x, ends[1].y - ends[0].y, 0), 1, 0,
                             pass_steps, &(Query){screens, ends, own, passings});
    burin_array_sort(passings, compare_passings);
}
