/* The lighting formula of lighting.h, for a vector of points. */
#pragma once

#include "raster/kernels/kernel.h"

typedef struct {
    Floats x, y, z;
} Vectors;

typedef struct {
    Floats diffuse[3], specular[3];
} Light;

INLINE Vectors splat_point(BurinPoint p)
{
    return (Vectors){splat(p.x), splat(p.y), splat(p.z)};
}

INLINE Floats dot(Vectors a, Vectors b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE Vectors unit(Vectors a)
{
    Floats scale = 1 / root(dot(a, a));
    return (Vectors){a.x * scale, a.y * scale, a.z * scale};
}

INLINE Vectors unit_towards(BurinPoint to, Vectors from)
{
    return unit((Vectors){to.x - from.x, to.y - from.y, to.z - from.z});
}

/* From homogeneous picture coordinates. */
INLINE Vectors position_of(const BurinPass *pass, Floats x, Floats y, Floats depth, Floats w)
{
    const BurinLighting *lighting = &pass->lighting;
    BurinPoint r = lighting->right, u = lighting->up, b = lighting->back;
    Floats right = x - lighting->centre_x * w, up = lighting->centre_y * w - y,
           back = depth - pass->mesh_transform.depth_shift * w;
    return (Vectors){r.x * right + u.x * up + b.x * back, r.y * right + u.y * up + b.y * back,
                     r.z * right + u.z * up + b.z * back};
}

/* The positions of a vector of pixels, from the tile's column `x` in the canvas's row `y`. */
INLINE Vectors pixel_positions(const BurinTile *tile, const BurinPass *pass, int x, int y)
{
    Floats depth = load(tile->depth + (size_t)y * tile->stride + x + tile->apron);
    Floats w =
        1 / (1 + (depth - pass->mesh_transform.depth_shift) * (1 / pass->lighting.eye_distance));
    return position_of(pass, to_floats(LANE_NUMBERS + (tile->left + tile->apron + x)) * w,
                       (float)(tile->top + y) * w, depth * w, w);
}

/* The look of the first of the `remaining` lanes. All that share it move to `lanes`. */
INLINE const BurinLook *take_look(const BurinLighting *lighting, const int32_t *looks,
                                  Ints *remaining, Ints *lanes)
{
    int32_t look = looks[__builtin_ctz(sign_bits(*remaining))];
    *lanes = *remaining & (load_ints(looks) == look);
    *remaining &= ~*lanes;
    return &lighting->looks.items[look];
}

/* For positive numbers, to 4 parts in 10,000 near 1. The polynomials here are least-squares fits.
 */
INLINE Floats log_2(Floats value)
{
    const int32_t root_half = 0x3f3504f3;
    Ints exponent = (Ints)((Words)value - (uint32_t)root_half) >> 23;
    Floats t = (Floats)((Words)value - ((Words)exponent << 23)) - 1;
    return to_floats(exponent) +
           t * (1.4422622F + t * (-0.72419047F + t * (0.5115325F - t * 0.32909129F)));
}

/* For powers from -100 to 100, to a part in 10,000. */
INLINE Floats exp_2(Floats power)
{
    Ints whole = nearest_ints(power);
    Floats t = power - to_floats(whole);
    Floats fraction = 0.99992446F + t * (0.69312103F + t * (0.24264039F + t * 0.055922078F));
    return (Floats)((Words)fraction + ((Words)whole << 23));
}

/* From linear light to 0..255, within 0.3 of the standard's curve. */
INLINE Floats encode_srgb(Floats light)
{
    light = clamp(light, 0, 1);
    Floats s = root(light);
    Floats curve = (364.44264F * s - 9.1386113F) +
                   light * ((186.75514F * s - 221.51414F) - light * 65.654888F);
    return pick(light > 0.0031308F, curve, light * (12.92F * 255));
}

/* `position` matters only if `local`. */
INLINE Light gather_light(const BurinLighting *lighting, const BurinLook *look, bool local,
                          Vectors normal, Vectors position)
{
    BurinPoint back = lighting->back;
    Vectors to_eye = splat_point(back);
    if (local && isfinite(lighting->eye_distance))
        to_eye = unit_towards((BurinPoint){back.x * lighting->eye_distance,
                                           back.y * lighting->eye_distance,
                                           back.z * lighting->eye_distance},
                              position);
    Floats twice_facing = 2 * dot(normal, to_eye);

    Light light = {0};
    for (const BurinLamp *lamp = lighting->lamps.items;
         lamp < lighting->lamps.items + lighting->lamps.n; lamp++) {
        bool placed = local && lamp->kind != BURIN_LIGHT_DIRECTIONAL;
        Vectors to_lamp = placed ? unit_towards(lamp->place, position) : splat_point(lamp->place);
        Floats incidence = dot(normal, to_lamp), beam = splat(1);
        if (local && lamp->kind == BURIN_LIGHT_SPOT)
            beam = clamp((-dot(to_lamp, splat_point(lamp->aim)) - lamp->edge_cosine) *
                             lamp->edge_sharpness,
                         0, 1);
        Floats lambert = most(incidence, splat(0)) * beam;
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            light.diffuse[k] += lambert * lamp->colour[k];
        if (!lamp->glints)
            continue;

        Floats alignment = incidence * twice_facing - dot(to_lamp, to_eye);
        Ints glinting = (alignment > look->least_glint) & (incidence > 0);
        if (!sign_bits(glinting))
            continue;
        Floats glint =
            (Floats)((Ints)(exp_2(log_2(alignment) * look->shininess) * beam) & glinting);
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            light.specular[k] += glint * lamp->colour[k];
    }
    return light;
}
