/* A folded scene's clusters: those of its shapes, each as often as it is placed. They are moved as
 * they are drawn. */
#pragma once

#include "raster/clusters.h"

/* From the frame of the shapes to that of the scene. */
typedef struct {
    BurinRow x, y, z;
    float scale;
} BurinMove;

typedef struct {
    uint32_t cluster, move;
} BurinPlacedCluster;

typedef struct {
    BURIN_ARRAY(BurinPlacedCluster) clusters;
    BURIN_ARRAY(BurinMove) moves;
} BurinPlaced;

/* Lives as long as the scene, which is folded. NULL only if the job is cancelled. */
const BurinPlaced *burin_placed_of(const BurinScene *scene, BurinJob *job);

/* All but its coordinates. */
BurinCluster burin_move_cluster(const BurinMove *move, const BurinCluster *cluster);

static inline BurinPoint burin_move_point(const BurinMove *move, BurinPoint point)
{
    return (BurinPoint){burin_row_at(move->x, point), burin_row_at(move->y, point),
                        burin_row_at(move->z, point)};
}

/* Keeps its length. */
static inline BurinPoint burin_move_direction(const BurinMove *move, BurinPoint v)
{
    float undo = 1 / move->scale;
    return (BurinPoint){(move->x.x * v.x + move->x.y * v.y + move->x.z * v.z) * undo,
                        (move->y.x * v.x + move->y.y * v.y + move->y.z * v.z) * undo,
                        (move->z.x * v.x + move->z.y * v.y + move->z.z * v.z) * undo};
}
