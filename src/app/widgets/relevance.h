/* Which controls can act on what is shown, and why the others cannot. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* A translated sentence, or NULL if the control acts. `name` is a parameter's. One that pictures
 * have too is judged for the canvas, unless "drawn-" is put before it. */
const char *burin_why_control_is_idle(const char *name, const BurinScene *scene,
                                      const BurinSettings *settings);
