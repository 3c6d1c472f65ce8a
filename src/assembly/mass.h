/* What the parts weigh. A mesh is weighed as its facets are; a CAD solid has its true volume. */
#pragma once

#include "assembly/moments.h"
#include "assembly/parts-list.h"
#include "model/settings/settings.h"

typedef struct {
    BurinMoments moments; /* in grams and model units; the amount is NaN if it is not known */
    char *material;       /* of a part; it may be empty */
    double given_density; /* NaN if it goes by the material */
} BurinMass;

typedef struct {
    BURIN_ARRAY(BurinMass) parts; /* of the first copy of each */
    BurinMoments whole;           /* of those whose masses are known; no amount if none is */
    size_t n_left_out;            /* parts */
    bool is_typical;              /* some density is only that of a family of materials */
    double unit_mm;
} BurinMasses;

/* Whether the settings give anything a material or a density. */
bool burin_has_materials(const BurinSettings *settings);

/* Warns of what it cannot weigh. */
BurinMasses burin_masses_find(const BurinPartsList *list, const BurinSettings *settings,
                              BurinJob *job);
void burin_masses_clear(BurinMasses *masses);

/* The inertia tensor about the centre of mass, in g mm². */
BurinTensor burin_inertia_of(const BurinMoments *moments, double unit_mm);

/* To three figures, in grams or kilograms. Free with g_free(). */
char *burin_mass_format(double grams, bool is_typical);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinMasses, burin_masses_clear)
