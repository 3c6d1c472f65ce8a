#include "helpers/assimp/materials.h"

#include <assimp/material.h>

typedef struct {
    BurinSender *sender;
    const struct aiScene *scene;
    GHashTable *images; /* name to number plus one */
} Materials;

static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name)
{
    guint64 index;
    if (*name == '*' && g_ascii_string_to_unsigned(name + 1, 10, 0, UINT32_MAX, &index, NULL))
        return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        if (g_str_equal(scene->mTextures[i]->mFilename.data, name))
            return scene->mTextures[i];
    }
    return NULL;
}

static uint32_t send_image(Materials *materials, const char *name)
{
    uint32_t known = GPOINTER_TO_UINT(g_hash_table_lookup(materials->images, name));
    if (known > 0)
        return known - 1;
    const struct aiTexture *embedded = find_embedded(materials->scene, name);
    uint32_t image =
        embedded && embedded->mHeight == 0
            ? burin_send_image(materials->sender, BURIN_RECORD_IMAGE_DATA, embedded->pcData,
                               embedded->mWidth)
            : burin_send_image(materials->sender, BURIN_RECORD_IMAGE_FILE, name, strlen(name));
    g_hash_table_insert(materials->images, g_strdup(name), GUINT_TO_POINTER(image + 1));
    return image;
}

static uint32_t send_material(Materials *materials, unsigned index)
{
    const struct aiMaterial *material = materials->scene->mMaterials[index];
    struct aiString name = {0}, texture = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    aiGetMaterialString(material, AI_MATKEY_TEXTURE_DIFFUSE(0), &texture);
    /* assimp makes these up for faces that have none. */
    if (g_str_equal(name.data, AI_DEFAULT_MATERIAL_NAME) || g_str_equal(name.data, "%%%DEFAULT"))
        return 0;

    struct aiColor4D diffuse = {1, 1, 1, 1}, specular = {0, 0, 0, 1};
    float strength = 1;
    BurinMaterialRecord record = {.image = texture.length > 0 ? send_image(materials, texture.data)
                                                              : BURIN_NONE};
    if (record.image == BURIN_NONE) /* a texture replaces the colour */
        aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &diffuse);
    aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &diffuse.a, NULL);
    aiGetMaterialColor(material, AI_MATKEY_COLOR_SPECULAR, &specular);
    aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &record.shininess, NULL);
    aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS_STRENGTH, &strength, NULL);
    record.diffuse = (BurinColour){diffuse.r, diffuse.g, diffuse.b, diffuse.a};
    record.specular =
        (BurinColour){specular.r * strength, specular.g * strength, specular.b * strength, 1};
    return burin_send_material(materials->sender, name.data, record);
}

uint32_t *burin_assimp_send_materials(BurinSender *sender, const struct aiScene *scene)
{
    g_autoptr(GHashTable) images = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    uint32_t *numbers = g_new(uint32_t, scene->mNumMaterials);
    for (unsigned i = 0; i < scene->mNumMaterials; i++)
        numbers[i] = send_material(&(Materials){sender, scene, images}, i);
    return numbers;
}
