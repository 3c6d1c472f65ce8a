#pragma once

#include "model/viewport.h"
#include "support/support.h"

/* The view that the settings give. */
static inline BurinViewport test_view(const BurinScene *scene, const BurinSettings *settings)
{
    BurinSize size = settings->picture.size;
    BurinCamera camera;
    g_assert_true(burin_camera_from_settings(&camera, scene, &settings->camera,
                                             (double)size.width / size.height, NULL));
    return burin_viewport_new(scene, &camera, size.width, size.height);
}
