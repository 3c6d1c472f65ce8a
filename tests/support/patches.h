/* Bézier models with known answers. Each adds one object to an unfinished scene. */
#pragma once

#include "model/scene.h"

/* Adds to the present object. */
void test_add_patch(BurinScene *scene, int degree_u, int degree_v, const BurinVec4 *points);

/* Eight exact octants, each with a collapsed side, facing both ways. */
void test_add_patch_sphere(BurinScene *scene, BurinVec3 centre, double radius);

/* Four exact patches about Z, with zero weights. */
void test_add_patch_torus(BurinScene *scene, double major, double minor);

/* Four exact patches about Z from `bottom` up, and flat ends of four each if `capped`. */
void test_add_patch_cylinder(BurinScene *scene, BurinVec3 bottom, double radius, double height,
                             bool capped);

/* A crumpled sheet of about unit size. */
void test_add_random_patch(BurinScene *scene, GRand *random, int degree_u, int degree_v,
                           bool rational);

/* By de Casteljau's construction, which shares no code with the library. */
BurinVec4 test_curve_point(const BurinVec4 *points, int degree, double t);
BurinVec3 test_patch_point(const BurinScene *scene, uint32_t patch, double u, double v);

/* The distance from the surface of the torus above. */
double test_torus_distance(BurinVec3 point, double major, double minor);
