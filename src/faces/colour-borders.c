#include "faces/colour-borders.h"

#include "model/edge-class.h"

/* Of 255, in some channel. Lesser steps are a gradient's. */
enum { LEAST_STEP = 32 };

/* A shell of some size in which over a quarter of the edges change colour is mottled, as a scan is,
 * and has no borders. */
enum { LEAST_MOTTLED_TRIANGLES = 100, MOTTLED_SHARE = 4 };

static bool is_plain(const BurinTriangleColours *colours)
{
    return colours->at[0] == colours->at[1] && colours->at[0] == colours->at[2];
}

static bool colours_differ(const BurinTriangleColours *one, const BurinTriangleColours *other)
{
    for (int shift = 0; shift < 32 && is_plain(one) && is_plain(other); shift += 8) {
        if (abs((int)(one->at[0] >> shift & 255) - (int)(other->at[0] >> shift & 255)) >=
            LEAST_STEP)
            return true;
    }
    return false;
}

/* Two textures are most often pages of one atlas. */
static bool looks_differ(const BurinScene *scene, uint32_t one, uint32_t other)
{
    const uint32_t *materials = scene->triangle_materials.items;
    if (scene->triangle_materials.n > 0 && materials[one] != materials[other])
        return !scene->materials.items[materials[one]].texture ||
               !scene->materials.items[materials[other]].texture;
    return scene->colours.n > 0 &&
           colours_differ(&scene->colours.items[one], &scene->colours.items[other]);
}

void burin_class_colour_borders(const BurinScene *scene, const BurinTopology *topology,
                                uint8_t *classes)
{
    if (scene->triangle_materials.n + scene->colours.n == 0)
        return;
    for (size_t i = 0; i < topology->shells.n; i++) {
        BurinRange range = topology->shells.items[i].triangles;
        size_t first = 3 * (size_t)range.first, end = first + 3 * (size_t)range.n, n_found = 0;
        for (size_t at = first; at < end; at++) {
            if (classes[at] == BURIN_EDGE_UNDRAWN &&
                looks_differ(scene, topology->sources[at / 3],
                             topology->sources[topology->twins[at] / 3])) {
                classes[at] = BURIN_EDGE_COLOUR;
                n_found++;
            }
        }
        if (range.n < LEAST_MOTTLED_TRIANGLES || MOTTLED_SHARE * n_found < end - first)
            continue;
        for (size_t at = first; at < end; at++)
            classes[at] = classes[at] == BURIN_EDGE_COLOUR ? BURIN_EDGE_UNDRAWN : classes[at];
    }
}
