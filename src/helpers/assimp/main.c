/* burin-assimp: 3DS, COLLADA, FBX and glTF 1.0. assimp folds a file's unit and up axis into the
 * root node for some formats and not for others; here they are taken out again, so that coordinates
 * stay the file's own. */
#include "helpers/assimp/fbx.h"
#include "helpers/assimp/materials.h"
#include "read/scene-builder.h"

enum { MM_PER_M = 1000, MM_PER_CM = 10 };

typedef struct {
    BurinSender sender;
    const struct aiScene *scene;
    const struct aiScene *by_ids; /* a COLLADA file with skins again, for finding their joints */
    GHashTable *joints;           /* its nodes, by id */
    uint32_t *materials;          /* Burin's number for each of assimp's */
    bool *is_placed;              /* for each mesh */
} Import;

static bool is_format(const Import *import, const char *format)
{
    return g_str_has_prefix(import->sender.format, format);
}

static void list_joints(Import *import, const struct aiNode *node, unsigned depth)
{
    burin_send_check_depth(&import->sender, depth);
    g_hash_table_insert(import->joints, (char *)node->mName.data, (void *)node);
    for (unsigned i = 0; i < node->mNumChildren; i++)
        list_joints(import, node->mChildren[i], depth + 1);
}

static void find_joints(Import *import, GBytes *model)
{
    for (unsigned i = 0; i < import->scene->mNumMeshes && !import->by_ids; i++) {
        if (import->scene->mMeshes[i]->mNumBones == 0)
            continue;
        import->by_ids = burin_assimp_import(&import->sender, model, false);
        import->joints = g_hash_table_new(g_str_hash, g_str_equal);
        list_joints(import, import->by_ids->mRootNode, 0);
    }
}

/* Moves each vertex that has joints to where they put it. A bone's matrix includes the bind shape.
 * Returns whether that mirrors the mesh. */
static bool apply_skin(Import *import, const struct aiMesh *mesh, BurinVec3 *points,
                       bool is_mirrored)
{
    g_autofree double *sums = g_new0(double, mesh->mNumVertices);
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        const struct aiNode *node = g_hash_table_lookup(import->joints, bone->mName.data);
        if (!node) {
            burin_send_omission(&import->sender, _("joints of a skin that are missing"),
                                bone->mName.data);
            continue;
        }
        BurinMatrix matrix = burin_assimp_matrix(&bone->mOffsetMatrix);
        for (; node->mParent; node = node->mParent)
            matrix = burin_matrix_then(matrix, burin_assimp_matrix(&node->mTransformation));
        is_mirrored = burin_matrix_determinant(matrix) < 0;
        for (const struct aiVertexWeight *pull = bone->mWeights;
             pull < bone->mWeights + bone->mNumWeights; pull++) {
            unsigned vertex = pull->mVertexId;
            struct aiVector3D at = mesh->mVertices[vertex];
            sums[vertex] += (double)pull->mWeight;
            BurinVec3 pulled = burin_matrix_point(&matrix, burin_assimp_vec3(at.x, at.y, at.z));
            double share = (double)pull->mWeight / sums[vertex];
            points[vertex] = share < 1 ? burin_vec3_lerp(points[vertex], pulled, share) : pulled;
        }
    }
    return is_mirrored;
}

/* Returns whether they are mirrored. */
static bool send_vertices(Import *import, unsigned index, const BurinMatrix *placement)
{
    const struct aiMesh *mesh = import->scene->mMeshes[index];
    size_t n = mesh->mVertices ? mesh->mNumVertices : 0;
    g_autofree BurinVec3 *points = g_new(BurinVec3, n);
    g_autofree BurinUv *uvs = mesh->mTextureCoords[0] ? g_new(BurinUv, n) : NULL;
    g_autofree uint32_t *colours = mesh->mColors[0] ? g_new(uint32_t, n) : NULL;
    g_autofree uint32_t *normals = mesh->mNormals ? g_new(uint32_t, n) : NULL;
    for (size_t i = 0; i < n; i++) {
        struct aiVector3D at = mesh->mVertices[i];
        points[i] = burin_matrix_point(placement, burin_assimp_vec3(at.x, at.y, at.z));
        if (uvs)
            uvs[i] = (BurinUv){mesh->mTextureCoords[0][i].x, mesh->mTextureCoords[0][i].y};
        if (normals)
            normals[i] = burin_normal_key(
                burin_assimp_vec3(mesh->mNormals[i].x, mesh->mNormals[i].y, mesh->mNormals[i].z));
        if (colours) {
            struct aiColor4D colour = mesh->mColors[0][i];
            colours[i] = burin_colour_pack(burin_colour_with_opacity(
                (BurinColour){colour.r, colour.g, colour.b}, (double)colour.a));
        }
    }
    bool is_mirrored = burin_matrix_determinant(*placement) < 0;
    if (import->by_ids && n > 0)
        is_mirrored = apply_skin(import, import->by_ids->mMeshes[index], points, is_mirrored);
    burin_send(&import->sender, BURIN_RECORD_VERTICES, NULL, 0, points, n * sizeof *points);
    if (uvs)
        burin_send(&import->sender, BURIN_RECORD_UVS, NULL, 0, uvs, n * sizeof *uvs);
    if (colours)
        burin_send(&import->sender, BURIN_RECORD_COLOURS, NULL, 0, colours, n * sizeof *colours);
    if (normals)
        burin_send(&import->sender, BURIN_RECORD_NORMALS, NULL, 0, normals, n * sizeof *normals);
    return is_mirrored;
}

static void send_mesh(Import *import, unsigned index, const BurinMatrix *placement,
                      const char *name)
{
    const struct aiMesh *mesh = import->scene->mMeshes[index];
    bool is_mirrored = send_vertices(import, index, placement);
    BurinIndexArray words = {0}, wires = {0};
    for (unsigned i = 0; i < mesh->mNumFaces; i++) {
        const struct aiFace *face = &mesh->mFaces[i];
        BurinIndexArray *own = face->mNumIndices < 3 ? &wires : &words;
        burin_array_push(own, face->mNumIndices);
        for (unsigned k = 0; k < face->mNumIndices; k++)
            burin_array_push(own, face->mIndices[is_mirrored ? face->mNumIndices - 1 - k : k]);
    }
    bool has_material = mesh->mMaterialIndex < import->scene->mNumMaterials;
    uint32_t material = has_material ? import->materials[mesh->mMaterialIndex] : 0;
    burin_send_faces(&import->sender, material, words.items, words.n);
    burin_send_wires(&import->sender, BURIN_RECORD_POLYLINES, wires.items,
                     wires.n * sizeof *wires.items);
    burin_array_clear(&words);
    burin_array_clear(&wires);
    import->is_placed[index] = true;

    /* assimp loses the weights of morphs, and the place where an FBX skin was bound. */
    if (mesh->mNumAnimMeshes > 0 || (mesh->mNumBones > 0 && !import->by_ids))
        burin_send_omission(&import->sender, _("skins and morphs that may bend a mesh"), name);
}

static void send_meshes(Import *import, const struct aiNode *node, const BurinMatrix *placement,
                        const char *name)
{
    bool is_bent = false;
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        const struct aiMesh *mesh = import->scene->mMeshes[node->mMeshes[i]];
        is_bent |= mesh->mNumBones > 0 || mesh->mNumAnimMeshes > 0;
    }
    if (!is_bent && burin_send_copy(&import->sender, node->mMeshes,
                                    node->mNumMeshes * sizeof *node->mMeshes, placement))
        return;
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        send_mesh(import, node->mMeshes[i], placement, name);
}

static const char *name_of(const Import *import, const struct aiNode *node)
{
    const char *name = node->mName.data;
    if (!g_str_has_prefix(name, "nodes[") && !g_str_has_prefix(name, "$ColladaAutoName"))
        return name;
    name = node->mNumMeshes > 0 ? import->scene->mMeshes[node->mMeshes[0]]->mName.data : "";
    return g_str_has_prefix(name, "meshes[") ? "" : name;
}

static BurinPlacedNode place(const Import *import, const struct aiNode *node,
                             const BurinPlacedNode *parent)
{
    if (is_format(import, "fbx"))
        return burin_fbx_place(node, parent);
    BurinMatrix world =
        burin_matrix_then(burin_assimp_matrix(&node->mTransformation), parent->world);
    return (BurinPlacedNode){node, node, world, world};
}

/* A 3DS file holds a model and an animation of it. Copies that exist only in the animation are left
 * out, as 3D Studio's own editor and ASC export leave them out. NULL if the meshes show. */
static const char *why_unshown(const Import *import, const struct aiNode *node)
{
    if (is_format(import, "3ds") && import->is_placed[node->mMeshes[0]])
        return _("copies that appear only in its animation");
    return burin_assimp_number(node->mMetaData, "Show", 1) == 0 ? _("objects that the file hides")
                                                                : NULL;
}

static void send_node(Import *import, const BurinPlacedNode *placed, uint32_t parent,
                      unsigned depth)
{
    burin_send_check_depth(&import->sender, depth);
    const struct aiNode *node = placed->node, *holder = placed->holder;
    const char *name = name_of(import, node);
    if (placed->is_hidden) {
        if (node->mNumMeshes + holder->mNumChildren > 0)
            burin_send_omission(&import->sender, _("objects that the file hides"), name);
        return;
    }
    if (node->mNumMeshes > 0 || (depth > 0 && holder->mNumChildren > 1))
        parent = burin_send_object(&import->sender, name, parent);
    const char *unshown = node->mNumMeshes > 0 ? why_unshown(import, node) : NULL;
    if (unshown)
        burin_send_omission(&import->sender, unshown, name);
    else if (node->mNumMeshes > 0)
        send_meshes(import, node, &placed->of_meshes, name);
    for (unsigned i = 0; i < holder->mNumChildren; i++) {
        BurinPlacedNode child = place(import, holder->mChildren[i], placed);
        send_node(import, &child, parent, depth + 1);
    }
}

/* A unit that has been through a float: 25.4 rather than 25.399999. */
static double as_typed(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.6g", value), NULL);
}

/* Says what the file's unit and up axis are, and returns the root's own placement. */
static BurinMatrix send_frame(Import *import)
{
    const struct aiMetadata *data = import->scene->mMetaData;
    BurinMatrix root = burin_assimp_matrix(&import->scene->mRootNode->mTransformation);
    BurinFileRecord file = {.up = BURIN_UP_Z, .is_single_precision = true};
    if (is_format(import, "gl")) {
        file.unit_mm = MM_PER_M;
        file.up = BURIN_UP_Y;
    } else if (is_format(import, "collada")) {
        file.unit_mm = as_typed(MM_PER_M * burin_vec3_length(root.x));
        file.up = root.x.y != 0 ? BURIN_UP_X : root.y.y != 0 ? BURIN_UP_Y : BURIN_UP_Z;
    } else if (is_format(import, "fbx")) {
        double axis = burin_assimp_number(data, "UpAxis", 1);
        file.unit_mm = as_typed(MM_PER_CM * burin_assimp_number(data, "UnitScaleFactor", 1));
        file.up = axis == 0 ? BURIN_UP_X : axis == 1 ? BURIN_UP_Y : BURIN_UP_Z;
        if (burin_assimp_number(data, "UpAxisSign", 1) < 0)
            file.up += BURIN_UP_MINUS_Z - BURIN_UP_Z;
    }
    burin_send(&import->sender, BURIN_RECORD_FILE, &file, sizeof file, NULL, 0);
    return is_format(import, "gl") ? root : burin_matrix_identity();
}

int main(int argc, char **argv)
{
    Import import = {burin_send_begin(argc, argv)};
    GBytes *model = burin_send_load_model(&import.sender);
    if (is_format(&import, "fbx"))
        model = burin_fbx_expose_visibility(model);
    const struct aiScene *scene = import.scene = burin_assimp_import(&import.sender, model, true);
    if (is_format(&import, "collada"))
        find_joints(&import, model);
    import.is_placed = g_new0(bool, scene->mNumMeshes);
    import.materials = burin_assimp_send_materials(&import.sender, scene);
    BurinMatrix world = send_frame(&import);
    BurinPlacedNode root = {scene->mRootNode, scene->mRootNode, world, world, {1, 1, 1}};
    send_node(&import, &root, BURIN_NONE, 0);
    burin_send_end(&import.sender);
}
