/* For tests of whatever makes a scene. */
#pragma once

#include "model/scene.h"

/* Asserts all that model/scene.h promises. */
void test_check_scene(const BurinScene *scene);

/* Of the triangles. The volume is positive if they are wound outwards. */
double test_scene_area(const BurinScene *scene);
double test_scene_volume(const BurinScene *scene);

/* The path and the content of a file in tests/read/fixtures. */
char *test_fixture_path(const char *name);
GBytes *test_fixture(const char *name);

/* A zip archive, from names and contents in turn up to a NULL name. */
GBytes *test_zip(const char *name, GBytes *content, ...) G_GNUC_NULL_TERMINATED;
