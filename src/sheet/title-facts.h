/* What a title block says that has to be found out. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

typedef struct {
    const BurinScene *model;
    const BurinSettings *settings;
    BurinScale scale;
    char *mass;       /* or NULL */
    BurinImage *logo; /* or NULL */
} BurinTitleFacts;

/* Finds the mass and reads the logo, and warns if it cannot. It borrows the rest. */
BurinTitleFacts burin_title_facts(const BurinScene *model, const BurinSettings *settings,
                                  BurinScale scale, BurinJob *job);
void burin_title_facts_clear(BurinTitleFacts *facts);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinTitleFacts, burin_title_facts_clear)
