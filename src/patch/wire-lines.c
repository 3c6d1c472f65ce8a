#include "patch/wire-lines.h"

#include "patch/pen.h"

#include <string.h>

enum { N_CUTTING_STEPS = 64, N_HALVINGS = 40 };

static void curve_of(const BurinScene *scene, const BurinWire *wire, BurinBezier *curve)
{
    curve->degree = wire->degree;
    memcpy(curve->points, scene->wire_points.items + wire->first_point,
           (wire->degree + 1U) * sizeof *curve->points);
}

/* It stands a little towards the eye, so that a surface which the point lies on hides none of it.
 */
static void add_cross(BurinPolylines *lines, const BurinViewport *viewport, BurinVec3 point,
                      double arm)
{
    arm *= viewport->perspective ? burin_viewport_depth(viewport, point) / viewport->distance : 1;
    point =
        burin_vec3_step(point, burin_vec3_unit(burin_viewport_to_eye(viewport, point)), 2 * arm);
    for (int k = 0; k < 2; k++) {
        burin_polylines_begin(lines, BURIN_EDGE_WIRE);
        for (int way = -1; way <= 1; way += 2)
            burin_polylines_add(
                lines, burin_vec3_step(point, k ? viewport->up : viewport->right, way * arm));
    }
}

void burin_wire_lines(const BurinScene *scene, BurinStepper *stepper, double arm,
                      BurinPolylines *lines, BurinPolylines *curves)
{
    BurinCurvePen pen = {*stepper};
    const BurinWire *first = scene->wires.items, *end = first + scene->wires.n;
    for (const BurinWire *wire = first; wire < end; wire++) {
        const BurinVec4 *points = scene->wire_points.items + wire->first_point;
        if (wire->degree == 0) {
            add_cross(lines, stepper->viewport, burin_vec4_divide(points[0]), arm);
        } else if (wire->degree == 1) {
            if (!wire->continues || wire[-1].degree != 1) {
                burin_polylines_begin(lines, BURIN_EDGE_WIRE);
                burin_polylines_add(lines, burin_vec4_divide(points[0]));
            }
            burin_polylines_add(lines, burin_vec4_divide(points[1]));
        } else {
            BurinBezier curve;
            curve_of(scene, wire, &curve);
            burin_curve_pen_add(&pen, &curve);
            if (wire + 1 == end || !wire[1].continues || wire[1].degree < 2)
                burin_curve_pen_lift(&pen, BURIN_EDGE_WIRE);
        }
    }
    burin_polylines_append(curves, &pen.lines);
    stepper->counts = pen.stepper.counts;
    burin_array_clear(&pen.stepper.samples);
    burin_polylines_clear(&pen.lines);
}

static bool is_kept(const BurinBezier *curve, BurinPlane plane, double t)
{
    return burin_plane_distance(plane, burin_vec4_divide(burin_bezier_point(curve, t))) <= 0;
}

/* The plane lies between the two. */
static double find_cut(const BurinBezier *curve, BurinPlane plane, double from, double to)
{
    bool starts_kept = is_kept(curve, plane, from);
    for (int i = 0; i < N_HALVINGS; i++)
        *(is_kept(curve, plane, (from + to) / 2) == starts_kept ? &from : &to) = (from + to) / 2;
    return from;
}

void burin_wires_cut(BurinScene *scene, const BurinScene *source, BurinRange wires,
                     BurinPlane plane)
{
    bool may_continue = false;
    for (uint32_t i = wires.first; i < wires.first + wires.n; i++) {
        const BurinWire *wire = &source->wires.items[i];
        BurinBezier curve;
        curve_of(source, wire, &curve);
        int n_steps = wire->degree > 1 ? N_CUTTING_STEPS : 1;
        bool was_kept = is_kept(&curve, plane, 0);
        double start = 0;
        for (int k = 1; k <= n_steps + 1; k++) {
            bool is_end = k > n_steps;
            if (!is_end && is_kept(&curve, plane, (double)k / n_steps) == was_kept)
                continue;
            double cut =
                is_end ? 1 : find_cut(&curve, plane, (k - 1.0) / n_steps, (double)k / n_steps);
            BurinBezier part = curve;
            if (was_kept && cut > start) {
                burin_bezier_trim(&part, start, cut);
                burin_scene_add_wire(scene, part.points, part.degree,
                                     may_continue && wire->continues && start == 0);
            }
            may_continue = is_end && was_kept && cut > start;
            start = cut;
            was_kept = !was_kept;
        }
    }
}
