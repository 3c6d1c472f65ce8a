#include "helpers/gltf/primitives.h"

#include "read/scene-builder.h"

enum {
    POINTS,
    LINES,
    LINE_LOOP,
    LINE_STRIP,
    TRIANGLES,
    TRIANGLE_STRIP,
    TRIANGLE_FAN,
    JOINTS_IN_SET = 4
};

/* Primitives may share one long list of vertices, so each takes only the stretch that it uses. */
typedef struct {
    BurinGltf *gltf;
    const json_t *attributes;
    size_t first, n;
    BurinVec3 *points;
    bool is_mirrored;
} Vertices;

/* The numbers of the first vertex and of those after it, or NULL. */
static const double *find_attribute(const Vertices *vertices, const json_t *attributes,
                                    const char *name, size_t *width)
{
    const BurinGltfNumbers *numbers =
        burin_gltf_accessor(vertices->gltf, json_object_get(attributes, name), *width);
    if (!numbers)
        return NULL;
    if (numbers->count < vertices->first + vertices->n)
        burin_gltf_fail_at(vertices->gltf, name);
    *width = numbers->width;
    return numbers->values + vertices->first * numbers->width;
}

static const double *find_in_set(const Vertices *vertices, const char *stem, size_t set,
                                 size_t *width)
{
    g_autofree char *name = g_strdup_printf("%s_%zu", stem, set);
    return find_attribute(vertices, vertices->attributes, name, width);
}

static void add_positions(Vertices *vertices, const json_t *attributes, double weight)
{
    size_t width = 3;
    const double *at =
        weight == 0 ? NULL : find_attribute(vertices, attributes, "POSITION", &width);
    for (size_t i = 0; at && i < vertices->n; i++, at += width)
        vertices->points[i] =
            burin_vec3_step(vertices->points[i], burin_vec3(at[0], at[1], at[2]), weight);
}

/* Adds each joint's pull on a vertex to its sum, with the weight in w. */
static bool pull_by_set(Vertices *vertices, const BurinGltfPose *pose, size_t set, BurinVec4 *sums)
{
    size_t joints_width = JOINTS_IN_SET, weights_width = JOINTS_IN_SET;
    const double *joints = find_in_set(vertices, "JOINTS", set, &joints_width);
    const double *weights = find_in_set(vertices, "WEIGHTS", set, &weights_width);
    for (size_t i = 0; joints && weights && i < vertices->n; i++) {
        for (size_t k = 0; k < JOINTS_IN_SET; k++) {
            double joint = joints[i * joints_width + k], weight = weights[i * weights_width + k];
            if (weight == 0)
                continue;
            if (!(joint >= 0 && joint < (double)pose->n_joints))
                burin_gltf_fail_at(vertices->gltf, "joints");
            const BurinMatrix *matrix = &pose->joints[(size_t)joint];
            BurinVec3 at =
                burin_vec3_scale(burin_matrix_point(matrix, vertices->points[i]), weight);
            sums[i] = (BurinVec4){sums[i].x + at.x, sums[i].y + at.y, sums[i].z + at.z,
                                  sums[i].w + weight};
            if (i == 0)
                vertices->is_mirrored = burin_matrix_determinant(*matrix) < 0;
        }
    }
    return joints && weights;
}

static void place_vertices(Vertices *vertices, const json_t *targets, const BurinGltfPose *pose)
{
    add_positions(vertices, vertices->attributes, 1);
    for (size_t i = 0; i < json_array_size(targets); i++)
        add_positions(vertices, json_array_get(targets, i),
                      json_number_value(json_array_get(pose->morph_weights, i)));
    vertices->is_mirrored = burin_matrix_determinant(pose->placement) < 0;
    g_autofree BurinVec4 *sums = pose->n_joints > 0 ? g_new0(BurinVec4, vertices->n) : NULL;
    for (size_t set = 0; sums && pull_by_set(vertices, pose, set, sums);)
        set++;
    for (size_t i = 0; i < vertices->n; i++)
        vertices->points[i] =
            sums && sums[i].w > 0
                ? burin_vec3_scale(burin_vec3(sums[i].x, sums[i].y, sums[i].z), 1 / sums[i].w)
                : burin_matrix_point(&pose->placement, vertices->points[i]);
}

static void send_looks(const Vertices *vertices, const BurinGltfMaterial *material)
{
    BurinSender *sender = &vertices->gltf->sender;
    size_t n = vertices->n, width = 2;
    const double *at = find_in_set(vertices, "TEXCOORD", material->uv_set, &width);
    if (at) {
        g_autofree BurinUv *uvs = g_new(BurinUv, n);
        for (size_t i = 0; i < n; i++, at += width) {
            BurinVec3 uv = burin_matrix_point(&material->to_uv, burin_vec3(at[0], at[1], 0));
            uvs[i] = burin_uv(uv.x, uv.y);
        }
        burin_send(sender, BURIN_RECORD_UVS, NULL, 0, uvs, n * sizeof *uvs);
    }
    width = 3;
    at = find_in_set(vertices, "COLOR", 0, &width);
    if (at) {
        g_autofree uint32_t *colours = g_new(uint32_t, n);
        for (size_t i = 0; i < n; i++, at += width)
            colours[i] = burin_colour_pack(burin_gltf_colour(
                material, (double[]){at[0], at[1], at[2], width > 3 ? at[3] : 1}));
        burin_send(sender, BURIN_RECORD_COLOURS, NULL, 0, colours, n * sizeof *colours);
    }
    width = 3;
    at = find_attribute(vertices, vertices->attributes, "NORMAL", &width);
    if (at) {
        g_autofree uint32_t *normals = g_new(uint32_t, n);
        for (size_t i = 0; i < n; i++, at += width)
            normals[i] = burin_normal_key(burin_vec3(at[0], at[1], at[2]));
        burin_send(sender, BURIN_RECORD_NORMALS, NULL, 0, normals, n * sizeof *normals);
    }
}

static bool is_collapsed(const BurinVec3 *points, const uint32_t corners[3])
{
    for (int k = 0; k < 3; k++) {
        if (burin_vec3_distance(points[corners[k]], points[corners[(k + 1) % 3]]) == 0)
            return true;
    }
    return false;
}

static uint32_t vertex_at(const Vertices *vertices, const BurinGltfNumbers *indices, size_t place)
{
    return (uint32_t)(indices ? (size_t)indices->values[place] - vertices->first : place);
}

static void send_polylines(const Vertices *vertices, const BurinGltfNumbers *indices, size_t mode)
{
    BurinIndexArray words = {0};
    size_t count = indices ? indices->count : vertices->n,
           length = mode <= LINES ? mode + 1 : count;
    for (size_t first = 0; length > 0 && first + length <= count; first += length) {
        burin_array_push(&words, (uint32_t)length + (mode == LINE_LOOP));
        for (size_t k = 0; k < length + (mode == LINE_LOOP); k++)
            burin_array_push(&words, vertex_at(vertices, indices, first + k % length));
    }
    burin_send_wires(&vertices->gltf->sender, BURIN_RECORD_POLYLINES, words.items,
                     words.n * sizeof *words.items);
    burin_array_clear(&words);
}

/* Strips are joined by repeating a vertex, which makes triangles that are no part of the surface.
 */
static void send_triangles(const Vertices *vertices, const BurinGltfNumbers *indices, size_t mode,
                           uint32_t material)
{
    BurinIndexArray words = {0};
    size_t count = indices ? indices->count : vertices->n;
    for (size_t i = 0; i + 2 < count; i += mode == TRIANGLES ? 3 : 1) {
        bool is_turned = vertices->is_mirrored != (mode == TRIANGLE_STRIP && i % 2 == 1);
        const size_t places[3] = {mode == TRIANGLE_FAN ? 0 : i, i + 1, i + 2};
        uint32_t corners[3];
        for (size_t k = 0; k < 3; k++) {
            corners[k] = vertex_at(vertices, indices, places[is_turned ? 2 - k : k]);
        }
        if (mode != TRIANGLES && is_collapsed(vertices->points, corners))
            continue;
        burin_array_push(&words, 3);
        for (size_t k = 0; k < 3; k++)
            burin_array_push(&words, corners[k]);
    }
    burin_send_faces(&vertices->gltf->sender, material, words.items, words.n);
    burin_array_clear(&words);
}

static void narrow_to_used(Vertices *vertices, const BurinGltfNumbers *indices)
{
    double least = (double)vertices->n, most = -1;
    for (size_t i = 0; i < indices->count; i++) {
        if (!(indices->values[i] >= 0 && indices->values[i] < (double)vertices->n))
            burin_gltf_fail_at(vertices->gltf, "indices");
        least = fmin(least, floor(indices->values[i]));
        most = fmax(most, floor(indices->values[i]));
    }
    vertices->first = (size_t)least;
    vertices->n = (size_t)fmax(most + 1 - least, 0);
}

void burin_gltf_send_primitive(BurinGltf *gltf, const json_t *primitive,
                               const BurinGltfMaterial *material, const BurinGltfPose *pose,
                               const char *name)
{
    size_t mode =
        json_object_get(primitive, "mode") ? burin_gltf_size(gltf, primitive, "mode") : TRIANGLES;
    if (mode > TRIANGLE_FAN) {
        burin_send_omission(&gltf->sender, _("meshes of an unknown kind"), name);
        return;
    }
    burin_gltf_unpack_draco(gltf, primitive);
    const json_t *attributes = json_object_get(primitive, "attributes");
    const BurinGltfNumbers *positions =
        burin_gltf_accessor(gltf, json_object_get(attributes, "POSITION"), 3);
    const BurinGltfNumbers *indices =
        burin_gltf_accessor(gltf, json_object_get(primitive, "indices"), 1);
    if (!positions) {
        burin_send_omission(&gltf->sender, _("meshes without positions"), name);
        return;
    }
    Vertices vertices = {gltf, attributes, 0, positions->count};
    if (indices)
        narrow_to_used(&vertices, indices);
    if (mode == TRIANGLES && (indices ? indices->count : vertices.n) % 3 != 0)
        burin_send_omission(&gltf->sender, _("triangles that lack a corner"), name);
    g_autofree BurinVec3 *points = vertices.points = g_new0(BurinVec3, vertices.n);
    place_vertices(&vertices, json_object_get(primitive, "targets"), pose);
    burin_send(&gltf->sender, BURIN_RECORD_VERTICES, NULL, 0, points, vertices.n * sizeof *points);
    if (mode < TRIANGLES) {
        send_polylines(&vertices, indices, mode);
        return;
    }
    send_looks(&vertices, material);
    send_triangles(&vertices, indices, mode, material->number);
}
