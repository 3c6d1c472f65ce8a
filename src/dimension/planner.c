#include "dimension/planner.h"

#include <string.h>

/* Documents hold the keys that are made of these, so none may change. */
static const char *const KIND_NAMES[] = {
    [BURIN_DIMENSION_SIZE] = "size",         [BURIN_DIMENSION_DIAMETER] = "diameter",
    [BURIN_DIMENSION_POSITION] = "position", [BURIN_DIMENSION_STEP] = "step",
    [BURIN_DIMENSION_HOLE] = "hole",         [BURIN_DIMENSION_BOSS] = "boss",
    [BURIN_DIMENSION_RADIUS] = "radius",
};

bool burin_planner_shows_axis(const BurinPlanner *planner, size_t view, int axis)
{
    return planner->part->views.items[view].is_axis_aligned &&
           burin_are_perpendicular(burin_planner_projector(planner, view).back,
                                   burin_axis_direction(axis));
}

size_t burin_planner_count_linears(const BurinPlanner *planner, size_t view, int axis)
{
    size_t count = 0;
    for (size_t i = 0; i < planner->plan->linears.n; i++) {
        const BurinLinearDimension *linear = &planner->plan->linears.items[i];
        count += linear->view == view && linear->axis == axis;
    }
    return count;
}

double burin_planner_view_cost(const BurinPlanner *planner, size_t view, int axis)
{
    if (!burin_planner_shows_axis(planner, view, axis))
        return HUGE_VAL;
    const BurinView *shown = &planner->part->views.items[view];
    return (shown->is_cut ? 100 : 0) + 0.2 * abs(shown->column) + 0.1 * abs(shown->row) +
           (double)burin_planner_count_linears(planner, view, axis);
}

bool burin_planner_is_on_spindle(const BurinPlanner *planner, const BurinBore *bore)
{
    return planner->spindle >= 0 &&
           burin_bore_is_along(bore, planner->on_spindle, burin_axis_direction(planner->spindle),
                               planner->resolution);
}

static bool is_key_taken(const BurinPlan *plan, const char *key)
{
    for (size_t i = 0; i < plan->linears.n + plan->call_outs.n; i++) {
        const char *other = i < plan->linears.n ? plan->linears.items[i].key
                                                : plan->call_outs.items[i - plan->linears.n].key;
        if (strcmp(other, key) == 0)
            return true;
    }
    return false;
}

/* A key holds the size, so that a user's change to one dimension never passes to another. */
static void make_key(const BurinPlanner *planner, char *key, const char *kind, double size)
{
    g_autofree char *digits = burin_length_text(&planner->part->lengths, "", size);
    g_autofree char *stem = g_strconcat(kind, "-", digits, NULL);
    g_strlcpy(key, stem, BURIN_MAX_KEY);
    for (size_t i = 2; is_key_taken(planner->plan, key); i++)
        g_snprintf(key, BURIN_MAX_KEY, "%.28s-%zu", stem, i);
}

void burin_planner_add_linear(const BurinPlanner *planner, BurinLinearDimension linear)
{
    BurinLevel first = linear.ends[0];
    if (first.at > linear.ends[1].at) {
        linear.ends[0] = linear.ends[1];
        linear.ends[1] = first;
    }
    g_autofree char *stem = g_strdup_printf("%s-%c", KIND_NAMES[linear.kind], "xyz"[linear.axis]);
    if (linear.kind == BURIN_DIMENSION_SIZE)
        g_strlcpy(linear.key, stem, sizeof linear.key);
    else
        make_key(planner, linear.key, stem, linear.ends[1].at - linear.ends[0].at);
    burin_array_push(&planner->plan->linears, linear);
}

void burin_planner_add_call_out(const BurinPlanner *planner, BurinDimensionKind kind, double size,
                                BurinCallOut call_out)
{
    make_key(planner, call_out.key, KIND_NAMES[kind], size);
    burin_array_push(&planner->plan->call_outs, call_out);
}

char *burin_counted_text(size_t count, const char *text, const char *remark)
{
    return count > 1 ? g_strdup_printf("%zu× %s%s", count, text, remark)
                     : g_strconcat(text, remark, NULL);
}
