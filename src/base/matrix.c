#include "base/matrix.h"

BurinMatrix burin_matrix_identity(void)
{
    return burin_matrix_translation(burin_vec3(0, 0, 0));
}

BurinMatrix burin_matrix_translation(BurinVec3 offset)
{
    return (BurinMatrix){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, offset};
}

BurinMatrix burin_matrix_scaling(BurinVec3 factors)
{
    return (BurinMatrix){{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, factors.z}, {0, 0, 0}};
}

static BurinVec3 rotate(BurinVec3 v, BurinVec3 axis, BurinVec2 turn)
{
    BurinVec3 along = burin_vec3_scale(axis, burin_vec3_dot(axis, v));
    BurinVec3 kept = burin_vec3_step(along, burin_vec3_sub(v, along), turn.x);
    return burin_vec3_step(kept, burin_vec3_cross(axis, v), turn.y);
}

BurinMatrix burin_matrix_rotation(BurinVec3 axis, double angle_deg)
{
    BurinVec3 unit = burin_vec3_unit(axis);
    BurinVec2 turn = burin_direction(angle_deg);
    return (BurinMatrix){.x = rotate(burin_vec3(1, 0, 0), unit, turn),
                         .y = rotate(burin_vec3(0, 1, 0), unit, turn),
                         .z = rotate(burin_vec3(0, 0, 1), unit, turn)};
}

BurinMatrix burin_matrix_then(BurinMatrix first, BurinMatrix second)
{
    return (BurinMatrix){
        burin_matrix_vector(&second, first.x), burin_matrix_vector(&second, first.y),
        burin_matrix_vector(&second, first.z), burin_matrix_point(&second, first.origin)};
}

BurinMatrix burin_matrix_about(BurinMatrix matrix, BurinVec3 pivot)
{
    BurinVec3 drift = burin_vec3_sub(pivot, burin_matrix_vector(&matrix, pivot));
    matrix.origin = burin_vec3_add(matrix.origin, drift);
    return matrix;
}

double burin_matrix_determinant(BurinMatrix matrix)
{
    return burin_vec3_dot(burin_vec3_cross(matrix.x, matrix.y), matrix.z);
}

BurinVec2 burin_direction(double angle_deg)
{
    int quarters;
    double rest = burin_radians(remquo(angle_deg, 90, &quarters));
    BurinVec2 direction = {cos(rest), sin(rest)};
    for (int turn = 0; turn < (quarters & 3); turn++)
        direction = burin_vec2_perpendicular(direction);
    return direction;
}

double burin_matrix_even_scale(const BurinMatrix *matrix)
{
    return burin_matrix_nearly_even_scale(matrix, 1e-9);
}

double burin_matrix_nearly_even_scale(const BurinMatrix *matrix, double leeway)
{
    const BurinVec3 axes[] = {matrix->x, matrix->y, matrix->z};
    double squared = burin_vec3_dot(axes[0], axes[0]);
    for (int k = 0; k < 3; k++) {
        if (fabs(burin_vec3_dot(axes[k], axes[k]) - squared) > leeway * squared ||
            fabs(burin_vec3_dot(axes[k], axes[(k + 1) % 3])) > leeway * squared)
            return 0;
    }
    return sqrt(squared);
}

BurinMatrix burin_matrix_invert(BurinMatrix matrix)
{
    double scale = 1 / burin_matrix_determinant(matrix);
    BurinVec3 a = burin_vec3_scale(burin_vec3_cross(matrix.y, matrix.z), scale),
              b = burin_vec3_scale(burin_vec3_cross(matrix.z, matrix.x), scale),
              c = burin_vec3_scale(burin_vec3_cross(matrix.x, matrix.y), scale);
    BurinMatrix inverse = {{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}};
    inverse.origin = burin_vec3_scale(burin_matrix_vector(&inverse, matrix.origin), -1);
    return inverse;
}

BurinMatrix burin_matrix_invert_rigid(BurinMatrix matrix)
{
    BurinMatrix inverse = {{matrix.x.x, matrix.y.x, matrix.z.x},
                           {matrix.x.y, matrix.y.y, matrix.z.y},
                           {matrix.x.z, matrix.y.z, matrix.z.z}};
    inverse.origin = burin_vec3_scale(burin_matrix_vector(&inverse, matrix.origin), -1);
    return inverse;
}

BurinMatrix burin_matrix_frame(BurinVec3 origin, BurinVec3 axis, BurinVec3 towards)
{
    const double least_share = 1e-9;
    BurinVec3 x = burin_vec3_across(towards, axis);
    x = burin_vec3_length(x) > least_share * burin_vec3_length(towards)
            ? burin_vec3_unit(x)
            : burin_vec3_perpendicular(axis);
    return (BurinMatrix){x, burin_vec3_cross(axis, x), axis, origin};
}
