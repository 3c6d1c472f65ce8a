/* Joins the edges of a graph end to end. At each node the straightest two edges of one kind are
 * linked, then the next two, and so on. Edge e has the ends 2e and 2e + 1. */
#pragma once

#include "base/array.h"

typedef struct {
    size_t n_edges, n_nodes;
    const uint32_t *nodes; /* for each end */
    const uint32_t *kinds; /* for each edge; NULL if all are alike */
    /* The unit direction in which an edge leaves that end. Called from any thread. */
    BurinVec3 (*direction)(const void *context, uint32_t end);
    const void *context;
    double least_straightness; /* the cosine of the sharpest turn; below -1 for any */
} BurinGraph;

typedef struct {
    BurinRange entries;
    bool closed;
} BurinTrail;

typedef struct {
    BURIN_ARRAY(BurinTrail) trails; /* in the order of their lowest edges */
    BurinIndexArray entries;        /* the end by which a trail enters each of its edges */
} BurinTrails;

BurinTrails burin_trails_find(const BurinGraph *graph);
void burin_trails_clear(BurinTrails *trails);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinTrails, burin_trails_clear)
