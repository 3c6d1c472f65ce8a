#include "model/surface.h"

static const double ROUNDING = 1e-9;

static bool is_unit(double length)
{
    return fabs(length - 1) < ROUNDING;
}

bool burin_surface_is_valid(const BurinSurface *surface)
{
    if (surface->kind >= BURIN_FACE_FREE)
        return surface->kind == BURIN_FACE_FREE;
    double sum = burin_vec3_length(surface->point) + surface->radius + surface->ring_radius;
    if (!isfinite(sum) || !is_unit(burin_vec3_length(surface->axis)))
        return false;
    if (surface->kind == BURIN_FACE_CONE)
        return is_unit(burin_vec2_length(surface->slope)) && surface->slope.x > 0 &&
               surface->slope.y > 0;
    if (surface->kind == BURIN_FACE_CYLINDER && (surface->slope.x != 1 || surface->slope.y != 0))
        return false;
    return surface->kind == BURIN_FACE_PLANE || surface->radius > 0;
}

BurinSurface burin_surface_transform(const BurinSurface *surface, const BurinMatrix *matrix)
{
    BurinSurface moved = *surface;
    double scale = burin_matrix_even_scale(matrix);
    if (surface->kind == BURIN_FACE_FREE || (scale == 0 && surface->kind != BURIN_FACE_PLANE))
        return (BurinSurface){BURIN_FACE_FREE};
    moved.point = burin_matrix_point(matrix, surface->point);
    moved.axis = burin_matrix_vector(matrix, surface->axis);
    if (scale == 0) {
        BurinVec3 one = burin_vec3_perpendicular(surface->axis);
        moved.axis =
            burin_vec3_cross(burin_matrix_vector(matrix, one),
                             burin_matrix_vector(matrix, burin_vec3_cross(surface->axis, one)));
    }
    moved.axis = burin_vec3_unit(moved.axis);
    moved.radius *= scale;
    moved.ring_radius *= scale;
    return burin_surface_is_valid(&moved) ? moved : (BurinSurface){BURIN_FACE_FREE};
}
