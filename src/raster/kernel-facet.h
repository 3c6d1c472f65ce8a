/* What shading needs of one visible triangle, as gradients across the picture. It is worked out
 * when a pixel first asks for it, so hidden triangles cost nothing. */
#pragma once

#include "raster/kernel-light.h"
#include "raster/weights.h"

/* All but the normal have 1 as their fourth part, to divide by. The normal needs no dividing, and
 * comes out turned towards the eye. */
typedef struct {
    uint32_t id, look;
    float x, y; /* the pixel on the canvas that the gradients start from */
    Gradient normal;
    Gradient uv, tint;
    Gradient diffuse, specular; /* the light at the corners, unless shading is Phong */
} Facet;

INLINE Quad blend_corners(Quad weights, const Quad values[3])
{
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
}

INLINE Gradient spread_corners(const Gradient *weights, const Quad values[3])
{
    return (Gradient){blend_corners(weights->at, values), blend_corners(weights->per_x, values),
                      blend_corners(weights->per_y, values)};
}

INLINE void unpack_normals(const BurinCornerNormals *packed, Quad normals[3])
{
    typedef int16_t Halves __attribute__((vector_size(16), aligned(2), may_alias));
    Halves front = *(const Halves *)packed, rear = *(const Halves *)((const int16_t *)packed + 1);
    const Halves doubled[3] = {__builtin_shufflevector(front, front, 0, 0, 1, 1, 2, 2, 3, 3),
                               __builtin_shufflevector(front, front, 3, 3, 4, 4, 5, 5, 6, 6),
                               __builtin_shufflevector(rear, rear, 5, 5, 6, 6, 7, 7, 7, 7)};
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        normals[k] = __builtin_convertvector((IntQuad)doubled[k] >> 16, Quad);
}

/* Snapping can give a pixel to a triangle that is edge-on, or no more than a speck, and whose
 * weights there are noise. It gets its mean, on the side that faces the eye. */
static Gradient steady_weights(const BurinLighting *lighting, const Quad normals[3])
{
    Quad back = {lighting->back.x, lighting->back.y, lighting->back.z};
    float third =
        sum_of_three((normals[0] + normals[1] + normals[2]) * back) < 0 ? -1.0F / 3 : 1.0F / 3;
    return (Gradient){.at = {third, third, third}};
}

static void set_tint(const BurinLighting *lighting, Facet *facet, const Gradient *weights,
                     const uint32_t colours[3])
{
    const float *own = lighting->looks.items[facet->look].diffuse;
    bool coloured = colours[0] | colours[1] | colours[2];
    Quad tints[3];
    for (int k = 0; k < 3; k++) {
        tints[k] = coloured ? (Quad){own[0], own[1], own[2], 1} : (Quad){1, 1, 1, 1};
        for (int i = 0; i < 3 && colours[k]; i++)
            tints[k][i] = lighting->decoded[colours[k] >> (16 - 8 * i) & 255];
    }
    facet->tint = spread_corners(weights, tints);
    facet->look += coloured ? lighting->n_materials : 0;
}

static Floats widen(Quad quad, bool flat)
{
    return flat ? splat(sum_of_three(quad) / 3) : (Floats){quad[0], quad[1], quad[2]};
}

/* Gouraud shading lights the corners; flat shading lights their mean. */
static void set_corner_light(const BurinTile *tile, const BurinPass *pass, Facet *facet,
                             const Gradient *weights, const Corners *corners, const Quad normals[3])
{
    const BurinLighting *lighting = &pass->lighting;
    bool flat = lighting->shading == BURIN_SHADING_FLAT;
    float side = sum_of_three(weights->at) < 0 ? -1 : 1;
    Floats axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = side * widen((Quad){normals[0][i], normals[1][i], normals[2][i]}, flat);
    Vectors position =
        position_of(pass, widen(corners->x + ((float)tile->left + facet->x) * corners->w, flat),
                    widen(corners->y + ((float)tile->top + facet->y) * corners->w, flat),
                    widen(corners->depth, flat), widen(corners->w, flat));
    Light light = gather_light(lighting, &lighting->looks.items[facet->look], true,
                               unit((Vectors){axes[0], axes[1], axes[2]}), position);
    Quad diffuse[3], specular[3];
    for (int k = 0; k < 3; k++) {
        diffuse[k] = (Quad){light.diffuse[0][k], light.diffuse[1][k], light.diffuse[2][k], 1};
        specular[k] = (Quad){light.specular[0][k], light.specular[1][k], light.specular[2][k], 1};
    }
    facet->diffuse = spread_corners(weights, diffuse);
    facet->specular = spread_corners(weights, specular);
}

/* `plain` promises Phong shading with no textures or vertex colours. */
INLINE void set_triangle_facet(const BurinTile *tile, const BurinPass *pass, bool plain,
                               Facet *facet)
{
    const BurinLighting *lighting = &pass->lighting;
    BurinTriangleRef triangle = burin_pass_triangle(pass, facet->id);
    const BurinSkin *skin = triangle.layer->skin;
    Corners corners =
        corners_from(triangle, (float)tile->left + facet->x, (float)tile->top + facet->y);
    Quad normals[3];
    unpack_normals(&skin->normals.items[triangle.index], normals);

    Gradient weights = weights_of(&corners);
    float total = fabsf(sum_of_three(weights.at)),
          bulk = sum_of_three((Quad)((IntQuad)weights.at & INT32_MAX));
    if (G_LIKELY(bulk < 2 * total))
        weights = (Gradient){weights.at * (1 / total), weights.per_x * (1 / total),
                             weights.per_y * (1 / total)};
    else
        weights = steady_weights(lighting, normals);
    facet->normal = spread_corners(&weights, normals);
    facet->look = skin->materials.n > 0 ? skin->materials.items[triangle.index] : 0;
    if (plain)
        return;

    if (lighting->textured) {
        const BurinTriangleUvs *uvs =
            skin->uvs.n > 0 ? &skin->uvs.items[triangle.index] : &(BurinTriangleUvs){0};
        const Quad values[3] = {{uvs->at[0][0], uvs->at[0][1], 0, 1},
                                {uvs->at[1][0], uvs->at[1][1], 0, 1},
                                {uvs->at[2][0], uvs->at[2][1], 0, 1}};
        facet->uv = spread_corners(&weights, values);
    }
    if (lighting->tinted)
        set_tint(lighting, facet, &weights,
                 skin->colours.n > 0 ? skin->colours.items[triangle.index].at : (uint32_t[3]){0});
    if (lighting->shading != BURIN_SHADING_PHONG)
        set_corner_light(tile, pass, facet, &weights, &corners, normals);
}

/* A cap, or a patch's sample: the same all over. */
static void set_even_facet(const BurinTile *tile, const BurinPass *pass, Facet *facet,
                           uint32_t look, BurinSample sample, float depth)
{
    Quad normal = {sample.normal.x, sample.normal.y, sample.normal.z};
    facet->look = look;
    facet->normal = (Gradient){.at = normal};
    facet->uv = (Gradient){.at = {sample.u, sample.v, 0, 1}};
    facet->tint = (Gradient){.at = {1, 1, 1, 1}};
    if (pass->lighting.shading != BURIN_SHADING_PHONG) {
        Quad w =
            1 / (1 + (depth - pass->mesh_transform.depth_shift) / pass->lighting.eye_distance) -
            (Quad){0};
        set_corner_light(tile, pass, facet, &(Gradient){.at = {1}},
                         &(Corners){.depth = depth * w, .w = w}, (Quad[]){normal, normal, normal});
    }
}
