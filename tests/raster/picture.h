/* Small pictures, and scenes to put in them. */
#pragma once

#include "raster/renderer.h"
#include "support/shapes.h"
#include "support/support.h"

/* Looks down on the XY plane, so that the centre of pixel (x, y) is the point (x, -y). */
#define TEST_FROM_ABOVE "size=400x300 view=top view-height=300 target=199.5,-149.5,0"

/* Each face then has just its own colour. */
#define TEST_UNLIT "lighting=none ambient=1 antialias=off"

#define TEST_WHITE 0xffffffffU
#define TEST_BLACK 0xff000000U

typedef struct {
    BurinSettings settings;
    BurinStage *stage;
    BurinFrame frame;
    BurinViewport viewport;
} TestShot;

TestShot *test_shot_new(const BurinScene *scene, const char *options);
void test_shot_free(TestShot *shot);
BurinImage *test_shot_draw(const TestShot *shot);

BurinImage *test_render(const BurinScene *scene, const char *format, ...) G_GNUC_PRINTF(2, 3);

void test_add_triangle(BurinScene *scene, BurinVec3 a, BurinVec3 b, BurinVec3 c);

/* Gives the triangles that have no material yet a new one; returns it. */
BurinMaterial *test_paint(BurinScene *scene, uint32_t argb);

/* Boxes, tubes, spheres and loose sheets through one another, each in a colour of its own. */
void test_add_jumble(BurinScene *scene, int n_objects);

/* The nearest triangle beyond the near plane, by brute force; BURIN_NONE for a miss. */
uint32_t test_cast(const BurinScene *scene, BurinRay ray, double *distance);

bool test_images_equal(const BurinImage *one, const BurinImage *other);

static inline uint32_t test_pixel(const BurinImage *image, int x, int y)
{
    return burin_image_row(image, y)[x];
}

/* From 0 for white to 1 for black, by the blue channel. */
static inline double test_ink(const BurinImage *image, int x, int y)
{
    return 1 - (test_pixel(image, x, y) & 255) / 255.0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestShot, test_shot_free)
