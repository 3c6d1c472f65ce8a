#include "dimension/hole-rows.h"

typedef struct {
    BurinRows *rows;
    const BurinGeometry *geometry;
    const BurinBore *bore;
    BurinLocus rims[2]; /* on the faces that it is drilled from, and that it comes out of */
} Hole;

static const BurinElement *face_of(const BurinGeometry *geometry, const BurinBore *bore, uint32_t k)
{
    return burin_element_of(geometry, burin_feature_face(geometry->features, bore->hole, k));
}

static double height_of(const BurinBore *bore, BurinVec3 point)
{
    return burin_vec3_dot(burin_vec3_sub(point, bore->mouth), bore->axis);
}

const BurinElement *burin_hole_wall(const BurinGeometry *geometry, const BurinBore *bore)
{
    const BurinElement *wall = NULL;
    for (uint32_t k = 0; k < bore->hole->faces.n; k++) {
        const BurinElement *element = face_of(geometry, bore, k);
        if (burin_element_is(element, BURIN_FACE_CYLINDER) &&
            (!wall || element->surface.radius < wall->surface.radius))
            wall = element;
    }
    return wall;
}

/* The outermost point at which it meets another face, at its mouth or at its other end. Of equals
 * it is one on a flat face. */
static BurinLocus find_rim(const BurinGeometry *geometry, const BurinBore *bore, int sign)
{
    BurinLocus rim = {0};
    double most = -HUGE_VAL;
    for (uint32_t i = 0; i < bore->hole->faces.n; i++) {
        const BurinElement *own = face_of(geometry, bore, i);
        for (uint32_t k = 0; own && k < own->face->borders.n; k++) {
            const BurinBorder *border = burin_face_border(geometry->faces, own->face, k);
            const BurinElement *other = burin_element_neighbour(geometry, own, k);
            double lead = burin_element_is_flat_to(other, bore->axis) ? 2 * geometry->slack : 0;
            for (uint32_t m = 0; (!other || other->feature != bore->hole) && m < border->edges.n;
                 m++) {
                BurinVec3 point = burin_border_point(geometry->faces, border, m);
                if (sign * height_of(bore, point) + lead <= most)
                    continue;
                most = sign * height_of(bore, point) + lead;
                rim = (BurinLocus){point};
                burin_locus_add(&rim, other);
                burin_locus_add(&rim, other ? own : NULL);
            }
        }
    }
    return rim;
}

bool burin_hole_has_flat_mouth(const BurinGeometry *geometry, const BurinBore *bore)
{
    for (int side = 0; side < (bore->back_text || bore->reversible ? 2 : 1); side++) {
        if (!burin_element_is_flat_to(find_rim(geometry, bore, side ? -1 : 1).elements[0],
                                      bore->axis))
            return false;
    }
    return true;
}

/* Whether a countersink or a drill's point in the text is this cone. */
static bool is_described(const BurinGeometry *geometry, const BurinBore *bore,
                         const BurinElement *cone)
{
    const double same_deg = 0.05;
    double opening = 2 * burin_degrees(burin_cone_angle(&cone->surface));
    for (uint32_t k = 0; k < 2 * bore->hole->steps.n; k++) {
        const BurinHoleStep *step = burin_hole_step(geometry->features, bore->hole, k / 2);
        const BurinStepEnd *end = &step->ends[k % 2];
        if (!step->is_groove && (fabs(end->cone_angle_deg - opening) < same_deg ||
                                 fabs(end->point_angle_deg - opening) < same_deg))
            return true;
    }
    return false;
}

bool burin_hole_is_described(const BurinGeometry *geometry, const BurinBore *bore)
{
    for (uint32_t k = 0; k < bore->hole->faces.n; k++) {
        const BurinElement *element = face_of(geometry, bore, k);
        if (burin_element_is(element, BURIN_FACE_CONE) && !is_described(geometry, bore, element))
            return false;
    }
    return true;
}

/* How far a floor or a cone moves along the hole. */
static void add_depth(BurinRow *row, const BurinBore *bore, const BurinElement *element,
                      double factor)
{
    const BurinSurface *surface = &element->surface;
    double way = burin_vec3_dot(surface->axis, bore->axis);
    if (surface->kind == BURIN_FACE_CONE)
        burin_row_add(row, burin_element_unknown(element, BURIN_UNKNOWN_RADIUS),
                      -way * factor / surface->slope.y);
    else
        burin_row_add_move(row, element, burin_surface_nearest(surface, bore->mouth), bore->axis,
                           factor);
}

/* What looks out of the far end is measured from there. */
static void keep_depth(const Hole *hole, const BurinElement *element)
{
    const BurinBore *bore = hole->bore;
    BurinVec3 point = burin_vec3_add(element->surface.point, element->across[0]);
    bool is_far =
        bore->through && burin_vec3_dot(burin_element_normal(element, point), bore->axis) < 0;
    BurinRow row = {0};
    if (!burin_row_add_locus(&row, &hole->rims[is_far], bore->axis, -1))
        return;
    add_depth(&row, bore, element, 1);
    burin_row_normalise(&row);
    burin_rows_push(hole->rows, &row, BURIN_NONE);
}

static void keep_level(const Hole *hole, const BurinElement *cone, const BurinBore *twin)
{
    for (uint32_t k = 0; k < twin->hole->faces.n; k++) {
        const BurinElement *other = face_of(hole->geometry, twin, k);
        BurinRow row = {0};
        if (!burin_element_is(other, BURIN_FACE_CONE) ||
            !burin_geometry_same(hole->geometry, height_of(twin, burin_cone_apex(&other->surface)),
                                 height_of(twin, burin_cone_apex(&cone->surface))))
            continue;
        add_depth(&row, twin, cone, cone->surface.slope.y);
        add_depth(&row, twin, other, -cone->surface.slope.y);
        burin_rows_push(hole->rows, &row, BURIN_NONE);
    }
}

static bool is_stated_floor(const Hole *hole, const BurinElement *floor)
{
    double height = height_of(hole->bore, floor->surface.point);
    for (uint32_t k = 0; k < hole->bore->hole->steps.n; k++) {
        const BurinHoleStep *step = burin_hole_step(hole->geometry->features, hole->bore->hole, k);
        if (burin_geometry_same(hole->geometry, height, step->low - step->ends[0].reach) ||
            burin_geometry_same(hole->geometry, height, step->high + step->ends[1].reach))
            return true;
    }
    return false;
}

/* A floor may be one face with much else, as where a counterbore breaks out. */
static void keep_floors_of(const Hole *hole, const BurinElement *element)
{
    for (uint32_t k = 0; k < element->face->borders.n; k++) {
        const BurinElement *floor = burin_element_neighbour(hole->geometry, element, k);
        BurinJoint joint = burin_face_border(hole->geometry->faces, element->face, k)->joint;
        if (burin_element_is_flat_to(floor, hole->bore->axis) &&
            (joint == BURIN_JOINT_CONCAVE || floor->feature == hole->bore->hole) &&
            is_stated_floor(hole, floor))
            keep_depth(hole, floor);
    }
}

void burin_keep_hole(BurinRows *rows, const BurinGeometry *geometry, const BurinBore *bore,
                     bool with_depths, const BurinBore *twin)
{
    Hole hole = {rows, geometry, bore, {find_rim(geometry, bore, 1), find_rim(geometry, bore, -1)}};
    bool has_depths = !g_str_equal(bore->text, bore->bare_text) || bore->hole->steps.n > 1;
    for (uint32_t k = 0; k < bore->hole->faces.n; k++) {
        const BurinElement *element = face_of(geometry, bore, k);
        if (burin_element_is(element, BURIN_FACE_CYLINDER))
            burin_keep_unknown(rows, element, BURIN_UNKNOWN_RADIUS);
        if (element && element->surface.kind != BURIN_FACE_PLANE && with_depths && has_depths)
            keep_floors_of(&hole, element);
        if (!burin_element_is(element, BURIN_FACE_CONE) || !is_described(geometry, bore, element))
            continue;
        burin_keep_unknown(rows, element, BURIN_UNKNOWN_SPREAD);
        if (with_depths)
            keep_depth(&hole, element);
        else if (twin != bore)
            keep_level(&hole, element, twin);
    }
}
