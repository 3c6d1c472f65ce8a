#include "dimension/trade.h"

#include "dimension/survey.h"

/* A plate is no thicker than this share of its width, and a bent sheet than that of its size. */
static const double THICKEST_PLATE = 0.35, THICKEST_SHEET = 0.08;

/* The share of a bent sheet's area that lies on its two sides. */
static const double TWINNED_SHARE = 0.7;

/* Of a turned part's area, the share that a lathe makes. */
static const double TURNED_SHARE = 0.5;

/* What a ray meets that goes into the material from the face's largest triangle. */
static const BurinElement *look_through(const BurinGeometry *geometry, const BurinElement *element,
                                        BurinVec3 *from)
{
    const BurinFaces *faces = geometry->faces;
    uint32_t largest = 0;
    double most = -1;
    for (uint32_t i = 0; i < element->face->triangles.n; i++) {
        uint32_t triangle = faces->triangles[element->face->triangles.first + i];
        double area = burin_vec3_length(burin_cross_of(faces->topology, triangle));
        largest = area > most ? triangle : largest;
        most = burin_max(most, area);
    }
    BurinVec3 middle = burin_triangle_middle(faces->topology, largest);
    *from = burin_surface_nearest(&element->surface, middle);
    BurinHit hit = burin_bvh_cast(geometry->bvh, middle,
                                  burin_vec3_scale(burin_element_normal(element, middle), -1),
                                  geometry->slack, HUGE_VAL);
    return hit.triangle == BURIN_NONE
               ? NULL
               : burin_element_of(geometry, burin_face_at(faces, hit.triangle));
}

const BurinElement *burin_sheet_metal_twin(const BurinGeometry *geometry,
                                           const BurinElement *element, double thickness)
{
    BurinVec3 from;
    if (element->exemption || element->surface.kind > BURIN_FACE_CYLINDER)
        return NULL;
    const BurinElement *other = look_through(geometry, element, &from);
    bool is_twin =
        burin_element_is(other, element->surface.kind) &&
        (element->surface.kind == BURIN_FACE_PLANE ? other->direction == element->direction
                                                   : other->carrier == element->carrier) &&
        burin_geometry_same(geometry, fabs(burin_surface_distance(&other->surface, from)),
                            thickness);
    return is_twin ? other : NULL;
}

static bool is_bent_sheet(BurinGeometry *geometry, double whole)
{
    const BurinElement *largest = geometry->elements.items;
    BurinVec3 from;
    const BurinElement *behind =
        burin_element_is(largest, BURIN_FACE_PLANE) ? look_through(geometry, largest, &from) : NULL;
    double thickness = behind ? fabs(burin_surface_distance(&behind->surface, from)) : HUGE_VAL;
    double twinned = 0;
    bool is_bent = false;
    if (thickness > THICKEST_SHEET * geometry->size)
        return false;
    burin_each_element (element, geometry) {
        const BurinElement *twin = burin_sheet_metal_twin(geometry, element, thickness);
        twinned += twin ? element->face->area : 0;
        is_bent |= twin && element->surface.kind == BURIN_FACE_CYLINDER && !element->is_centred;
    }
    geometry->thickness = thickness;
    return is_bent && twinned > TWINNED_SHARE * whole;
}

/* All but its holes goes straight through. */
static bool is_plate_across(const BurinGeometry *geometry, int axis)
{
    const BurinExtreme *sides = geometry->extremes[axis];
    double width = burin_min(burin_geometry_span(geometry, (axis + 1) % 3),
                             burin_geometry_span(geometry, (axis + 2) % 3));
    if (!sides[0].flat || !sides[1].flat || sides[1].at - sides[0].at > THICKEST_PLATE * width)
        return false;
    burin_each_element (element, geometry) {
        bool is_along = burin_are_aligned(element->surface.axis, geometry->axes[axis]);
        bool is_wall = element->surface.kind == BURIN_FACE_PLANE
                           ? burin_are_square(element->surface.axis, geometry->axes[axis])
                           : element->surface.kind == BURIN_FACE_CYLINDER && is_along;
        if (!element->exemption && !is_wall && element->carrier != sides[0].flat &&
            element->carrier != sides[1].flat &&
            !(is_along && burin_element_is_in(element, BURIN_FEATURE_HOLE) &&
              !burin_element_is_on_spindle(geometry, element)))
            return false;
    }
    return true;
}

/* A turned part may be made from hexagonal bar. */
static bool is_spanner_flat(const BurinGeometry *geometry, const BurinElement *element)
{
    return element->surface.kind == BURIN_FACE_PLANE &&
           burin_geometry_same(
               geometry, -burin_surface_height(&element->surface, geometry->spindle->surface.point),
               geometry->outer_diameter * sqrt(3) / 4);
}

void burin_find_trade(BurinGeometry *geometry)
{
    double whole = 0, turned = 0;
    burin_each_element (element, geometry) {
        whole += element->face->area;
        if (geometry->spindle && !element->exemption &&
            (element->carrier == geometry->spindle || is_spanner_flat(geometry, element) ||
             burin_element_is_flat_to(element, geometry->spindle->surface.axis)))
            turned += element->face->area;
    }
    for (int axis = 0; axis < 3; axis++) {
        if (is_plate_across(geometry, axis)) {
            geometry->trade = BURIN_TRADE_PLATE;
            geometry->plate_axis = axis;
            return;
        }
    }
    if (geometry->outer_diameter > 0 && (turned > TURNED_SHARE * whole || geometry->n_repeats > 0))
        geometry->trade = BURIN_TRADE_TURNED;
    else if (geometry->elements.n > 0 && is_bent_sheet(geometry, whole))
        geometry->trade = BURIN_TRADE_BENT_SHEET;
}
