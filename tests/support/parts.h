/* Models and checks that the tests of inspection share. */
#pragma once

#include "inspect/facts.h"
#include "support/shapes.h"

/* data/samples/part.asc, turned and moved by `matrix`, and rounded to floats as STL would. */
BurinScene *test_bearing_bracket(BurinMatrix matrix);

/* Makes one object of the last two. */
void test_merge_last(BurinScene *scene);

/* Gives equal corners one vertex, as the STL reader does. */
void test_share_vertices(BurinScene *scene);

/* Turns over every `stride`th triangle from `first`. */
void test_flip(BurinScene *scene, size_t first, size_t stride);

BurinVec3 test_random_direction(GRand *random);
BurinMatrix test_random_placing(GRand *random);

/* Of the regular polygon with that many sides on a circle. */
double test_polygon_area(double radius, unsigned n_sides);

/* Fails if there is none of that key. */
BurinVec3 test_fact(const BurinFacts *facts, const char *key);

#define assert_near(a, b, eps) g_assert_cmpfloat_with_epsilon(a, b, eps)
#define assert_same_point(a, b, eps) g_assert_cmpfloat(burin_vec3_distance(a, b), <, eps)
