/* From scenes as they were read to the one that is shown, measured and drawn. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* Joins the sources in the first one's unit, stands them up along Z and applies the user's edits.
 * A lone source that needs none of that comes back itself, with a new reference. */
BurinScene *burin_compose(BurinScene *const *sources, size_t n_sources,
                          const BurinSettings *settings, BurinJob *job, GError **error);

/* The same in two steps, so that the first, whose result may be folded, can serve many edits. */
BurinScene *burin_compose_sources(BurinScene *const *sources, size_t n_sources,
                                  const BurinSettings *settings);
BurinScene *burin_compose_joined(const BurinScene *joined, const BurinSettings *settings,
                                 BurinJob *job, GError **error);

/* What is shown of that scene: taken apart as far as the settings say, and with `former`, unless
 * that is NULL, as the revision to compare it with. `former` is as it was read. */
BurinScene *burin_compose_shown(const BurinScene *assembled, BurinScene *former,
                                const BurinSettings *settings, BurinJob *job, GError **error);

/* Whether a scene composed under one must be composed again under the other. */
bool burin_compose_differs(const BurinSettings *one, const BurinSettings *other);

/* The same for the first step. */
bool burin_sources_differ(const BurinSettings *one, const BurinSettings *other);

/* The same for what is shown of it. */
bool burin_shown_differs(const BurinSettings *one, const BurinSettings *other);
