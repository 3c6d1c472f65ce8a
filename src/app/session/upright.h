/* Which way up models stand. Most formats do not say, so the user's last choice for each is kept,
 * in a key file in the state folder. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* Sets "up" as it was last chosen for files that are named like this one. */
void burin_upright_recall(BurinSettings *settings, const char *path);

/* The value of "up" that takes the other of Y and Z. It is kept, unless the file names its own. */
const char *burin_upright_turn(const BurinSettings *settings, const BurinScene *source,
                               const char *path);
