#include "helpers/assimp/import.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

typedef struct {
    struct aiFileIO access; /* first, so that its callbacks can find the rest */
    BurinSender *sender;
    const char *model_path; /* made up, since assimp chooses a reader by the extension */
    GBytes *model;
    GError *last_error;
} Files;

typedef struct {
    struct aiFile access; /* likewise */
    GBytes *bytes;
    size_t position;
} File;

static size_t size_of_file(struct aiFile *access)
{
    return g_bytes_get_size(((File *)access)->bytes);
}

static size_t tell_file(struct aiFile *access)
{
    return ((File *)access)->position;
}

static size_t read_file(struct aiFile *access, char *out, size_t size, size_t count)
{
    File *file = (File *)access;
    count = size == 0 ? 0 : MIN(count, (size_of_file(access) - file->position) / size);
    if (count > 0)
        memcpy(out, (const char *)g_bytes_get_data(file->bytes, NULL) + file->position,
               size * count);
    file->position += size * count;
    return count;
}

static aiReturn seek_file(struct aiFile *access, size_t offset, enum aiOrigin origin)
{
    offset += origin == aiOrigin_END ? size_of_file(access) : 0;
    offset += origin == aiOrigin_CUR ? tell_file(access) : 0;
    if (offset > size_of_file(access))
        return aiReturn_FAILURE;
    ((File *)access)->position = offset;
    return aiReturn_SUCCESS;
}

static GBytes *load_named(Files *files, const char *path)
{
    g_clear_error(&files->last_error);
    return burin_send_load_side_file(files->sender, "", path, &files->last_error);
}

static struct aiFile *open_file(struct aiFileIO *access, const char *path, const char *mode)
{
    Files *files = (Files *)access;
    GBytes *bytes =
        g_str_equal(path, files->model_path) ? g_bytes_ref(files->model) : load_named(files, path);
    File file = {{read_file, NULL, tell_file, size_of_file, seek_file}, bytes};
    return bytes ? g_memdup2(&file, sizeof file) : NULL;
}

static void close_file(struct aiFileIO *files, struct aiFile *access)
{
    g_bytes_unref(((File *)access)->bytes);
    g_free(access);
}

static G_GNUC_NORETURN void fail(BurinSender *sender, const Files *files)
{
    /* assimp tries a glTF file before it reads it, and keeps quiet about why the try failed. */
    const char *cause = aiGetErrorString();
    if (files->last_error)
        burin_send_error(sender, _("it needs a file that cannot be read: %s"),
                         files->last_error->message);
    if (g_str_has_prefix(cause, "No suitable reader"))
        burin_send_error(sender, _("the file is damaged or cut short"));
    burin_send_error(sender, _("assimp cannot read it: %s"), cause);
}

/* assimp tells only its log of what it skips. */
static void read_log(const char *line, char *sender)
{
    static const struct {
        const char *pattern, *kind;
    } SKIPS[] = {
        {"Unable to find geometry for ID \"(.*)\"",
         N_("uses of geometry that is missing or no mesh")},
        {"Unable to resolve reference to instanced node (.*)",
         N_("uses of nodes that are missing")},
        {"Unresolved reference format of node()", N_("uses of nodes that are missing")},
        {"ignoring unrecognized geometry: (?:Geometry::)?(.*)", N_("surfaces that are no meshes")},
        {"failed to (?:convert DOM object|read source object for incoming Model link)()",
         N_("objects that are damaged")},
        {"Unsupported RotationMode: (.*)", N_("rotations of an unknown kind")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(SKIPS) && !g_str_has_prefix(line, "Info"); i++) {
        g_auto(GStrv) parts = g_regex_split_simple(SKIPS[i].pattern, line, G_REGEX_RAW, 0);
        if (g_strv_length(parts) > 1)
            burin_send_omission((BurinSender *)sender, _(SKIPS[i].kind), parts[1]);
    }
}

const struct aiScene *burin_assimp_import(BurinSender *sender, GBytes *model, bool by_names)
{
    g_autofree char *folder = g_path_get_dirname(sender->path);
    g_autofree char *path = g_strdup_printf(
        "%s/model.%s", folder, g_str_equal(sender->format, "collada") ? "dae" : sender->format);
    Files files = {{open_file, close_file}, sender, path, model};
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, by_names);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    if (by_names)
        aiAttachLogStream(&(struct aiLogStream){read_log, (char *)sender});
    const struct aiScene *scene =
        aiImportFileExWithProperties(path, aiProcess_TransformUVCoords, &files.access, options);
    aiDetachAllLogStreams();
    aiReleasePropertyStore(options);
    if (!scene || !scene->mRootNode)
        fail(sender, &files);
    g_clear_error(&files.last_error);
    return scene;
}

double burin_assimp_number(const struct aiMetadata *data, const char *key, double otherwise)
{
    for (unsigned i = 0; data && i < data->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &data->mValues[i];
        if (!g_str_equal(data->mKeys[i].data, key))
            continue;
        if (entry->mType == AI_BOOL)
            return *(const bool *)entry->mData;
        if (entry->mType == AI_INT32)
            return *(const int32_t *)entry->mData;
        if (entry->mType == AI_FLOAT)
            return (double)*(const float *)entry->mData;
        if (entry->mType == AI_DOUBLE)
            return *(const double *)entry->mData;
    }
    return otherwise;
}
