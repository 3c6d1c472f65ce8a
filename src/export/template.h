/* The owner's template: what every new sheet starts with. It is a document with no model. A NULL
 * path stands for the user's own, which need not exist. */
#pragma once

#include "model/settings/settings.h"

/* Where the user's own is. Free with g_free(). */
char *burin_template_path(void);

/* Whether a change of settings gives the drawing its paper, and so calls for the template. */
bool burin_begins_sheet(const BurinSettings *before, const BurinSettings *after);

/* Fills in each parameter that is still at its default. A list gets the template's entries before
 * its own, but for those whose first cell it has already. Failure changes nothing. */
bool burin_template_apply(const char *path, BurinSettings *settings, GError **error);

/* The settings without what belongs to one part: its material, finish and approver, a fixed date,
 * and paper that was pinned for its views. */
BurinSettings burin_template_of_sheet(const BurinSettings *settings);

/* Writes those of the settings that a template can hold. */
bool burin_template_save(const char *path, const BurinSettings *settings, GError **error);
