#include "dimension/geometry.h"

void burin_geometry_free(BurinGeometry *geometry)
{
    if (!geometry)
        return;
    burin_array_clear(&geometry->elements);
    burin_rank_clear(&geometry->evident);
    g_free(geometry);
}

/* The hull of two polygons has its sides through their corners, which need not be where the true
 * circles touch them. */
bool burin_flat_touches(const BurinGeometry *geometry, const BurinElement *flat,
                        const BurinElement *round)
{
    const BurinCylinder *cylinder =
        burin_cylinder_of_face(geometry->features->cylinders, round->face);
    if (flat->surface.kind != BURIN_FACE_PLANE || !cylinder ||
        !burin_are_square(flat->surface.axis, round->surface.axis))
        return false;
    double half_facet = burin_radians(cylinder->sweep_deg / 2 / MAX(cylinder->n_facets, 1));
    double sag = round->surface.radius * (1 - cos(half_facet));
    double inside =
        round->surface.radius - fabs(burin_surface_height(&flat->surface, round->surface.point));
    return fabs(inside) < geometry->slack / 2 ||
           (sag > 2 * geometry->slack && fabs(inside - sag) < geometry->slack / 10);
}

const BurinElement *burin_hub_at(const BurinGeometry *geometry, BurinVec3 point, BurinVec3 axis)
{
    burin_each_element (element, geometry) {
        if (element->is_centred && burin_are_aligned(element->surface.axis, axis) &&
            burin_vec3_length(burin_surface_arm(&element->surface, point)) < geometry->slack)
            return element;
    }
    return NULL;
}
