#include "helpers/assimp-files.h"

#include "read/input.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <unistd.h>

enum {
    GLB_LENGTH_OFFSET = 8,
    GLB_JSON_LENGTH_OFFSET = 12,
    GLB_JSON_OFFSET = 20,
    GLB_ALIGNMENT = 4
};

typedef struct {
    struct aiFileIO access; /* first, so that its callbacks can find the rest */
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

static GBytes *load_regular(const char *path, GError **error)
{
    g_autofree char *unescaped = g_uri_unescape_string(path, NULL);
    if (unescaped && !g_file_test(path, G_FILE_TEST_EXISTS))
        path = unescaped;
    g_autofree char *name = g_filename_display_name(path);
    g_auto(BurinInput) input = {.fd = -1};
    g_auto(BurinBuffer) content = {0};
    g_clear_error(error);
    return burin_input_open_regular(&input, path, name, error) &&
                   burin_input_read(&input, 0, input.size, &content, error)
               ? burin_buffer_to_bytes(&content)
               : NULL;
}

static struct aiFile *open_file(struct aiFileIO *access, const char *path, const char *mode)
{
    Files *files = (Files *)access;
    GBytes *bytes = g_str_equal(path, files->model_path) ? g_bytes_ref(files->model)
                                                         : load_regular(path, &files->last_error);
    File file = {{read_file, NULL, tell_file, size_of_file, seek_file}, bytes};
    return bytes ? g_memdup2(&file, sizeof file) : NULL;
}

static void close_file(struct aiFileIO *files, struct aiFile *access)
{
    g_bytes_unref(((File *)access)->bytes);
    g_free(access);
}

static uint32_t add_to_word(guint8 *bytes, uint32_t amount)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    uint32_t sum = GUINT32_FROM_LE(word) + amount;
    word = GUINT32_TO_LE(sum);
    memcpy(bytes, &word, sizeof word);
    return sum;
}

/* Some writers do not pad a GLB's text to four bytes, and assimp then misses the chunk after it. */
static GBytes *pad_glb(GBytes *bytes)
{
    GByteArray *glb = g_bytes_unref_to_array(bytes);
    if (glb->len < GLB_JSON_OFFSET)
        return g_byte_array_free_to_bytes(glb);
    size_t end = (size_t)GLB_JSON_OFFSET + add_to_word(glb->data + GLB_JSON_LENGTH_OFFSET, 0);
    uint32_t padding = (uint32_t)(-end % GLB_ALIGNMENT);
    if (padding > 0 && end + 8 <= glb->len && memcmp(glb->data + end + 4, "BIN", 4) == 0) {
        size_t rest = glb->len - end;
        g_byte_array_set_size(glb, glb->len + padding);
        memmove(glb->data + end + padding, glb->data + end, rest);
        memset(glb->data + end, ' ', padding);
        add_to_word(glb->data + GLB_LENGTH_OFFSET, padding);
        add_to_word(glb->data + GLB_JSON_LENGTH_OFFSET, padding);
    }
    return g_byte_array_free_to_bytes(glb);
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

const struct aiScene *burin_assimp_import(BurinSender *sender, GBytes **model)
{
    g_auto(BurinBuffer) content = {0};
    g_autoptr(GError) error = NULL;
    if (!burin_buffer_drain(&content, STDIN_FILENO, sender->path, NULL, &error))
        burin_send_error(sender, "%s", error->message);
    *model = burin_buffer_to_bytes(&content);
    if (g_str_equal(sender->format, "glb"))
        *model = pad_glb(*model);

    g_autofree char *folder = g_path_get_dirname(sender->path);
    g_autofree char *path = g_strdup_printf(
        "%s/model.%s", folder, g_str_equal(sender->format, "collada") ? "dae" : sender->format);
    Files files = {{open_file, close_file}, path, *model};
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    const struct aiScene *scene =
        aiImportFileExWithProperties(path, aiProcess_TransformUVCoords, &files.access, options);
    aiReleasePropertyStore(options);
    if (!scene || !scene->mRootNode)
        fail(sender, &files);
    g_clear_error(&files.last_error);
    return scene;
}
