/* Accessors: typed numbers in a view, in a sparse list over that, or in a mesh that Draco packed.
 */
#include "helpers/gltf/draco.h"
#include "helpers/gltf/file.h"
#include "read/read-limits.h"

/* OpenGL's names for the types. */
typedef enum { BYTE = 5120, UBYTE, SHORT, USHORT, INT, UINT, FLOAT } ComponentType;

static ComponentType type_of(BurinGltf *gltf, const json_t *accessor)
{
    size_t type = burin_gltf_size(gltf, accessor, "componentType");
    if (type < BYTE || type > FLOAT)
        burin_gltf_fail_at(gltf, "componentType");
    return (ComponentType)type;
}

static size_t size_of(ComponentType type)
{
    return type <= UBYTE ? 1 : type <= USHORT ? 2 : 4;
}

static double decode(const guint8 *bytes, ComponentType type)
{
    union {
        uint32_t bits;
        float value;
    } word = {0};
    for (size_t i = size_of(type); i-- > 0;)
        word.bits = word.bits << 8 | bytes[i];
    if (type == FLOAT)
        return (double)word.value;
    int64_t sign = type == BYTE || type == SHORT || type == INT ? 1L << (8 * size_of(type) - 1) : 0;
    return (double)((word.bits ^ sign) - sign);
}

/* Zeros, in the accessor's shape. */
static BurinGltfNumbers new_numbers(BurinGltf *gltf, const json_t *accessor)
{
    static const char *const TYPES[] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    size_t count = burin_gltf_size(gltf, accessor, "count");
    for (size_t width = 1; width < G_N_ELEMENTS(TYPES) && count <= BURIN_MAX_VERTICES; width++) {
        if (g_strcmp0(TYPES[width], burin_gltf_text(accessor, "type")) != 0)
            continue;
        double *values = g_try_new0(double, count *width + 1);
        if (values)
            return (BurinGltfNumbers){values, count, width};
    }
    burin_gltf_fail_at(gltf, "accessors");
}

/* Fills `numbers` from the view and the offset that `source` names. */
static void read_view(BurinGltf *gltf, const json_t *source, ComponentType type,
                      const BurinGltfNumbers *numbers)
{
    const json_t *index = json_object_get(source, "bufferView");
    size_t n_bytes, size = size_of(type), offset = burin_gltf_size(gltf, source, "byteOffset");
    const guint8 *bytes = g_bytes_get_data(burin_gltf_view(gltf, index), &n_bytes);
    size_t stride =
        burin_gltf_size(gltf, burin_gltf_item(gltf, "bufferViews", index), "byteStride");
    stride = stride > 0 ? stride : numbers->width * size;
    if (numbers->count > 0 &&
        offset + (numbers->count - 1) * stride + numbers->width * size > n_bytes)
        burin_gltf_fail_at(gltf, "accessors");
    for (size_t i = 0; i < numbers->count; i++) {
        for (size_t k = 0; k < numbers->width; k++)
            numbers->values[i * numbers->width + k] =
                decode(bytes + offset + i * stride + k * size, type);
    }
}

static void apply_sparse(BurinGltf *gltf, const json_t *sparse, ComponentType type,
                         const BurinGltfNumbers *numbers)
{
    size_t count = burin_gltf_size(gltf, sparse, "count"), width = numbers->width;
    if (count > numbers->count)
        burin_gltf_fail_at(gltf, "sparse");
    g_autofree double *places = g_new(double, count);
    g_autofree double *values = g_new(double, count *width);
    const json_t *indices = json_object_get(sparse, "indices");
    read_view(gltf, indices, type_of(gltf, indices), &(BurinGltfNumbers){places, count, 1});
    read_view(gltf, json_object_get(sparse, "values"), type,
              &(BurinGltfNumbers){values, count, width});
    for (size_t i = 0; i < count; i++) {
        if (!(places[i] >= 0 && places[i] < (double)numbers->count))
            burin_gltf_fail_at(gltf, "sparse");
        memcpy(numbers->values + (size_t)places[i] * width, values + i * width,
               width * sizeof *values);
    }
}

/* Scales them, if the accessor says that they stand for fractions. */
static void keep(BurinGltf *gltf, json_t *accessor, BurinGltfNumbers numbers)
{
    static const double FULL[] = {INT8_MAX,   UINT8_MAX, INT16_MAX,
                                  UINT16_MAX, INT32_MAX, UINT32_MAX};
    ComponentType type = type_of(gltf, accessor);
    if (type != FLOAT && json_is_true(json_object_get(accessor, "normalized"))) {
        for (size_t i = 0; i < numbers.count * numbers.width; i++)
            numbers.values[i] = MAX(numbers.values[i] / FULL[type - BYTE], -1);
    }
    g_hash_table_insert(gltf->numbers, accessor, g_memdup2(&numbers, sizeof numbers));
}

const BurinGltfNumbers *burin_gltf_accessor(BurinGltf *gltf, const json_t *index, size_t width)
{
    json_t *accessor = burin_gltf_item(gltf, "accessors", index);
    if (accessor && !g_hash_table_contains(gltf->numbers, accessor)) {
        BurinGltfNumbers numbers = new_numbers(gltf, accessor);
        const json_t *sparse = json_object_get(accessor, "sparse");
        if (json_object_get(accessor, "bufferView"))
            read_view(gltf, accessor, type_of(gltf, accessor), &numbers);
        else if (numbers.count > burin_most_triangles(gltf->sender.model_size))
            burin_gltf_fail_at(gltf, "accessors");
        if (sparse)
            apply_sparse(gltf, sparse, type_of(gltf, accessor), &numbers);
        keep(gltf, accessor, numbers);
    }
    const BurinGltfNumbers *numbers = g_hash_table_lookup(gltf->numbers, accessor);
    if (numbers && numbers->width < width)
        burin_gltf_fail_at(gltf, "accessors");
    return numbers;
}

void burin_gltf_unpack_draco(BurinGltf *gltf, const json_t *primitive)
{
    static const char EXTENSION[] = "KHR_draco_mesh_compression";
    json_t *packing = burin_gltf_extension(primitive, EXTENSION);
    json_t *indices = burin_gltf_item(gltf, "accessors", json_object_get(primitive, "indices"));
    if (!packing || !g_hash_table_add(gltf->numbers, packing))
        return;
    size_t size;
    const void *bytes =
        g_bytes_get_data(burin_gltf_view(gltf, json_object_get(packing, "bufferView")), &size);
    BurinDracoMesh *mesh = burin_draco_decode(bytes, size);
    if (!mesh)
        burin_gltf_fail_at(gltf, EXTENSION);
    BurinGltfNumbers numbers = {.width = 1};
    if (indices) {
        numbers.values = burin_draco_corners(mesh, &numbers.count);
        keep(gltf, indices, numbers);
    }
    json_t *ids = json_object_get(packing, "attributes");
    for (void *at = json_object_iter(ids); at; at = json_object_iter_next(ids, at)) {
        const char *name = json_object_iter_key(at);
        json_t *accessor = burin_gltf_item(
            gltf, "accessors", json_object_get(json_object_get(primitive, "attributes"), name));
        numbers.values = burin_draco_attribute(mesh, (uint32_t)burin_gltf_size(gltf, ids, name),
                                               &numbers.count, &numbers.width);
        if (!accessor || !numbers.values)
            burin_gltf_fail_at(gltf, EXTENSION);
        keep(gltf, accessor, numbers);
    }
    burin_draco_free(mesh);
}
