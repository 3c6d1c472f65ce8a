#include "read/materials.h"

#include "read/formats/colour-words.h"
#include "read/image.h"
#include "read/read.h"

/* Each lists a folder, which may be large. */
enum { MAX_SEARCHES = 1000 };

BurinMaterials burin_materials_new(BurinReader *reader)
{
    return (BurinMaterials){
        reader, g_hash_table_new(g_str_hash, g_str_equal),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)burin_image_unref),
        .last_name = g_string_new("")};
}

void burin_materials_clear(BurinMaterials *materials)
{
    g_hash_table_unref(materials->indices);
    g_hash_table_unref(materials->textures);
    burin_array_clear(&materials->is_defined);
    g_string_free(materials->last_name, TRUE);
}

uint32_t burin_materials_find(BurinMaterials *materials, BurinSpan name)
{
    GString *last = materials->last_name;
    if (name.length == 0)
        return 0;
    if (name.length == last->len && memcmp(name.text, last->str, name.length) == 0)
        return materials->last_index;
    g_string_append_len(g_string_truncate(last, 0), name.text, (gssize)name.length);
    g_autofree char *decoded = burin_span_to_name(name);
    uint32_t index = GPOINTER_TO_UINT(g_hash_table_lookup(materials->indices, decoded));
    if (index == 0) {
        BurinScene *scene = materials->reader->builder.scene;
        index = burin_scene_add_material(scene, decoded, scene->materials.items[0].diffuse);
        g_hash_table_insert(materials->indices, scene->materials.items[index].name,
                            GUINT_TO_POINTER(index));
    }
    return materials->last_index = index;
}

BurinMaterial *burin_materials_define(BurinMaterials *materials, BurinSpan name)
{
    BurinScene *scene = materials->reader->builder.scene;
    g_autofree char *decoded = burin_span_to_name(name);
    uint32_t index = GPOINTER_TO_UINT(g_hash_table_lookup(materials->indices, decoded));
    burin_array_pad(&materials->is_defined, scene->materials.n, false);
    if (index == 0 || materials->is_defined.items[index])
        return NULL;
    materials->is_defined.items[index] = true;
    return &scene->materials.items[index];
}

uint32_t burin_materials_of_colour(BurinMaterials *materials, BurinColour colour)
{
    g_autofree char *name = burin_colour_format(colour);
    uint32_t index = burin_materials_find(materials, (BurinSpan){name, strlen(name)});
    BurinMaterial *material = &materials->reader->builder.scene->materials.items[index];
    material->ambient = material->diffuse = colour;
    return index;
}

static char *find_in_any_case(const char *folder, const char *name)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *entry; entries && (entry = g_dir_read_name(entries));) {
        if (g_ascii_strcasecmp(entry, name) == 0)
            return g_build_filename(folder, entry, NULL);
    }
    return NULL;
}

char *burin_materials_locate(BurinMaterials *materials, const char *naming_path, const char *name)
{
    g_autofree char *folder = g_path_get_dirname(naming_path);
    g_autofree char *plain =
        g_strstrip(g_strdelimit(g_strdelimit(g_strdup(name), "\\", '/'), "\"", ' '));
    g_autofree char *path =
        g_path_is_absolute(plain) ? g_strdup(plain) : g_build_filename(folder, plain, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS) || materials->n_searches++ >= MAX_SEARCHES)
        return g_steal_pointer(&path);
    g_autofree char *base = g_path_get_basename(path);
    g_autofree char *named_folder = g_path_get_dirname(path);
    char *found = find_in_any_case(named_folder, base);
    if (!found)
        found = find_in_any_case(folder, base);
    return found ? found : g_steal_pointer(&path);
}

static void warn_of_texture(BurinMaterials *materials, const GError *error)
{
    if (error)
        burin_reader_warn(materials->reader, BURIN_WHOLE_FILE, _("shown without a texture: %s"),
                          error->message);
}

BurinImage *burin_materials_decode_texture(BurinMaterials *materials, BurinSpan bytes,
                                           const char *name)
{
    g_autoptr(GError) error = NULL;
    BurinImage *image = burin_decode_image(bytes.text, bytes.length, name, &error);
    warn_of_texture(materials, error);
    return image;
}

BurinImage *burin_materials_load_texture(BurinMaterials *materials, const char *naming_path,
                                         const char *name)
{
    g_autofree char *path = burin_materials_locate(materials, naming_path, name);
    g_autofree char *key = g_canonicalize_filename(path, NULL);
    void *image;
    if (!g_hash_table_lookup_extended(materials->textures, key, NULL, &image)) {
        g_autoptr(GError) error = NULL;
        burin_reader_note_side_file(materials->reader, path);
        image = burin_read_image(path, &error);
        warn_of_texture(materials, error);
        g_hash_table_insert(materials->textures, g_steal_pointer(&key), image);
    }
    return burin_image_ref(image);
}

static bool load_namesake(BurinMaterials *materials, BurinMaterial *material)
{
    material->texture =
        burin_materials_load_texture(materials, materials->reader->path, material->name);
    if (material->texture)
        material->ambient = material->diffuse = (BurinColour){1, 1, 1, 1};
    return material->texture != NULL;
}

uint32_t burin_materials_of_texture(BurinMaterials *materials, BurinSpan file)
{
    uint32_t index = burin_materials_find(materials, file);
    BurinMaterial *material = &materials->reader->builder.scene->materials.items[index];
    return index > 0 && (material->texture || load_namesake(materials, material)) ? index : 0;
}

static void keep_known(BurinScene *scene, const bool *is_known)
{
    g_autofree uint32_t *new_index = burin_alloc0(uint32_t, scene->materials.n);
    uint32_t n_kept = 1;
    for (size_t i = 1; i < scene->materials.n; i++) {
        if (is_known[i]) {
            new_index[i] = n_kept;
            scene->materials.items[n_kept++] = scene->materials.items[i];
        } else {
            g_free(scene->materials.items[i].name);
        }
    }
    scene->materials.n = n_kept;
    if (n_kept == 1)
        burin_array_clear(&scene->triangle_materials);
    for (size_t i = 0; i < scene->triangle_materials.n; i++)
        scene->triangle_materials.items[i] = new_index[scene->triangle_materials.items[i]];
    for (size_t i = 0; i < scene->patches.n; i++)
        scene->patches.items[i].material = new_index[scene->patches.items[i].material];
}

static bool guess(BurinMaterials *materials, BurinMaterial *material)
{
    const char *dot = strrchr(material->name, '.');
    if (dot && (g_ascii_strcasecmp(dot, ".png") == 0 || g_ascii_strcasecmp(dot, ".jpg") == 0 ||
                g_ascii_strcasecmp(dot, ".jpeg") == 0))
        return load_namesake(materials, material);
    if (!burin_colour_from_name(material->name, &material->diffuse))
        return false;
    material->ambient = material->diffuse;
    return true;
}

void burin_materials_guess_rest(BurinMaterials *materials)
{
    BurinScene *scene = materials->reader->builder.scene;
    burin_array_pad(&materials->is_defined, scene->materials.n, false);
    bool *is_known = materials->is_defined.items;
    for (size_t i = 1; i < scene->materials.n; i++)
        is_known[i] = is_known[i] || guess(materials, &scene->materials.items[i]);
    keep_known(scene, is_known);
}
