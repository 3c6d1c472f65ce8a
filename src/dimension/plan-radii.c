/* The radii of fillets and rounds: the few kinds that cover the most surface. */
#include "dimension/planner.h"

enum { MAX_RADII = 4 };

/* A short arc fixes its radius poorly: a mesh with rounded corners gives each piece another. */
static const double SHORT_ARC_DEG = 80, DOUBT_OF_SHORT_ARC = 0.01;

/* The end of a slot, or a piece of a hole that something has broken into. */
static bool is_part_of_bore(const BurinPlanner *planner, const BurinCylinder *round)
{
    enum { MAX_BORES_TRIED = 500 };
    for (size_t i = 0; i < MIN(planner->part->bores.n, MAX_BORES_TRIED); i++) {
        const BurinBore *bore = &planner->part->bores.items[i];
        if ((burin_planner_are_equal(planner, bore->diameter, round->diameter) ||
             burin_planner_are_equal(planner, bore->widest, round->diameter)) &&
            burin_bore_is_along(bore, round->centre, round->axis, planner->resolution))
            return true;
    }
    return false;
}

/* Adds the arc to the call-out if its view, or any while it has none, shows it end on. */
static void choose_view_of_round(const BurinPlanner *planner, const BurinCylinder *round,
                                 BurinCallOut *call_out)
{
    bool hollow = round->kind == BURIN_CYLINDER_FILLET;
    BurinVec3 arm = burin_vec3_scale(round->middle, round->diameter / 2);
    for (size_t i = 0; i < planner->part->views.n && call_out->n_rims < BURIN_MAX_RIMS; i++) {
        const BurinView *view = &planner->part->views.items[i];
        BurinVec3 back = burin_planner_projector(planner, i).back;
        BurinVec3 centre = burin_vec3_step(round->centre, back, round->depth / 2);
        if ((call_out->n_rims > 0 && call_out->view != i) || !view->is_axis_aligned ||
            !burin_are_parallel(round->axis, back) ||
            !burin_view_sees(view, burin_vec3_step(centre, arm, hollow ? 0.9 : 1.02), planner->job))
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
    bool is_short;  /* its first arc is */
    bool is_rough;  /* its arcs differ by more than the last figure */
    bool is_broken; /* some are bits of one fillet round a curved edge, and mean nothing counted */
    BurinCallOut call_out;
} Radius;

static bool is_of_kind(const BurinPlanner *planner, const Radius *kind, const BurinCylinder *round)
{
    double radius = round->diameter / 2;
    return burin_planner_are_equal(planner, kind->radius, radius) ||
           (kind->is_short && round->sweep_deg < SHORT_ARC_DEG &&
            fabs(kind->radius - radius) < DOUBT_OF_SHORT_ARC * radius);
}

static void add_round(const BurinPlanner *planner, Radius *kind, const BurinCylinder *round)
{
    double radius = round->diameter / 2, area = round->diameter * round->sweep_deg * round->depth;
    kind->count++;
    kind->area += area;
    kind->is_rough |= !burin_planner_are_equal(planner, kind->radius, radius);
    kind->is_broken |= round->depth < round->diameter && !burin_is_along_an_axis(round->axis);
    if (kind->is_rough)
        kind->radius += (radius - kind->radius) * area / kind->area;
    choose_view_of_round(planner, round, &kind->call_out);
}

static char *text_of(const BurinPlanner *planner, const Radius *kind)
{
    BurinLengths lengths = planner->part->lengths;
    lengths.decimals -= kind->is_rough && lengths.decimals > 0;
    g_autofree char *text = burin_length_text(&lengths, "R", kind->radius);
    bool is_typical = kind->count > 1 && (kind->is_rough || kind->is_broken);
    return is_typical ? burin_counted_text(1, text, " TYP")
                      : burin_counted_text(kind->count, text, "");
}

static int compare_radii(const void *one, const void *other)
{
    const Radius *a = one, *b = other;
    return a->area != b->area ? burin_order(b->area, a->area) : burin_order(a->radius, b->radius);
}

void burin_plan_radii(const BurinPlanner *planner)
{
    /* A curve that only passes for an arc over a short way is not worth a radius, and nor is
     * one that looks like a corner on any sheet. */
    const double least_sweep_deg = 40, least_diameter = 0.008 * planner->part->scene->radius;
    enum { MAX_KINDS = 200 };
    const BurinCylinders *cylinders = planner->part->cylinders;
    BURIN_ARRAY(Radius) radii = {0};
    for (size_t i = cylinders->n_holes; i < cylinders->all.n; i++) {
        const BurinCylinder *round = &cylinders->all.items[i];
        size_t kind = 0;
        while (kind < radii.n && !is_of_kind(planner, &radii.items[kind], round))
            kind++;
        if (round->kind == BURIN_CYLINDER_BOSS || round->sweep_deg < least_sweep_deg ||
            round->diameter < least_diameter || kind == MAX_KINDS ||
            is_part_of_bore(planner, round))
            continue;
        if (kind == radii.n)
            burin_array_push(&radii, (Radius){round->diameter / 2,
                                              .is_short = round->sweep_deg < SHORT_ARC_DEG});
        add_round(planner, &radii.items[kind], round);
    }
    burin_array_sort(&radii, compare_radii);
    for (size_t i = 0, n_given = 0; i < radii.n && n_given < MAX_RADII; i++) {
        Radius *radius = &radii.items[i];
        if (radius->call_out.n_rims == 0)
            continue;
        radius->call_out.text = text_of(planner, radius);
        burin_planner_add_call_out(planner, BURIN_DIMENSION_RADIUS, radius->radius,
                                   radius->call_out);
        n_given++;
    }
    burin_array_clear(&radii);
}
