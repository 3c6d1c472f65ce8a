/* What a dimension says, once its author has added a tolerance, a thread or words. It has no
 * lettering yet. */
#pragma once

#include "dimension/lengths.h"
#include "faces/cylinders.h"
#include "model/phrase.h"
#include "model/settings/spec.h"

/* A dimension as Burin would give it. */
typedef struct {
    const char *text; /* "2× ⌀6.6 THRU" */
    double value;     /* the first number after the count, in model units or degrees */
    bool is_angle, is_reference;
    const BurinCylinder *cylinder; /* whose diameter it is, or NULL */
    bool is_lost;                  /* what it measured is gone, so it is flagged already */
} BurinPlainDimension;

typedef struct {
    BurinPlainDimension plain; /* without its text */
    BURIN_ARRAY(BurinPhrase) phrases;
    BurinOtherValues
        others; /* each value after the first, in the sheet's unit, with what the spec says of it */
    char *fault; /* why the spec does not suit the dimension, translated; or NULL */
    double span; /* the diameter that a thread's name gives, if that is not the true one; or 0 */
} BurinWording;

BurinWording burin_word_dimension(const BurinPlainDimension *dimension, const BurinSpec *spec,
                                  const BurinLengths *lengths);
void burin_wording_clear(BurinWording *wording);

/* What takes a length in that unit of a spec to the sheet's. */
static inline double burin_spec_factor(BurinUnit unit, const BurinLengths *lengths)
{
    return unit == BURIN_UNIT_AUTO ? 1 : burin_length_of_unit_mm(unit) / lengths->unit_mm;
}

/* Of its thread, in the model's unit; NaN for all the way. */
static inline double burin_spec_depth(const BurinSpec *spec, const BurinLengths *lengths)
{
    return spec->depth * burin_spec_factor(spec->unit, lengths) / lengths->per_model_unit;
}

static inline bool burin_cylinder_is_hollow(const BurinCylinder *cylinder)
{
    return cylinder->kind == BURIN_CYLINDER_HOLE || cylinder->kind == BURIN_CYLINDER_FILLET;
}
