#include "dimension/motion.h"

/* Normals that span less than this are one, and a part of a direction that is less is noise. */
static const double LEAST_SPAN = 0.015, NOISE = 1e-3;

bool burin_element_has_unknown(const BurinElement *element, int unknown)
{
    enum { ASIDE = 3, ALONG = 4, TILT = 24, RADIUS = 32, SPREAD = 64 };
    static const unsigned UNKNOWNS[BURIN_N_FACE_KINDS] = {
        [BURIN_FACE_PLANE] = ALONG | TILT,
        [BURIN_FACE_CYLINDER] = ASIDE | TILT | RADIUS,
        [BURIN_FACE_CONE] = ASIDE | TILT | RADIUS | SPREAD,
        [BURIN_FACE_SPHERE] = ASIDE | ALONG | RADIUS,
        [BURIN_FACE_TORUS] = ASIDE | ALONG | TILT | RADIUS | SPREAD,
    };
    return !element->exemption && UNKNOWNS[element->surface.kind] >> unknown & 1;
}

bool burin_element_is_fixed(const BurinElement *element, BurinRank *rank)
{
    for (int unknown = 0; unknown < BURIN_N_UNKNOWNS; unknown++) {
        if (burin_element_has_unknown(element, unknown) &&
            !burin_rank_fixes(rank, burin_element_unknown(element, unknown)))
            return false;
    }
    return !element->exemption;
}

static void add(BurinRow *row, const BurinElement *element, int unknown, double weight,
                double factor)
{
    if (fabs(weight) > BURIN_EXACT_ANGLE / 2 && burin_element_has_unknown(element, unknown))
        burin_row_add(row, burin_element_unknown(element, unknown), weight * factor);
}

void burin_row_add_move(BurinRow *row, const BurinElement *element, BurinVec3 point,
                        BurinVec3 direction, double factor)
{
    BurinVec3 moment = burin_vec3_cross(burin_vec3_sub(point, element->surface.point), direction);
    add(row, element, BURIN_UNKNOWN_ALONG, burin_vec3_dot(direction, element->surface.axis),
        factor);
    for (int k = 0; k < 2; k++) {
        BurinVec3 across = element->across[k];
        add(row, element, BURIN_UNKNOWN_ASIDE + k, burin_vec3_dot(direction, across), factor);
        add(row, element, BURIN_UNKNOWN_TILT + k,
            burin_vec3_dot(moment, across) / element->levers[k], factor);
    }
}

void burin_row_add_shift(BurinRow *row, const BurinElement *element, BurinVec3 point,
                         BurinVec3 normal, double factor)
{
    const BurinSurface *surface = &element->surface;
    BurinMeridian at = burin_surface_meridian(surface, point);
    double way = copysign(1, burin_vec3_dot(normal, burin_surface_normal(surface, point)));
    burin_row_add_move(row, element, point, normal, factor);
    add(row, element, BURIN_UNKNOWN_RADIUS, way, factor);
    add(row, element, BURIN_UNKNOWN_SPREAD,
        surface->kind == BURIN_FACE_CONE
            ? way * at.profile.y / surface->slope.x / element->levers[2]
            : burin_vec3_dot(normal, at.radial),
        factor);
}

void burin_row_add_turn(BurinRow *row, const BurinElement *element, BurinVec3 about, double factor)
{
    for (int k = 0; k < 2; k++)
        add(row, element, BURIN_UNKNOWN_TILT + k, burin_vec3_dot(about, element->across[k]),
            factor / element->levers[k]);
}

/* A direction in which one face holds a locus. */
typedef struct {
    BurinVec3 direction;
    const BurinElement *element;
    bool is_axis;
} Support;

static void offer_support(Support supports[3], int *n, Support support)
{
    BurinVec3 spanned = *n > 0 ? supports[0].direction : (BurinVec3){0};
    double span = 1;
    if (*n == 1)
        span = burin_vec3_length(burin_vec3_cross(spanned, support.direction));
    else if (*n == 2)
        span = burin_vec3_dot(burin_vec3_unit(burin_vec3_cross(spanned, supports[1].direction)),
                              support.direction);
    if (*n < 3 && fabs(span) > LEAST_SPAN)
        supports[(*n)++] = support;
}

static int list_supports(const BurinLocus *locus, Support supports[3])
{
    int n = 0;
    for (int i = 0; i < locus->n; i++) {
        const BurinElement *element = locus->elements[i];
        if (i > 0 || !locus->is_on_axis) {
            offer_support(
                supports, &n,
                (Support){burin_surface_normal(&element->surface, locus->point), element});
            continue;
        }
        for (int k = 0; k < 2; k++)
            offer_support(supports, &n, (Support){element->across[k], element, true});
        if (locus->n == 1 && burin_surface_is_doubly_curved(&element->surface))
            offer_support(supports, &n, (Support){element->surface.axis, element, true});
    }
    return n;
}

bool burin_row_add_locus(BurinRow *row, const BurinLocus *locus, BurinVec3 direction, double factor)
{
    Support supports[3] = {0};
    int n = list_supports(locus, supports);
    if (n == 0)
        return false;
    BurinVec3 basis[3] = {supports[0].direction, supports[1].direction, supports[2].direction};
    if (n < 2)
        basis[1] = burin_vec3_perpendicular(basis[0]);
    if (n < 3)
        basis[2] = burin_vec3_unit(burin_vec3_cross(basis[0], basis[1]));
    double parts[3];
    for (int i = 0; i < 3; i++) {
        BurinVec3 dual = burin_vec3_cross(basis[(i + 1) % 3], basis[(i + 2) % 3]);
        parts[i] = burin_vec3_dot(direction, dual) / burin_vec3_dot(basis[i], dual);
        if (i >= n && fabs(parts[i]) > NOISE)
            return false;
    }
    for (int i = 0; i < n; i++) {
        if (fabs(parts[i]) > NOISE)
            (supports[i].is_axis ? burin_row_add_move : burin_row_add_shift)(
                row, supports[i].element, locus->point, basis[i], factor * parts[i]);
    }
    return true;
}

void burin_locus_add(BurinLocus *locus, const BurinElement *element)
{
    for (int i = 0; i < locus->n; i++)
        element = locus->elements[i] == element ? NULL : element;
    if (element && locus->n < BURIN_MAX_LOCUS_FACES)
        locus->elements[locus->n++] = element;
}

static bool is_within(const BurinGeometry *geometry, const BurinElement *element, BurinVec3 point,
                      double reach)
{
    BurinBox grown = burin_box_grow(element->box, burin_geometry_coordinates(geometry, point));
    return burin_vec3_distance(burin_box_size(grown), burin_box_size(element->box)) < reach;
}

BurinLocus burin_locus_at(const BurinGeometry *geometry, BurinVec3 point, double radius)
{
    const double sag = 0.05; /* how far a true surface may stand out of its facets' box */
    BurinLocus locus = {point};
    double near = 2 * geometry->slack;
    burin_each_element (element, geometry) {
        if (radius > 0 && locus.n == 0 && !element->exemption &&
            burin_surface_has_axis(&element->surface) &&
            burin_vec3_length(burin_surface_arm(&element->surface, point)) < near &&
            is_within(geometry, element, point, 2 * radius)) {
            locus.is_on_axis = true;
            burin_locus_add(&locus, element);
        }
    }
    burin_each_element (element, geometry) {
        bool is_flat = element->surface.kind == BURIN_FACE_PLANE;
        if (!element->exemption && (radius == 0 || is_flat) &&
            fabs(burin_surface_distance(&element->surface, point)) < near &&
            is_within(geometry, element, point,
                      near + 2 * radius + sag * burin_element_size(element) * !is_flat))
            burin_locus_add(&locus, element);
    }
    return locus;
}

void burin_keep_parallel(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                         const BurinMatrix *map)
{
    for (int k = 0; k < 2; k++) {
        BurinRow row = {0};
        burin_row_add_turn(&row, one, one->across[k], burin_matrix_determinant(*map));
        burin_row_add_turn(&row, other, burin_matrix_vector(map, one->across[k]), -1);
        /* A face that is its own image may cancel out, and what is left then is noise. */
        for (uint32_t i = 0; i < row.n; i++)
            row.terms[i].weight *= burin_min(one->levers[k], other->levers[k]);
        burin_rows_push(rows, &row, BURIN_NONE);
    }
}

static void keep_moving_alike(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                              const BurinMatrix *map, BurinVec3 direction)
{
    BurinRow row = {0};
    BurinVec3 point = one->surface.point;
    burin_row_add_move(&row, one, point, direction, 1);
    burin_row_add_move(&row, other, burin_matrix_point(map, point),
                       burin_matrix_vector(map, direction), -1);
    burin_rows_push(rows, &row, BURIN_NONE);
}

void burin_keep_coaxial(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                        const BurinMatrix *map)
{
    if (other->surface.kind != BURIN_FACE_SPHERE)
        burin_keep_parallel(rows, one, other, map);
    for (int k = 0; k < 2; k++)
        keep_moving_alike(rows, one, other, map, one->across[k]);
}

void burin_keep_congruent(BurinRows *rows, const BurinElement *one, const BurinElement *other,
                          const BurinMatrix *map)
{
    const BurinSurface *surface = &one->surface;
    (surface->kind == BURIN_FACE_PLANE ? burin_keep_parallel : burin_keep_coaxial)(rows, one, other,
                                                                                   map);
    if (burin_element_has_unknown(one, BURIN_UNKNOWN_ALONG))
        keep_moving_alike(rows, one, other, map, surface->axis);
    for (int unknown = BURIN_UNKNOWN_RADIUS; unknown <= BURIN_UNKNOWN_SPREAD; unknown++) {
        bool is_angle = unknown == BURIN_UNKNOWN_SPREAD && surface->kind == BURIN_FACE_CONE;
        double least = burin_min(one->levers[2], other->levers[2]);
        BurinRow row = {0};
        add(&row, one, unknown, 1, is_angle ? least / one->levers[2] : 1);
        add(&row, other, unknown, -1, is_angle ? least / other->levers[2] : 1);
        burin_rows_push(rows, &row, BURIN_NONE);
    }
}

void burin_keep_unknown(BurinRows *rows, const BurinElement *element, int unknown)
{
    BurinRow row = {0};
    add(&row, element, unknown, 1, 1);
    burin_rows_push(rows, &row, BURIN_NONE);
}
