/* From scenes as they were read to the one that is shown, measured and drawn. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* Joins the sources in the first one's unit, stands them up along Z and applies the user's edits.
 * A lone source that needs none of that comes back itself, with a new reference. */
BurinScene *burin_compose(BurinScene *const *sources, size_t n_sources,
                          const BurinSettings *settings, BurinJob *job, GError **error);

/* Whether a scene composed under one must be composed again under the other. */
bool burin_compose_differs(const BurinSettings *one, const BurinSettings *other);
