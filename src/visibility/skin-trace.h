/* Follows the outlines of skins across their triangles: the places where the normal, interpolated
 * along each edge, is square to the line of sight (Hertzmann and Zorin, 2000). */
#pragma once

#include "visibility/skin-view.h"

/* The outline crosses a half-edge at that share of its length. */
typedef struct {
    uint32_t side;
    float share;
} BurinSkinCrossing;

/* It runs with the part that faces the eye on its left. A closed one does not repeat its first. */
typedef struct {
    BurinRange crossings;
    bool closed;
} BurinSkinTrace;

typedef struct {
    BURIN_ARRAY(BurinSkinTrace) traces;
    BURIN_ARRAY(BurinSkinCrossing) crossings;
} BurinSkinTraces;

BurinSkinTraces burin_skin_traces_find(const BurinSkinView *view);
void burin_skin_traces_clear(BurinSkinTraces *traces);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinSkinTraces, burin_skin_traces_clear)
