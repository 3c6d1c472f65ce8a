/* The soft shadow of a scene on the level plane under its lowest point. It is found from a depth
 * map of the underside, and is the same from every side. */
#pragma once

#include "raster/depth-map.h"
#include "raster/transform.h"

enum { BURIN_GROUND_SIDE = 192 };

typedef struct {
    BurinViewport viewport; /* from below */
    double level;
    float shades[BURIN_GROUND_SIDE][BURIN_GROUND_SIDE]; /* 0 round the edge */
} BurinGround;

/* The camera for a map that is BURIN_GROUND_SIDE each way. */
BurinCamera burin_ground_camera(const BurinScene *scene);

/* Free with g_free(). */
BurinGround *burin_ground_new(const BurinScene *scene, const BurinDepthMap *underside);

/* The box of the shadow in the world. */
BurinBox burin_ground_box(const BurinGround *ground);

/* The shades, out of 255, of `n` points of a picture that are `step` pixels apart along a row. */
void burin_ground_shade_row(const BurinGround *ground, const BurinViewport *viewport,
                            BurinVec2 first, double step, uint8_t *shades, int n);
