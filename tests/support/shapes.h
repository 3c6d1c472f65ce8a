/* Simple solids with known answers. Each adds one object, wound outwards, to an unfinished scene.
 */
#pragma once

#include "base/matrix.h"
#include "model/scene.h"

void test_add_box(BurinScene *scene, BurinVec3 min, BurinVec3 max);

/* Turns a closed, anticlockwise profile of (radius, z) about Z. A radius may be 0. */
void test_add_lathe(BurinScene *scene, const BurinVec2 *profile, uint32_t n_points,
                    uint32_t n_sides);

/* Along Z from 0. `inner` may be 0. */
void test_add_tube(BurinScene *scene, double inner, double outer, double height, uint32_t n_sides);

void test_add_sphere(BurinScene *scene, double radius, uint32_t n_sides);

/* An open sheet of two triangles. */
void test_add_quad(BurinScene *scene, BurinVec3 a, BurinVec3 b, BurinVec3 c, BurinVec3 d);

/* Moves the object that was added last. */
void test_place(BurinScene *scene, BurinMatrix matrix);
