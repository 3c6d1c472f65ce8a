/* Which controls can act on what is shown, and why the others cannot. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* A translated sentence, or NULL if the control acts. `name` is a parameter's, or one of the few
 * that relevance.c gives to other controls. */
const char *burin_why_idle(const char *name, const BurinScene *scene,
                           const BurinSettings *settings);
