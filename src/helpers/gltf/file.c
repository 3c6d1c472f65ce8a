#include "helpers/gltf/file.h"

#include "read/read-limits.h"

#include <math.h>
#include <meshoptimizer.h>

enum { GLB_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8, CHUNK_ALIGNMENT = 4, MAX_STRIDE = 256 };

void burin_gltf_fail_at(BurinGltf *gltf, const char *key)
{
    burin_send_error(&gltf->sender, _("an entry of “%s” is wrong, or points past the data"), key);
}

static size_t to_size(BurinGltf *gltf, const json_t *number, const char *key)
{
    double value = json_number_value(number);
    if ((number && !json_is_number(number)) || value < 0 || value > UINT32_MAX ||
        value != floor(value))
        burin_gltf_fail_at(gltf, key);
    return (size_t)value;
}

size_t burin_gltf_size(BurinGltf *gltf, const json_t *object, const char *key)
{
    return to_size(gltf, json_object_get(object, key), key);
}

json_t *burin_gltf_item(BurinGltf *gltf, const char *list, const json_t *index)
{
    if (!index)
        return NULL;
    size_t place = to_size(gltf, index, list);
    json_t *item = json_array_get(json_object_get(gltf->root, list), place);
    if (!json_is_object(item))
        burin_send_error(&gltf->sender, _("“%s” has no entry %zu"), list, place);
    return item;
}

/* The GLB's chunk of that type at `offset`, or NULL. Moves `offset` to its end. */
static GBytes *take_chunk(BurinGltf *gltf, GBytes *glb, size_t *offset, const char *type)
{
    const char *header = g_bytes_get_region(glb, 1, *offset, CHUNK_HEADER_SIZE);
    uint32_t size;
    if (!header || memcmp(header + sizeof size, type, sizeof size) != 0)
        return NULL;
    memcpy(&size, header, sizeof size);
    size = GUINT32_FROM_LE(size);
    *offset += CHUNK_HEADER_SIZE + (size_t)size;
    if (*offset > g_bytes_get_size(glb))
        burin_send_error(&gltf->sender, _("the file is damaged or cut short"));
    return g_bytes_new_from_bytes(glb, *offset - size, size);
}

static GBytes *split_glb(BurinGltf *gltf, GBytes *glb)
{
    size_t offset = GLB_HEADER_SIZE;
    GBytes *text = take_chunk(gltf, glb, &offset, "JSON");
    if (!text)
        burin_send_error(&gltf->sender, _("the file is damaged or cut short"));
    /* Writers differ in whether they pad the text, and in whether its length counts that. */
    for (int i = 0; i < CHUNK_ALIGNMENT && !gltf->binary_chunk; i++, offset++)
        gltf->binary_chunk = take_chunk(gltf, glb, &offset, "BIN");
    return text;
}

static bool is_about_looks(const char *extension)
{
    return strstr(extension, "_materials_") || strstr(extension, "_texture_") ||
           strstr(extension, "_lights_") || strstr(extension, "_technique");
}

static void check_extensions(BurinGltf *gltf)
{
    static const char *const READ[] = {
        "EXT_mesh_gpu_instancing",    "EXT_meshopt_compression",
        "KHR_draco_mesh_compression", "KHR_materials_pbrSpecularGlossiness",
        "KHR_mesh_quantization",      "KHR_node_visibility",
        "KHR_texture_transform",      NULL};
    const json_t *required = json_object_get(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *name = json_string_value(json_array_get(required, i));
        if (!name || g_strv_contains(READ, name))
            continue;
        if (!is_about_looks(name))
            burin_send_error(&gltf->sender,
                             _("it needs the extension “%s”, which Burin does not read"), name);
        burin_send_omission(&gltf->sender, _("extensions that change only its looks"), name);
    }
}

void burin_gltf_open(BurinGltf *gltf)
{
    g_autoptr(GBytes) file = burin_send_load_model(&gltf->sender);
    g_autoptr(GBytes) bytes =
        g_str_equal(gltf->sender.format, "glb") ? split_glb(gltf, file) : g_bytes_ref(file);
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *text = g_utf8_make_valid(size > 0 ? data : "", (gssize)size);
    json_error_t error;
    gltf->root =
        json_loads(text, JSON_DECODE_INT_AS_REAL | JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL, &error);
    if (!gltf->root)
        burin_send_error(&gltf->sender,
                         _("line %d of its JSON: %s; the file is damaged or cut short"), error.line,
                         error.text);
    gltf->bytes = g_hash_table_new(NULL, NULL);
    gltf->numbers = g_hash_table_new(NULL, NULL);
    check_extensions(gltf);
}

GBytes *burin_gltf_uri_data(const char *uri)
{
    const char *comma = g_str_has_prefix(uri, "data:") ? strchr(uri, ',') : NULL;
    if (!comma)
        return NULL;
    if (!g_strstr_len(uri, comma - uri, ";base64"))
        return g_uri_unescape_bytes(comma + 1, -1, NULL, NULL);
    size_t size;
    void *data = g_base64_decode(comma + 1, &size);
    return g_bytes_new_take(data, size);
}

static GBytes *load_buffer(BurinGltf *gltf, const char *uri)
{
    GBytes *bytes = *uri ? burin_gltf_uri_data(uri) : gltf->binary_chunk;
    if (!bytes && !*uri)
        burin_send_error(&gltf->sender, _("the file is damaged or cut short"));
    if (bytes)
        return bytes;
    g_autofree char *folder = g_path_get_dirname(gltf->sender.path);
    g_autoptr(GError) error = NULL;
    bytes = burin_send_load_side_file(&gltf->sender, folder, uri, &error);
    if (!bytes)
        burin_send_error(&gltf->sender, _("it needs a file that cannot be read: %s"),
                         error->message);
    return bytes;
}

/* The range of a buffer that `range` names. */
static GBytes *slice(BurinGltf *gltf, const json_t *range)
{
    json_t *buffer = burin_gltf_item(gltf, "buffers", json_object_get(range, "buffer"));
    if (!buffer)
        burin_gltf_fail_at(gltf, "bufferViews");
    if (!g_hash_table_contains(gltf->bytes, buffer))
        g_hash_table_insert(gltf->bytes, buffer, load_buffer(gltf, burin_gltf_text(buffer, "uri")));
    GBytes *bytes = g_hash_table_lookup(gltf->bytes, buffer);
    size_t offset = burin_gltf_size(gltf, range, "byteOffset");
    size_t size = burin_gltf_size(gltf, range, "byteLength");
    if (offset + size > g_bytes_get_size(bytes))
        burin_gltf_fail_at(gltf, "bufferViews");
    return g_bytes_new_from_bytes(bytes, offset, size);
}

/* False if the filter does not suit the stride. */
static bool unfilter(const char *filter, void *data, size_t count, size_t stride)
{
    if (g_str_equal(filter, "OCTAHEDRAL") && stride <= 8)
        meshopt_decodeFilterOct(data, count, stride);
    else if (g_str_equal(filter, "QUATERNION") && stride == 8)
        meshopt_decodeFilterQuat(data, count, stride);
    else if (g_str_equal(filter, "EXPONENTIAL"))
        meshopt_decodeFilterExp(data, count, stride);
    else
        return !*filter || g_str_equal(filter, "NONE");
    return true;
}

static GBytes *unpack_meshopt(BurinGltf *gltf, const json_t *packing)
{
    g_autoptr(GBytes) bytes = slice(gltf, packing);
    size_t size, count = burin_gltf_size(gltf, packing, "count");
    size_t stride = burin_gltf_size(gltf, packing, "byteStride");
    const unsigned char *packed = g_bytes_get_data(bytes, &size);
    const char *mode = burin_gltf_text(packing, "mode");
    bool is_vertices = g_str_equal(mode, "ATTRIBUTES"),
         is_triangles = g_str_equal(mode, "TRIANGLES");
    if (count > 3 * burin_most_triangles(size) || (is_triangles && count % 3 != 0) ||
        !(is_vertices ? stride > 0 && stride <= MAX_STRIDE && stride % 4 == 0
                      : stride == 2 || stride == 4))
        burin_gltf_fail_at(gltf, "EXT_meshopt_compression");
    void *data = g_malloc_n(count, stride);
    int status = is_vertices    ? meshopt_decodeVertexBuffer(data, count, stride, packed, size)
                 : is_triangles ? meshopt_decodeIndexBuffer(data, count, stride, packed, size)
                                : meshopt_decodeIndexSequence(data, count, stride, packed, size);
    if (status != 0 ||
        (is_vertices && !unfilter(burin_gltf_text(packing, "filter"), data, count, stride)))
        burin_gltf_fail_at(gltf, "EXT_meshopt_compression");
    return g_bytes_new_take(data, count * stride);
}

GBytes *burin_gltf_view(BurinGltf *gltf, const json_t *index)
{
    json_t *view = burin_gltf_item(gltf, "bufferViews", index);
    const json_t *packing = burin_gltf_extension(view, "EXT_meshopt_compression");
    if (!g_hash_table_contains(gltf->bytes, view))
        g_hash_table_insert(gltf->bytes, view,
                            packing ? unpack_meshopt(gltf, packing) : slice(gltf, view));
    return g_hash_table_lookup(gltf->bytes, view);
}
