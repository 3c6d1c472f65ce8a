#include "raster/kernels/facets.h"

#include "raster/kernels/light.h"

enum { MAX_NEW = BURIN_TILE_SIDE + LANES };

/* The new facets' corners, a triangle to a lane. */
typedef struct {
    float positions[3][3][MAX_NEW];
    int32_t normals[3][3][MAX_NEW];
    float values[ATTRIBUTE_LIGHT - ATTRIBUTE_UV][3][MAX_NEW];
} Gathered;

typedef struct {
    Floats x, y, depth, w;
} Homogeneous;

typedef struct {
    Floats at[3], per_x[3], per_y[3];
} Weights;

INLINE void gather_triangle(const BurinPass *pass, uint32_t id, int32_t *look,
                            Gathered *restrict gathered, size_t i)
{
    static const BurinTriangleUvs NO_UVS;
    BurinTriangleRef triangle = burin_pass_triangle(pass, id);
    const BurinAttributes *attributes = triangle.layer->attributes;
    const BurinCornerNormals *normals = &attributes->normals.items[triangle.index];
    BurinCornerNormals turned;
    if (triangle.move) {
        turned = burin_triangle_ref_normals(triangle);
        normals = &turned;
    }
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        BurinPoint point = burin_triangle_ref_corner(triangle, k);
        gathered->positions[k][0][i] = point.x;
        gathered->positions[k][1][i] = point.y;
        gathered->positions[k][2][i] = point.z;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            gathered->normals[k][axis][i] = normals->at[k][axis];
    }
    float tints[3][3] = {0};
    *look = (int32_t)burin_look_of_triangle(&pass->lighting, attributes, triangle.index, tints);
    if (pass->lighting.textured) {
        const BurinTriangleUvs *uvs =
            attributes->uvs.n > 0 ? &attributes->uvs.items[triangle.index] : &NO_UVS;
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            gathered->values[0][k][i] = uvs->at[k][0];
            gathered->values[1][k][i] = uvs->at[k][1];
        }
    }
    for (int k = 0; pass->lighting.tinted && k < 3; k++) {
        for (int channel = 0; channel < 3; channel++)
            gathered->values[ATTRIBUTE_TINT - ATTRIBUTE_UV + channel][k][i] = tints[k][channel];
    }
}

INLINE Homogeneous transform_corner(const BurinTransform *transform,
                                    const float position[3][MAX_NEW], size_t i)
{
    Floats x = load(position[0] + i), y = load(position[1] + i), z = load(position[2] + i);
    return (Homogeneous){row_at(&transform->x, x, y, z), row_at(&transform->y, x, y, z),
                         row_at(&transform->depth, x, y, z), row_at(&transform->w, x, y, z)};
}

INLINE Homogeneous place_corner(const BurinPass *pass, Ints of_patch,
                                const float position[3][MAX_NEW], size_t i)
{
    Homogeneous corner = transform_corner(&pass->mesh_transform, position, i);
    if (!sign_bits(of_patch))
        return corner;
    Homogeneous other = transform_corner(&pass->patch_transform, position, i);
    return (Homogeneous){pick(of_patch, other.x, corner.x), pick(of_patch, other.y, corner.y),
                         pick(of_patch, other.depth, corner.depth),
                         pick(of_patch, other.w, corner.w)};
}

INLINE Floats magnitude(Floats value)
{
    return (Floats)((Ints)value & INT32_MAX);
}

/* They add up to 1 at the facet's first pixel for a front face, and to -1 for a back face. */
INLINE Weights weigh(const BurinLighting *lighting, const Homogeneous corners[3],
                     const Vectors normals[3], Floats pixel_x, Floats pixel_y)
{
    Floats x[3], y[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        x[k] = corners[k].x - pixel_x * corners[k].w;
        y[k] = corners[k].y - pixel_y * corners[k].w;
    }
    Weights weights;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        int b = (k + 1) % 3, c = (k + 2) % 3;
        weights.at[k] = y[b] * x[c] - y[c] * x[b];
        weights.per_x[k] = corners[b].w * y[c] - corners[c].w * y[b];
        weights.per_y[k] = x[b] * corners[c].w - x[c] * corners[b].w;
    }
    Floats total = magnitude(weights.at[0] + weights.at[1] + weights.at[2]);
    Ints sound =
        magnitude(weights.at[0]) + magnitude(weights.at[1]) + magnitude(weights.at[2]) < 2 * total;
    Floats scale = (Floats)((Ints)(1 / total) & sound);

    /* Snapping can give a pixel to a triangle that is edge-on, or no more than a speck, and whose
     * weights there are noise. It gets its mean, on the side that faces the eye. */
    Floats third =
        pick(dot(normals[0], splat_point(lighting->back)) < 0, splat(-1.0F / 3), splat(1.0F / 3));
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        weights.at[k] = pick(sound, weights.at[k] * scale, third);
        weights.per_x[k] *= scale;
        weights.per_y[k] *= scale;
    }
    return weights;
}

INLINE void set_gradient(Gradients *gradients, size_t facet, const Weights *weights, Floats a,
                         Floats b, Floats c)
{
    store(gradients->at + facet, weights->at[0] * a + weights->at[1] * b + weights->at[2] * c);
    store(gradients->per_x + facet,
          weights->per_x[0] * a + weights->per_x[1] * b + weights->per_x[2] * c);
    store(gradients->per_y + facet,
          weights->per_y[0] * a + weights->per_y[1] * b + weights->per_y[2] * c);
}

INLINE Vectors mean_of(const Vectors v[3])
{
    return (Vectors){(v[0].x + v[1].x + v[2].x) / 3, (v[0].y + v[1].y + v[2].y) / 3,
                     (v[0].z + v[1].z + v[2].z) / 3};
}

/* Gouraud shading lights the corners; flat shading lights their mean. */
static void light_corners(const BurinPass *pass, Facets *facets, size_t facet, Ints unlit,
                          const Weights *weights, const Homogeneous corners[3],
                          const Vectors normals[3])
{
    const BurinLighting *lighting = &pass->lighting;
    Floats side = weights->at[0] + weights->at[1] + weights->at[2];
    Vectors positions[3], facing[3];
    for (int k = 0; k < 3; k++) {
        positions[k] =
            position_of(pass, corners[k].x, corners[k].y, corners[k].depth, corners[k].w);
        facing[k] = (Vectors){normals[k].x * side, normals[k].y * side, normals[k].z * side};
    }
    if (lighting->shading == BURIN_SHADING_FLAT) {
        positions[0] = positions[1] = positions[2] = mean_of(positions);
        facing[0] = facing[1] = facing[2] = mean_of(facing);
    }

    Floats values[6][3] = {0};
    while (sign_bits(unlit)) {
        Ints lanes;
        const BurinLook *look = take_look(lighting, facets->looks + facet, &unlit, &lanes);
        for (int k = 0; k < 3; k++) {
            Light light = gather_light(lighting, look, true, unit(facing[k]), positions[k]);
            for (int i = 0; i < 3; i++) {
                values[i][k] = pick(lanes, light.diffuse[i], values[i][k]);
                values[3 + i][k] = pick(lanes, light.specular[i], values[3 + i][k]);
            }
        }
    }
    for (int i = 0; i < 6; i++)
        set_gradient(&facets->attributes[ATTRIBUTE_LIGHT + i], facet, weights, values[i][0],
                     values[i][1], values[i][2]);
}

void KERNEL(complete_facets)(const BurinTile *tile, const BurinPass *pass, Facets *facets,
                             uint32_t end)
{
    /* Lanes past the end hold whatever an earlier row left, and nothing reads what they give. */
    Gathered *gathered = (Gathered *)(facets + 1);
    G_STATIC_ASSERT(sizeof(Facets) + sizeof(Gathered) <= BURIN_FACET_CACHE_SIZE);
    size_t first = facets->n;
    for (size_t facet = first; facet < end; facet++)
        gather_triangle(pass, facets->ids[facet], &facets->looks[facet], gathered, facet - first);

    unsigned extras = extra_attributes(&pass->lighting);
    for (size_t facet = first, i = 0; facet < end; facet += LANES, i += LANES) {
        Ints alive = LANE_NUMBERS < (int32_t)(end - facet);
        Ints of_patch = alive & (load_ints(facets->ids + facet) >=
                                 (int32_t)pass->surfaces[BURIN_SURFACES_PATCH].first_id);
        Homogeneous corners[3];
        Vectors normals[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            corners[k] = place_corner(pass, of_patch, gathered->positions[k], i);
            normals[k] = (Vectors){to_floats(load_ints(gathered->normals[k][0] + i)),
                                   to_floats(load_ints(gathered->normals[k][1] + i)),
                                   to_floats(load_ints(gathered->normals[k][2] + i))};
        }
        Weights weights =
            weigh(&pass->lighting, corners, normals, load(facets->x + facet) + (float)tile->left,
                  load(facets->y + facet) + (float)tile->top);
        set_gradient(&facets->attributes[ATTRIBUTE_NORMAL], facet, &weights, normals[0].x,
                     normals[1].x, normals[2].x);
        set_gradient(&facets->attributes[ATTRIBUTE_NORMAL + 1], facet, &weights, normals[0].y,
                     normals[1].y, normals[2].y);
        set_gradient(&facets->attributes[ATTRIBUTE_NORMAL + 2], facet, &weights, normals[0].z,
                     normals[1].z, normals[2].z);
        if (!extras)
            continue;
        set_gradient(&facets->attributes[ATTRIBUTE_UNIT], facet, &weights, splat(1), splat(1),
                     splat(1));
        for (uint64_t left = extras & ((1U << ATTRIBUTE_LIGHT) - (1U << ATTRIBUTE_UV)); left;) {
            int attribute = take_bit(&left);
            float(*values)[MAX_NEW] = gathered->values[attribute - ATTRIBUTE_UV];
            set_gradient(&facets->attributes[attribute], facet, &weights, load(values[0] + i),
                         load(values[1] + i), load(values[2] + i));
        }
        if (pass->lighting.shading != BURIN_SHADING_PHONG)
            light_corners(pass, facets, facet, alive, &weights, corners, normals);
    }
    facets->n = end;
}
