/* The edits that change how objects look. */
#pragma once

#include "model/settings/edit.h"

/* A scene in which those that are `shown` look as their edits say: the source itself if none says
 * anything. The source keeps the last one. NULL only if the job is cancelled. */
BurinScene *burin_restyle(const BurinScene *source, const BurinEdit *edits, const bool *shown,
                          const BurinPictureSettings *picture, BurinJob *job);
