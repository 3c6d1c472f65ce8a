/* assimp gives each step of an FBX node's transform a node of its own, "NAME_$AssimpFbx$_STEP".
 * Most come in a chain above the file's node, and the inverses of the geometric ones below it. */
#include "helpers/assimp/fbx.h"

/* The values of a node's InheritType. */
enum { SCALE_ALONG_OWN_AXES, SCALE_AS_USUAL, NO_SCALE_FROM_PARENT };

static void replace_all(GByteArray *bytes, const char *from, const char *to, size_t size)
{
    guint8 *end = bytes->data + bytes->len;
    for (guint8 *at = bytes->data; (at = memmem(at, (size_t)(end - at), from, size));)
        at = mempcpy(at, to, size);
}

/* assimp drops properties whose type is "Visibility", so that becomes "Number". Offsets must hold:
 * in a binary file, the empty label after the type takes up the four bytes. */
GBytes *burin_fbx_expose_visibility(GBytes *model)
{
    static const char BINARY[] = "S\n\0\0\0VisibilityS\0\0\0\0S";
    static const char TEXT[] = "\"Visibility\", \"Visibility\"";
    static const char TIGHT_TEXT[] = "\"Visibility\",\"Visibility\"";
    GByteArray *bytes = g_bytes_unref_to_array(model);
    replace_all(bytes, BINARY, "S\6\0\0\0NumberS\4\0\0\0    S", sizeof BINARY - 1);
    replace_all(bytes, TEXT, "\"Visibility\",     \"Number\"", sizeof TEXT - 1);
    replace_all(bytes, TIGHT_TEXT, "\"Visibility\",    \"Number\"", sizeof TIGHT_TEXT - 1);
    return g_byte_array_free_to_bytes(bytes);
}

/* NULL for one of the file's own nodes. */
static const char *step_of(const struct aiNode *node)
{
    static const char TAG[] = "_$AssimpFbx$_";
    const char *tag = g_strrstr(node->mName.data, TAG);
    return tag && !node->mMetaData ? tag + strlen(TAG) : NULL;
}

static bool undoes_geometric_step(const struct aiNode *node)
{
    const char *step = step_of(node);
    return step && g_str_has_prefix(step, "Geometric") && g_str_has_suffix(step, "Inverse");
}

static BurinVec3 scale_of(BurinMatrix matrix)
{
    return burin_vec3(burin_vec3_length(matrix.x), burin_vec3_length(matrix.y),
                      burin_vec3_length(matrix.z));
}

static BurinMatrix unscaling(BurinVec3 scale)
{
    return burin_matrix_scaling(burin_vec3(1 / scale.x, 1 / scale.y, 1 / scale.z));
}

static BurinMatrix inherit(BurinMatrix local, const BurinPlacedNode *parent, double type)
{
    BurinMatrix usual = burin_matrix_then(local, parent->world);
    BurinVec3 scale = scale_of(parent->world);
    if (type == SCALE_AS_USUAL || scale.x * scale.y * scale.z == 0)
        return usual;
    BurinMatrix scaling = burin_matrix_scaling(scale);
    if (type == NO_SCALE_FROM_PARENT)
        scaling = burin_matrix_then(scaling, unscaling(parent->own_scale));
    BurinMatrix turn = burin_matrix_then(unscaling(scale), parent->world);
    BurinMatrix world = burin_matrix_then(burin_matrix_then(scaling, local), turn);
    world.origin = usual.origin;
    return world;
}

BurinPlacedNode burin_fbx_place(const struct aiNode *first, const BurinPlacedNode *parent)
{
    const struct aiNode *node = first;
    while (step_of(node) && node->mNumChildren == 1)
        node = node->mChildren[0];
    const struct aiMetadata *data = node->mMetaData;
    bool has_rotation_frame = burin_assimp_number(data, "RotationActive", 0) != 0;
    BurinMatrix local = burin_matrix_identity(), geometric = local;
    for (const struct aiNode *at = first; at != node; at = at->mChildren[0]) {
        const char *step = step_of(at);
        BurinMatrix *product = g_str_has_prefix(step, "Geometric") ? &geometric : &local;
        if (has_rotation_frame || !g_pattern_match_simple("P*Rotation", step))
            *product = burin_matrix_then(burin_assimp_matrix(&at->mTransformation), *product);
    }
    local = burin_matrix_then(burin_assimp_matrix(&node->mTransformation), local);

    BurinMatrix world =
        inherit(local, parent, burin_assimp_number(data, "InheritType", SCALE_ALONG_OWN_AXES));
    BurinPlacedNode placed = {node,
                              node,
                              world,
                              burin_matrix_then(geometric, world),
                              scale_of(local),
                              burin_assimp_number(data, "Visibility", 1) == 0};
    while (placed.holder->mNumChildren == 1 && undoes_geometric_step(placed.holder->mChildren[0]))
        placed.holder = placed.holder->mChildren[0];
    return placed;
}
