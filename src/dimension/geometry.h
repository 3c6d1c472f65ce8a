/* A part's faces as a drawing takes them: squared up, matched with their mirror images, and each
 * with the unknowns that its sizes have to fix. docs/dimensions.md gives the method. */
#pragma once

#include "dimension/lengths.h"
#include "dimension/rank.h"
#include "faces/features.h"
#include "topology/bvh.h"

/* Why no dimension is sought for a face. */
typedef enum {
    BURIN_EXEMPT_NOT,
    BURIN_EXEMPT_FREE_FORM,
    BURIN_EXEMPT_THREAD,
    BURIN_EXEMPT_KNURL,
    BURIN_EXEMPT_LETTERING,
    BURIN_EXEMPT_TOO_MANY,
    BURIN_N_EXEMPTIONS,
} BurinExemption;

/* One face, under the same index as in BurinFaces. */
typedef struct BurinElement BurinElement;
struct BurinElement {
    const BurinFace *face;
    const BurinFeature *feature; /* or NULL */
    uint32_t index;
    BurinExemption exemption;
    BurinVec3 centroid;
    BurinBox box; /* along the part's axes */

    /* An exempt one has none of the rest. */
    BurinSurface surface; /* a plane's, cylinder's or cone's `point` is by the face's middle */
    BurinVec3 across[2];  /* with its axis, a right-handed frame */
    double levers[3];     /* how far it moves for a radian about each of those, or of opening */
    bool is_centred;      /* it goes far enough round to have a centre line */

    /* The first that has the same direction; and the same plane, axis or centre. */
    const BurinElement *direction, *carrier;
    const BurinElement *next_on_carrier;

    const BurinElement *images[3]; /* in each of the part's mirrors, or NULL */
    const BurinElement *successor; /* one repeat further round the spindle, or NULL */
};

/* Where the part ends along one of its axes. */
typedef struct {
    double at;
    BurinVec3 peak;
    BurinVec3 points[4];      /* the furthest apart that lie there */
    const BurinElement *flat; /* the carrier of the flat faces there, or NULL */
} BurinExtreme;

typedef enum {
    BURIN_TRADE_MILLED, /* or anything else */
    BURIN_TRADE_TURNED,
    BURIN_TRADE_PLATE,
    BURIN_TRADE_BENT_SHEET,
} BurinTrade;

typedef struct {
    const BurinFeatures *features;
    const BurinFaces *faces;
    const BurinBvh *bvh;
    BurinLengths lengths;
    double slack;    /* lengths that differ by less are one */
    double rounding; /* of the vertices */
    double size;     /* the greatest along an axis */
    BURIN_ARRAY(BurinElement) elements;

    BurinVec3 axes[3];
    BurinExtreme extremes[3][2];
    double mirrors[3];        /* where the part is symmetric along each axis, or NaN */
    bool is_partly_symmetric; /* some faces have no image in one of those */

    bool has_too_many_faces; /* for any but its holes to be dimensioned */

    /* The carrier with the most area about it, if that lies along one of the axes. */
    const BurinElement *spindle;
    double outer_diameter; /* about that; 0 unless the part is round */
    uint32_t n_repeats;    /* how often the faces that have successors go round it, or 0 */

    BurinTrade trade;
    int plate_axis;   /* across a plate */
    double thickness; /* of a bent sheet */

    BurinRank evident; /* what a reader takes from the picture */
} BurinGeometry;

void burin_geometry_free(BurinGeometry *geometry);

#define burin_each_element(element, geometry)                                                      \
    for (const BurinElement *element = (geometry)->elements.items;                                 \
         element < (geometry)->elements.items + (geometry)->elements.n; element++)

/* Unit vectors that differ by less would not differ in any angle that is written. */
#define BURIN_EXACT_ANGLE 2e-4

static inline bool burin_are_aligned(BurinVec3 a, BurinVec3 b)
{
    return burin_vec3_length(burin_vec3_cross(a, b)) < BURIN_EXACT_ANGLE;
}

static inline bool burin_are_square(BurinVec3 a, BurinVec3 b)
{
    return fabs(burin_vec3_dot(a, b)) < BURIN_EXACT_ANGLE;
}

/* Which of the part's axes the direction lies along, or -1. */
static inline int burin_axis_along(const BurinGeometry *geometry, BurinVec3 direction)
{
    int axis = 2;
    while (axis >= 0 && !burin_are_aligned(geometry->axes[axis], direction))
        axis--;
    return axis;
}

/* One of the part's axes that it is square to, or -1. A slope has one, which is its hinge. */
static inline int burin_axis_across(const BurinGeometry *geometry, BurinVec3 direction)
{
    int axis = 2;
    while (axis >= 0 && !burin_are_square(geometry->axes[axis], direction))
        axis--;
    return axis;
}

static inline BurinVec3 burin_geometry_coordinates(const BurinGeometry *geometry, BurinVec3 point)
{
    const BurinVec3 *axes = geometry->axes;
    return burin_vec3(burin_vec3_dot(point, axes[0]), burin_vec3_dot(point, axes[1]),
                      burin_vec3_dot(point, axes[2]));
}

static inline double burin_geometry_span(const BurinGeometry *geometry, int axis)
{
    return geometry->extremes[axis][1].at - geometry->extremes[axis][0].at;
}

static inline bool burin_geometry_same(const BurinGeometry *geometry, double a, double b)
{
    return fabs(a - b) < geometry->slack;
}

/* NULL for none, and for one that is exempt. */
static inline const BurinElement *burin_element_of(const BurinGeometry *geometry,
                                                   const BurinFace *face)
{
    const BurinElement *element =
        face ? &geometry->elements.items[burin_face_number(geometry->faces, face)] : NULL;
    return element && !element->exemption ? element : NULL;
}

/* The one across its border number `k`, likewise. */
static inline const BurinElement *burin_element_neighbour(const BurinGeometry *geometry,
                                                          const BurinElement *element, uint32_t k)
{
    return burin_element_of(geometry, burin_face_neighbour(geometry->faces, element->face, k));
}

static inline bool burin_element_is(const BurinElement *element, BurinFaceKind kind)
{
    return element && !element->exemption && element->surface.kind == kind;
}

static inline bool burin_element_is_in(const BurinElement *element, BurinFeatureKind kind)
{
    return element->feature && element->feature->kind == kind;
}

/* Whether it is a flat face that looks along the direction, either way. */
static inline bool burin_element_is_flat_to(const BurinElement *element, BurinVec3 direction)
{
    return burin_element_is(element, BURIN_FACE_PLANE) &&
           burin_are_aligned(element->surface.axis, direction);
}

/* Whether the spindle is a datum, with a centre line in every view. */
static inline bool burin_geometry_is_about_spindle(const BurinGeometry *geometry)
{
    return geometry->outer_diameter > 0 || geometry->n_repeats > 0;
}

static inline bool burin_element_is_on_spindle(const BurinGeometry *geometry,
                                               const BurinElement *element)
{
    return geometry->outer_diameter > 0 && element->carrier == geometry->spindle;
}

/* Unit, and out of the material. */
static inline BurinVec3 burin_element_normal(const BurinElement *element, BurinVec3 point)
{
    return burin_vec3_scale(burin_surface_normal(&element->surface, point),
                            element->face->is_hollow ? -1 : 1);
}

static inline double burin_element_size(const BurinElement *element)
{
    return burin_box_diagonal(element->box);
}

/* Whether a flat face is tangent to a cylinder, or would be but for its facets. */
bool burin_flat_touches(const BurinGeometry *geometry, const BurinElement *flat,
                        const BurinElement *round);

/* The first face whose centre line runs through the point along `axis`, or NULL. */
const BurinElement *burin_hub_at(const BurinGeometry *geometry, BurinVec3 point, BurinVec3 axis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinGeometry, burin_geometry_free)
