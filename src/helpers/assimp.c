/* burin-assimp: glTF, 3DS, COLLADA and FBX. assimp folds a file's unit and up axis into the root
 * node for some formats and not for others; here they are taken out again, so that coordinates stay
 * the file's own. */
#include "base/array.h"
#include "base/matrix.h"
#include "helpers/assimp-files.h"
#include "read/scene-builder.h"

#include <assimp/material.h>

enum { MM_PER_M = 1000, MM_PER_CM = 10 };

typedef struct {
    BurinSender sender;
    const struct aiScene *scene;
    bool is_gltf, is_3ds;
    uint32_t *materials; /* Burin's number for each of assimp's */
    GHashTable *images;  /* name to number plus one */
    bool *is_placed;     /* for each mesh */
    size_t n_copies_skipped;
} Import;

static BurinVec3 widen(float x, float y, float z)
{
    return burin_vec3((double)x, (double)y, (double)z);
}

static BurinMatrix matrix_of(const struct aiMatrix4x4 *m)
{
    return (BurinMatrix){widen(m->a1, m->b1, m->c1), widen(m->a2, m->b2, m->c2),
                         widen(m->a3, m->b3, m->c3), widen(m->a4, m->b4, m->c4)};
}

/* glTF's colours are linear; the others' are as they appear. */
static BurinColour colour_of(const Import *import, struct aiColor4D colour)
{
    if (!import->is_gltf)
        return (BurinColour){colour.r, colour.g, colour.b, colour.a};
    return (BurinColour){burin_srgb_from_linear(colour.r), burin_srgb_from_linear(colour.g),
                         burin_srgb_from_linear(colour.b), colour.a};
}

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

static uint32_t send_image(Import *import, const char *name)
{
    uint32_t known = GPOINTER_TO_UINT(g_hash_table_lookup(import->images, name));
    if (known > 0)
        return known - 1;
    const struct aiTexture *embedded = find_embedded(import->scene, name);
    g_autofree char *unescaped = import->is_gltf ? g_uri_unescape_string(name, NULL) : NULL;
    const char *file = unescaped ? unescaped : name;
    uint32_t image =
        embedded && embedded->mHeight == 0
            ? burin_send_image(&import->sender, BURIN_RECORD_IMAGE_DATA, embedded->pcData,
                               embedded->mWidth)
            : burin_send_image(&import->sender, BURIN_RECORD_IMAGE_FILE, file, strlen(file));
    g_hash_table_insert(import->images, g_strdup(name), GUINT_TO_POINTER(image + 1));
    return image;
}

static uint32_t send_material(Import *import, unsigned index)
{
    const struct aiMaterial *material = import->scene->mMaterials[index];
    struct aiString name = {0}, texture = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    aiGetMaterialString(material, AI_MATKEY_TEXTURE_DIFFUSE(0), &texture);
    /* assimp makes these up for faces that have none. */
    if (g_str_equal(name.data, AI_DEFAULT_MATERIAL_NAME) || g_str_equal(name.data, "%%%DEFAULT") ||
        (import->is_gltf && index + 1 == import->scene->mNumMaterials && name.length == 0))
        return 0;

    struct aiColor4D diffuse = {1, 1, 1, 1}, specular = {0, 0, 0, 1};
    float strength = 1;
    BurinMaterialRecord record = {.image = texture.length > 0 ? send_image(import, texture.data)
                                                              : BURIN_NONE};
    if (import->is_gltf || record.image == BURIN_NONE) /* elsewhere a texture replaces the colour */
        aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &diffuse);
    aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &diffuse.a, NULL);
    if (!import->is_gltf) {
        aiGetMaterialColor(material, AI_MATKEY_COLOR_SPECULAR, &specular);
        aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &record.shininess, NULL);
        aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS_STRENGTH, &strength, NULL);
    }
    record.diffuse = colour_of(import, diffuse);
    record.specular =
        (BurinColour){specular.r * strength, specular.g * strength, specular.b * strength, 1};
    return burin_send_material(&import->sender, name.data, record);
}

static void send_vertices(Import *import, const struct aiMesh *mesh, const BurinMatrix *placement)
{
    size_t n = mesh->mVertices ? mesh->mNumVertices : 0;
    g_autofree BurinVec3 *points = g_new(BurinVec3, n);
    g_autofree BurinUv *uvs = mesh->mTextureCoords[0] ? g_new(BurinUv, n) : NULL;
    g_autofree uint32_t *colours = mesh->mColors[0] ? g_new(uint32_t, n) : NULL;
    for (size_t i = 0; i < n; i++) {
        struct aiVector3D at = mesh->mVertices[i];
        points[i] = burin_matrix_point(placement, widen(at.x, at.y, at.z));
        if (uvs)
            uvs[i] = (BurinUv){mesh->mTextureCoords[0][i].x, mesh->mTextureCoords[0][i].y};
        if (colours) {
            BurinColour colour = colour_of(import, mesh->mColors[0][i]);
            colours[i] = burin_colour_pack(burin_colour_with_opacity(colour, (double)colour.alpha));
        }
    }
    burin_send(&import->sender, BURIN_RECORD_VERTICES, NULL, 0, points, n * sizeof *points);
    if (uvs)
        burin_send(&import->sender, BURIN_RECORD_UVS, NULL, 0, uvs, n * sizeof *uvs);
    if (colours)
        burin_send(&import->sender, BURIN_RECORD_COLOURS, NULL, 0, colours, n * sizeof *colours);
}

static void send_mesh(Import *import, const struct aiMesh *mesh, const BurinMatrix *placement)
{
    send_vertices(import, mesh, placement);
    bool is_mirrored = burin_matrix_determinant(*placement) < 0;
    BurinIndexArray words = {0};
    for (unsigned i = 0; i < mesh->mNumFaces; i++) {
        const struct aiFace *face = &mesh->mFaces[i];
        burin_array_push(&words, face->mNumIndices);
        for (unsigned k = 0; k < face->mNumIndices; k++)
            burin_array_push(&words, face->mIndices[is_mirrored ? face->mNumIndices - 1 - k : k]);
    }
    bool has_material = mesh->mMaterialIndex < import->scene->mNumMaterials;
    BurinFacesRecord faces = {has_material ? import->materials[mesh->mMaterialIndex] : 0,
                              BURIN_NONE};
    burin_send_faces(&import->sender, faces, words.items, words.n);
    burin_array_clear(&words);
}

static const char *name_of(const Import *import, const struct aiNode *node)
{
    const char *name = node->mName.data;
    if (!g_str_has_prefix(name, "nodes[") && !g_str_has_prefix(name, "$ColladaAutoName"))
        return name;
    name = node->mNumMeshes > 0 ? import->scene->mMeshes[node->mMeshes[0]]->mName.data : "";
    return g_str_has_prefix(name, "meshes[") ? "" : name;
}

/* A 3DS file holds a model and an animation of it. Copies that exist only in the animation are left
 * out, as 3D Studio's own editor and ASC export leave them out. */
static bool is_animated_copy(Import *import, const struct aiNode *node)
{
    bool is_copy = import->is_3ds && node->mNumMeshes > 0 && import->is_placed[node->mMeshes[0]];
    import->n_copies_skipped += is_copy;
    return is_copy;
}

static void send_node(Import *import, const struct aiNode *node, BurinMatrix placement,
                      uint32_t parent, unsigned depth)
{
    burin_send_check_depth(&import->sender, depth);
    if (node->mNumMeshes > 0 || (depth > 0 && node->mNumChildren > 1))
        parent = burin_send_object(&import->sender, name_of(import, node), parent);
    unsigned n_meshes = is_animated_copy(import, node) ? 0 : node->mNumMeshes;
    for (unsigned i = 0; i < n_meshes; i++) {
        send_mesh(import, import->scene->mMeshes[node->mMeshes[i]], &placement);
        import->is_placed[node->mMeshes[i]] = true;
    }
    for (unsigned i = 0; i < node->mNumChildren; i++) {
        const struct aiNode *child = node->mChildren[i];
        send_node(import, child, burin_matrix_then(matrix_of(&child->mTransformation), placement),
                  parent, depth + 1);
    }
}

static double metadata_number(const struct aiMetadata *data, const char *key, double otherwise)
{
    for (unsigned i = 0; data && i < data->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &data->mValues[i];
        if (!g_str_equal(data->mKeys[i].data, key))
            continue;
        if (entry->mType == AI_INT32)
            return *(const int32_t *)entry->mData;
        if (entry->mType == AI_FLOAT)
            return (double)*(const float *)entry->mData;
        if (entry->mType == AI_DOUBLE)
            return *(const double *)entry->mData;
    }
    return otherwise;
}

/* glTF is in metres, but trimesh writes models as they are and notes their unit in "extras". */
static double gltf_unit_mm(GBytes *model)
{
    static const struct {
        const char *name;
        double mm;
    } UNITS[] = {{"mm\"", 1},      {"millimet", 1}, {"cm\"", 10},
                 {"centimet", 10}, {"in\"", 25.4},  {"inch", 25.4}};
    static const char KEY[] = "\"units\":";
    size_t size;
    const char *text = g_bytes_get_data(model, &size), *key = memmem(text, size, KEY, strlen(KEY));
    if (!key)
        return MM_PER_M;
    key += strlen(KEY);
    g_autofree char *value = g_strndup(key, MIN(size - (size_t)(key - text), 16));
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_str_has_prefix(value + strspn(value, " \""), UNITS[i].name))
            return UNITS[i].mm;
    }
    return MM_PER_M;
}

/* A unit that has been through a float: 25.4 rather than 25.399999. */
static double as_typed(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.6g", value), NULL);
}

/* Says what the file's unit and up axis are. Returns the root's placement, which for formats other
 * than glTF only turns a model whose up is neither Y nor Z. */
static BurinMatrix send_frame(Import *import, GBytes *model)
{
    const struct aiMetadata *data = import->scene->mMetaData;
    BurinMatrix root = matrix_of(&import->scene->mRootNode->mTransformation);
    BurinMatrix placement = burin_matrix_identity();
    BurinFileRecord file = {.is_single_precision = true};
    BurinVec3 up = {0, 0, 1};
    if (import->is_gltf) {
        file.unit_mm = gltf_unit_mm(model);
        placement = root;
        up = burin_vec3(0, 1, 0);
    } else if (g_str_equal(import->sender.format, "collada")) {
        file.unit_mm = as_typed(MM_PER_M * burin_vec3_length(root.x));
        up = burin_vec3(root.x.y, root.y.y, root.z.y);
    } else if (g_str_equal(import->sender.format, "fbx")) {
        double axis = metadata_number(data, "UpAxis", 1);
        file.unit_mm = as_typed(MM_PER_CM * metadata_number(data, "UnitScaleFactor", 1));
        up = burin_vec3_scale(burin_vec3(axis == 0, axis == 1, axis == 2),
                              metadata_number(data, "UpAxisSign", 1));
    }
    file.is_y_up = up.z == 0;
    if (up.x != 0)
        placement = burin_matrix_rotation(burin_vec3(0, 0, 1), up.x > 0 ? 90 : -90);
    else if (up.y + up.z < 0)
        placement = burin_matrix_rotation(burin_vec3(1, 0, 0), 180);
    burin_send(&import->sender, BURIN_RECORD_FILE, &file, sizeof file, NULL, 0);
    return placement;
}

int main(int argc, char **argv)
{
    Import import = {burin_send_begin(argc, argv)};
    GBytes *model;
    const struct aiScene *scene = import.scene = burin_assimp_import(&import.sender, &model);
    import.is_gltf = g_str_has_prefix(import.sender.format, "gl");
    import.is_3ds = g_str_equal(import.sender.format, "3ds");
    import.images = g_hash_table_new(g_str_hash, g_str_equal);
    import.is_placed = g_new0(bool, scene->mNumMeshes);
    import.materials = g_new(uint32_t, scene->mNumMaterials);
    for (unsigned i = 0; i < scene->mNumMaterials; i++)
        import.materials[i] = send_material(&import, i);
    send_node(&import, scene->mRootNode, send_frame(&import, model), BURIN_NONE, 0);
    if (import.n_copies_skipped > 0)
        burin_send_warning(&import.sender,
                           _("copies that appear only in its animation, left out: %zu"),
                           import.n_copies_skipped);
    burin_send_end(&import.sender);
}
