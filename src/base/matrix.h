/* Affine transforms. */
#pragma once

#include "base/vec.h"

/* Where the three axes and the origin go. */
typedef struct {
    BurinVec3 x, y, z, origin;
} BurinMatrix;

BurinMatrix burin_matrix_identity(void);
BurinMatrix burin_matrix_translation(BurinVec3 offset);
BurinMatrix burin_matrix_scaling(BurinVec3 factors);
BurinMatrix burin_matrix_rotation(BurinVec3 axis, double angle_deg);

/* Applies `first`, then `second`. */
BurinMatrix burin_matrix_then(BurinMatrix first, BurinMatrix second);

/* The same change with `pivot` in place of the origin. */
BurinMatrix burin_matrix_about(BurinMatrix matrix, BurinVec3 pivot);

/* Not finite if it flattens. */
BurinMatrix burin_matrix_invert(BurinMatrix matrix);

/* Undoes one that only turns and moves. */
BurinMatrix burin_matrix_invert_rigid(BurinMatrix matrix);

/* The frame at `origin` whose z is the unit vector `axis`, and whose x leans towards `towards`. */
BurinMatrix burin_matrix_frame(BurinVec3 origin, BurinVec3 axis, BurinVec3 towards);

/* Negative for a mirror. */
double burin_matrix_determinant(BurinMatrix matrix);

/* The factor by which it scales every length, or 0 if that depends on the direction. */
double burin_matrix_even_scale(const BurinMatrix *matrix);

/* The same, where it may depend on the direction by this share. */
double burin_matrix_nearly_even_scale(const BurinMatrix *matrix, double leeway);

/* (cos, sin), exact at multiples of 90 degrees so that axis views line up bit for bit. */
BurinVec2 burin_direction(double angle_deg);

static inline BurinVec3 burin_matrix_vector(const BurinMatrix *matrix, BurinVec3 v)
{
    BurinVec3 sum = burin_vec3_scale(matrix->x, v.x);
    return burin_vec3_step(burin_vec3_step(sum, matrix->y, v.y), matrix->z, v.z);
}

static inline BurinVec3 burin_matrix_point(const BurinMatrix *matrix, BurinVec3 point)
{
    return burin_vec3_add(burin_matrix_vector(matrix, point), matrix->origin);
}

static inline BurinVec4 burin_matrix_homogeneous(const BurinMatrix *matrix, BurinVec4 point)
{
    BurinVec3 turned = burin_matrix_vector(matrix, burin_vec3(point.x, point.y, point.z));
    BurinVec3 moved = burin_vec3_step(turned, matrix->origin, point.w);
    return (BurinVec4){moved.x, moved.y, moved.z, point.w};
}
