/* Exact hidden-line removal, from a scene and a camera to linework. */
#pragma once

#include "visibility/linework.h"

/* NULL only if the job is cancelled. The same bytes for any thread count. */
BurinLinework *burin_linework_new(const BurinScene *scene, const BurinCamera *camera,
                                  const BurinLineworkOptions *options, BurinJob *job);
