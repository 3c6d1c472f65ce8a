#include "read/read.h"

#include "read/decode.h"
#include "read/formats/formats.h"
#include "read/formats/helper.h"
#include "read/formats/patch-untwist.h"

enum { HEAD_SIZE = 1 << 16 };

static const char *const MODEL_EXTENSIONS[] = {"burin", "asc", "stl",  "obj", "ply",  "off", "bpt",
                                               "bez",   "bbp", "rib",  "3mf", "gltf", "glb", "3ds",
                                               "dae",   "fbx", "step", "stp", "iges", "igs", NULL};
static const char *const VAGUE_EXTENSIONS[] = {"txt", "dat", NULL};

typedef struct {
    const char *name;
    bool (*matches)(const BurinReader *reader);
    bool (*read)(BurinReader *reader);
} Format;

/* Told apart before anything is taken for text. */
static const Format BINARY_FORMATS[] = {
    {"stl", burin_is_exact_binary_stl, burin_read_binary_stl},
    {"ply", burin_is_ply, burin_read_ply},
    {"3mf", burin_is_zip, burin_read_3mf},
    {"glb", burin_is_glb, burin_read_with_assimp},
    {"3ds", burin_is_3ds, burin_read_with_assimp},
    {"fbx", burin_is_fbx, burin_read_with_assimp},
    {NULL},
};

/* The surer signs come first. */
static const Format OTHER_FORMATS[] = {
    {"stl", burin_is_damaged_binary_stl, burin_read_binary_stl},
    {"step", burin_is_step, burin_read_with_occt},
    {"iges", burin_is_iges, burin_read_with_occt},
    {"gltf", burin_is_gltf, burin_read_with_assimp},
    {"collada", burin_is_collada, burin_read_with_assimp},
    {"fbx", burin_is_fbx, burin_read_with_assimp},
    {"stl", burin_is_text_stl, burin_read_text_stl},
    {"ply", burin_is_ply, burin_read_ply},
    {"off", burin_is_off, burin_read_off},
    {"geomview", burin_is_geomview, burin_read_geomview},
    {"asc", burin_is_asc, burin_read_asc},
    {"obj", burin_is_obj, burin_read_obj},
    {"rib", burin_is_rib, burin_read_rib},
    {"bpt", burin_is_patch_list, burin_read_patch_list},
    {NULL},
};

static bool load_head(BurinReader *reader)
{
    reader->head.n = 0;
    return burin_input_read(reader->input, 0, HEAD_SIZE, &reader->head, reader->error);
}

static const Format *match(const Format *format, const BurinReader *reader)
{
    while (format->name && !format->matches(reader))
        format++;
    return format->name ? format : NULL;
}

static void refuse(BurinReader *reader)
{
    BurinScanner head = burin_reader_head(reader, '\0');
    const char *foreign = burin_name_foreign(reader);
    if (foreign)
        burin_reader_refuse(reader, foreign);
    else if (!burin_scan_more(&head) && reader->head.n == reader->input->size)
        burin_reader_set_error(reader, BURIN_WHOLE_FILE, _("the file is empty"));
    else
        burin_reader_set_error(reader, BURIN_WHOLE_FILE,
                               _("not a model in any format that Burin knows"));
}

static const Format *identify(BurinReader *reader)
{
    if (!burin_decode_gzip(reader->input, reader->job, reader->error) || !load_head(reader))
        return NULL;
    const Format *format = match(BINARY_FORMATS, reader);
    if (format)
        return format;
    if (!burin_decode_text(reader->input, reader->error) || !load_head(reader))
        return NULL;
    format = match(OTHER_FORMATS, reader);
    /* Comments alone can fill the head of an OBJ. */
    if (!format && reader->input->size > HEAD_SIZE && burin_reader_has_extension(reader, "obj") &&
        !burin_is_binary(reader->head.items, reader->head.n)) {
        static const Format OBJ = {"obj", NULL, burin_read_obj};
        return &OBJ;
    }
    if (!format)
        refuse(reader);
    return format;
}

/* The file's name without its folder and extensions. */
static char *model_name(const char *path)
{
    char *name = g_filename_display_basename(path);
    if (g_str_has_suffix(name, ".gz"))
        *strrchr(name, '.') = '\0';
    char *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}

static bool assemble(BurinReader *reader)
{
    const BurinScene *scene = reader->builder.scene;
    bool has_points = scene->vertices.n > 0;
    g_autofree char *name = model_name(reader->path);
    size_t n_untwisted = burin_untwist_patches(reader->builder.scene);
    if (n_untwisted > 0)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("patches untwisted because their corners were listed round them: %zu"),
                          n_untwisted);
    BurinBuildLosses losses = burin_scene_builder_finish(&reader->builder, name);
    if (scene->objects.n == 0)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE, "%s",
                                 losses.n_not_finite > 0 ? _("no face has usable coordinates")
                                 : has_points ? _("it has points but no faces that Burin can draw")
                                              : _("the model is empty: it has no faces"));
    if (losses.n_not_finite > 0)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("faces dropped because a coordinate is not a usable number: %zu"),
                          losses.n_not_finite);
    if (losses.n_tangled > 0)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("polygons that cross themselves, and may be filled wrongly: %zu"),
                          losses.n_tangled);
    return true;
}

static BurinScene *read_input(BurinInput *input, const char *path, BurinJob *job, GError **error)
{
    BurinReader reader = {path, input, .job = job, .error = error};
    burin_scene_builder_init(&reader.builder);
    BurinScene *scene = NULL;
    const Format *format = identify(&reader);
    if (format) {
        burin_job_begin(job, _("Reading"), input->size);
        reader.builder.scene->format = format->name;
        burin_array_push(&reader.builder.scene->paths, g_strdup(path));
        if (format->read(&reader) && burin_reader_continue(&reader) && assemble(&reader))
            scene = g_steal_pointer(&reader.builder.scene);
    }
    burin_scene_builder_clear(&reader.builder);
    burin_buffer_clear(&reader.head);
    return scene;
}

BurinScene *burin_read_file(const char *path, BurinJob *job, GError **error)
{
    g_autofree char *name =
        g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
    g_auto(BurinInput) input = {.fd = -1};
    return burin_input_open(&input, path, name, job, error) ? read_input(&input, path, job, error)
                                                            : NULL;
}

BurinScene *burin_read_bytes(GBytes *bytes, const char *path, BurinJob *job, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_auto(BurinInput) input = burin_input_from_bytes(g_bytes_ref(bytes), name);
    return read_input(&input, path, job, error);
}

static bool has_extension_among(const BurinReader *reader, const char *const *extensions)
{
    while (*extensions && !burin_reader_has_extension(reader, *extensions))
        extensions++;
    return *extensions != NULL;
}

bool burin_path_looks_like_model(const char *path)
{
    g_auto(BurinInput) input = {.fd = -1};
    BurinReader reader = {path, &input};
    if (has_extension_among(&reader, MODEL_EXTENSIONS))
        return true;
    g_autofree char *name = g_path_get_basename(path);
    bool is_vague = !strchr(name, '.') || has_extension_among(&reader, VAGUE_EXTENSIONS);
    bool matches = is_vague && burin_input_open_regular(&input, path, path, NULL) &&
                   load_head(&reader) &&
                   (match(BINARY_FORMATS, &reader) || match(OTHER_FORMATS, &reader));
    burin_buffer_clear(&reader.head);
    return matches;
}
