/* A glTF 2.0 file: its JSON, and the bytes and numbers that the JSON points to. Whatever is out of
 * range ends the reading with an error. */
#pragma once

#include "helpers/send.h"

#include <jansson.h>

typedef struct {
    BurinSender sender;
    json_t *root;
    GBytes *binary_chunk; /* of a GLB */
    GHashTable *bytes;    /* of buffers and views, by their JSON */
    GHashTable *numbers;  /* of accessors, likewise */
} BurinGltf;

/* `count` elements of `width` numbers. */
typedef struct {
    double *values;
    size_t count, width;
} BurinGltfNumbers;

/* Reads standard input, and refuses a file that needs an unknown extension for its shape. */
void burin_gltf_open(BurinGltf *gltf);

/* Entry `index` of one of the file's lists, such as "nodes"; NULL only if `index` is. */
json_t *burin_gltf_item(BurinGltf *gltf, const char *list, const json_t *index);

/* A count or an offset; 0 if it is absent. */
size_t burin_gltf_size(BurinGltf *gltf, const json_t *object, const char *key);

/* What a "data:" URI holds; NULL for any other. */
GBytes *burin_gltf_uri_data(const char *uri);

/* A view's bytes, unpacked. The file keeps them. */
GBytes *burin_gltf_view(BurinGltf *gltf, const json_t *index);

/* An accessor's numbers, at least `width` to an element; NULL only if `index` is. The file keeps
 * them. */
const BurinGltfNumbers *burin_gltf_accessor(BurinGltf *gltf, const json_t *index, size_t width);

/* Gives the accessors of a primitive that Draco has packed their numbers. */
void burin_gltf_unpack_draco(BurinGltf *gltf, const json_t *primitive);

G_GNUC_NORETURN void burin_gltf_fail_at(BurinGltf *gltf, const char *key);

static inline json_t *burin_gltf_extension(const json_t *object, const char *name)
{
    return json_object_get(json_object_get(object, "extensions"), name);
}

/* Empty if it is absent. */
static inline const char *burin_gltf_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* Leaves `values` as they are if it is absent. */
static inline void burin_gltf_vector(const json_t *object, const char *key, double *values,
                                     size_t n)
{
    const json_t *list = json_object_get(object, key);
    for (size_t i = 0; i < MIN(n, json_array_size(list)); i++)
        values[i] = json_number_value(json_array_get(list, i));
}
