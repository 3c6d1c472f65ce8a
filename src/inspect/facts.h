/* Named results, which the window, `info` and its JSON all show alike. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef enum {
    BURIN_QUANTITY_COUNT,
    BURIN_QUANTITY_YES_NO,
    BURIN_QUANTITY_ANGLE,
    BURIN_QUANTITY_LENGTH,
    BURIN_QUANTITY_ERROR, /* a length that is too small to show as the others are */
    BURIN_QUANTITY_AREA,
    BURIN_QUANTITY_VOLUME,
    BURIN_QUANTITY_MASS,  /* in grams */
    BURIN_QUANTITY_POINT, /* it and those after it have three numbers */
    BURIN_QUANTITY_SIZE,
    BURIN_QUANTITY_DIRECTION,
    BURIN_QUANTITY_INERTIA, /* in g mm² */
} BurinQuantity;

typedef struct {
    const char *key;   /* in JSON */
    const char *title; /* marked with N_() */
    BurinQuantity quantity;
    BurinVec3 value; /* in model units or degrees; a lone number is x, and NaN if there is none */
} BurinFact;

typedef BURIN_ARRAY(BurinFact) BurinFacts;

static inline void burin_facts_add(BurinFacts *facts, const char *key, const char *title,
                                   BurinQuantity quantity, double value)
{
    burin_array_push(facts, (BurinFact){key, title, quantity, {value}});
}

static inline void burin_facts_add_vector(BurinFacts *facts, const char *key, const char *title,
                                          BurinQuantity quantity, BurinVec3 value)
{
    burin_array_push(facts, (BurinFact){key, title, quantity, value});
}

static inline void burin_facts_clear(BurinFacts *facts)
{
    burin_array_clear(facts);
}

/* How a scene's lengths are shown. */
typedef struct {
    const char *unit;
    double per_model_unit;
    double size;        /* the scene's, in `unit`: a small one gets more decimals */
    bool decimal_comma; /* for reading only; a point's coordinates are then parted by semicolons */
} BurinRuler;

BurinRuler burin_ruler_for(const BurinScene *scene, const BurinModelSettings *settings);

/* Rounded for reading, with its unit: "50.00 mm". Free each result here with g_free(). */
char *burin_fact_format(const BurinFact *fact, const BurinRuler *ruler);

/* The same of a bare length, without the unit. */
char *burin_ruler_length(const BurinRuler *ruler, double length);

/* A length or an angle, without its unit or any trailing zeros: "6.6". */
char *burin_ruler_brief(const BurinRuler *ruler, BurinQuantity quantity, double value);

/* Every digit that means something and no unit, to be pasted elsewhere. */
char *burin_fact_digits(const BurinFact *fact, const BurinRuler *ruler);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinFacts, burin_facts_clear)
