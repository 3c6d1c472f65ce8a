/* A mesh cut by a grid into convex shards, for what varies across one large triangle. */
#pragma once

#include "assembly/shape.h"

/* A triangle within a cube has no more. */
enum { BURIN_MAX_SHARD_CORNERS = 9 };

typedef struct {
    BurinVec3 corners[BURIN_MAX_SHARD_CORNERS + 1];
    int n_corners;
} BurinShard;

typedef struct {
    const BurinTopology *topology;
    BurinVec3 origin;
    double pitch; /* infinite for a mesh that is fine enough as it is */
} BurinShardGrid;

BurinShardGrid burin_shard_grid(const BurinTrueMesh *mesh);

typedef void (*BurinShardFunc)(void *context, uint32_t triangle, const BurinShard *shard);
void burin_shards_visit(const BurinShardGrid *grid, uint32_t triangle, BurinShardFunc visit,
                        void *context);

BurinVec3 burin_shard_middle(const BurinShard *shard);
double burin_shard_area(const BurinShard *shard);

/* The mesh with the colour, as burin_colour_pack() has it, that `colour_at` gives each place. That
 * is called from any thread. Unless `in_shards`, the colour is the same all over each face. NULL
 * only if the job is cancelled. */
typedef uint32_t (*BurinColourFunc)(const void *context, uint32_t triangle, BurinVec3 point);
BurinScene *burin_paint_mesh(const BurinTrueMesh *mesh, bool in_shards, BurinColourFunc colour_at,
                             const void *context, BurinJob *job);
