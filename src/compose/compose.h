/* From scenes as they were read to the one that is shown, measured and drawn. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* Joins the sources in the first one's unit, and stands them up along Z. The result may be folded,
 * and can serve many edits. A lone source that needs neither comes back itself, with a new
 * reference. */
BurinScene *burin_compose_sources(BurinScene *const *sources, size_t n_sources,
                                  const BurinSettings *settings);

/* Applies the user's edits to that, and unfolds it unless the settings let it stay folded. */
BurinScene *burin_compose_joined(const BurinScene *joined, const BurinSettings *settings,
                                 BurinJob *job, GError **error);

/* What is shown of that scene: taken apart as far as the settings say, and with `former`, unless
 * that is NULL, as the revision to compare it with. `former` is as it was read. */
BurinScene *burin_compose_shown(const BurinScene *assembled, BurinScene *former,
                                const BurinSettings *settings, BurinJob *job, GError **error);

/* Whether a scene composed under one must be composed again under the other. */
bool burin_compose_differs(const BurinSettings *one, const BurinSettings *other);

/* The same for the joining of its sources. */
bool burin_sources_differ(const BurinSettings *one, const BurinSettings *other);

/* The same for what is shown of it. */
bool burin_shown_differs(const BurinSettings *one, const BurinSettings *other);
