/* A scene taken apart, as far as the settings say. */
#pragma once

#include "assembly/disassembly.h"
#include "base/polylines.h"
#include "model/settings/questions.h"

typedef struct {
    const BurinDisassembly *plan;
    double *lengths;    /* for each step, how far it has gone */
    BurinVec3 *offsets; /* for each component */
} BurinExplosion;

/* The steps go one after another as `amount` goes from 0 to 1. `pulls` is the list of --pull. */
BurinExplosion burin_explosion(const BurinDisassembly *plan, double amount, const char *pulls);
void burin_explosion_clear(BurinExplosion *explosion);

/* The one whose surface a point of the exploded scene is on, or is nearest to. */
uint32_t burin_explosion_component_at(const BurinExplosion *explosion, BurinVec3 point);

/* The last step that takes the component off, or BURIN_NONE. */
uint32_t burin_removal_of(const BurinDisassembly *plan, uint32_t component);

/* The list with that component's step longer by `more`. Free with g_free(). */
char *burin_pulls_add(const BurinDisassembly *plan, const char *pulls, uint32_t component,
                      double more);

/* A line from where each step's components sat to where they are. */
void burin_explosion_trails(const BurinExplosion *explosion, BurinPolylines *trails);

/* It has the same objects; and `trails`, unless that is NULL, as the wires of one more. */
BurinScene *burin_exploded_scene(const BurinExplosion *explosion, const BurinPolylines *trails);

/* Says what stays together, and why. */
void burin_warn_of_disassembly(const BurinDisassembly *plan, BurinJob *job);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BurinExplosion, burin_explosion_clear)
