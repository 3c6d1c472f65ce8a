/* What the settings that are left automatic come to, for their controls to show. */
#pragma once

#include "app/session/session.h"

/* As the user reads it: a choice's label, or a number. NULL where it takes a finished drawing to
 * know, or there is no one value. Free with g_free(). */
char *burin_automatic_value(const char *name, const BurinStaged *staged,
                            const BurinSettings *settings);

/* The symbol of the model's own unit of length. */
const char *burin_model_unit_symbol(const BurinScene *scene, const BurinSettings *settings);
