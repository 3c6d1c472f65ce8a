/* The sizes and places of holes, slots and bosses: by leaders and dimensions, or else in a table.
 */
#include "dimension/choose-view.h"

/* A view with more positions along one axis, or more kinds of hole, gets a table. */
enum { MAX_POSITIONS = 4, MAX_CALL_OUTS = 5, MAX_TAGS = 240, LEAST_ON_PITCH_CIRCLE = 3 };

/* The pitch circle of holes that are evenly spaced round the spindle, in a pattern that mirrors
 * itself across the view. It has no sweep if they are not. */
static BurinPlannedRim find_pitch_circle(const BurinPlanner *planner, const BurinViewChoice *first,
                                         size_t count)
{
    BurinPlannedRim none = {0};
    BurinProjector projector = burin_planner_projector(planner, first->view);
    if (count < LEAST_ON_PITCH_CIRCLE || planner->spindle < 0 || !first->end_on ||
        burin_bore_is_slot_end(first->bore) ||
        !burin_are_parallel(projector.back, burin_axis_direction(planner->spindle)))
        return none;
    double pitch = 2 * G_PI / (double)count, radius = 0, phase = 0;
    g_autofree bool *taken = burin_alloc0(bool, count);
    for (size_t i = 0; i < count; i++) {
        BurinVec2 arm = burin_project_direction(
            &projector, burin_vec3_sub(first[i].rim.centre, planner->on_spindle));
        double angle = atan2(arm.y, arm.x) + 2 * G_PI;
        if (i == 0) {
            radius = burin_vec2_length(arm);
            phase = fmod(angle, pitch) - pitch;
        }
        size_t place = (size_t)lround((angle - phase) / pitch) % count;
        if (taken[place] || !burin_planner_are_equal(planner, burin_vec2_length(arm), radius) ||
            fabs(remainder(angle - phase, pitch)) * radius >= planner->resolution)
            return none;
        taken[place] = true;
    }
    if (fabs(remainder(phase, pitch / (count % 2 ? 4 : 2))) * radius >= planner->resolution)
        return none;
    return (BurinPlannedRim){planner->on_spindle, projector.back,
                             burin_vec3_scale(projector.right, radius), 2 * G_PI};
}

/* So that nobody looks for a second circle. */
static bool are_in_line(const BurinPlanner *planner, const BurinViewChoice *first, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (!burin_bore_is_along(first[i].bore, first->bore->mouth, first->bore->axis,
                                 planner->resolution))
            return false;
    }
    return count > 1;
}

static const char *text_of(const BurinViewChoice *choice)
{
    const BurinBore *bore = choice->bore;
    return choice->far_side && bore->back_text ? bore->back_text : bore->text;
}

static const char *remark_on(const BurinPlanner *planner, const BurinViewChoice *first,
                             size_t count)
{
    if (first->far_side && !first->bore->back_text)
        return " FAR SIDE";
    return are_in_line(planner, first, count) ? " IN LINE" : "";
}

/* Spread over the group, and dashed ones only if there are no others. */
static void choose_rims(BurinCallOut *call_out, const BurinViewChoice *first, size_t count)
{
    g_autofree size_t *fit = burin_alloc(size_t, count);
    size_t n = 0;
    for (int pass = 0; n == 0; pass++) {
        for (size_t i = 0; i < count; i++) {
            if (pass > 0 || !first[i].hidden)
                fit[n++] = i;
        }
    }
    call_out->n_rims = MIN(n, BURIN_MAX_RIMS);
    for (size_t i = 0; i < call_out->n_rims; i++)
        call_out->rims[i] = first[fit[i * (n - 1) / MAX(call_out->n_rims - 1, 1)]].rim;
}

static void plan_call_out(const BurinPlanner *planner, const BurinViewChoice *first, size_t count)
{
    const BurinBore *bore = first->bore;
    BurinCallOut call_out = {.view = first->view,
                             .pitch_circle = find_pitch_circle(planner, first, count)};
    choose_rims(&call_out, first, count);
    g_autofree char *size =
        burin_counted_text(count, text_of(first), remark_on(planner, first, count));
    g_autofree char *pitch = burin_length_text(&planner->part->lengths, "\nEQ SP ON ⌀",
                                               2 * burin_vec3_length(call_out.pitch_circle.arm));
    call_out.text = g_strconcat(size, call_out.pitch_circle.sweep > 0 ? pitch : NULL, NULL);
    if (burin_bore_is_slot_end(bore))
        burin_planner_add_call_out(planner, BURIN_DIMENSION_RADIUS, bore->diameter / 2, call_out);
    else
        burin_planner_add_call_out(planner,
                                   bore->boss ? BURIN_DIMENSION_BOSS : BURIN_DIMENSION_HOLE,
                                   bore->diameter, call_out);
}

static void plan_call_outs(const BurinPlanner *planner, const BurinViewChoice *first,
                           const BurinViewChoice *end)
{
    for (int n_given = 0; first < end && n_given < 2 * MAX_CALL_OUTS; n_given++) {
        size_t count = burin_view_choices_count_alike(first, end);
        plan_call_out(planner, first, count);
        first += count;
    }
    planner->plan->is_curtailed |= first < end;
}

static void plan_tags(const BurinPlanner *planner, const BurinViewChoice *first,
                      const BurinViewChoice *end)
{
    BurinPlan *plan = planner->plan;
    BurinProjector projector = burin_planner_projector(planner, first->view);
    size_t n_letters = burin_views_n_letters(&planner->part->views);
    for (size_t i = 0; i < plan->tags.n; i++)
        n_letters += plan->tags.items[i].size != NULL;
    for (size_t count; first < end; first += count) {
        count = burin_view_choices_count_alike(first, end);
        char letter[4];
        burin_name_letter(n_letters++, letter);
        for (size_t i = 0; i < count; i++) {
            BurinTag tag = {.view = first->view, .rim = first[i].rim};
            g_snprintf(tag.name, sizeof tag.name, "%s%zu", letter, i + 1);
            tag.position = burin_vec2_sub(burin_project(&projector, tag.rim.centre),
                                          burin_plan_origin(plan, &projector));
            if (i == 0)
                tag.size = burin_counted_text(count, text_of(first),
                                              first->bore->boss ? " BOSS"
                                                                : remark_on(planner, first, count));
            burin_array_push(&plan->tags, tag);
        }
    }
}

/* The end of a dimension that is at that height, or NULL. `index` gets the dimension's. */
static BurinLevel *end_at(const BurinPlanner *planner, int axis, double at, size_t *index)
{
    for (*index = 0; *index < planner->plan->linears.n; ++*index) {
        BurinLinearDimension *linear = &planner->plan->linears.items[*index];
        for (int i = 0; i < 2 && linear->axis == axis && linear->kind != BURIN_DIMENSION_DIAMETER;
             i++) {
            if (burin_planner_are_equal(planner, linear->ends[i].at, at))
                return &linear->ends[i];
        }
    }
    return NULL;
}

/* From the part's low end, or from the centre line of a round one. */
static BurinLevel datum_of(const BurinPlanner *planner, int axis)
{
    if (planner->spindle < 0 || planner->spindle == axis)
        return planner->part->levels[axis].ends[0];
    return (BurinLevel){burin_vec3_axis(planner->on_spindle, axis),
                        {planner->on_spindle, planner->on_spindle}};
}

static void plan_position(const BurinPlanner *planner, const BurinViewChoice *choice, int axis,
                          size_t n_in_other_views)
{
    BurinLevel datum = datum_of(planner, axis);
    BurinVec3 centre = choice->rim.centre;
    double at = burin_vec3_axis(centre, axis);
    BurinVec3 reach = burin_vec3_scale(
        burin_vec3_sub(burin_vec3(1, 1, 1), burin_axis_direction(axis)), choice->bore->widest / 2);
    BurinBox extent = {burin_vec3_sub(centre, reach), burin_vec3_add(centre, reach)};
    if (burin_planner_are_equal(planner, at, datum.at))
        return;
    size_t index;
    BurinLevel *given = end_at(planner, axis, at, &index);
    if (!given)
        burin_planner_add_linear(
            planner, (BurinLinearDimension){
                         BURIN_DIMENSION_POSITION, choice->view, axis, {datum, {at, extent}}});
    else if (index >= n_in_other_views)
        given->extent = burin_box_union(given->extent, extent);
}

/* False, leaving the plan to be cut back, if there are too many. */
static bool plan_positions(const BurinPlanner *planner, const BurinViewChoice *first,
                           const BurinViewChoice *end, int axis)
{
    size_t n_before = planner->plan->linears.n;
    for (size_t count; first < end; first += count) {
        count = burin_view_choices_count_alike(first, end);
        if (find_pitch_circle(planner, first, count).sweep > 0)
            continue;
        for (size_t i = 0; i < count; i++) {
            plan_position(planner, first + i, axis, n_before);
            if (planner->plan->linears.n - n_before > MAX_POSITIONS)
                return false;
        }
    }
    return true;
}

/* For the bores that one view shows end on. */
static void plan_view(const BurinPlanner *planner, const BurinViewChoice *first,
                      const BurinViewChoice *end)
{
    BurinPlan *plan = planner->plan;
    size_t n_linears = plan->linears.n, n_kinds = 0;
    for (const BurinViewChoice *kind = first; kind < end;
         kind += burin_view_choices_count_alike(kind, end))
        n_kinds++;
    bool few = n_kinds <= MAX_CALL_OUTS;
    for (int axis = 0; axis < 3 && few; axis++)
        few = !burin_planner_shows_axis(planner, first->view, axis) ||
              plan_positions(planner, first, end, axis);
    bool placed = planner->thoroughness == BURIN_GIVE_ALL &&
                  (few || plan->tags.n + (size_t)(end - first) <= MAX_TAGS);
    plan->is_curtailed |= !placed;
    if (!few || !placed)
        plan->linears.n = n_linears;
    if (few || !placed)
        plan_call_outs(planner, first, end);
    else
        plan_tags(planner, first, end);
}

void burin_plan_holes(const BurinPlanner *planner)
{
    BurinViewChoices choices = burin_choose_views_of_bores(planner);
    const BurinViewChoice *first = choices.items, *stop = first + choices.n;
    for (const BurinViewChoice *end = first; first < stop; first = end) {
        while (end < stop && end->view == first->view && end->end_on == first->end_on)
            end++;
        if (first->end_on)
            plan_view(planner, first, end);
        else
            plan_call_outs(planner, first, end);
    }
    burin_array_clear(&choices);
}
