#include "sheet/plan.h"

#include "sheet/views.h"

#include <string.h>

/* A view with more positions along one axis, or more kinds of hole, gets a table. */
enum { MAX_POSITIONS = 4, MAX_CALL_OUTS = 5, MAX_TAGS = 240, MAX_RADII = 4, MAX_DIAMETERS = 8 };

static const char AXIS_NAMES[] = "xyz";

/* Where a bore is called out. */
typedef struct {
    const BurinBore *bore;
    size_t view;
    BurinPlannedRim rim;
    bool end_on, far_side;
    bool on_spindle; /* on the axis of a turned part, and so in need of no position */
} Sighting;

typedef struct {
    BurinPlan *plan;
    const BurinSheet *sheet;
    const BurinLevels *levels;
    BurinThoroughness thoroughness;
    double resolution;
    int spindle; /* the axis that the part is turned about, or -1 */
    BURIN_ARRAY(Sighting) sightings;
} Planner;

static BurinProjector projector_of(const Planner *planner, size_t view)
{
    return burin_projector(&planner->sheet->views.items[view].camera, 1);
}

static bool shows_axis(const Planner *planner, size_t view, int axis)
{
    return burin_view_is_square(&planner->sheet->views.items[view]) &&
           burin_are_square(projector_of(planner, view).back, burin_axis_way(axis));
}

static bool is_key_taken(const BurinPlan *plan, const char *key)
{
    for (size_t i = 0; i < plan->spans.n + plan->call_outs.n; i++) {
        const char *other = i < plan->spans.n ? plan->spans.items[i].key
                                              : plan->call_outs.items[i - plan->spans.n].key;
        if (strcmp(other, key) == 0)
            return true;
    }
    return false;
}

/* A key holds the size, so that a user's change to one dimension never passes to another. */
static void make_key(const Planner *planner, char *key, const char *kind, double size)
{
    g_autofree char *stem = burin_length_text(&planner->sheet->lengths, kind, size);
    g_strlcpy(key, stem, BURIN_MAX_KEY);
    for (size_t i = 2; is_key_taken(planner->plan, key); i++)
        g_snprintf(key, BURIN_MAX_KEY, "%.28s-%zu", stem, i);
}

static void add_span(const Planner *planner, const char *kind, BurinPlannedSpan span)
{
    g_autofree char *stem = g_strdup_printf("%s-%c-", kind, AXIS_NAMES[span.axis]);
    if (strcmp(kind, "size") == 0)
        g_strlcpy(span.key, stem, strlen(stem));
    else
        make_key(planner, span.key, stem, span.ends[1].at - span.ends[0].at);
    burin_array_push(&planner->plan->spans, span);
}

/* Of the views that show the axis, and `probe` if there is one, that with the fewest dimensions
 * along it. The front view and the plan are preferred, and a section is the last resort. */
static size_t roomiest_view(const Planner *planner, int axis, const BurinVec3 *probe)
{
    size_t best = BURIN_NONE;
    double least_cost = HUGE_VAL;
    for (size_t i = 0; i < planner->sheet->views.n; i++) {
        const BurinSheetView *view = &planner->sheet->views.items[i];
        if (!shows_axis(planner, i, axis) || (probe && !burin_view_sees(view, *probe)))
            continue;
        double cost = (view->is_cut ? 100 : 0) + 0.2 * abs(view->column) + 0.1 * abs(view->row);
        for (size_t k = 0; probe && k < planner->plan->spans.n; k++)
            cost += planner->plan->spans.items[k].view == i &&
                    planner->plan->spans.items[k].axis == axis;
        if (cost < least_cost) {
            least_cost = cost;
            best = i;
        }
    }
    return best;
}

static double size_along(const Planner *planner, int axis)
{
    return planner->levels[axis].ends[1].at - planner->levels[axis].ends[0].at;
}

static bool is_central(const Planner *planner, const BurinBore *bore, int axis)
{
    BurinVec3 arm = burin_vec3_sub(bore->mouth, burin_box_centre(planner->plan->bounds));
    return axis >= 0 && burin_are_parallel(bore->axis, burin_axis_way(axis)) &&
           burin_vec3_length(burin_vec3_cross(arm, bore->axis)) < planner->resolution;
}

static int find_spindle(const Planner *planner, const BurinBores *bores)
{
    for (size_t i = 0; i < bores->n; i++) {
        const BurinBore *bore = &bores->items[i];
        for (int axis = 0; axis < 3 && bore->boss; axis++) {
            if (is_central(planner, bore, axis) &&
                fabs(bore->diameter - size_along(planner, (axis + 1) % 3)) < planner->resolution &&
                fabs(bore->diameter - size_along(planner, (axis + 2) % 3)) < planner->resolution)
                return axis;
        }
    }
    return -1;
}

static void plan_overall_sizes(const Planner *planner)
{
    for (int axis = 0; axis < 3; axis++) {
        const BurinLevel *ends = planner->levels[axis].ends;
        size_t view = roomiest_view(planner, axis, NULL);
        if (view != BURIN_NONE && size_along(planner, axis) >= planner->resolution &&
            (planner->spindle < 0 || planner->spindle == axis))
            add_span(planner, "size", (BurinPlannedSpan){"", view, axis, {ends[0], ends[1]}});
    }
}

/* A turned part's diameters go across its side view. False if it has none. */
static bool plan_diameter(const Planner *planner, const BurinBore *boss)
{
    size_t view = roomiest_view(planner, planner->spindle, NULL), n_given = 0;
    if (view == BURIN_NONE)
        return false;
    BurinPlannedSpan span = {.view = view, .axis = (planner->spindle + 1) % 3, .is_diameter = true};
    if (!shows_axis(planner, view, span.axis))
        span.axis = (span.axis + 1) % 3;
    for (size_t i = 0; i < planner->plan->spans.n; i++) {
        const BurinPlannedSpan *given = &planner->plan->spans.items[i];
        n_given += given->is_diameter;
        if (given->is_diameter &&
            fabs(given->ends[1].at - given->ends[0].at - boss->diameter) < planner->resolution)
            return true;
    }
    for (int side = 0; side < 2; side++) {
        BurinVec3 arm = burin_vec3_scale(burin_axis_way(span.axis), (side - 0.5) * boss->diameter);
        BurinVec3 end = burin_vec3_add(boss->mouth, arm);
        span.ends[side] = (BurinLevel){
            burin_vec3_axis(end, span.axis),
            burin_box_grow((BurinBox){end, end}, burin_vec3_add(burin_bore_foot(boss), arm))};
    }
    if (n_given < (planner->thoroughness < BURIN_GIVE_OVERALL_SIZES ? MAX_DIAMETERS : 1))
        add_span(planner, "diameter", span);
    else
        planner->plan->is_curtailed = true;
    return true;
}

static bool sees_rim(const BurinSheetView *view, const BurinPlannedRim *rim, double share)
{
    return burin_view_sees(view, burin_vec3_step(rim->centre, rim->arm, share)) &&
           burin_view_sees(view, burin_vec3_step(rim->centre, rim->arm, -share));
}

/* How well a view shows a bore, or 0 for not at all. */
static double sight(const Planner *planner, const BurinBore *bore, size_t index, Sighting *sighting)
{
    const BurinSheetView *view = &planner->sheet->views.items[index];
    if (view->kind == BURIN_VIEW_DETAIL || view->kind == BURIN_VIEW_TEXT)
        return 0;
    BurinProjector projector = projector_of(planner, index);
    double facing = burin_vec3_dot(bore->axis, projector.back);
    bool from_behind = facing < 0, open = !from_behind || bore->through || bore->boss;
    BurinVec3 centre = from_behind && open ? burin_bore_foot(bore) : bore->mouth;
    double radius = (from_behind && !bore->reversible ? bore->diameter : bore->widest) / 2;
    *sighting =
        (Sighting){bore,
                   index,
                   {centre, bore->axis,
                    burin_vec3_scale(burin_vec3_perpendicular(bore->axis), radius), 2 * G_PI},
                   burin_view_is_square(view) && burin_are_parallel(bore->axis, projector.back),
                   from_behind && !bore->reversible && !bore->boss,
                   is_central(planner, bore, planner->spindle)};
    bool seen = open && sees_rim(view, &sighting->rim, bore->boss ? 1.02 : 0.9);
    double preference = (sighting->far_side ? 0 : 1) + (view->is_cut ? 0 : 0.5);
    if (sighting->end_on && (seen || view->with_hidden))
        return (seen ? 6 : 3) + preference;
    const double least_facing = 0.3;
    return seen && fabs(facing) > least_facing && !sighting->far_side ? fabs(facing) : 0;
}

static void sight_bores(Planner *planner, const BurinBores *bores)
{
    /* The widest first, since that is a turned part's overall size. */
    for (size_t i = bores->n; i-- > 0;) {
        if (bores->items[i].boss && is_central(planner, &bores->items[i], planner->spindle))
            plan_diameter(planner, &bores->items[i]);
    }
    bool has_side_view =
        planner->spindle >= 0 && roomiest_view(planner, planner->spindle, NULL) != BURIN_NONE;
    for (const BurinBore *bore = bores->items; bore < bores->items + bores->n; bore++) {
        if (has_side_view && bore->boss && is_central(planner, bore, planner->spindle))
            continue;
        Sighting best = {0}, trial = {0};
        double best_score = 0;
        for (size_t view = 0; view < planner->sheet->views.n; view++) {
            double score = sight(planner, bore, view, &trial);
            best = score > best_score ? trial : best;
            best_score = burin_max(best_score, score);
        }
        if (best.bore)
            burin_array_push(&planner->sightings, best);
        else
            planner->plan->n_unseen += !bore->boss;
    }
}

static bool read_alike(const Sighting *a, const Sighting *b)
{
    return a->view == b->view && a->end_on == b->end_on && a->far_side == b->far_side &&
           a->bore->boss == b->bore->boss && strcmp(a->bore->text, b->bore->text) == 0;
}

static int compare_sightings(const void *one, const void *other)
{
    const Sighting *a = one, *b = other;
    if (a->view != b->view)
        return a->view < b->view ? -1 : 1;
    if (a->end_on != b->end_on)
        return b->end_on - a->end_on;
    return a->far_side != b->far_side ? a->far_side - b->far_side
                                      : (a->bore > b->bore) - (a->bore < b->bore);
}

static size_t count_alike(const Sighting *first, const Sighting *end)
{
    const Sighting *next = first;
    while (next < end && read_alike(first, next))
        next++;
    return (size_t)(next - first);
}

static char *counted(size_t count, const char *text, const char *remark)
{
    return count > 1 ? g_strdup_printf("%zu× %s%s", count, text, remark)
                     : g_strconcat(text, remark, NULL);
}

static const char *remark_on(const Sighting *sighting)
{
    return sighting->far_side ? " FAR SIDE" : "";
}

static void plan_call_outs(const Planner *planner, const Sighting *first, const Sighting *end)
{
    for (size_t n_given = 0, count; first < end; first += count, n_given++) {
        count = count_alike(first, end);
        if (n_given >= 2 * MAX_CALL_OUTS) {
            planner->plan->is_curtailed = true;
            return;
        }
        BurinCallOut call_out = {.view = first->view,
                                 .text = counted(count, first->bore->text, remark_on(first)),
                                 .n_rims = MIN(count, BURIN_MAX_RIMS)};
        for (size_t i = 0; i < call_out.n_rims; i++)
            call_out.rims[i] = first[i * (count - 1) / MAX(call_out.n_rims - 1, 1)].rim;
        make_key(planner, call_out.key, first->bore->boss ? "boss-" : "hole-",
                 first->bore->diameter);
        burin_array_push(&planner->plan->call_outs, call_out);
    }
}

static void plan_tags(const Planner *planner, const Sighting *first, const Sighting *end)
{
    BurinPlan *plan = planner->plan;
    BurinProjector projector = projector_of(planner, first->view);
    size_t n_letters = burin_sheet_n_letters(planner->sheet);
    for (size_t i = 0; i < plan->tags.n; i++)
        n_letters += plan->tags.items[i].size != NULL;
    for (size_t count; first < end; first += count) {
        count = count_alike(first, end);
        char letter[4];
        burin_name_letter(n_letters++, letter);
        for (size_t i = 0; i < count; i++) {
            BurinTag tag = {.view = first->view, .rim = first[i].rim};
            g_snprintf(tag.name, sizeof tag.name, "%s%zu", letter, i + 1);
            tag.position = burin_vec2_sub(burin_project(&projector, tag.rim.centre),
                                          burin_plan_origin(plan, &projector));
            if (i == 0)
                tag.size = counted(count, first->bore->text,
                                   first->bore->boss ? " BOSS" : remark_on(first));
            burin_array_push(&plan->tags, tag);
        }
    }
}

static BurinPlannedSpan *span_to(const Planner *planner, int axis, double at)
{
    for (size_t i = 0; i < planner->plan->spans.n; i++) {
        BurinPlannedSpan *span = &planner->plan->spans.items[i];
        if (span->axis == axis && !span->is_diameter &&
            fabs(span->ends[1].at - at) < planner->resolution)
            return span;
    }
    return NULL;
}

/* From the part's low end. False, leaving the plan to be cut back, if there are too many. */
static bool plan_positions(const Planner *planner, const Sighting *first, const Sighting *end,
                           int axis)
{
    const BurinLevel *datum = &planner->levels[axis].ends[0];
    size_t n_before = planner->plan->spans.n;
    for (; first < end && planner->plan->spans.n - n_before <= MAX_POSITIONS; first++) {
        BurinVec3 centre = first->rim.centre;
        double at = burin_vec3_axis(centre, axis), radius = first->bore->widest / 2;
        BurinVec3 reach =
            burin_vec3_scale(burin_vec3_sub(burin_vec3(1, 1, 1), burin_axis_way(axis)), radius);
        BurinBox extent = {burin_vec3_sub(centre, reach), burin_vec3_add(centre, reach)};
        BurinPlannedSpan *given = span_to(planner, axis, at);
        if (given && given >= planner->plan->spans.items + n_before)
            given->ends[1].extent = burin_box_union(given->ends[1].extent, extent);
        else if (!given && !first->on_spindle && at - datum->at >= planner->resolution)
            add_span(planner, "position",
                     (BurinPlannedSpan){"", first->view, axis, {*datum, {at, extent}}});
    }
    return planner->plan->spans.n - n_before <= MAX_POSITIONS;
}

/* For the bores that one view shows end on. */
static void plan_view(const Planner *planner, const Sighting *first, const Sighting *end)
{
    BurinPlan *plan = planner->plan;
    size_t n_spans = plan->spans.n, n_kinds = 0;
    for (const Sighting *kind = first; kind < end; kind += count_alike(kind, end))
        n_kinds++;
    bool few = n_kinds <= MAX_CALL_OUTS;
    for (int axis = 0; axis < 3 && few; axis++)
        few = !shows_axis(planner, first->view, axis) || plan_positions(planner, first, end, axis);
    bool placed = planner->thoroughness == BURIN_GIVE_ALL &&
                  (few || plan->tags.n + (size_t)(end - first) <= MAX_TAGS);
    plan->is_curtailed |= !placed;
    if (!few || !placed)
        plan->spans.n = n_spans;
    if (few || !placed)
        plan_call_outs(planner, first, end);
    else
        plan_tags(planner, first, end);
}

static void plan_bores(Planner *planner)
{
    burin_array_sort(&planner->sightings, compare_sightings);
    const Sighting *first = planner->sightings.items, *stop = first + planner->sightings.n;
    for (const Sighting *end = first; first < stop; first = end) {
        while (end < stop && end->view == first->view && end->end_on == first->end_on)
            end++;
        if (first->end_on)
            plan_view(planner, first, end);
        else
            plan_call_outs(planner, first, end);
    }
}

/* Whether an extension line at that height would run together with one that is there. */
static bool is_crowded(const Planner *planner, int axis, double at)
{
    const double least_apart = 0.03; /* of the part's size */
    for (size_t i = 0; i < planner->plan->spans.n; i++) {
        const BurinPlannedSpan *span = &planner->plan->spans.items[i];
        if (span->axis == axis && g_str_has_prefix(span->key, "position") &&
            fabs(span->ends[1].at - at) < least_apart * size_along(planner, axis))
            return true;
    }
    return false;
}

/* A step is measured from the nearer end, which makes it a thickness. Two that mirror each other
 * are one width. */
static void plan_steps(const Planner *planner, int axis)
{
    const BurinLevels *levels = &planner->levels[axis];
    const BurinLevel *steps = levels->steps, *ends = levels->ends;
    bool mirrored = levels->n_steps == 2 &&
                    fabs(steps[0].at + steps[1].at - ends[0].at - ends[1].at) < planner->resolution;
    for (int i = 0; i < levels->n_steps && (planner->spindle < 0 || planner->spindle == axis);
         i++) {
        size_t view = roomiest_view(planner, axis, &steps[i].probe);
        if (view == BURIN_NONE || is_crowded(planner, axis, steps[i].at))
            continue;
        const BurinLevel *other = &ends[steps[i].at - ends[0].at > ends[1].at - steps[i].at];
        bool is_width = mirrored && i == 0 &&
                        fabs(steps[0].at - steps[1].at) < size_along(planner, axis) * 0.75 &&
                        burin_view_sees(&planner->sheet->views.items[view], steps[1].probe);
        other = is_width ? &steps[1] : other;
        bool lower = other->at < steps[i].at;
        add_span(planner, "step",
                 (BurinPlannedSpan){
                     "", view, axis, {lower ? *other : steps[i], lower ? steps[i] : *other}});
        if (is_width)
            return;
    }
}

/* Such as where a slot has broken into it. */
static bool is_part_of_hole(const BurinCylinders *cylinders, const BurinCylinder *round,
                            double resolution)
{
    enum { MAX_HOLES_TRIED = 500 };
    for (size_t i = 0; i < MIN(cylinders->n_holes, MAX_HOLES_TRIED); i++) {
        const BurinCylinder *hole = &cylinders->all.items[i];
        if (fabs(hole->diameter - round->diameter) < resolution &&
            burin_vec3_length(burin_vec3_cross(burin_vec3_sub(round->centre, hole->centre),
                                               hole->axis)) < resolution)
            return true;
    }
    return false;
}

/* Adds the arc to the call-out if its view, or any while it has none, shows it end on. */
static void sight_round(const Planner *planner, const BurinCylinder *round, BurinCallOut *call_out)
{
    bool hollow = round->kind == BURIN_CYLINDER_FILLET;
    BurinVec3 arm = burin_vec3_scale(round->middle, round->diameter / 2);
    for (size_t i = 0; i < planner->sheet->views.n && call_out->n_rims < BURIN_MAX_RIMS; i++) {
        const BurinSheetView *view = &planner->sheet->views.items[i];
        BurinVec3 back = projector_of(planner, i).back;
        BurinVec3 centre = burin_vec3_step(round->centre, back, round->depth / 2);
        if ((call_out->n_rims > 0 && call_out->view != i) || !burin_view_is_square(view) ||
            !burin_are_parallel(round->axis, back) ||
            !burin_view_sees(view, burin_vec3_step(centre, arm, hollow ? 0.9 : 1.02)))
            continue;
        call_out->view = i;
        call_out->rims[call_out->n_rims++] =
            (BurinPlannedRim){centre, round->axis, arm, burin_radians(round->sweep_deg), hollow};
        return;
    }
}

typedef struct {
    double radius, area;
    size_t count;
    BurinCallOut call_out;
} Radius;

static int compare_radii(const void *one, const void *other)
{
    const Radius *a = one, *b = other;
    return a->area != b->area ? burin_order(b->area, a->area) : burin_order(a->radius, b->radius);
}

static void plan_radii(const Planner *planner)
{
    /* A curve that only passes for an arc over a short way is not worth a radius. */
    const double least_sweep_deg = 40;
    enum { MAX_KINDS = 200 };
    const BurinCylinders *cylinders = burin_cylinders_of(planner->sheet->scene, NULL);
    BURIN_ARRAY(Radius) radii = {0};
    for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
        const BurinCylinder *round = &cylinders->all.items[i];
        size_t kind = 0;
        while (kind < radii.n &&
               fabs(radii.items[kind].radius - round->diameter / 2) >= planner->resolution)
            kind++;
        if (round->kind == BURIN_CYLINDER_BOSS || round->sweep_deg < least_sweep_deg ||
            kind == MAX_KINDS || is_part_of_hole(cylinders, round, planner->resolution))
            continue;
        if (kind == radii.n)
            burin_array_push(&radii, (Radius){round->diameter / 2});
        radii.items[kind].count++;
        radii.items[kind].area += round->diameter * round->sweep_deg * round->depth;
        sight_round(planner, round, &radii.items[kind].call_out);
    }
    burin_array_sort(&radii, compare_radii);
    for (size_t i = 0, n_given = 0; i < radii.n && n_given < MAX_RADII; i++) {
        Radius *radius = &radii.items[i];
        if (radius->call_out.n_rims == 0)
            continue;
        g_autofree char *text = burin_length_text(&planner->sheet->lengths, "R", radius->radius);
        radius->call_out.text = counted(radius->count, text, "");
        make_key(planner, radius->call_out.key, "radius-", radius->radius);
        burin_array_push(&planner->plan->call_outs, radius->call_out);
        n_given++;
    }
    burin_array_clear(&radii);
}

void burin_plan_make(BurinPlan *plan, const BurinSheet *sheet, const BurinBores *bores,
                     const BurinLevels levels[3], BurinThoroughness thoroughness)
{
    if (thoroughness == BURIN_GIVE_NOTHING)
        return;
    plan->bounds = (BurinBox){{levels[0].ends[0].at, levels[1].ends[0].at, levels[2].ends[0].at},
                              {levels[0].ends[1].at, levels[1].ends[1].at, levels[2].ends[1].at}};
    Planner planner = {plan, sheet, levels, thoroughness,
                       burin_lengths_resolution(&sheet->lengths)};
    planner.spindle = find_spindle(&planner, bores);
    plan_overall_sizes(&planner);
    sight_bores(&planner, bores);
    if (thoroughness == BURIN_GIVE_OVERALL_SIZES) {
        plan->is_curtailed = true;
    } else {
        plan_bores(&planner);
        for (int axis = 0; axis < 3; axis++)
            plan_steps(&planner, axis);
        plan_radii(&planner);
    }
    burin_array_clear(&planner.sightings);
}

BurinVec2 burin_plan_origin(const BurinPlan *plan, const BurinProjector *projector)
{
    BurinVec2 corner = burin_project(projector, plan->bounds.min);
    return burin_rect_grow((BurinRect){corner, corner}, burin_project(projector, plan->bounds.max))
        .min;
}

void burin_plan_clear(BurinPlan *plan)
{
    for (size_t i = 0; i < plan->call_outs.n; i++)
        g_free(plan->call_outs.items[i].text);
    for (size_t i = 0; i < plan->tags.n; i++)
        g_free(plan->tags.items[i].size);
    burin_array_clear(&plan->spans);
    burin_array_clear(&plan->call_outs);
    burin_array_clear(&plan->tags);
    *plan = (BurinPlan){0};
}
