/* What the readers' tests share. Every scene that these return has been checked. */
#pragma once

#include "read/read.h"
#include "support/scenes.h"

#define BOX_VOLUME 93.75

/* It is read as if it lay among the fixtures, and must give exactly the warning that matches the
 * glob `warning`, or none if that is NULL. */
BurinScene *read_bytes(GBytes *bytes, const char *warning);
BurinScene *read_text(const char *text, const char *warning);
BurinScene *read_fixture(const char *name);

/* The error must match the glob `message`, in which the file is called "model". */
void assert_bytes_refused(GBytes *bytes, const char *message);
void assert_refused(const char *text, const char *message);

/* A fixture with each match of the regular expression `from` replaced. */
char *edit_fixture(const char *name, const char *from, const char *to);

void assert_matches(const char *text, const char *glob);
void assert_point(BurinVec3 point, double x, double y, double z);
void assert_same_geometry(const BurinScene *one, const BurinScene *other);

const BurinMaterial *material_of(const BurinScene *scene, size_t triangle);
