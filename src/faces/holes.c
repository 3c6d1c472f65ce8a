/* A hole is a profile along an axis. Its cylinders are its steps; from each end of one, the cones,
 * tori and spheres on the same axis are followed to where they run out. Steps whose ends then
 * touch, or open into the same crossing hole, are one hole. */
#include "faces/extent.h"
#include "faces/feature-search.h"

enum { MAX_FACES_OF_END = 4 };

/* A hollow that goes further round than a slot's end, about a hole, is a counterbore that has
 * broken out. */
static const double LEAST_COUNTERBORE_DEG = 190;

/* A step, with its heights along the first face of its axis. */
typedef struct {
    BurinHoleStep step;
    uint32_t axis;
    double reaches[2]; /* with all the faces at each end */
    const BurinFace *faces[2][MAX_FACES_OF_END];
} Step;

typedef struct {
    BurinFeatures *features;
    const BurinFaces *faces;
    const BurinSurface *about;
    uint32_t axis;
    double slack;
} Axis;

static Axis axis_of(BurinFeatures *features, const BurinCylinder *cylinder)
{
    const BurinFace *face = burin_cylinder_face(features->cylinders, cylinder, 0);
    return (Axis){features, features->faces, &features->faces->all.items[face->axis].surface,
                  face->axis, burin_features_slack(features, face)};
}

/* Whether the face is a cone, torus or sphere on the axis that looks towards it at `point`. */
static bool lines_hole(const Axis *axis, const BurinFace *face, BurinVec3 point)
{
    if (!face || !burin_surface_is_curved(&face->surface) ||
        face->surface.kind == BURIN_FACE_CYLINDER)
        return false;
    if (face->surface.kind == BURIN_FACE_SPHERE)
        return face->is_hollow &&
               burin_vec3_length(burin_surface_arm(axis->about, face->surface.point)) < axis->slack;
    BurinVec3 radial = burin_surface_meridian(axis->about, point).radial;
    return face->axis == axis->axis &&
           burin_vec3_dot(burin_face_normal(face, point), radial) < 0.01;
}

/* The face that carries the profile on from a circle of `face` at that height, or NULL. */
static const BurinFace *next_face(const Axis *axis, const BurinFace *face, double height)
{
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(axis->faces, face, k);
        const BurinFace *other = burin_face_across(axis->faces, face, border);
        BurinVec3 point = burin_border_point(axis->faces, border, 0);
        if (fabs(burin_surface_height(axis->about, point) - height) < axis->slack &&
            border->curve == BURIN_BORDER_CIRCLE && lines_hole(axis, other, point))
            return other;
    }
    return NULL;
}

/* Where a face's profile ends, going the way of `sign` from `from`: its radius and its height. A
 * circle is the designer's own, so it counts before a tip that something else has left standing. */
static BurinVec2 far_end(const Axis *axis, const BurinFace *face, BurinVec2 from, int sign)
{
    BurinAxialExtent extent = burin_axial_heights(axis->faces, face, axis->about);
    BurinVec2 end = {0, sign > 0 ? extent.high : extent.low}, rim = from;
    for (uint32_t k = 0; k < face->borders.n; k++) {
        const BurinBorder *border = burin_face_border(axis->faces, face, k);
        if (border->curve != BURIN_BORDER_CIRCLE || border->circles.n == 0)
            continue;
        const BurinCircle *circle = &axis->faces->circles.circles.items[border->circles.first];
        BurinVec2 at = burin_surface_meridian(axis->about, circle->centre).profile;
        if (at.x < axis->slack && sign * (at.y - rim.y) > axis->slack)
            rim = burin_vec2(circle->radius, at.y);
    }
    if (rim.y != from.y)
        return rim;
    BurinVec3 on_axis = burin_vec3_step(axis->about->point, axis->about->axis, end.y);
    if (face->surface.kind == BURIN_FACE_CONE)
        end.x =
            burin_surface_radius_at(&face->surface, burin_surface_height(&face->surface, on_axis));
    else if (face->surface.kind == BURIN_FACE_SPHERE)
        end.y =
            burin_surface_height(axis->about, face->surface.point) + sign * face->surface.radius;
    else
        end.x = from.x;
    return end;
}

static bool leads_to_step(const Axis *axis, const BurinFace *cone, const BurinFace *from)
{
    for (uint32_t k = 0; k < cone->borders.n; k++) {
        const BurinFace *other = burin_face_neighbour(axis->faces, cone, k);
        if (other && other->surface.kind == BURIN_FACE_CYLINDER && other->axis == axis->axis &&
            other->radius != from->radius)
            return true;
    }
    return false;
}

static void follow_end(const Axis *axis, Step *step, const BurinFace *wall, int side)
{
    BurinStepEnd *end = &step->step.ends[side];
    int sign = side ? 1 : -1;
    BurinVec2 at = {wall->surface.radius, side ? step->step.high : step->step.low};
    const BurinFace *face = wall;
    for (int i = 0; i < MAX_FACES_OF_END && (face = next_face(axis, face, at.y)); i++) {
        BurinVec2 far = far_end(axis, face, at, sign);
        if (sign * (far.y - at.y) <= axis->slack)
            break;
        step->faces[side][i] = face;
        step->reaches[side] = far.y;
        double opening = 2 * burin_degrees(burin_cone_angle(&face->surface));
        if (face->surface.kind != BURIN_FACE_CONE) {
            end->round_radius = face->surface.radius;
        } else if (far.x > at.x) {
            end->cone_diameter = 2 * far.x;
            end->cone_angle_deg = opening;
        } else if (far.x < at.x / 8 || leads_to_step(axis, face, wall)) {
            end->point_angle_deg = opening;
            break;
        }
        end->reach += fabs(far.y - at.y);
        at = far;
    }
}

/* The widest hole that the end opens into, or 0 if it opens anywhere else as well. */
static double bore_met(const Axis *axis, const BurinCylinder *hole, BurinVec3 out)
{
    const BurinCylinders *cylinders = axis->features->cylinders;
    const BurinTopology *topology = axis->faces->topology;
    double widest = 0, elsewhere = 0;
    for (uint32_t i = 0; i < hole->faces.n; i++) {
        const BurinFace *face = burin_cylinder_face(cylinders, hole, i);
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinBorder *border = burin_face_border(axis->faces, face, k);
            const BurinFace *across = burin_face_across(axis->faces, face, border);
            const BurinCylinder *other = burin_cylinder_of_face(cylinders, across);
            double length = 0;
            for (uint32_t e = 0; e < border->edges.n; e++) {
                uint32_t side = axis->faces->border_edges.items[border->edges.first + e];
                side = burin_face_at(axis->faces, side / 3) == face ? side : topology->twins[side];
                length +=
                    burin_max(burin_vec3_dot(burin_half_edge_outwards(topology, side), out), 0);
            }
            if (other && other->kind == BURIN_CYLINDER_HOLE && across->direction != face->direction)
                widest = length > axis->slack ? burin_max(widest, other->diameter) : widest;
            else if (border->joint != BURIN_JOINT_CONCAVE)
                elsewhere += length;
        }
    }
    return elsewhere < hole->diameter ? widest : 0;
}

static bool is_shut(const Axis *axis, const BurinCylinder *cylinder, int side)
{
    return cylinder->shut[side == (burin_vec3_dot(cylinder->axis, axis->about->axis) > 0)];
}

static Step step_of(BurinFeatures *features, const BurinCylinder *cylinder)
{
    Axis axis = axis_of(features, cylinder);
    double middle = burin_surface_height(axis.about, cylinder->centre);
    double low = middle - cylinder->length / 2, high = middle + cylinder->length / 2;
    Step step = {{cylinder, low, high}, axis.axis, {low, high}};
    for (int side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < cylinder->faces.n && !step.faces[side][0]; i++)
            follow_end(&axis, &step, burin_cylinder_face(features->cylinders, cylinder, i), side);
        if (!is_shut(&axis, cylinder, side) && !step.faces[side][0])
            step.step.ends[side].crossed_diameter =
                bore_met(&axis, cylinder, burin_vec3_scale(axis.about->axis, side ? 1 : -1));
    }
    return step;
}

static int compare_steps(const void *one, const void *other)
{
    const Step *a = one, *b = other;
    if (a->axis != b->axis)
        return a->axis < b->axis ? -1 : 1;
    int order = burin_order(a->step.low + a->step.high, b->step.low + b->step.high);
    return order ? order : burin_order(a->step.cylinder->diameter, b->step.cylinder->diameter);
}

/* One that lies round another is the wall of a ring-shaped recess, and no step of it. */
static bool carries_on(const Axis *axis, const Step *step, const Step *next)
{
    double crossed =
        burin_min(step->step.ends[1].crossed_diameter, next->step.ends[0].crossed_diameter);
    double shorter = burin_min(step->step.high - step->step.low, next->step.high - next->step.low);
    bool is_ring = step->step.high - next->step.low > shorter - axis->slack &&
                   step->step.cylinder->kind == next->step.cylinder->kind;
    return next->axis == step->axis && !is_ring &&
           next->reaches[0] - step->reaches[1] <= axis->slack + crossed;
}

static double diameter_of(const Step *step)
{
    return step->step.cylinder->diameter;
}

/* Marks the grooves, and returns the narrowest step. */
static const Step *sort_out_steps(const Axis *axis, Step *first, Step *last)
{
    const Step *narrowest = first;
    for (Step *step = first; step <= last; step++) {
        bool has_neck = (step > first && diameter_of(step - 1) < diameter_of(step)) ||
                        (step < last && diameter_of(step + 1) < diameter_of(step));
        step->step.is_groove =
            has_neck && step->step.cylinder->shut[0] && step->step.cylinder->shut[1];
        /* The cone between two steps is the point of the wider one's drill. */
        for (int side = 0; side < 2; side++) {
            if (step != (side ? last : first) &&
                step[side ? 1 : -1].step.ends[!side].point_angle_deg > 0)
                step->step.ends[side] = (BurinStepEnd){0};
        }
        narrowest = diameter_of(step) < diameter_of(narrowest) - axis->slack ? step : narrowest;
    }
    return narrowest;
}

/* Fills in how it ends, and returns the side of its mouth. */
static int find_mouth(const Axis *axis, BurinFeature *hole, const Step *ends[2],
                      const Step *narrowest)
{
    bool shut[2], crossed[2];
    double extra[2];
    for (int side = 0; side < 2; side++) {
        const BurinCylinder *cylinder = ends[side]->step.cylinder;
        /* Drilled any deeper, a hole that is half shut would cut into what lies beyond. */
        bool is_floor = side != (burin_vec3_dot(cylinder->axis, axis->about->axis) > 0);
        shut[side] = is_shut(axis, cylinder, side) ||
                     (cylinder->half_shut && is_floor && ends[side] == narrowest);
        crossed[side] = ends[side]->step.ends[side].crossed_diameter > 0;
        extra[side] =
            fabs(ends[side]->reaches[side] - (side ? narrowest->step.high : narrowest->step.low));
    }
    if (shut[0] != shut[1])
        return shut[0];
    hole->ends_in_bore = !shut[0] && (crossed[0] || crossed[1]);
    hole->through = !shut[0] && !hole->ends_in_bore;
    if (crossed[0] != crossed[1])
        return crossed[0];
    if (fabs(extra[1] - extra[0]) > axis->slack)
        return extra[1] > extra[0];
    return burin_vec3_dot(narrowest->step.cylinder->axis, axis->about->axis) > 0;
}

/* Shoulders and floors, which have no border but with the hole's own faces. */
static void take_flats(BurinFeatures *features, const BurinFeature *hole)
{
    const BurinFaces *faces = features->faces;
    for (uint32_t i = 0, n = hole->faces.n; i < n; i++) {
        const BurinFace *face = burin_feature_face(features, hole, i);
        for (uint32_t k = 0; k < face->borders.n; k++) {
            const BurinFace *flat = burin_face_neighbour(faces, face, k);
            bool is_inside = flat && flat->surface.kind == BURIN_FACE_PLANE;
            for (uint32_t m = 0; is_inside && m < flat->borders.n; m++)
                is_inside =
                    burin_feature_of_face(features, burin_face_neighbour(faces, flat, m)) == hole;
            if (is_inside)
                burin_features_take(features, flat);
        }
    }
}

static void add_hole(const Axis *axis, Step *first, Step *last)
{
    BurinFeatures *features = axis->features;
    const Step *narrowest = sort_out_steps(axis, first, last), *ends[2] = {first, last};
    BurinFeature *hole = burin_features_begin(
        features,
        (BurinFeature){BURIN_FEATURE_HOLE, .width = diameter_of(narrowest),
                       .steps = {(uint32_t)features->steps.n, (uint32_t)(last - first + 1)}});
    int front = find_mouth(axis, hole, ends, narrowest), sign = front ? 1 : -1;
    const BurinHoleStep *top = &ends[front]->step;
    double mouth = (front ? top->high : top->low) + sign * top->ends[front].reach;
    hole->axis = burin_vec3_scale(axis->about->axis, sign);
    hole->point = burin_vec3_step(axis->about->point, axis->about->axis, mouth);
    for (uint32_t i = 0; i < hole->steps.n; i++) {
        const Step *from = front ? first + i : last - i;
        BurinHoleStep step = from->step;
        step.low = front ? from->step.low - mouth : mouth - from->step.high;
        step.high = front ? from->step.high - mouth : mouth - from->step.low;
        burin_features_take_cylinder(features, step.cylinder);
        for (int side = 0; side < 2; side++) {
            step.ends[side] = from->step.ends[side == front];
            for (int k = 0; k < MAX_FACES_OF_END && from->faces[side][k]; k++)
                burin_features_take(features, from->faces[side][k]);
        }
        burin_array_push(&features->steps, step);
    }
    const BurinHoleStep *bottom = burin_hole_step(features, hole, 0);
    hole->depth = bottom->ends[0].reach - bottom->low;
    take_flats(features, hole);
}

void burin_find_holes(BurinFeatures *features)
{
    const BurinCylinders *cylinders = features->cylinders;
    BURIN_ARRAY(Step) steps = {0};
    for (size_t i = 0; i < cylinders->all.n; i++) {
        const BurinCylinder *cylinder = &cylinders->all.items[i];
        if (cylinder->kind == BURIN_CYLINDER_HOLE || (cylinder->kind == BURIN_CYLINDER_FILLET &&
                                                      cylinder->sweep_deg >= LEAST_COUNTERBORE_DEG))
            burin_array_push(&steps, step_of(features, cylinder));
    }
    burin_array_sort(&steps, compare_steps);
    for (size_t first = 0, last = 0; first < steps.n; first = ++last) {
        Step *at = steps.items;
        Axis axis = axis_of(features, at[first].step.cylinder);
        while (last + 1 < steps.n && carries_on(&axis, &at[last], &at[last + 1]))
            last++;
        bool has_hole = false;
        for (size_t i = first; i <= last; i++)
            has_hole |= at[i].step.cylinder->kind == BURIN_CYLINDER_HOLE;
        if (has_hole)
            add_hole(&axis, &at[first], &at[last]);
    }
    burin_array_clear(&steps);
}
