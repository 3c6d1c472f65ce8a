/* Asks a frame how it inks the line at a place in its picture, so that lines which were found by
 * other means can take the same dashes and the same depth cueing. */
#pragma once

#include "base/vec.h"

struct BurinPass;

typedef struct BurinLineProbe BurinLineProbe;

typedef struct {
    double phase;    /* in the dash pattern, growing along the asker's direction */
    double strength; /* 1 for full ink */
} BurinLineInk;

/* The pass is not supersampled. It is not needed afterwards. */
BurinLineProbe *burin_line_probe_new(const struct BurinPass *pass);
void burin_line_probe_free(BurinLineProbe *probe);

/* For the front line of those that run through or beside `point`, in device coordinates, along the
 * unit `direction`. False if there is none. */
bool burin_line_probe_find(const BurinLineProbe *probe, BurinVec2 point, BurinVec2 direction,
                           BurinLineInk *ink);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinLineProbe, burin_line_probe_free)
