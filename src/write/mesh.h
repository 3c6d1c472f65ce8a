/* The mesh formats that burin_export_mesh() chooses from. Each writes a scene's triangles and
 * ignores its patches; a failure shows when the output is committed. */
#pragma once

#include "model/scene.h"
#include "write/output.h"

/* Items that one core prints at a time. */
enum { BURIN_MESH_GRAIN = 8192 };

typedef struct {
    const BurinScene *scene;
    int decimals; /* enough to keep every coordinate */
} BurinMeshSource;

/* Each advances the job a step for every vertex and triangle that it prints. */
void burin_write_stl(BurinOutput *output, const BurinMeshSource *source, BurinJob *job);
void burin_write_obj(BurinOutput *output, const BurinMeshSource *source, BurinJob *job);
void burin_write_asc(BurinOutput *output, const BurinMeshSource *source, BurinJob *job);

/* `labels[k]`, then coordinate k, for each of the three. */
void burin_print_point(BurinBuffer *buffer, const char *const labels[3], BurinVec3 point,
                       int decimals);

/* With `_` for each control character and each of `forbidden`. */
void burin_print_name(BurinBuffer *buffer, const char *name, const char *forbidden);
