/* How far the part reaches along each of its axes, and round its spindle. */
#include "dimension/survey.h"
#include "faces/extent.h"
#include "patch/patch-measure.h"
#include "patch/patch-mesh.h"

/* The share of its radius by which a round part's sides may fall short, as between a gear's teeth.
 */
static const double ROUND_ENOUGH = 0.03;

/* The share of its area that a part has about its spindle, if it is turned and then cut away. */
static const double TURNED_SHARE = 0.25;

typedef struct {
    const BurinGeometry *geometry;
    BurinExtreme *extreme;
    int axis, sign;
} Reach;

static void reach_point(void *context, const BurinFace *face, BurinVec3 point)
{
    const Reach *reach = context;
    const BurinVec3 *axes = reach->geometry->axes;
    BurinExtreme *extreme = reach->extreme;
    double at = burin_vec3_dot(point, axes[reach->axis]), near = reach->geometry->slack / 2;
    double beyond = reach->sign * (at - extreme->at);
    for (int i = 0; i < 4 && beyond >= -near; i++) {
        double further = burin_vec3_dot(burin_vec3_sub(point, extreme->points[i]),
                                        axes[(reach->axis + 1 + i / 2) % 3]);
        if (beyond > near || (i % 2 ? further : -further) > 0)
            extreme->points[i] = point;
    }
    extreme->peak = beyond > 0 ? point : extreme->peak;
    extreme->at = beyond > 0 ? at : extreme->at;
}

static void find_extreme(BurinGeometry *geometry, const BurinScene *mesh, int axis, int side)
{
    BurinExtreme *extreme = &geometry->extremes[axis][side];
    BurinVec3 direction = geometry->axes[axis];
    Reach reach = {geometry, extreme, axis, side ? 1 : -1};
    extreme->at = -reach.sign * HUGE_VAL;
    for (size_t i = 0; i < mesh->vertices.n; i++)
        reach_point(&reach, NULL, mesh->vertices.items[i]);
    burin_visit_crowns(geometry->faces, burin_vec3_scale(direction, reach.sign), reach_point,
                       &reach);
    burin_each_element (element, geometry) {
        double at = burin_vec3_dot(element->surface.point, direction);
        if (!extreme->flat && burin_element_is_flat_to(element, direction) &&
            burin_geometry_same(geometry, at, extreme->at)) {
            extreme->flat = element->carrier;
            extreme->at = at;
        }
    }
}

void burin_find_extremes(BurinGeometry *geometry, const BurinScene *scene, BurinJob *job)
{
    const BurinScene *mesh = burin_patch_mesh_of(scene, job);
    BurinBox bounds = scene->patches.n > 0 ? burin_true_bounds(scene, job) : burin_box_empty();
    geometry->size = 0;
    for (int axis = 0; mesh && axis < 3; axis++) {
        for (int side = 0; side < 2; side++) {
            find_extreme(geometry, mesh, axis, side);
            if (scene->patches.n > 0 && burin_vec3_axis(geometry->axes[axis], axis) == 1)
                geometry->extremes[axis][side].at =
                    burin_vec3_axis(side ? bounds.max : bounds.min, axis);
        }
        geometry->size = burin_max(geometry->size, burin_geometry_span(geometry, axis));
    }
}

/* Of the vertices, and of the true cylinders about it. */
static double greatest_radius(const BurinGeometry *geometry, const BurinElement *carrier,
                              bool *is_turned)
{
    const BurinTopology *topology = geometry->faces->topology;
    double radius = 0;
    for (uint32_t i = 0; i < 3 * topology->n_triangles; i++)
        radius = burin_max(radius, burin_vec3_length(burin_surface_arm(
                                       &carrier->surface, burin_half_edge_start(topology, i))));
    for (const BurinElement *element = carrier; element; element = element->next_on_carrier) {
        if (element->surface.kind == BURIN_FACE_CYLINDER &&
            element->surface.radius > radius - geometry->slack) {
            *is_turned = true;
            return element->surface.radius;
        }
    }
    return radius;
}

static double least_reach(const BurinGeometry *geometry, const BurinElement *carrier)
{
    double least = HUGE_VAL;
    for (int i = 0; i < 6; i++) {
        BurinVec3 direction = geometry->axes[i / 2];
        if (burin_are_square(direction, carrier->surface.axis))
            least = burin_min(least, fabs(geometry->extremes[i / 2][i % 2].at -
                                          burin_vec3_dot(carrier->surface.point, direction)));
    }
    return least;
}

static double area_about(const BurinElement *carrier)
{
    double area = 0;
    bool is_centred = false;
    for (const BurinElement *element = carrier; element; element = element->next_on_carrier) {
        area += element->face->area;
        is_centred |= element->is_centred;
    }
    return is_centred ? area : 0;
}

void burin_find_spindle(BurinGeometry *geometry)
{
    double most = 0, whole = 0, ends = 0;
    burin_each_element (element, geometry) {
        whole += element->face->area;
        if (element->carrier != element || !burin_surface_has_axis(&element->surface) ||
            burin_axis_along(geometry, element->surface.axis) < 0)
            continue;
        /* An axis in the middle of the part counts before one as large at its rim. */
        double area = area_about(element) * least_reach(geometry, element);
        geometry->spindle = area > most ? element : geometry->spindle;
        most = burin_max(most, area);
    }
    const BurinElement *spindle = geometry->spindle;
    if (!spindle)
        return;
    burin_each_element (element, geometry)
        ends += burin_element_is_flat_to(element, spindle->surface.axis) ? element->face->area : 0;
    bool is_turned = false;
    double radius = greatest_radius(geometry, spindle, &is_turned);
    double reach = least_reach(geometry, spindle);
    bool is_hexagonal = burin_geometry_same(geometry, reach, radius * sqrt(3) / 2);
    if (reach >= (1 - ROUND_ENOUGH) * radius || is_hexagonal ||
        (is_turned && area_about(spindle) > TURNED_SHARE * (whole - ends) && reach > radius / 2))
        geometry->outer_diameter = 2 * radius;
}
