/* Squaring up a part that lies skewed in its file. */
#include "dimension/survey.h"

enum { MAX_DIRECTIONS = 12, MAX_FACES = 2000 };

/* The file's own axes stay if they are square to this share of the area that the best are. */
static const double GOOD_ENOUGH = 0.8;

/* Axes that are square to less than this share of the whole area are chance. */
static const double LEAST_SHARE = 0.2;

static bool is_directed(const BurinFace *face)
{
    return face->surface.kind == BURIN_FACE_PLANE || burin_surface_has_axis(&face->surface);
}

static double area_square_to(const BurinFaces *faces, const BurinVec3 axes[3])
{
    double area = 0;
    for (size_t i = 0; i < MIN(faces->all.n, MAX_FACES); i++) {
        const BurinFace *face = &faces->all.items[i];
        for (int k = 0; k < 3 && is_directed(face); k++)
            area += burin_are_aligned(face->surface.axis, axes[k]) ? face->area : 0;
    }
    return area;
}

static size_t list_directions(const BurinFaces *faces, BurinVec3 directions[MAX_DIRECTIONS])
{
    size_t n = 0;
    for (size_t i = 0; i < faces->all.n && n < MAX_DIRECTIONS; i++) {
        if (is_directed(&faces->all.items[i]) && faces->all.items[i].direction == i)
            directions[n++] = faces->all.items[i].surface.axis;
    }
    return n;
}

/* For a part with only one direction: the way from one of its axes to another, or else any. */
static BurinVec3 choose_sideways(const BurinFaces *faces, BurinVec3 direction)
{
    const BurinSurface *first = NULL;
    for (const BurinFace *face = faces->all.items; face < faces->all.items + faces->all.n; face++) {
        if (face->axis != burin_face_number(faces, face) ||
            !burin_are_aligned(face->surface.axis, direction))
            continue;
        BurinVec3 arm = first ? burin_surface_arm(first, face->surface.point) : (BurinVec3){0};
        if (burin_vec3_length(arm) > faces->topology->eps)
            return arm;
        first = &face->surface;
    }
    return burin_vec3_perpendicular(direction);
}

static void name_axes(BurinVec3 axes[3], const BurinVec3 found[3])
{
    bool is_taken[3] = {false};
    for (int axis = 2; axis > 0; axis--) {
        int best = -1;
        for (int k = 0; k < 3; k++) {
            if (!is_taken[k] && (best < 0 || fabs(burin_vec3_axis(found[k], axis)) >
                                                 fabs(burin_vec3_axis(found[best], axis))))
                best = k;
        }
        is_taken[best] = true;
        axes[axis] = burin_vec3_scale(found[best], copysign(1, burin_vec3_axis(found[best], axis)));
    }
    axes[0] = burin_vec3_cross(axes[1], axes[2]);
}

void burin_find_axes(BurinGeometry *geometry)
{
    const BurinFaces *faces = geometry->faces;
    BurinVec3 directions[MAX_DIRECTIONS];
    size_t n = list_directions(faces, directions);
    double whole = 0;
    for (size_t i = 0; i < MIN(faces->all.n, MAX_FACES); i++)
        whole += faces->all.items[i].area;
    double most =
        burin_max(area_square_to(faces, geometry->axes) / GOOD_ENOUGH, LEAST_SHARE * whole);
    for (size_t i = 0; i < n; i++) {
        for (size_t k = i + 1; k <= n; k++) {
            if (k < n && !burin_are_square(directions[i], directions[k]))
                continue;
            BurinVec3 second = k < n ? directions[k] : choose_sideways(faces, directions[i]);
            BurinVec3 third = burin_vec3_unit(burin_vec3_cross(directions[i], second));
            BurinVec3 trial[] = {directions[i], burin_vec3_cross(third, directions[i]), third};
            double area = area_square_to(faces, trial);
            if (area > most) {
                most = area * (1 + BURIN_EXACT_ANGLE);
                name_axes(geometry->axes, trial);
            }
        }
    }
}
