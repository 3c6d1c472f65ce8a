#include "raster/skin.h"

#include "base/parallel.h"

#include <string.h>

enum { GRAIN = 8192, PIECE_GRAIN = 32 };

typedef struct {
    const BurinScene *scene;
    const BurinTopology *topology;
    const uint8_t *classes;
    bool flat, by_groups;
    float group_cosine;
    BurinSkin *skin;
} Dressing;

static void pack_normal(BurinNormal normal, int16_t packed[3])
{
    const float parts[3] = {normal.x, normal.y, normal.z};
    for (int i = 0; i < 3; i++)
        packed[i] = (int16_t)(parts[i] * BURIN_NORMAL_LENGTH + copysignf(0.25F, parts[i]));
}

/* Smoothing groups are only a hint: converters put a whole cube in one. So they may smooth a
 * sharper fold than the crease angle does, but not any fold. */
static bool is_smooth(const Dressing *dressing, uint32_t half_edge)
{
    const BurinTopology *topology = dressing->topology;
    uint32_t twin = topology->twins[half_edge];
    if (twin == BURIN_NONE ||
        topology->flags[half_edge] & (BURIN_HALF_EDGE_NON_MANIFOLD | BURIN_HALF_EDGE_SAME_WAY))
        return false;
    if (dressing->by_groups) {
        uint32_t own = dressing->scene->smoothing.items[topology->sources[half_edge / 3]];
        uint32_t other = dressing->scene->smoothing.items[topology->sources[twin / 3]];
        BurinNormal a = topology->normals[half_edge / 3], b = topology->normals[twin / 3];
        if (own | other)
            return own & other && a.x * b.x + a.y * b.y + a.z * b.z > dressing->group_cosine;
    }
    return dressing->classes[half_edge] != BURIN_EDGE_CREASE;
}

/* The corners round one vertex that smooth edges join, as the half-edges that start there. */
static void collect_fan(const Dressing *dressing, uint32_t corner, BurinIndexArray *fan)
{
    const uint32_t *twins = dressing->topology->twins;
    fan->n = 0;
    burin_array_push(fan, corner);
    for (uint32_t at = corner; is_smooth(dressing, at);) {
        at = burin_next_half_edge(twins[at]);
        if (at == corner)
            return;
        burin_array_push(fan, at);
    }
    for (uint32_t at = corner; is_smooth(dressing, burin_previous_half_edge(at));) {
        at = twins[burin_previous_half_edge(at)];
        burin_array_push(fan, at);
    }
}

/* Area times angle. The area lets a flat face keep its normal beside a fillet; the angle makes
 * the way that a quad was split count for nothing. */
static double corner_weight(const BurinTopology *topology, uint32_t corner)
{
    BurinVec3 apex = topology->vertices[topology->corners[corner]];
    BurinVec3 one =
        burin_vec3_sub(topology->vertices[topology->corners[burin_next_half_edge(corner)]], apex);
    BurinVec3 other = burin_vec3_sub(
        topology->vertices[topology->corners[burin_previous_half_edge(corner)]], apex);
    double sine = fabs(burin_vec3_dot(burin_vec3_cross(one, other),
                                      burin_normal_vec3(topology->normals[corner / 3])));
    double cosine = burin_vec3_dot(one, other);
    /* In right angles. Like the true angle, it adds up over complements and supplements. */
    return sine > 0 ? sine * (1 - cosine / (fabs(cosine) + sine)) : 0;
}

static BurinNormal fan_normal(const BurinTopology *topology, const BurinIndexArray *fan)
{
    BurinVec3 sum = {0};
    for (size_t i = 0; fan->n > 1 && i < fan->n; i++)
        sum = burin_vec3_step(sum, burin_normal_vec3(topology->normals[fan->items[i] / 3]),
                              corner_weight(topology, fan->items[i]));
    double length = burin_vec3_length(sum);
    if (!(length > 0))
        return topology->normals[fan->items[0] / 3];
    sum = burin_vec3_scale(sum, 1 / length);
    return (BurinNormal){(float)sum.x, (float)sum.y, (float)sum.z};
}

/* A fan that reaches into other ranges is worked out in each, so that ranges share nothing. */
static void smooth_range(const Dressing *dressing, size_t begin, size_t end)
{
    BurinCornerNormals *normals = dressing->skin->normals.items;
    bool done[3 * GRAIN] = {0};
    BurinIndexArray fan = {0};
    for (size_t corner = 3 * begin; corner < 3 * end; corner++) {
        if (done[corner - 3 * begin])
            continue;
        int16_t packed[3];
        collect_fan(dressing, (uint32_t)corner, &fan);
        pack_normal(fan_normal(dressing->topology, &fan), packed);
        for (size_t i = 0; i < fan.n; i++) {
            uint32_t member = fan.items[i];
            if (member >= 3 * begin && member < 3 * end) {
                memcpy(normals[member / 3].at[member % 3], packed, sizeof packed);
                done[member - 3 * begin] = true;
            }
        }
    }
    g_free(fan.items);
}

/* Repair may have turned the triangle over or cut it out of a larger one. */
static void locate_in_source(const Dressing *dressing, uint32_t corner, float weights[3])
{
    const BurinTopology *topology = dressing->topology;
    const uint32_t *source =
        dressing->scene->triangles.items[topology->sources[corner / 3]].corners;
    BurinVec3 point = topology->vertices[topology->corners[corner]];
    double areas[3], sum = 0;
    for (int k = 0; k < 3; k++) {
        areas[k] =
            burin_vec3_length(burin_triangle_cross(point, topology->vertices[source[(k + 1) % 3]],
                                                   topology->vertices[source[(k + 2) % 3]]));
        sum += areas[k];
    }
    for (int k = 0; k < 3; k++)
        weights[k] = sum > 0 ? (float)(areas[k] / sum) : 1.0F / 3;
}

static uint32_t mix_colours(const uint32_t colours[3], const float weights[3])
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        float channel = 0.5F;
        for (int k = 0; k < 3; k++)
            channel += weights[k] * (float)(colours[k] >> shift & 255);
        mixed |= (uint32_t)channel << shift;
    }
    return mixed;
}

static void carry_attributes(const Dressing *dressing, uint32_t triangle)
{
    const BurinScene *scene = dressing->scene;
    BurinSkin *skin = dressing->skin;
    uint32_t source = dressing->topology->sources[triangle];
    if (skin->materials.n > 0)
        skin->materials.items[triangle] = scene->triangle_materials.items[source];
    for (uint32_t k = 0; k < 3 && skin->uvs.n + skin->colours.n > 0; k++) {
        float weights[3];
        locate_in_source(dressing, 3 * triangle + k, weights);
        for (int axis = 0; axis < 2 && skin->uvs.n > 0; axis++) {
            const BurinTriangleUvs *uvs = &scene->uvs.items[source];
            skin->uvs.items[triangle].at[k][axis] = weights[0] * uvs->at[0][axis] +
                                                    weights[1] * uvs->at[1][axis] +
                                                    weights[2] * uvs->at[2][axis];
        }
        if (skin->colours.n > 0)
            skin->colours.items[triangle].at[k] =
                mix_colours(scene->colours.items[source].at, weights);
    }
}

static void dress_range(void *context, size_t begin, size_t end)
{
    const Dressing *dressing = context;
    if (!dressing->flat)
        smooth_range(dressing, begin, end);
    for (size_t triangle = begin; triangle < end; triangle++) {
        for (int k = 0; k < 3 && dressing->flat; k++)
            pack_normal(dressing->topology->normals[triangle],
                        dressing->skin->normals.items[triangle].at[k]);
        carry_attributes(dressing, (uint32_t)triangle);
    }
}

void burin_skin_from_mesh(BurinSkin *skin, const BurinScene *scene, const BurinFeatures *features,
                          const BurinSettings *settings)
{
    const BurinTopology *topology = burin_topology_of(scene, NULL);
    size_t count = topology->n_triangles;
    burin_array_resize(&skin->normals, count);
    burin_array_resize(&skin->materials, scene->triangle_materials.n > 0 ? count : 0);
    burin_array_resize(&skin->uvs, scene->uvs.n > 0 ? count : 0);
    burin_array_resize(&skin->colours, scene->colours.n > 0 ? count : 0);
    double group_limit_deg = burin_min(2 * settings->model.crease_deg + 1, 180);
    Dressing dressing = {scene,
                         topology,
                         features->classes,
                         settings->picture.shading == BURIN_SHADING_FLAT,
                         settings->picture.smoothing == BURIN_SMOOTH_BY_FILE &&
                             scene->smoothing.n > 0,
                         (float)cos(burin_radians(group_limit_deg)),
                         skin};
    burin_parallel_ranges(count, GRAIN, dress_range, &dressing);
}

typedef struct {
    const BurinScene *scene;
    const BurinTessellation *tessellation;
    BurinSkin *skin;
} PieceDressing;

static void dress_pieces(void *context, size_t begin, size_t end)
{
    const PieceDressing *dressing = context;
    const BurinTessellation *tessellation = dressing->tessellation;
    BurinSkin *skin = dressing->skin;
    for (const BurinPiece *piece = tessellation->pieces.items + begin;
         piece < tessellation->pieces.items + end; piece++) {
        const BurinPieceVertex *vertices = tessellation->vertices.items + piece->vertices.first;
        int16_t normals[BURIN_PIECE_MAX_VERTICES][3];
        for (uint32_t v = 0; v < piece->vertices.n; v++)
            pack_normal(vertices[v].normal, normals[v]);
        for (uint32_t t = piece->triangles.first; t < piece->triangles.first + piece->triangles.n;
             t++) {
            skin->materials.items[t] = dressing->scene->patches.items[piece->patch].material;
            for (int k = 0; k < 3; k++) {
                uint8_t v = tessellation->triangles.items[t].corners[k];
                memcpy(skin->normals.items[t].at[k], normals[v], sizeof normals[v]);
                if (skin->uvs.n > 0)
                    memcpy(skin->uvs.items[t].at[k], (float[]){vertices[v].u, vertices[v].v},
                           sizeof(float[2]));
            }
        }
    }
}

void burin_skin_from_pieces(BurinSkin *skin, const BurinScene *scene,
                            const BurinTessellation *tessellation)
{
    size_t count = tessellation->triangles.n;
    burin_array_resize(&skin->normals, count);
    burin_array_resize(&skin->materials, count);
    burin_array_resize(&skin->uvs, scene->materials.n > 1 ? count : 0);
    PieceDressing dressing = {scene, tessellation, skin};
    burin_parallel_ranges(tessellation->pieces.n, PIECE_GRAIN, dress_pieces, &dressing);
}

void burin_skin_clear(BurinSkin *skin)
{
    burin_array_clear(&skin->normals);
    burin_array_clear(&skin->materials);
    burin_array_clear(&skin->uvs);
    burin_array_clear(&skin->colours);
}
