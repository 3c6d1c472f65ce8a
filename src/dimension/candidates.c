#include "dimension/candidates.h"

#include "dimension/hole-views.h"

enum { MAX_AUXILIARIES = 4, MAX_WISHES = 600 };

/* A plane keeps out of this share of a face at each of its ends. */
static const double MARGIN = 0.08;

/* The planes across one axis that would lay a hidden face open. */
typedef struct {
    int axis;
    double low, high; /* equal for one that must hold a centre line */
} Wish;

typedef BURIN_ARRAY(Wish) Wishes;

static BurinEye eye_along(const BurinGeometry *geometry, BurinVec3 back, double cut)
{
    int hinge = burin_axis_across(geometry, back);
    BurinVec3 up = hinge < 0 ? burin_vec3_perpendicular(back) : geometry->axes[hinge];
    return (BurinEye){burin_vec3_cross(up, back), up, back, cut};
}

static bool is_in_sight(const BurinPlanning *planning, const BurinEyes *eyes,
                        const BurinElement *element)
{
    for (const BurinEye *eye = eyes->items; eye < eyes->items + BURIN_N_PRINCIPAL_EYES; eye++) {
        BurinVec3 line[2];
        if (element->surface.kind == BURIN_FACE_CYLINDER
                ? burin_are_aligned(eye->back, element->surface.axis) &&
                      burin_see_face(planning->sight, eye, element)->n > 0
                : burin_see_profile(planning->sight, eye, element, 1, line) ||
                      burin_see_profile(planning->sight, eye, element, -1, line))
            return true;
    }
    return false;
}

static void wish_through(Wishes *wishes, const BurinGeometry *geometry, BurinVec3 point,
                         BurinVec3 direction)
{
    for (int axis = 0; axis < 3; axis++) {
        double at = burin_vec3_dot(point, geometry->axes[axis]);
        if (burin_are_square(direction, geometry->axes[axis]))
            burin_array_push(wishes, (Wish){axis, at, at});
    }
}

static void wish_across(Wishes *wishes, const BurinElement *element, int axis)
{
    double low = burin_vec3_axis(element->box.min, axis),
           high = burin_vec3_axis(element->box.max, axis);
    burin_array_push(wishes,
                     (Wish){axis, low + MARGIN * (high - low), high - MARGIN * (high - low)});
}

static void wish_for(Wishes *wishes, const BurinGeometry *geometry, const BurinElement *element)
{
    const BurinSurface *surface = &element->surface;
    int along = burin_axis_along(geometry, surface->axis);
    if (surface->kind != BURIN_FACE_PLANE &&
        (surface->kind != BURIN_FACE_CYLINDER || element->is_centred))
        wish_through(wishes, geometry, surface->point, surface->axis);
    if (surface->kind == BURIN_FACE_CYLINDER && along >= 0)
        wish_across(wishes, element, along);
    for (int axis = 0; axis < 3 && surface->kind == BURIN_FACE_PLANE; axis++) {
        if (burin_are_square(surface->axis, geometry->axes[axis]))
            wish_across(wishes, element, axis);
    }
}

static Wishes list_wishes(const BurinPlanning *planning, const BurinEyes *eyes)
{
    const BurinGeometry *geometry = planning->geometry;
    Wishes wishes = {0};
    for (size_t i = 0; i < planning->bores->n && wishes.n < MAX_WISHES / 2; i++) {
        const BurinBore *bore = &planning->bores->items[i];
        if (bore->hole && burin_hole_wants_section(geometry, bore))
            wish_through(&wishes, geometry, bore->mouth, bore->axis);
    }
    burin_each_element (element, geometry) {
        bool is_called_out =
            burin_element_is_in(element, BURIN_FEATURE_HOLE) &&
            (element->surface.kind == BURIN_FACE_PLANE || element->surface.kind == BURIN_FACE_CONE);
        if (!element->exemption && !is_called_out && wishes.n < MAX_WISHES &&
            element->surface.kind != BURIN_FACE_SPHERE && !is_in_sight(planning, eyes, element))
            wish_for(&wishes, geometry, element);
    }
    return wishes;
}

static bool grants(const BurinGeometry *geometry, const Wish *wish, int axis, double at)
{
    return wish->axis == axis && at > wish->low - geometry->slack &&
           at < wish->high + geometry->slack;
}

/* A cut that lies in a face would leave the reader in doubt which side it shows. */
static bool lies_in_a_face(const BurinGeometry *geometry, int axis, double at)
{
    burin_each_element (element, geometry) {
        if (burin_element_is_flat_to(element, geometry->axes[axis]) &&
            fabs(burin_vec3_dot(element->surface.point, geometry->axes[axis]) - at) <
                4 * geometry->slack)
            return true;
    }
    return false;
}

/* A centre line is the likeliest place for a cut. */
static double merit_of(const BurinGeometry *geometry, const Wishes *wishes, int axis, double at)
{
    double merit = 0;
    for (const Wish *wish = wishes->items; wish < wishes->items + wishes->n; wish++)
        merit += grants(geometry, wish, axis, at) * (wish->low == wish->high ? 3 : 1);
    return merit * (burin_geometry_same(geometry, at, geometry->mirrors[axis]) ? 1.5 : 1);
}

static bool add_section(BurinEyes *eyes, const BurinGeometry *geometry, Wishes *wishes)
{
    Wish best = {0};
    double most = 0;
    for (size_t i = 0; i < 3 * wishes->n; i++) {
        const Wish *wish = &wishes->items[i / 3];
        double places[] = {geometry->mirrors[wish->axis], (wish->low + wish->high) / 2,
                           (2 * wish->low + wish->high) / 3};
        double at = places[i % 3];
        double merit =
            grants(geometry, wish, wish->axis, at) ? merit_of(geometry, wishes, wish->axis, at) : 0;
        if (merit > most &&
            (wish->low == wish->high || !lies_in_a_face(geometry, wish->axis, at))) {
            most = merit;
            best = (Wish){wish->axis, at, at};
        }
    }
    size_t n_left = 0;
    for (size_t i = 0; i < wishes->n; i++) {
        if (!grants(geometry, &wishes->items[i], best.axis, best.low))
            wishes->items[n_left++] = wishes->items[i];
    }
    wishes->n = n_left;
    for (int sign = 1; sign > -2 && most > 0; sign -= 2)
        burin_array_push(eyes,
                         eye_along(geometry, burin_vec3_scale(geometry->axes[best.axis], sign),
                                   sign * best.low));
    return most > 0;
}

static void add_auxiliaries(BurinEyes *eyes, const BurinGeometry *geometry)
{
    burin_each_element (element, geometry) {
        BurinVec3 axis = element->surface.axis;
        bool is_new =
            burin_element_is(element, BURIN_FACE_CYLINDER) &&
            (element->is_centred || !burin_element_is_in(element, BURIN_FEATURE_FILLET)) &&
            eyes->n < BURIN_N_PRINCIPAL_EYES + 2 * MAX_AUXILIARIES;
        for (size_t i = 0; i < eyes->n && is_new; i++)
            is_new = !burin_are_aligned(eyes->items[i].back, axis);
        for (int sign = 1; sign > -2 && is_new; sign -= 2)
            burin_array_push(eyes, eye_along(geometry, burin_vec3_scale(axis, sign), HUGE_VAL));
    }
}

BurinEyes burin_candidate_views(const BurinPlanning *planning)
{
    const BurinGeometry *geometry = planning->geometry;
    BurinEyes eyes = {0};
    for (int i = 0; i < BURIN_N_PRINCIPAL_EYES; i++)
        burin_array_push(
            &eyes,
            eye_along(geometry, burin_vec3_scale(geometry->axes[i / 2], i % 2 ? -1 : 1), HUGE_VAL));
    if (geometry->has_too_many_faces)
        return eyes;
    add_auxiliaries(&eyes, geometry);
    Wishes wishes = list_wishes(planning, &eyes);
    while (eyes.n + 2 <= BURIN_MAX_EYES && add_section(&eyes, geometry, &wishes))
        ;
    burin_array_clear(&wishes);
    return eyes;
}
