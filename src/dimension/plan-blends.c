/* Radii and chamfers. Those of one size share a call-out in each view that shows their profiles,
 * and the rest are typical of the first. */
#include "dimension/planner.h"

#include <string.h>

/* A bevel is a chamfer up to this share of the part's size. */
static const double LARGEST_CHAMFER = 0.15;

enum { MAX_TRIED = 24, FIRST_RING = 1 << 28, BALLS = 1 << 30 };

typedef struct {
    const BurinElement *element;
    double size;                 /* rounded, for sorting */
    uint32_t family;             /* those that one view can show */
    const BurinBorder *sides[2]; /* of a chamfer */
} Blend;

typedef BURIN_ARRAY(Blend) Blends;

static double radius_or_leg(const BurinGeometry *geometry, const Blend *blend)
{
    if (!blend->sides[0])
        return blend->element->surface.radius;
    const BurinFace *other =
        burin_face_across(geometry->faces, blend->element->face, blend->sides[1]);
    return fabs(burin_surface_distance(&other->surface,
                                       burin_border_point(geometry->faces, blend->sides[0], 0)));
}

static void offer_blend(BurinPlanner *planner, const Blend *blend)
{
    const BurinGeometry *geometry = planner->geometry;
    const BurinElement *own = blend->element;
    if (!blend->sides[0])
        burin_keep_unknown(&planner->offer, own, BURIN_UNKNOWN_RADIUS);
    for (uint32_t i = 0; blend->sides[0] && i < 8; i++) {
        const BurinBorder *side = blend->sides[i / 4];
        BurinVec3 point = burin_border_point(geometry->faces, side, side->edges.n * (i % 4) / 3);
        BurinRow row = {0};
        burin_row_add_shift(&row, own, point, burin_element_normal(own, point), 1);
        for (int k = 0; k < 2; k++) {
            const BurinElement *other = burin_element_of(
                geometry, burin_face_across(geometry->faces, own->face, blend->sides[k]));
            burin_row_add_shift(&row, other, point, burin_element_normal(other, point),
                                -G_SQRT2 / 2);
        }
        burin_planner_offer(planner, &row);
    }
}

/* The arc in which a plane through its axis cuts a torus. */
static BurinPlannedRim rim_of_ring(const BurinElement *ring, const BurinVec3 ends[2])
{
    const BurinSurface *torus = &ring->surface;
    BurinVec3 radial = burin_surface_meridian(torus, ends[0]).radial;
    BurinVec3 centre = burin_vec3_step(torus->point, radial, torus->ring_radius);
    BurinVec3 arms[] = {burin_vec3_unit(burin_vec3_sub(ends[0], centre)),
                        burin_vec3_unit(burin_vec3_sub(ends[1], centre))};
    BurinVec3 middle = burin_vec3_add(arms[0], arms[1]);
    double sweep = acos(CLAMP(burin_vec3_dot(arms[0], arms[1]), -1, 1));
    if (burin_vec3_length(middle) < 0.1)
        return (BurinPlannedRim){ends[0], .sweep = 2 * G_PI};
    return (BurinPlannedRim){centre, burin_vec3_cross(torus->axis, radial),
                             burin_vec3_scale(burin_vec3_unit(middle), torus->radius), sweep,
                             ring->face->is_hollow};
}

/* The middle of the arc in which a section through its centre cuts a sphere, if one does. */
static bool cut_ball(const BurinGeometry *geometry, const BurinEye *eye, const BurinElement *ball,
                     BurinPlannedRim *rim)
{
    BurinVec3 point = burin_surface_nearest(&ball->surface, ball->centroid);
    double reach = burin_element_size(ball) / 8;
    if (!burin_geometry_same(geometry, burin_vec3_dot(ball->surface.point, eye->back), eye->cut) ||
        fabs(burin_vec3_dot(point, eye->back) - eye->cut) > reach)
        return false;
    point = burin_surface_nearest(
        &ball->surface,
        burin_vec3_step(point, eye->back, eye->cut - burin_vec3_dot(point, eye->back)));
    *rim = (BurinPlannedRim){point, burin_element_normal(ball, point), .sweep = 2 * G_PI};
    return true;
}

/* Adds what the view shows of it to the call-out's rims, and returns the penalty. */
static double see_blend(BurinPlanner *planner, const BurinEye *eye, const BurinElement *element,
                        bool in_profile, BurinDimension *dimension)
{
    BurinPlannedRim *rim = &dimension->rims[dimension->n_rims];
    size_t n_before = dimension->n_rims;
    BurinVec3 ends[2];
    if (!isfinite(eye->cost))
        return HUGE_VAL;
    if (!in_profile) {
        *rim = (BurinPlannedRim){.sweep = 2 * G_PI};
        dimension->n_rims += burin_see_midst(planner->sight, eye, element, &rim->centre);
    } else if (element->surface.kind == BURIN_FACE_SPHERE) {
        dimension->n_rims += cut_ball(planner->geometry, eye, element, rim);
    } else if (element->surface.kind == BURIN_FACE_CYLINDER) {
        dimension->n_rims += burin_are_aligned(eye->back, element->surface.axis) &&
                             burin_rim_of_points(planner->geometry, element,
                                                 burin_see_face(planner->sight, eye, element), rim);
    }
    for (int side = -1; in_profile && element->surface.kind != BURIN_FACE_CYLINDER && side < 2 &&
                        dimension->n_rims < BURIN_MAX_RIMS;
         side += 2) {
        if (!eye->is_pictorial && burin_see_profile(planner->sight, eye, element, side, ends))
            dimension->rims[dimension->n_rims++] =
                element->surface.kind == BURIN_FACE_TORUS
                    ? rim_of_ring(element, ends)
                    : (BurinPlannedRim){burin_vec3_lerp(ends[0], ends[1], 0.5),
                                        burin_element_normal(element, ends[0]), .sweep = 2 * G_PI};
    }
    return dimension->n_rims > n_before ? 0 : HUGE_VAL;
}

/* Better where more of them are seen. */
static double see_family(BurinPlanner *planner, size_t view, const Blend *first, size_t n,
                         bool in_profile, BurinDimension *dimension)
{
    size_t n_tried = MIN(n, in_profile ? MAX_TRIED : 3);
    dimension->n_rims = 0;
    for (size_t i = 0; i < n_tried && dimension->n_rims < BURIN_MAX_RIMS; i++)
        see_blend(planner, &planner->eyes[view], first[i * n / n_tried].element, in_profile,
                  dimension);
    return dimension->n_rims == 0
               ? HUGE_VAL
               : 0.6 / (double)dimension->n_rims + 2.0 * planner->eyes[view].is_pictorial;
}

static bool is_edge_blend(const Blend *blend)
{
    return blend->sides[0] || burin_element_is_in(blend->element, BURIN_FEATURE_FILLET);
}

/* Arcs about one axis are one, as are the pieces of one chamfer. A repeated one counts each time.
 */
static size_t count_family(const BurinGeometry *geometry, const Blend *first, size_t n)
{
    size_t count = 0;
    for (const Blend *blend = first; blend < first + n; blend++) {
        const BurinElement *element = blend->element;
        const Blend *earlier = first;
        while (earlier < blend && (element->surface.kind > BURIN_FACE_CYLINDER ||
                                   earlier->element->carrier != element->carrier))
            earlier++;
        if (earlier == blend)
            count += element->successor ? geometry->n_repeats : 1;
    }
    return count;
}

/* A spline may pass for an arc, but its vertices then stray from that by more than their rounding.
 */
static bool is_approximate(const BurinGeometry *geometry, const Blend *first, size_t n)
{
    const double leeway = 8;
    bool strays = true;
    for (size_t i = 0; i < n; i++)
        strays &= first[i].element->face->error > leeway * geometry->rounding;
    double written = burin_length_rounded(&geometry->lengths, first->element->surface.radius);
    return strays &&
           !burin_length_is_round(&geometry->lengths, written / geometry->lengths.per_model_unit);
}

static bool goes_through(const Blend *first, size_t n)
{
    while (n > 0 && first[n - 1].element->feature->through)
        n--;
    return n == 0;
}

static char *text_of(const BurinPlanner *planner, const Blend *first, size_t n, double size)
{
    size_t count = count_family(planner->geometry, first, n);
    if (first->sides[0])
        return burin_planner_text(planner, count, "", size, " × 45°");
    if (burin_element_is_in(first->element, BURIN_FEATURE_SLOT))
        return burin_planner_text(planner, count / 2, "SLOT ", 2 * size,
                                  goes_through(first, n) && !planner->planning->is_short_of_room
                                      ? " WIDE THRU"
                                      : " WIDE");
    const char *prefix = is_approximate(planner->geometry, first, n) ? "SR≈" : "SR";
    return burin_planner_text(
        planner, count, prefix + (first->element->surface.kind != BURIN_FACE_SPHERE), size, "");
}

/* It then has no count, which would be of only some. */
static void make_typical(BurinDimension *dimension)
{
    g_autofree char *text = dimension->text;
    const char *count = g_ascii_isdigit(*text) ? strstr(text, "× ") : NULL;
    bool is_counted = count && g_ascii_isdigit(count[-1]);
    bool is_done = g_str_has_suffix(text, " TYP") || dimension->is_reference;
    dimension->text =
        g_strconcat(is_counted ? count + strlen("× ") : text, is_done ? "" : " TYP", NULL);
}

static size_t choose_view(BurinPlanner *planner, const Blend *first, size_t n, bool is_optional,
                          BurinDimension *dimension)
{
    double penalties[BURIN_MAX_EYES];
    for (int in_profile = 1; in_profile >= is_optional; in_profile--) {
        for (size_t view = 0; view < planner->n_eyes; view++)
            penalties[view] =
                is_optional && burin_planner_cost(planner, view) >= BURIN_COST_OF_NEW_VIEW
                    ? HUGE_VAL
                    : see_family(planner, view, first, n, in_profile, dimension);
        size_t view = burin_planner_choose(planner, penalties);
        if (view == BURIN_NONE)
            continue;
        see_family(planner, view, first, n, in_profile, dimension);
        if (!is_optional)
            burin_planner_need(planner, penalties);
        return view;
    }
    return BURIN_NONE;
}

static bool has_said_radius(const BurinPlanner *planner, double radius)
{
    const BurinGeometry *geometry = planner->geometry;
    burin_each_element (element, geometry) {
        if (planner->notes[element->index].is_sized &&
            element->surface.kind == BURIN_FACE_CYLINDER &&
            burin_geometry_same(geometry, element->surface.radius, radius))
            return true;
    }
    return false;
}

/* `typical` is the call-out of that size so far, or BURIN_NONE. Returns the same afterwards. A
 * radius that others fix is bracketed, as a cutter has to be chosen for it. */
static size_t give_family(BurinPlanner *planner, const Blend *first, size_t n, size_t typical)
{
    bool is_chamfer = first->sides[0], is_optional = typical != BURIN_NONE;
    BurinDimension dimension = {is_chamfer ? BURIN_DIMENSION_CHAMFER : BURIN_DIMENSION_RADIUS,
                                BURIN_FORM_CALL_OUT,
                                .size = radius_or_leg(planner->geometry, first)};
    for (size_t i = 0; i < n; i++) {
        offer_blend(planner, &first[i]);
        is_optional &= is_edge_blend(&first[i]);
    }
    dimension.is_reference = burin_planner_gain(planner) < BURIN_LEAST_GAIN;
    bool is_said = typical != BURIN_NONE || is_chamfer || has_said_radius(planner, dimension.size);
    dimension.view = dimension.is_reference && is_said
                         ? BURIN_NONE
                         : choose_view(planner, first, n, is_optional, &dimension);
    bool is_in_view = dimension.view != BURIN_NONE;
    if (is_optional &&
        (!is_in_view || planner->plan->dimensions.items[typical].view == dimension.view)) {
        make_typical(&planner->plan->dimensions.items[typical]);
        burin_planner_accept(planner, typical);
    } else if (is_in_view) {
        dimension.text = text_of(planner, first, n, dimension.size);
        dimension.feature_size = dimension.size;
        size_t index = burin_planner_give(planner, dimension);
        bool is_slot = burin_element_is_in(first->element, BURIN_FEATURE_SLOT);
        planner->plan->dimensions.items[index].value = is_slot ? 2 * dimension.size : 0;
        typical = typical == BURIN_NONE && !dimension.is_reference && !is_slot ? index : typical;
    }
    burin_planner_withdraw(planner);
    for (size_t i = 0; i < n && (is_in_view || is_optional); i++)
        planner->notes[first[i].element->index].is_sized = true;
    return typical;
}

static int compare_blends(const void *one, const void *other)
{
    const Blend *a = one, *b = other;
    if (a->size != b->size)
        return burin_order(a->size, b->size);
    return a->family != b->family ? burin_order(a->family, b->family)
                                  : (a->element > b->element ? 1 : -1);
}

static void give_blends(BurinPlanner *planner, Blends *blends)
{
    burin_array_sort(blends, compare_blends);
    size_t typical = BURIN_NONE;
    for (size_t first = 0, end = 0; first < blends->n; first = end) {
        const Blend *blend = &blends->items[first];
        while (end < blends->n && blends->items[end].size == blend->size &&
               blends->items[end].family == blend->family)
            end++;
        typical = give_family(planner, blend, end - first,
                              first > 0 && blend[-1].size == blend->size ? typical : BURIN_NONE);
    }
    burin_array_clear(blends);
}

/* Those along the part's axes come first, as the main views show them. */
static uint32_t family_along(const BurinGeometry *geometry, BurinVec3 direction,
                             const BurinElement *element)
{
    int axis = burin_axis_along(geometry, direction);
    return axis >= 0 ? (uint32_t)axis : 3 + element->direction->index;
}

/* Whether the vertices fix its radius to the last figure. A short arc magnifies their errors. */
static bool is_certain(const BurinGeometry *geometry, const BurinElement *element)
{
    const BurinCylinder *cylinder =
        burin_cylinder_of_face(geometry->features->cylinders, element->face);
    double half_sweep = cylinder ? burin_radians(cylinder->sweep_deg / 2) : G_PI / 4;
    return element->face->error <= 4 * geometry->slack * (1 - cos(half_sweep));
}

void burin_plan_radii(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    Blends blends = {0};
    burin_each_element (element, geometry) {
        const BurinFaceNotes *notes = &planner->notes[element->index];
        BurinFaceKind kind = element->surface.kind;
        if (element->exemption || notes->is_sized || notes->is_copy || kind == BURIN_FACE_PLANE ||
            kind == BURIN_FACE_CONE || !is_certain(geometry, element))
            continue;
        uint32_t family = 2 * family_along(geometry, element->surface.axis, element) +
                          burin_element_is_in(element, BURIN_FEATURE_SLOT);
        if (kind != BURIN_FACE_CYLINDER)
            family = kind == BURIN_FACE_SPHERE ? BALLS : FIRST_RING + family;
        burin_array_push(&blends,
                         (Blend){element,
                                 burin_length_rounded(&geometry->lengths, element->surface.radius),
                                 family});
    }
    give_blends(planner, &blends);
}

/* The normal of the face across the border, if that meets this one at 45°; or else zero. */
static BurinVec3 side_of_chamfer(const BurinGeometry *geometry, const BurinElement *element,
                                 uint32_t k)
{
    const BurinElement *other = burin_element_neighbour(geometry, element, k);
    BurinVec3 point = burin_border_point(geometry->faces,
                                         burin_face_border(geometry->faces, element->face, k), 0);
    bool is_cone = element->surface.kind == BURIN_FACE_CONE;
    if (!other || !(is_cone ? burin_element_is_flat_to(other, element->surface.axis) ||
                                  (other->surface.kind == BURIN_FACE_CYLINDER &&
                                   other->carrier == element->carrier)
                            : other->surface.kind == BURIN_FACE_PLANE))
        return (BurinVec3){0};
    BurinVec3 normal = burin_element_normal(other, point);
    double cosine = burin_vec3_dot(normal, burin_element_normal(element, point));
    if (fabs(cosine - G_SQRT2 / 2) > 4 * BURIN_EXACT_ANGLE)
        return (BurinVec3){0};
    return is_cone && other->surface.kind == BURIN_FACE_CYLINDER ? element->across[0] : normal;
}

/* A face at 45° between two at a right angle. Of several such pairs, it lies along the longest. */
static Blend chamfer_of(const BurinGeometry *geometry, const BurinElement *element)
{
    enum { MAX_BORDERS = 16 };
    uint32_t n = MIN(element->face->borders.n, MAX_BORDERS);
    BurinVec3 normals[MAX_BORDERS];
    Blend blend = {element};
    double longest = 0;
    for (uint32_t i = 0; i < n; i++) {
        normals[i] = side_of_chamfer(geometry, element, i);
        const BurinBorder *one = burin_face_border(geometry->faces, element->face, i);
        for (uint32_t k = 0; k < i && burin_vec3_length(normals[i]) > 0; k++) {
            const BurinBorder *other = burin_face_border(geometry->faces, element->face, k);
            BurinVec3 edge = burin_vec3_cross(normals[i], normals[k]);
            if (burin_vec3_length(edge) < 1 - BURIN_EXACT_ANGLE || one->joint != other->joint ||
                one->length + other->length <= longest)
                continue;
            longest = one->length + other->length;
            bool is_cone = element->surface.kind == BURIN_FACE_CONE;
            blend = (Blend){element,
                            0,
                            is_cone ? FIRST_RING + element->direction->index
                                    : MIN(family_along(geometry, edge, element), 3),
                            {one, other}};
        }
    }
    return blend;
}

void burin_plan_chamfers(BurinPlanner *planner)
{
    const BurinGeometry *geometry = planner->geometry;
    Blends blends = {0};
    burin_each_element (element, geometry) {
        bool is_slope = burin_element_is(element, BURIN_FACE_PLANE) &&
                        burin_axis_along(geometry, element->surface.axis) < 0;
        if ((!is_slope && !burin_element_is(element, BURIN_FACE_CONE)) ||
            !burin_planner_wants(planner, element) ||
            burin_rank_fixes(&planner->rank,
                             burin_element_unknown(element, is_slope ? BURIN_UNKNOWN_ALONG
                                                                     : BURIN_UNKNOWN_SPREAD)))
            continue;
        Blend blend = chamfer_of(geometry, element);
        double leg = blend.sides[0] ? radius_or_leg(geometry, &blend) : HUGE_VAL;
        blend.size = burin_length_rounded(&geometry->lengths, leg);
        if (leg < LARGEST_CHAMFER * geometry->size)
            burin_array_push(&blends, blend);
    }
    give_blends(planner, &blends);
}
