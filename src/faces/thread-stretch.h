/* The stretch of a mesh that a modelled thread takes, with the chamfers at its ends. */
#pragma once

#include "faces/features.h"

/* Lengths are in the model's unit. */
typedef struct {
    BurinVec3 start, axis; /* the middle of its free end, and the way out of that */
    double length;
    double major, minor;
    double lead; /* negative for a left hand */
    bool is_internal;
    bool has_usual_flanks; /* at about 60° to each other */
} BurinModelledThread;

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
