#include "assembly/kinds.h"

#include "assembly/moments.h"
#include "base/direction.h"
#include "faces/extent.h"

/* The two lesser moments of something round, or the two greater, differ by less than this ratio. */
static const double ROUND_RATIO = 1.12;

/* A nut or a washer is at most this wide across its corners, and this long, in bores. A washer is
 * round, and no thicker than the third. */
static const double WIDEST_NUT = 3.3, LONGEST_NUT = 1.5, THICKEST_WASHER = 0.3;

/* A plate is no thicker than this share of its width, and fills this share of the prism on its
 * larger side. Its smaller side is at least that share of the larger, too. */
static const double THICKEST_PLATE = 0.8, LEAST_FILL = 0.75;

static bool find_spindle(const BurinMoments *moments, BurinVec3 *axis)
{
    BurinVec3 axes[3], values = burin_tensor_principal(moments->spread, axes);
    bool is_long = values.y / values.x < values.z / values.y;
    *axis = axes[is_long ? 2 : 0];
    return (is_long ? values.y / values.x : values.z / values.y) < ROUND_RATIO;
}

/* How much of the area goes round the axis, and how much lies flat along it. */
static BurinVec2 measure_sides(const BurinShape *shape, BurinVec3 axis)
{
    BurinIndexArray faces = {0};
    BurinVec2 areas = {0};
    burin_shape_faces(shape, &faces);
    for (size_t i = 0; i < faces.n; i++) {
        const BurinFace *face = &shape->mesh->faces->all.items[faces.items[i]];
        if (face->surface.kind == BURIN_FACE_PLANE)
            areas.y += burin_are_perpendicular(face->surface.axis, axis) ? face->area : 0;
        else if (!burin_surface_has_axis(&face->surface) ||
                 burin_vec3_length(burin_vec3_cross(face->surface.axis, axis)) < 0.1)
            areas.x += face->area;
    }
    burin_array_clear(&faces);
    return areas;
}

bool burin_is_shaft_or_fastener(const BurinComponent *component, BurinVec3 *axis)
{
    const BurinShape *shape = &component->shape;
    BurinMoments moments = burin_solid_moments(shape);
    if (!component->is_closed || !find_spindle(&moments, axis))
        return false;
    BurinMatrix frame = burin_matrix_frame(moments.centre, *axis, (BurinVec3){0});
    BurinVec3 size = burin_box_size(burin_shape_extent(shape, &frame));
    BurinVec2 sides = measure_sides(shape, *axis);
    double width = burin_max(size.x, size.y);
    if (burin_shape_holds(shape, moments.centre))
        return sides.x > sides.y / 2 && size.z > width / 2;

    bool is_ring =
        burin_shape_cast(shape, moments.centre, *axis, -size.z, size.z).triangle == BURIN_NONE;
    double bore = 2 * burin_shape_closest(shape, moments.centre, HUGE_VAL).distance;
    return is_ring && width < WIDEST_NUT * bore &&
           size.z < (sides.y > sides.x / 4 ? LONGEST_NUT : THICKEST_WASHER) * bore && sides.x > 0;
}

/* The largest flat face; with `square_to`, of those that stand square to that. NULL for none. */
static const BurinFace *largest_flat(const BurinFaces *faces, const BurinIndexArray *numbers,
                                     const BurinVec3 *square_to)
{
    const BurinFace *largest = NULL;
    for (size_t i = 0; i < numbers->n; i++) {
        const BurinFace *face = &faces->all.items[numbers->items[i]];
        if (face->surface.kind == BURIN_FACE_PLANE && (!largest || face->area > largest->area) &&
            (!square_to || burin_are_perpendicular(face->surface.axis, *square_to)))
            largest = face;
    }
    return largest;
}

static bool judge_plate(const BurinComponent *component, const BurinIndexArray *numbers,
                        BurinPlate *plate)
{
    const BurinFaces *faces = component->shape.mesh->faces;
    BurinVec3 size = burin_box_size(plate->box), across = plate->frame.z;
    double sides[2] = {0}, tolerance = 4 * faces->topology->eps + size.z / 1000;
    plate->is_plain = true;
    for (size_t i = 0; i < numbers->n; i++) {
        const BurinFace *face = &faces->all.items[numbers->items[i]];
        BurinAxialExtent heights = burin_axial_heights(
            faces, face, &(BurinSurface){.point = plate->frame.origin, .axis = across});
        bool is_low =
            heights.high<plate->box.min.z + tolerance, is_high = heights.low> plate->box.max.z -
            tolerance;
        if (is_low || is_high)
            sides[is_high] += burin_face_mesh_area(faces, face);
        for (uint32_t k = 0; !is_low && !is_high && k < face->triangles.n; k++)
            plate->is_plain &= fabs(burin_vec3_dot(burin_triangle_normal(
                                                       faces->topology,
                                                       faces->triangles[face->triangles.first + k]),
                                                   across)) < 10 * BURIN_ANGLE_TOLERANCE;
    }
    double larger = burin_max(sides[0], sides[1]);
    return size.z < THICKEST_PLATE * size.y &&
           burin_min(sides[0], sides[1]) > LEAST_FILL * LEAST_FILL * larger &&
           component->volume > LEAST_FILL * larger * size.z &&
           LEAST_FILL * component->volume < larger * size.z;
}

bool burin_plate_of(const BurinComponent *component, BurinPlate *plate)
{
    const BurinShape *shape = &component->shape;
    BurinIndexArray numbers = {0};
    burin_shape_faces(shape, &numbers);
    const BurinFace *side =
        component->is_closed ? largest_flat(shape->mesh->faces, &numbers, NULL) : NULL;
    bool is_plate = side != NULL;
    if (side) {
        const BurinFace *edge = largest_flat(shape->mesh->faces, &numbers, &side->surface.axis);
        BurinVec3 axes[3],
            up = burin_vec3_scale(side->surface.axis,
                                  copysign(1, burin_vec3_dot(side->surface.axis, BURIN_ASKEW)));
        burin_tensor_principal(burin_solid_moments(shape).spread, axes);
        plate->frame =
            burin_matrix_frame(burin_box_centre(shape->box), up,
                               edge ? burin_vec3_cross(edge->surface.axis, up) : axes[2]);
        BurinVec3 size = burin_box_size(burin_shape_extent(shape, &plate->frame));
        BurinVec3 along = size.y > size.x ? plate->frame.y : plate->frame.x;
        plate->frame = burin_matrix_frame(
            plate->frame.origin, up,
            burin_vec3_scale(along, copysign(1, burin_vec3_dot(along, BURIN_ASKEW))));
        plate->box = burin_shape_extent(shape, &plate->frame);
        is_plate = judge_plate(component, &numbers, plate);
    }
    burin_array_clear(&numbers);
    return is_plate;
}
