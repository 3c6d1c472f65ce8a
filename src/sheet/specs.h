/* What each of a plan's dimensions says with its spec, and the threads that those declare. */
#pragma once

#include "dimension/part.h"
#include "model/settings/mark-entries.h"
#include "sheet/legend.h"

/* A thread that is drawn, in the model's unit. */
typedef struct {
    const BurinCylinder *cylinder;
    BurinVec3 axis; /* out of the end that it starts at */
    double depth;   /* NaN for all the way */
    double root;    /* the diameter of its thin lines */
} BurinDrawnThread;

typedef BURIN_ARRAY(BurinDrawnThread) BurinDrawnThreads;

/* Once made it never changes, and sheets share it. */
typedef struct {
    const BurinPart *part;

    /* For each dimension. A tag with no text has no legend. */
    BurinChange **changes; /* NULL if it has no spec */
    BurinLegend **legends;
    size_t n_dimensions;

    BurinDrawnThreads threads;
    size_t n_unnamed_threads; /* modelled ones of no usual size, whose profile is then left open */
    BurinVec3 unnamed_place;
} BurinSpecs;

/* The keys of `adjustments` are spelt as the plan's. It borrows the part. */
BurinSpecs *burin_specs_new(const BurinPart *part, const char *adjustments);
BurinSpecs *burin_specs_ref(const BurinSpecs *specs);
void burin_specs_unref(BurinSpecs *specs);

/* A new legend for one of the dimensions, with further lines after its text. */
BurinLegend *burin_specs_word(const BurinSpecs *specs, size_t index, const char *remark);

/* Adds the one that a spec declares on a cylinder, if it does. A hole that goes through is tapped
 * from the end that `towards` points out of. */
void burin_threads_declare(BurinDrawnThreads *threads, const BurinSpec *spec,
                           const BurinCylinder *cylinder, BurinVec3 towards,
                           const BurinLengths *lengths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinSpecs, burin_specs_unref)
