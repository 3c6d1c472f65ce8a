/* The radii of fillets and rounds: the few kinds that cover the most surface. */
#include "dimension/planner.h"

enum { MAX_RADII = 4 };

/* A curve that only passes for an arc over a short way is not worth a radius, and nor is one that
 * looks like a corner on any sheet: that is a share of the scene's radius. */
static const double LEAST_SWEEP_DEG = 40, LEAST_DIAMETER = 0.008;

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
    bool is_broken; /* some are bits of one fillet round a curved edge, and mean nothing counted */
    BurinCallOut call_out;
} Radius;

typedef BURIN_ARRAY(Radius) Radii;

/* Whether the vertices fix its radius to the last figure. A short arc magnifies their errors. */
static bool is_certain(const BurinPlanner *planner, const BurinCylinder *round)
{
    return round->fit_error <
           planner->resolution * (1 - cos(burin_radians(round->sweep_deg / 2))) * 2;
}

/* Returns its kind, or NULL if it is not worth a radius. */
static Radius *add_round(const BurinPlanner *planner, Radii *radii, const BurinCylinder *round)
{
    enum { MAX_KINDS = 200 };
    size_t index = 0;
    while (index < radii->n &&
           !burin_planner_are_equal(planner, radii->items[index].radius, round->diameter / 2))
        index++;
    if (round->sweep_deg < LEAST_SWEEP_DEG ||
        round->diameter < LEAST_DIAMETER * planner->part->scene->radius || index == MAX_KINDS ||
        !is_certain(planner, round) || is_part_of_bore(planner, round))
        return NULL;
    if (index == radii->n)
        burin_array_push(radii, (Radius){round->diameter / 2});
    Radius *kind = &radii->items[index];
    kind->count++;
    kind->is_broken |=
        round->depth > 0 && round->depth < round->diameter && !burin_is_along_an_axis(round->axis);
    choose_view_of_round(planner, round, &kind->call_out);
    return kind;
}

/* A whole ring of a torus shows its radius where the plane along `side` and its axis cuts it. That
 * is given as a cylinder of no length. */
static BurinCylinder profile_of_ring(const BurinFaces *faces, const BurinFace *face, BurinVec3 side)
{
    const BurinSurface *torus = &face->surface;
    BurinVec2 sum = {0};
    for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
        BurinVec3 point =
            burin_half_edge_start(faces->topology, burin_face_half_edge(faces, face, k));
        sum = burin_vec2_add(
            sum, burin_profile_normal(torus, burin_surface_meridian(torus, point).profile));
    }
    BurinVec2 middle = burin_vec2_unit(sum);
    double least = 1;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        BurinVec3 point = burin_border_point(faces, burin_face_border(faces, face, k), 0);
        least = burin_min(
            least,
            burin_vec2_dot(
                middle, burin_profile_normal(torus, burin_surface_meridian(torus, point).profile)));
    }
    return (BurinCylinder){face->is_hollow ? BURIN_CYLINDER_FILLET : BURIN_CYLINDER_ROUND,
                           burin_vec3_step(torus->point, side, torus->ring_radius),
                           burin_vec3_cross(torus->axis, side),
                           burin_meridian_vector(torus, &(BurinMeridian){side}, middle),
                           2 * torus->radius,
                           .sweep_deg = 2 * burin_degrees(acos(least)),
                           .fit_error = face->error};
}

static void add_ring(const BurinPlanner *planner, Radii *radii, const BurinFace *face)
{
    const BurinFaces *faces = planner->part->features->faces;
    bool is_whole = false;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(faces, face, k);
        is_whole |= border->closed && border->curve == BURIN_BORDER_CIRCLE;
    }
    Radius *kind = NULL;
    for (int i = 0; is_whole && i < 6; i++) {
        BurinVec3 side = burin_vec3_scale(burin_axis_direction(i / 2), i % 2 ? -1 : 1);
        if (!burin_are_perpendicular(side, face->surface.axis))
            continue;
        BurinCylinder profile = profile_of_ring(faces, face, side);
        if (kind)
            choose_view_of_round(planner, &profile, &kind->call_out);
        else if ((kind = add_round(planner, radii, &profile)))
            kind->area += face->area;
    }
}

static void gather_radii(const BurinPlanner *planner, Radii *radii)
{
    const BurinFeatures *features = planner->part->features;
    for (size_t i = 0; i < features->faces->all.n; i++) {
        const BurinFace *face = &features->faces->all.items[i];
        const BurinCylinder *round = burin_cylinder_of_face(features->cylinders, face);
        if (burin_face_is_texture(features, face))
            continue;
        if (face->surface.kind == BURIN_FACE_TORUS)
            add_ring(planner, radii, face);
        Radius *kind =
            round && round->kind >= BURIN_CYLINDER_FILLET ? add_round(planner, radii, round) : NULL;
        if (kind)
            kind->area += face->area;
    }
}

static char *text_of(const BurinPlanner *planner, const Radius *kind)
{
    g_autofree char *text = burin_length_text(&planner->part->lengths, "R", kind->radius);
    return kind->count > 1 && kind->is_broken ? burin_counted_text(1, text, " TYP")
                                              : burin_counted_text(kind->count, text, "");
}

static int compare_radii(const void *one, const void *other)
{
    const Radius *a = one, *b = other;
    return a->area != b->area ? burin_order(b->area, a->area) : burin_order(a->radius, b->radius);
}

void burin_plan_radii(const BurinPlanner *planner)
{
    Radii radii = {0};
    gather_radii(planner, &radii);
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
