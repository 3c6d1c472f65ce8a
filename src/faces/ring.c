/* The thin ring of surface that a thread or a knurl fills. */
#include "faces/feature-search.h"

enum { MAX_AXES = 12 };

/* A ring is no deeper than this share of its radius. */
static const double MOST_DEPTH = 0.4;

/* Whether the points lie in a thin ring along that direction, and go all the way round. */
static bool is_ring(BurinPoints points, BurinVec3 direction, BurinSurface *ring)
{
    *ring = burin_cylinder_along(direction, points);
    if (burin_surface_error(ring, points) > MOST_DEPTH / 2 * ring->radius)
        return false;
    BurinVec3 sum = {0};
    for (size_t i = 0; i < points.n; i++)
        sum = burin_vec3_add(sum, burin_surface_meridian(ring, points.items[i]).radial);
    return burin_vec3_length(sum) < MOST_DEPTH * (double)points.n;
}

bool burin_find_ring(const BurinFaces *faces, const BurinFace *face, BurinPoints points,
                     BurinSurface *ring)
{
    const BurinFace *end = faces->all.items + faces->all.n;
    uint32_t shell = face->shell;
    while (face > faces->all.items && face[-1].shell == shell)
        face--;
    for (int n_tried = 0; face < end && face->shell == shell && n_tried < MAX_AXES; face++) {
        if (face->direction != burin_face_number(faces, face))
            continue;
        if (is_ring(points, face->surface.axis, ring))
            return true;
        n_tried++;
    }
    return false;
}

void burin_measure_ring(BurinFeatures *features, const BurinSurface *ring)
{
    const BurinFaces *faces = features->faces;
    BurinFeature *feature = burin_array_last(&features->all);
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (uint32_t i = 0; i < feature->faces.n; i++) {
        const BurinFace *face = burin_feature_face(features, feature, i);
        for (size_t k = 0; k < 3 * (size_t)face->triangles.n; k++) {
            BurinVec3 point = burin_face_vertex(faces, face, k);
            BurinVec2 at = burin_surface_meridian(ring, point).profile;
            feature->width = burin_max(feature->width, 2 * at.x);
            low = burin_min(low, at.y);
            high = burin_max(high, at.y);
        }
    }
    feature->axis = ring->axis;
    feature->point = burin_vec3_step(ring->point, ring->axis, high);
    feature->depth = high - low;
}
