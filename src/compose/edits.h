/* The second stage of composing, after the sources are joined. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* A new scene with the user's edits, which is folded if it can be. */
BurinScene *burin_compose_edits(const BurinScene *source, const BurinSettings *settings,
                                BurinJob *job, GError **error);
