/* Mesa's software renderer as a rival: it shades each pixel of a mesh that it already holds, seen
 * as a BenchOrbit sees a scene. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef struct {
    float position[3]; /* within the unit sphere */
    float normal[3];
} BenchGlVertex;

typedef struct {
    BURIN_ARRAY(BenchGlVertex) vertices;
    BURIN_ARRAY(BurinTriangle) triangles;
} BenchGlMesh;

typedef struct BenchLlvmpipe BenchLlvmpipe;

/* NULL without OSMesa. One at a time. */
BenchLlvmpipe *bench_llvmpipe_new(const BenchGlMesh *mesh, BurinSize size);
void bench_llvmpipe_free(BenchLlvmpipe *llvmpipe);
void bench_llvmpipe_run(void *context, unsigned round);
