#include "dimension/planner.h"

#include "base/print.h"

#include <string.h>

/* Whatever would need more is named as not defined. */
enum { MAX_DIMENSIONS = 600 };

/* Documents hold the keys that are made of these, so none may change. */
static const char *const KIND_NAMES[BURIN_N_DIMENSION_KINDS] = {
    [BURIN_DIMENSION_SIZE] = "size",         [BURIN_DIMENSION_THICKNESS] = "thickness",
    [BURIN_DIMENSION_DIAMETER] = "diameter", [BURIN_DIMENSION_HOLE] = "hole",
    [BURIN_DIMENSION_BOSS] = "boss",         [BURIN_DIMENSION_PITCH] = "pitch",
    [BURIN_DIMENSION_POSITION] = "position", [BURIN_DIMENSION_FLATS] = "flats",
    [BURIN_DIMENSION_STEP] = "step",         [BURIN_DIMENSION_RADIUS] = "radius",
    [BURIN_DIMENSION_REPEAT] = "repeat",     [BURIN_DIMENSION_CHAMFER] = "chamfer",
    [BURIN_DIMENSION_ANGLE] = "angle",       [BURIN_DIMENSION_EDGE] = "edge",
    [BURIN_DIMENSION_FLAG] = "flag",
};

double burin_planner_gain(BurinPlanner *planner)
{
    BurinRow row;
    double gain = 0;
    for (size_t i = 0; i < planner->offer.all.n && gain < BURIN_FIRM_GAIN; i++) {
        burin_rows_get(&planner->offer, i, &row);
        gain = burin_max(gain, burin_rank_gain(&planner->rank, &row));
    }
    return gain;
}

double burin_planner_cost(const BurinPlanner *planner, size_t view)
{
    double cost = planner->eyes[view].cost;
    return planner->used >> view & 1 ? burin_min(cost, BURIN_COST_OF_NEW_VIEW / 4) : cost;
}

bool burin_planner_is_full(const BurinPlanner *planner)
{
    return planner->plan->dimensions.n >= MAX_DIMENSIONS;
}

size_t burin_planner_choose(const BurinPlanner *planner, const double *penalties)
{
    size_t best = BURIN_NONE;
    double least = HUGE_VAL;
    for (size_t view = 0; view < planner->n_eyes && !burin_planner_is_full(planner); view++) {
        double cost = penalties[view] + burin_planner_cost(planner, view);
        best = cost < least ? view : best;
        least = burin_min(least, cost);
    }
    return best;
}

void burin_planner_need(const BurinPlanner *planner, const double *penalties)
{
    double least = HUGE_VAL;
    uint64_t views = 0;
    if (!planner->needs)
        return;
    for (size_t view = 0; view < planner->n_eyes; view++)
        least = burin_min(least, penalties[view]);
    for (size_t view = 0; view < planner->n_eyes; view++)
        views |= (uint64_t)(penalties[view] < least + BURIN_MAKESHIFT / 2) << view;
    if (views)
        burin_array_push(planner->needs, views);
}

static bool is_key_taken(const BurinPlan *plan, const char *key)
{
    for (size_t i = 0; i < plan->dimensions.n; i++) {
        if (strcmp(plan->dimensions.items[i].key, key) == 0)
            return true;
    }
    return false;
}

static char axis_letter(BurinVec3 direction)
{
    int axis = fabs(direction.y) > fabs(direction.x);
    return "xyz"[fabs(direction.z) > fabs(burin_vec3_axis(direction, axis)) ? 2 : axis];
}

/* A key holds the size, so that a user's change to one dimension never passes to another. */
void burin_planner_make_key(const BurinPlanner *planner, BurinDimension *dimension)
{
    BurinDimensionKind kind = dimension->kind;
    bool is_length = kind != BURIN_DIMENSION_ANGLE && kind != BURIN_DIMENSION_REPEAT &&
                     kind != BURIN_DIMENSION_FLAG;
    g_autoptr(GString) stem = g_string_new(KIND_NAMES[kind]);
    g_autofree char *digits =
        is_length ? burin_length_digits(&planner->geometry->lengths, dimension->size)
                  : burin_format_fixed(dimension->size, 2);
    if (kind == BURIN_DIMENSION_SIZE ||
        (dimension->form <= BURIN_FORM_ORDINATE && kind != BURIN_DIMENSION_HOLE &&
         kind != BURIN_DIMENSION_BOSS))
        g_string_append_printf(stem, "-%c", axis_letter(dimension->direction));
    if (kind != BURIN_DIMENSION_SIZE)
        g_string_append_printf(stem, "-%s", digits);
    char key[BURIN_MAX_KEY];
    g_strlcpy(key, stem->str, sizeof key);
    for (size_t i = 2; is_key_taken(planner->plan, key); i++)
        g_snprintf(key, sizeof key, "%.28s-%zu", stem->str, i);
    g_strlcpy(dimension->key, key, sizeof key);
}

void burin_planner_accept(BurinPlanner *planner, size_t dimension)
{
    BurinRow row;
    for (size_t i = 0; i < planner->offer.all.n; i++) {
        burin_rows_get(&planner->offer, i, &row);
        if (burin_rank_add(&planner->rank, &row) || dimension != BURIN_NONE)
            burin_rows_push(&planner->plan->rows, &row, (uint32_t)dimension);
    }
    burin_planner_withdraw(planner);
}

size_t burin_planner_give(BurinPlanner *planner, BurinDimension dimension)
{
    size_t index = planner->plan->dimensions.n;
    if (dimension.form != BURIN_FORM_TAG)
        burin_planner_make_key(planner, &dimension);
    if (dimension.form != BURIN_FORM_NOTE)
        planner->used |= (uint64_t)1 << dimension.view;
    if (dimension.is_reference)
        burin_dimension_bracket(&dimension);
    burin_array_push(&planner->plan->dimensions, dimension);
    for (int i = 0; i < 2; i++)
        burin_array_push(&planner->loci, (BurinLocus){0});
    burin_planner_accept(planner, index);
    return index;
}

void burin_planner_add_aid(BurinPlanner *planner, BurinAidKind kind, BurinVec3 from, BurinVec3 to)
{
    burin_array_push(&planner->plan->aids,
                     (BurinAid){kind, planner->plan->dimensions.n - 1, from, to});
}

bool burin_planner_has_said(const BurinPlanner *planner, BurinDimensionKind kind, double size)
{
    const double same_angle_deg = 0.02;
    double slack = kind == BURIN_DIMENSION_ANGLE ? same_angle_deg : planner->geometry->slack;
    for (size_t i = 0; i < planner->plan->dimensions.n; i++) {
        const BurinDimension *dimension = &planner->plan->dimensions.items[i];
        if (dimension->kind == kind && fabs(dimension->size - size) < slack)
            return true;
    }
    return false;
}

char *burin_counted_text(size_t count, const char *text, const char *remark)
{
    return count > 1 ? g_strdup_printf("%zu× %s%s", count, text, remark)
                     : g_strconcat(text, remark, NULL);
}

char *burin_planner_text(const BurinPlanner *planner, size_t count, const char *prefix,
                         double length, const char *suffix)
{
    g_autofree char *text = burin_length_text(&planner->geometry->lengths, prefix, length);
    return burin_counted_text(count, text, suffix);
}
