/* What a reader takes from the picture, and so needs no dimension: faces that are square, parallel,
 * flush, coaxial, tangent, or each other's images in a centre line. */
#include "dimension/motion.h"
#include "dimension/survey.h"
#include "dimension/symmetry.h"

enum { N_TANGENT_POINTS = 5 };

/* A face is compared with no more than so many before it on its axis. */
enum { MAX_COMPARED = 200 };

static void keep_square(BurinRows *rows, const BurinGeometry *geometry, const BurinElement *element)
{
    for (int axis = 0; axis < 3 && element->surface.kind != BURIN_FACE_SPHERE; axis++) {
        if (!burin_are_square(element->surface.axis, geometry->axes[axis]))
            continue;
        BurinRow row = {0};
        burin_row_add_turn(&row, element,
                           burin_vec3_cross(element->surface.axis, geometry->axes[axis]), 1);
        burin_row_normalise(&row);
        burin_rows_push(rows, &row, BURIN_NONE);
    }
}

static bool has_evident_axis(const BurinGeometry *geometry, const BurinElement *element)
{
    return element->is_centred ||
           (element->carrier == geometry->spindle && burin_geometry_is_about_spindle(geometry));
}

/* Slopes that lie in one plane by chance, far apart, are not seen to. */
static bool looks_flush(const BurinGeometry *geometry, const BurinElement *one,
                        const BurinElement *other)
{
    const double near_share = 0.25;
    if (one->surface.kind != BURIN_FACE_PLANE || burin_axis_along(geometry, one->surface.axis) >= 0)
        return true;
    int hinge = burin_axis_across(geometry, one->surface.axis);
    for (int axis = 0; axis < 3; axis++) {
        double gap =
            burin_max(burin_vec3_axis(one->box.min, axis) - burin_vec3_axis(other->box.max, axis),
                      burin_vec3_axis(other->box.min, axis) - burin_vec3_axis(one->box.max, axis));
        if (axis != hinge &&
            gap > near_share * burin_min(burin_element_size(one), burin_element_size(other)))
            return false;
    }
    return true;
}

static void keep_on_carrier(BurinRows *rows, const BurinGeometry *geometry,
                            const BurinElement *element)
{
    BurinMatrix same = burin_matrix_identity();
    const BurinElement *centred = NULL, *other = element->carrier;
    for (int i = 0; other != element && i < MAX_COMPARED; other = other->next_on_carrier, i++) {
        if (burin_surfaces_match(geometry, element, other, &same) &&
            looks_flush(geometry, element, other)) {
            burin_keep_congruent(rows, element, other, &same);
            return;
        }
        centred = !centred && has_evident_axis(geometry, other) ? other : centred;
    }
    if (centred && has_evident_axis(geometry, element))
        burin_keep_coaxial(rows, element, centred, &same);
}

/* Nobody reads a wall's angle from a chamfer that happens to share it. */
static void keep_parallel(BurinRows *rows, const BurinElement **leaders,
                          const BurinElement *element)
{
    BurinMatrix same = burin_matrix_identity();
    const BurinElement **leader = &leaders[element->direction->index];
    if (burin_element_is_in(element, BURIN_FEATURE_CHAMFER) ||
        element->surface.kind == BURIN_FACE_SPHERE)
        return;
    if (*leader)
        burin_keep_parallel(rows, element, *leader, &same);
    else
        *leader = element;
}

static void keep_perpendicular(BurinRows *rows, const BurinElement *one, const BurinElement *other)
{
    if (one->surface.kind > BURIN_FACE_CYLINDER || other->surface.kind > BURIN_FACE_CYLINDER ||
        !burin_are_square(one->surface.axis, other->surface.axis))
        return;
    BurinVec3 about = burin_vec3_cross(one->surface.axis, other->surface.axis);
    BurinRow row = {0};
    burin_row_add_turn(&row, one, about, 1);
    burin_row_add_turn(&row, other, about, -1);
    burin_row_normalise(&row);
    burin_rows_push(rows, &row, BURIN_NONE);
}

/* The simpler face gives the normal, as a mesh need have no corner at the true point of contact. */
static void keep_tangent(BurinRows *rows, const BurinGeometry *geometry, const BurinBorder *border,
                         const BurinElement *one, const BurinElement *other)
{
    const BurinElement *simpler = one->surface.kind < other->surface.kind ? one : other;
    uint32_t n_steps = MIN(border->edges.n, N_TANGENT_POINTS - 1);
    for (uint32_t i = 0; i <= n_steps; i++) {
        BurinVec3 point = burin_border_point(geometry->faces, border,
                                             (uint32_t)((uint64_t)i * border->edges.n / n_steps));
        BurinVec3 normal = burin_surface_normal(&simpler->surface, point);
        BurinRow row = {0};
        burin_row_add_shift(&row, one, point, normal, 1);
        burin_row_add_shift(&row, other, point, normal, -1);
        burin_rows_push(rows, &row, BURIN_NONE);
    }
}

static void keep_ball_on_axis(BurinRows *rows, const BurinGeometry *geometry,
                              const BurinElement *shank, const BurinElement *ball)
{
    BurinMatrix same = burin_matrix_identity();
    if (ball->surface.kind == BURIN_FACE_SPHERE && has_evident_axis(geometry, shank) &&
        burin_vec3_length(burin_surface_arm(&shank->surface, ball->surface.point)) <
            geometry->slack)
        burin_keep_coaxial(rows, shank, ball, &same);
}

static void keep_joint(BurinRows *rows, const BurinGeometry *geometry, const BurinBorder *border)
{
    const BurinFace *face = &geometry->faces->all.items[border->faces[0]];
    const BurinElement *one = burin_element_of(geometry, face);
    const BurinElement *other =
        burin_element_of(geometry, burin_face_across(geometry->faces, face, border));
    if (!one || !other)
        return;
    keep_ball_on_axis(rows, geometry, one, other);
    keep_ball_on_axis(rows, geometry, other, one);
    if (border->joint == BURIN_JOINT_TANGENT || burin_flat_touches(geometry, one, other) ||
        burin_flat_touches(geometry, other, one))
        keep_tangent(rows, geometry, border, one, other);
    else if (!burin_element_is_in(one, BURIN_FEATURE_CHAMFER) &&
             !burin_element_is_in(other, BURIN_FEATURE_CHAMFER))
        keep_perpendicular(rows, one, other);
}

/* A mirror lies half-way between the part's ends. */
static void keep_mirror(BurinRows *rows, const BurinGeometry *geometry, int axis)
{
    BurinVec3 direction = geometry->axes[axis];
    BurinMatrix map = burin_mirror(direction, geometry->mirrors[axis]);
    const BurinExtreme *ends = geometry->extremes[axis];
    if (ends[0].flat && ends[1].flat)
        burin_keep_congruent(rows, ends[0].flat, ends[1].flat, &map);
    burin_each_element (element, geometry) {
        if (element->images[axis] && element->images[axis] <= element)
            burin_keep_congruent(rows, element, element->images[axis], &map);
    }
}

static void enter(BurinGeometry *geometry, BurinRows *rows)
{
    BurinRow row;
    for (size_t i = 0; i < rows->all.n; i++) {
        burin_rows_get(rows, i, &row);
        burin_rank_add(&geometry->evident, &row);
    }
    rows->all.n = rows->terms.n = 0;
}

/* The surest come first, so that noise in the others finds nothing left to fix. */
void burin_enter_evident(BurinGeometry *geometry)
{
    g_auto(BurinRows) rows = {0};
    g_autofree const BurinElement **leaders =
        burin_alloc0(const BurinElement *, geometry->elements.n + 1);
    burin_each_element (element, geometry) {
        if (element->exemption)
            continue;
        keep_square(&rows, geometry, element);
        if (burin_axis_along(geometry, element->surface.axis) < 0)
            keep_parallel(&rows, leaders, element);
        keep_on_carrier(&rows, geometry, element);
        enter(geometry, &rows);
    }
    for (int axis = 0; axis < 3; axis++) {
        if (!isnan(geometry->mirrors[axis]))
            keep_mirror(&rows, geometry, axis);
        enter(geometry, &rows);
    }
    for (size_t i = 0; i < geometry->faces->borders.n; i++) {
        keep_joint(&rows, geometry, &geometry->faces->borders.items[i]);
        enter(geometry, &rows);
    }
}
