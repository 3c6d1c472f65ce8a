#include "helpers/gltf/materials.h"

#include "read/scene-builder.h"

static const BurinGltfMaterial PLAIN = {0, {1, 1, 1, 1}, .to_uv = {{1}, {0, -1}, {0}, {0, 1}}};

BurinColour burin_gltf_colour(const BurinGltfMaterial *material, const double linear[4])
{
    float shown[3];
    for (int k = 0; k < 3; k++)
        shown[k] = burin_srgb_from_linear(burin_channel(linear[k] * material->factor[k]));
    return burin_colour_with_opacity((BurinColour){shown[0], shown[1], shown[2]},
                                     material->is_blended ? linear[3] * material->factor[3] : 1);
}

static uint32_t send_image(BurinGltf *gltf, const json_t *image)
{
    const json_t *view = json_object_get(image, "bufferView");
    const char *uri = burin_gltf_text(image, "uri");
    g_autoptr(GBytes) data =
        view ? g_bytes_ref(burin_gltf_view(gltf, view)) : burin_gltf_uri_data(uri);
    if (data)
        return burin_send_image(&gltf->sender, BURIN_RECORD_IMAGE_DATA,
                                g_bytes_get_data(data, NULL), g_bytes_get_size(data));
    g_autofree char *unescaped = g_uri_unescape_string(uri, NULL);
    const char *name = unescaped ? unescaped : uri;
    return burin_send_image(&gltf->sender, BURIN_RECORD_IMAGE_FILE, name, strlen(name));
}

/* `sent` has the number of each image, plus one. */
static uint32_t image_of(BurinGltf *gltf, const json_t *use, GHashTable *sent)
{
    const json_t *texture = burin_gltf_item(gltf, "textures", json_object_get(use, "index"));
    json_t *image = burin_gltf_item(gltf, "images", json_object_get(texture, "source"));
    if (texture && !image)
        burin_send_omission(&gltf->sender, _("textures that are neither PNG nor JPEG"),
                            burin_gltf_text(texture, "name"));
    if (image && !g_hash_table_contains(sent, image))
        g_hash_table_insert(sent, image, GUINT_TO_POINTER(send_image(gltf, image) + 1));
    return GPOINTER_TO_UINT(g_hash_table_lookup(sent, image)) - 1;
}

static void place_texture(BurinGltf *gltf, const json_t *use, BurinGltfMaterial *material)
{
    const json_t *change = burin_gltf_extension(use, "KHR_texture_transform");
    material->uv_set =
        burin_gltf_size(gltf, json_object_get(change, "texCoord") ? change : use, "texCoord");
    double offset[2] = {0, 0}, scale[2] = {1, 1};
    double angle = json_number_value(json_object_get(change, "rotation"));
    burin_gltf_vector(change, "offset", offset, 2);
    burin_gltf_vector(change, "scale", scale, 2);
    BurinMatrix placing = {{scale[0] * cos(angle), -scale[0] * sin(angle)},
                           {scale[1] * sin(angle), scale[1] * cos(angle)},
                           .origin = {offset[0], offset[1]}};
    material->to_uv = burin_matrix_then(placing, PLAIN.to_uv);
}

GHashTable *burin_gltf_send_materials(BurinGltf *gltf)
{
    GHashTable *materials = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) images = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(materials, NULL, (void *)&PLAIN);
    const json_t *list = json_object_get(gltf->root, "materials");
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *entry = json_array_get(list, i);
        const json_t *glossy = burin_gltf_extension(entry, "KHR_materials_pbrSpecularGlossiness");
        const json_t *model = glossy ? glossy : json_object_get(entry, "pbrMetallicRoughness");
        const json_t *texture =
            json_object_get(model, glossy ? "diffuseTexture" : "baseColorTexture");
        BurinGltfMaterial material = PLAIN;
        burin_gltf_vector(model, glossy ? "diffuseFactor" : "baseColorFactor", material.factor, 4);
        material.is_blended = g_str_equal(burin_gltf_text(entry, "alphaMode"), "BLEND");
        place_texture(gltf, texture, &material);
        BurinMaterialRecord record = {burin_gltf_colour(&material, PLAIN.factor),
                                      .image = image_of(gltf, texture, images)};
        material.number =
            burin_send_material(&gltf->sender, burin_gltf_text(entry, "name"), record);
        g_hash_table_insert(materials, entry, g_memdup2(&material, sizeof material));
    }
    return materials;
}
