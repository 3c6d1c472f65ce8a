/* burin-gltf: glTF 2.0 and GLB. The default scene is sent in its rest pose. */
#include "helpers/gltf/primitives.h"

enum { MM_PER_M = 1000 };

typedef struct {
    BurinGltf gltf;
    GHashTable *materials;
    GHashTable *parents; /* of nodes, by their JSON */
} Import;

static BurinMatrix matrix_of_columns(const double *m)
{
    return (BurinMatrix){
        {m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
}

/* `turn` is a quaternion, whose length rounding may have spoilt. */
static BurinMatrix matrix_of_parts(const double *move, const double *turn, const double *scale)
{
    double x = turn[0], y = turn[1], z = turn[2], w = turn[3];
    double norm = x * x + y * y + z * z + w * w, s = norm > 0 ? 2 / norm : 0;
    BurinMatrix rigid = {{1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w)},
                         {s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w)},
                         {s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y)},
                         {move[0], move[1], move[2]}};
    return burin_matrix_then(burin_matrix_scaling(burin_vec3(scale[0], scale[1], scale[2])), rigid);
}

static BurinMatrix matrix_of_node(const json_t *node)
{
    double columns[16] = {0}, move[3] = {0}, turn[4] = {0, 0, 0, 1}, scale[3] = {1, 1, 1};
    burin_gltf_vector(node, "matrix", columns, 16);
    burin_gltf_vector(node, "translation", move, 3);
    burin_gltf_vector(node, "rotation", turn, 4);
    burin_gltf_vector(node, "scale", scale, 3);
    return json_object_get(node, "matrix") ? matrix_of_columns(columns)
                                           : matrix_of_parts(move, turn, scale);
}

static json_t *child_of(Import *import, const json_t *node, size_t index)
{
    return burin_gltf_item(&import->gltf, "nodes",
                           json_array_get(json_object_get(node, "children"), index));
}

static void find_parents(Import *import)
{
    const json_t *nodes = json_object_get(import->gltf.root, "nodes");
    import->parents = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_t *node = json_array_get(nodes, i), *child;
        for (size_t k = 0; (child = child_of(import, node, k)); k++)
            g_hash_table_insert(import->parents, child, node);
    }
}

/* Free with g_free(). */
static BurinMatrix *pose_joints(Import *import, const json_t *skin, size_t *n_joints)
{
    const json_t *joints = json_object_get(skin, "joints");
    const BurinGltfNumbers *unbinding =
        burin_gltf_accessor(&import->gltf, json_object_get(skin, "inverseBindMatrices"), 16);
    *n_joints = json_array_size(joints);
    if (unbinding && unbinding->count < *n_joints)
        burin_gltf_fail_at(&import->gltf, "inverseBindMatrices");
    BurinMatrix *matrices = g_new(BurinMatrix, *n_joints);
    for (size_t i = 0; i < *n_joints; i++) {
        matrices[i] =
            unbinding ? matrix_of_columns(unbinding->values + 16 * i) : burin_matrix_identity();
        const json_t *node = burin_gltf_item(&import->gltf, "nodes", json_array_get(joints, i));
        for (unsigned depth = 0; node; node = g_hash_table_lookup(import->parents, node)) {
            burin_send_check_depth(&import->gltf.sender, depth++);
            matrices[i] = burin_matrix_then(matrices[i], matrix_of_node(node));
        }
    }
    return matrices;
}

static void send_mesh(Import *import, const json_t *mesh, const BurinGltfPose *pose,
                      const char *name)
{
    const json_t *key[] = {mesh, pose->morph_weights};
    if (pose->n_joints == 0 &&
        burin_send_copy(&import->gltf.sender, key, sizeof key, &pose->placement))
        return;
    const json_t *primitives = json_object_get(mesh, "primitives");
    for (size_t i = 0; i < json_array_size(primitives); i++) {
        const json_t *primitive = json_array_get(primitives, i);
        const json_t *material =
            burin_gltf_item(&import->gltf, "materials", json_object_get(primitive, "material"));
        burin_gltf_send_primitive(&import->gltf, primitive,
                                  g_hash_table_lookup(import->materials, material), pose, name);
    }
}

/* Each copy is an object, so that those which touch stay apart. */
static void send_instances(Import *import, const json_t *mesh, BurinGltfPose pose,
                           const json_t *attributes, const char *name, uint32_t parent)
{
    static const char *const PARTS[] = {"TRANSLATION", "ROTATION", "SCALE"};
    static const double UNCHANGED[][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    const BurinGltfNumbers *parts[3];
    size_t count = 0;
    for (size_t k = 0; k < 3; k++) {
        parts[k] = burin_gltf_accessor(&import->gltf, json_object_get(attributes, PARTS[k]),
                                       k == 1 ? 4 : 3);
        if (parts[k] && count > 0 && parts[k]->count != count)
            burin_gltf_fail_at(&import->gltf, PARTS[k]);
        count = parts[k] ? parts[k]->count : count;
    }
    const BurinMatrix placement = pose.placement;
    for (size_t i = 0; i < count; i++) {
        const double *values[3];
        for (size_t k = 0; k < 3; k++)
            values[k] = parts[k] && i < parts[k]->count ? parts[k]->values + i * parts[k]->width
                                                        : UNCHANGED[k];
        pose.placement =
            burin_matrix_then(matrix_of_parts(values[0], values[1], values[2]), placement);
        burin_send_object(&import->gltf.sender, name, parent);
        send_mesh(import, mesh, &pose, name);
    }
}

/* Saved documents know a nameless node with several primitives by the first of them. */
static char *name_of(const json_t *node, const json_t *mesh)
{
    const char *own = burin_gltf_text(node, "name"), *lent = burin_gltf_text(mesh, "name");
    bool has_several = *lent && json_array_size(json_object_get(mesh, "primitives")) > 1;
    return *own ? g_strdup(own) : g_strconcat(lent, has_several ? "-0" : "", NULL);
}

static void send_node(Import *import, const json_t *node, BurinMatrix placement, uint32_t parent,
                      unsigned depth)
{
    BurinGltf *gltf = &import->gltf;
    burin_send_check_depth(&gltf->sender, depth);
    const json_t *mesh = burin_gltf_item(gltf, "meshes", json_object_get(node, "mesh"));
    g_autofree char *name = name_of(node, mesh);
    if (json_is_false(
            json_object_get(burin_gltf_extension(node, "KHR_node_visibility"), "visible"))) {
        burin_send_omission(&gltf->sender, _("objects that the file hides"), name);
        return;
    }
    placement = burin_matrix_then(matrix_of_node(node), placement);
    if (mesh || (depth > 0 && child_of(import, node, 1)))
        parent = burin_send_object(&gltf->sender, name, parent);
    if (mesh) {
        const json_t *weights = json_object_get(node, "weights");
        BurinGltfPose pose = {placement, weights ? weights : json_object_get(mesh, "weights")};
        g_autofree BurinMatrix *joints = pose_joints(
            import, burin_gltf_item(gltf, "skins", json_object_get(node, "skin")), &pose.n_joints);
        pose.joints = joints;
        const json_t *copies =
            json_object_get(burin_gltf_extension(node, "EXT_mesh_gpu_instancing"), "attributes");
        if (copies)
            send_instances(import, mesh, pose, copies, name, parent);
        else
            send_mesh(import, mesh, &pose, name);
    }
    const json_t *child;
    for (size_t i = 0; (child = child_of(import, node, i)); i++)
        send_node(import, child, placement, parent, depth + 1);
}

/* Without a scene, the file is a library of its nodes, or else of its meshes. */
static json_t *list_roots(Import *import, const json_t *scene)
{
    json_t *roots = json_array();
    const json_t *listed = json_object_get(scene, "nodes");
    const json_t *nodes = json_object_get(import->gltf.root, "nodes");
    for (size_t i = 0; i < json_array_size(listed); i++)
        json_array_append(roots,
                          burin_gltf_item(&import->gltf, "nodes", json_array_get(listed, i)));
    for (size_t i = 0; !scene && i < json_array_size(nodes); i++) {
        if (!g_hash_table_contains(import->parents, json_array_get(nodes, i)))
            json_array_append(roots, json_array_get(nodes, i));
    }
    for (size_t i = 0; !nodes && i < json_array_size(json_object_get(import->gltf.root, "meshes"));
         i++)
        json_array_append_new(roots, json_pack("{sf}", "mesh", (double)i));
    return roots;
}

static const json_t *choose_scene(BurinGltf *gltf)
{
    const json_t *scenes = json_object_get(gltf->root, "scenes");
    const json_t *chosen = burin_gltf_item(gltf, "scenes", json_object_get(gltf->root, "scene"));
    chosen = chosen ? chosen : json_array_get(scenes, 0);
    for (size_t i = 0; i < json_array_size(scenes); i++) {
        const json_t *scene = json_array_get(scenes, i);
        if (scene != chosen && json_array_size(json_object_get(scene, "nodes")) > 0)
            burin_send_omission(&gltf->sender, _("scenes besides the default one"),
                                burin_gltf_text(scene, "name"));
    }
    return chosen;
}

/* 0 if it notes none. */
static double noted_unit_mm(const json_t *object)
{
    static const struct {
        const char *pattern;
        double mm;
    } UNITS[] = {{"mm", 1},       {"millimet*", 1},  {"cm", 10},    {"centimet*", 10},
                 {"in", 25.4},    {"inch*", 25.4},   {"ft", 304.8}, {"f??t", 304.8},
                 {"m", MM_PER_M}, {"met*", MM_PER_M}};
    const char *name = burin_gltf_text(json_object_get(object, "extras"), "units");
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_pattern_match_simple(UNITS[i].pattern, name))
            return UNITS[i].mm;
    }
    return 0;
}

/* glTF is in metres, but trimesh writes models as they are, and notes the unit of the scene or of
 * each mesh. */
static double unit_mm_of(BurinGltf *gltf, const json_t *scene)
{
    const json_t *meshes = json_object_get(gltf->root, "meshes");
    const json_t *wholes[] = {gltf->root, json_object_get(gltf->root, "asset"), scene};
    double unit = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(wholes) + json_array_size(meshes); i++) {
        double noted = noted_unit_mm(i < G_N_ELEMENTS(wholes)
                                         ? wholes[i]
                                         : json_array_get(meshes, i - G_N_ELEMENTS(wholes)));
        if (noted > 0 && unit > 0 && noted != unit) {
            burin_send_warning(&gltf->sender,
                               _("its meshes note different units; all are taken as metres"));
            return MM_PER_M;
        }
        unit = noted > 0 ? noted : unit;
    }
    return unit > 0 ? unit : MM_PER_M;
}

int main(int argc, char **argv)
{
    Import import = {{burin_send_begin(argc, argv)}};
    BurinGltf *gltf = &import.gltf;
    burin_gltf_open(gltf);
    const json_t *scene = choose_scene(gltf);
    BurinFileRecord file = {unit_mm_of(gltf, scene), .up = BURIN_UP_Y, .is_single_precision = true};
    burin_send(&gltf->sender, BURIN_RECORD_FILE, &file, sizeof file, NULL, 0);
    import.materials = burin_gltf_send_materials(gltf);
    find_parents(&import);
    const json_t *roots = list_roots(&import, scene);
    /* A lone root stands for the file, and is no object for merely having children. */
    for (size_t i = 0; i < json_array_size(roots); i++)
        send_node(&import, json_array_get(roots, i), burin_matrix_identity(), BURIN_NONE,
                  json_array_size(roots) > 1);
    burin_send_end(&gltf->sender);
}
