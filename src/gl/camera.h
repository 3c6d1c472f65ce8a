/* The uniforms of shaders/camera.glsl. */
#pragma once

#include "raster/transform.h"

/* For the program that is in use. Points are drawn as if `lift_px` nearer the eye. */
void burin_gl_set_camera(const BurinViewport *viewport, const BurinTransform *transform,
                         double lift_px);
