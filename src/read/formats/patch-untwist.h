/* Mends a mistake of programs that turn polygons into patches: they give a quad's corners in the
 * order round it, where a net goes row by row, and so make a bow tie of it. */
#pragma once

#include "model/scene.h"

/* Acts only if the scene has several straight-sided quads and every one of them has the mistake.
 * Returns how many patches it changed. The scene is not yet finished. */
size_t burin_untwist_patches(BurinScene *scene);
