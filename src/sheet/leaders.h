/* Finding room for a text that belongs to a circle or an arc. */
#pragma once

#include "sheet/clearance.h"

typedef struct {
    BurinArc arc;
    bool from_within; /* as on a fillet, whose free side is the one towards its centre */
    BurinVec2 facing; /* for a point on a profile, the way out of the material; or zero */
} BurinLeaderTarget;

/* Sets a leader's rim and elbow: to one of the targets, short, crossing little and taking little
 * new room. False if every way is blocked. */
bool burin_aim_leader(const BurinClearance *clearance, BurinSheetMark *mark,
                      const BurinLeaderTarget *targets, size_t n_targets);

/* Sets a text just outside a circle. False if there is no room. */
bool burin_nestle_text(const BurinClearance *clearance, BurinSheetMark *mark, BurinVec2 centre,
                       double radius);
