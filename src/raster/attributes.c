#include "raster/attributes.h"

#include "base/parallel.h"

#include <string.h>

enum { GRAIN = 8192, MESHLET_GRAIN = 32 };

/* A cosine. Slivers that stitch levels together may stand at a right angle to their surface. */
static const double OPPOSED = 0.9;

typedef struct {
    const BurinScene *scene;
    const BurinTopology *topology;
    BurinAttributes *attributes;
} Dressing;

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
    BurinAttributes *attributes = dressing->attributes;
    uint32_t source = dressing->topology->sources[triangle];
    if (attributes->materials.n > 0)
        attributes->materials.items[triangle] = scene->triangle_materials.items[source];
    for (uint32_t k = 0; k < 3 && attributes->uvs.n + attributes->colours.n > 0; k++) {
        float weights[3];
        locate_in_source(dressing, 3 * triangle + k, weights);
        for (int axis = 0; axis < 2 && attributes->uvs.n > 0; axis++) {
            const BurinTriangleUvs *uvs = &scene->uvs.items[source];
            attributes->uvs.items[triangle].at[k][axis] = weights[0] * uvs->at[0][axis] +
                                                          weights[1] * uvs->at[1][axis] +
                                                          weights[2] * uvs->at[2][axis];
        }
        if (attributes->colours.n > 0)
            attributes->colours.items[triangle].at[k] =
                mix_colours(scene->colours.items[source].at, weights);
    }
}

static void dress_range(void *context, size_t begin, size_t end)
{
    const Dressing *dressing = context;
    for (size_t triangle = begin; triangle < end; triangle++)
        carry_attributes(dressing, (uint32_t)triangle);
}

/* They also differ in lightness, for those who cannot tell red from green. */
static void colour_by_kind(BurinAttributes *attributes, const BurinFaces *faces)
{
    static const uint32_t COLOURS[BURIN_N_FACE_KINDS] = {0xff7fb2f0, 0xff57d389, 0xfff8e45c,
                                                         0xffe0424b, 0xffa85fc4, 0xffc0bfbc};
    size_t count = faces->topology->n_triangles;
    burin_array_resize(&attributes->colours, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t colour = COLOURS[burin_face_at(faces, i)->surface.kind];
        attributes->colours.items[i] = (BurinTriangleColours){{colour, colour, colour}};
    }
}

void burin_attributes_from_mesh(BurinAttributes *attributes, const BurinScene *scene,
                                const BurinEdges *edges, const BurinFaces *faces,
                                const BurinSettings *settings)
{
    const BurinTopology *topology = edges->topology;
    size_t count = topology->n_triangles;
    burin_array_resize(&attributes->normals, count);
    burin_smooth_normals(attributes->normals.items, scene, edges, settings);
    if (faces) {
        colour_by_kind(attributes, faces);
        return;
    }
    burin_array_resize(&attributes->materials, scene->triangle_materials.n > 0 ? count : 0);
    burin_array_resize(&attributes->uvs, scene->uvs.n > 0 ? count : 0);
    burin_array_resize(&attributes->colours, scene->colours.n > 0 ? count : 0);
    if (attributes->materials.n + attributes->uvs.n + attributes->colours.n > 0)
        burin_parallel_ranges(count, GRAIN, dress_range, &(Dressing){scene, topology, attributes});
}

typedef struct {
    const BurinScene *scene;
    const BurinTessellation *tessellation;
    BurinAttributes *attributes;
} PieceDressing;

static bool has_opposed_normals(const BurinMeshletVertex *vertices, size_t n_vertices)
{
    BurinNormal first = vertices[0].normal;
    bool opposed = false;
    for (const BurinMeshletVertex *v = vertices; v < vertices + n_vertices; v++)
        opposed |= first.x * v->normal.x + first.y * v->normal.y + first.z * v->normal.z < 0;
    return opposed;
}

static BurinVec3 cross_of(const BurinMeshletVertex *vertices, const uint8_t corners[3])
{
    return burin_triangle_cross(vertices[corners[0]].position, vertices[corners[1]].position,
                                vertices[corners[2]].position);
}

/* A patch can turn inside out along a line that it collapses to a point. A vertex there has the
 * normal of one side only, which would darken the triangles of the other. */
static void side_with_triangle(const BurinMeshletVertex *vertices, const uint8_t corners[3],
                               BurinCornerNormals *normals)
{
    BurinVec3 cross = cross_of(vertices, corners);
    for (int k = 0; k < 3; k++) {
        BurinNormal normal = vertices[corners[k]].normal;
        if (burin_vec3_dot(cross, burin_normal_vec3(normal)) < -OPPOSED * burin_vec3_length(cross))
            burin_normal_pack((BurinNormal){-normal.x, -normal.y, -normal.z}, normals->at[k]);
    }
}

static void flatten(const BurinMeshletVertex *vertices, const uint8_t corners[3],
                    BurinCornerNormals *normals)
{
    BurinVec3 normal = burin_vec3_unit(cross_of(vertices, corners));
    for (int k = 0; k < 3 && burin_vec3_length(normal) > 0; k++)
        burin_normal_pack((BurinNormal){(float)normal.x, (float)normal.y, (float)normal.z},
                          normals->at[k]);
}

static void dress_meshlets(void *context, size_t begin, size_t end)
{
    const PieceDressing *dressing = context;
    const BurinTessellation *tessellation = dressing->tessellation;
    BurinAttributes *attributes = dressing->attributes;
    for (const BurinMeshlet *meshlet = tessellation->meshlets.items + begin;
         meshlet < tessellation->meshlets.items + end; meshlet++) {
        const BurinMeshletVertex *vertices = tessellation->vertices.items + meshlet->vertices.first;
        int16_t normals[BURIN_MESHLET_MAX_VERTICES][3];
        for (uint32_t v = 0; v < meshlet->vertices.n; v++)
            burin_normal_pack(vertices[v].normal, normals[v]);
        bool turns_over = has_opposed_normals(vertices, meshlet->vertices.n);
        for (uint32_t t = meshlet->triangles.first;
             t < meshlet->triangles.first + meshlet->triangles.n; t++) {
            attributes->materials.items[t] =
                dressing->scene->patches.items[meshlet->patch].material;
            for (int k = 0; k < 3; k++) {
                uint8_t v = tessellation->triangles.items[t].corners[k];
                memcpy(attributes->normals.items[t].at[k], normals[v], sizeof normals[v]);
                if (attributes->uvs.n > 0)
                    memcpy(attributes->uvs.items[t].at[k], (float[]){vertices[v].u, vertices[v].v},
                           sizeof(float[2]));
            }
            if (tessellation->faceted)
                flatten(vertices, tessellation->triangles.items[t].corners,
                        &attributes->normals.items[t]);
            else if (turns_over)
                side_with_triangle(vertices, tessellation->triangles.items[t].corners,
                                   &attributes->normals.items[t]);
        }
    }
}

void burin_attributes_from_meshlets(BurinAttributes *attributes, const BurinScene *scene,
                                    const BurinTessellation *tessellation)
{
    size_t count = tessellation->triangles.n;
    burin_array_resize(&attributes->normals, count);
    burin_array_resize(&attributes->materials, count);
    burin_array_resize(&attributes->uvs, scene->materials.n > 1 ? count : 0);
    PieceDressing dressing = {scene, tessellation, attributes};
    burin_parallel_ranges(tessellation->meshlets.n, MESHLET_GRAIN, dress_meshlets, &dressing);
}

void burin_attributes_clear(BurinAttributes *attributes)
{
    burin_array_clear(&attributes->normals);
    burin_array_clear(&attributes->materials);
    burin_array_clear(&attributes->uvs);
    burin_array_clear(&attributes->colours);
}
