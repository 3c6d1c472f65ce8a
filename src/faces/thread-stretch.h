/* The stretch of a mesh that a modelled thread takes, with the chamfers at its ends. */
#pragma once

#include "faces/plain-threads.h"

typedef struct {
    BurinIndexArray vertices; /* anticlockwise about the axis */
    double radius, height;    /* that they are to have */
    double run;               /* how far along the axis its chamfer goes; 0 for none */
    bool is_free;             /* the part ends there */
} BurinThreadEnd;

typedef struct {
    BurinModelledThread thread;
    BurinSurface crest;     /* heights are along its axis */
    BurinThreadEnd ends[2]; /* the lower first */
} BurinThreadStretch;

/* Marks its faces in `is_taken`. False, marking none, unless what is left of the mesh ends in two
 * plain loops round the axis. */
bool burin_thread_stretch_find(BurinThreadStretch *stretch, const BurinFeatures *features,
                               const BurinFeature *thread, bool *is_taken);
void burin_thread_stretch_clear(BurinThreadStretch *stretch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinThreadStretch, burin_thread_stretch_clear)
