/* A frame's lights and materials, in linear light. A surface's colour is
 *
 *     base (Ka ambient + Kd sum(light N.L)) + Ks sum(light (V.R)^n)
 *
 * where `base` is its texture times its vertex colour. Vectors are in the world's axes; positions
 * are measured from the view's target, in pixels there. */
#pragma once

#include "raster/attributes.h"
#include "raster/texture.h"
#include "raster/transform.h"

typedef struct {
    BurinLightKind kind;
    BurinPoint place; /* for a directional light, the unit vector towards it */
    float colour[3];
    bool glints; /* fill lights make no highlight */
    BurinPoint aim;
    float edge_cosine, edge_sharpness; /* a spot's light is (cosine - edge_cosine) edge_sharpness */
} BurinLamp;

typedef struct {
    float ambient[3]; /* times the ambient light */
    float diffuse[3], specular[3];
    float shininess;
    float least_glint; /* a smaller V.R gives no highlight that a pixel could show */
    float opacity;
    const BurinTexture *texture, *environment;
    float reflection;
} BurinLook;

/* A zeroed one is ready for burin_lighting_update(). */
typedef struct {
    BURIN_ARRAY(BurinLamp) lamps;

    /* One for each material; the same again in white, under vertex colours; then the caps'. */
    BURIN_ARRAY(BurinLook) looks;
    uint32_t n_materials;

    BurinShading shading;
    BurinFilter filter;
    bool mirrors, textured, tinted, translucent;
    float decoded[256]; /* linear light for each sRGB byte, if `tinted` */
    bool local;         /* light or eye directions change from point to point */

    BurinPoint right, up, back;
    float centre_x, centre_y;
    float eye_distance; /* infinite in a parallel view */
} BurinLighting;

void burin_lighting_update(BurinLighting *lighting, const BurinScene *scene,
                           const BurinPictureSettings *settings, const BurinViewport *viewport,
                           const BurinTexture *environment, BurinJob *job);
void burin_lighting_clear(BurinLighting *lighting);

static inline uint32_t burin_lighting_cap_look(const BurinLighting *lighting)
{
    return (uint32_t)lighting->looks.n - 1;
}

/* A triangle's look and, if the lighting is `tinted`, the linear colour of each corner. */
static inline uint32_t burin_look_of_triangle(const BurinLighting *lighting,
                                              const BurinAttributes *attributes, uint32_t triangle,
                                              float tints[3][3])
{
    uint32_t material = attributes->materials.n > 0 ? attributes->materials.items[triangle] : 0;
    if (!lighting->tinted)
        return material;
    BurinTriangleColours colours =
        attributes->colours.n > 0 ? attributes->colours.items[triangle] : (BurinTriangleColours){0};
    bool coloured = colours.at[0] | colours.at[1] | colours.at[2];
    for (int k = 0; k < 3; k++) {
        for (int channel = 0; channel < 3; channel++) {
            float own = coloured ? lighting->looks.items[material].diffuse[channel] : 1;
            tints[k][channel] =
                colours.at[k] ? lighting->decoded[colours.at[k] >> (16 - 8 * channel) & 255] : own;
        }
    }
    return material + (coloured ? lighting->n_materials : 0);
}
