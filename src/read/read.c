#include "read/read.h"

#include "model/folding.h"
#include "read/decode.h"
#include "read/formats/formats.h"
#include "read/formats/helper.h"
#include "read/formats/patch-untwist.h"
#include "read/zip.h"

enum { HEAD_SIZE = 1 << 16 };

static const char *const MODEL_EXTENSIONS[] = {
    "burin", "asc", "stl", "obj", "ply", "off",  "bpt", "bez",  "bbp",  "rib", "3mf",
    "gltf",  "glb", "3ds", "dae", "fbx", "step", "stp", "stpz", "iges", "igs", NULL};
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
    {"glb", burin_is_glb, burin_read_gltf},
    {"3ds", burin_is_3ds, burin_read_with_assimp},
    {"fbx", burin_is_fbx, burin_read_with_assimp},
    {NULL},
};

/* The surer signs come first. */
static const Format OTHER_FORMATS[] = {
    {"stl", burin_is_damaged_binary_stl, burin_read_binary_stl},
    {"step", burin_is_step, burin_read_with_occt},
    {"iges", burin_is_iges, burin_read_with_occt},
    {"gltf", burin_is_gltf, burin_read_gltf},
    {"collada", burin_is_collada, burin_read_with_assimp},
    {"fbx", burin_is_fbx, burin_read_with_assimp},
    {"stl", burin_is_text_stl, burin_read_text_stl},
    {"ply", burin_is_ply, burin_read_ply},
    {"off", burin_is_off, burin_read_off},
    {"geomview", burin_is_geomview, burin_read_geomview},
    {"asc", burin_is_asc, burin_read_asc},
    {"obj", burin_is_obj, burin_read_obj},
    {"rib", burin_is_rib, burin_read_rib},
    {"off", burin_is_bare_off, burin_read_off},
    {"bpt", burin_is_patch_list, burin_read_patch_list},
    {NULL},
};

static bool load_head(BurinReader *reader)
{
    reader->head.n = 0;
    if (!burin_input_read(reader->input, 0, HEAD_SIZE, &reader->head, reader->error))
        return false;
    if (!burin_is_binary(reader->head.items, reader->head.n))
        burin_decode_spaces(reader->head.items, reader->head.n);
    return true;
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

static bool has_extension_among(const char *path, const char *const *extensions)
{
    while (*extensions && !burin_path_has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

/* A .stpZ is a zip archive of one STEP file, and people zip other models to send them. A 3MF
 * package, which may hold models as attachments, stays as it is. */
static bool unpack_lone_model(BurinReader *reader)
{
    g_autoptr(BurinZip) zip = burin_zip_open(reader);
    if (!zip)
        return false;
    const char *model = NULL;
    size_t n_models = 0;
    for (const char *const *name = burin_zip_names(zip); *name; name++) {
        if (burin_path_has_extension(*name, "model"))
            return true;
        if (has_extension_among(*name, MODEL_EXTENSIONS) && !g_str_has_prefix(*name, "__MACOSX/")) {
            model = *name;
            n_models++;
        }
    }
    if (n_models > 1)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("the zip archive holds %zu models; unpack it first"), n_models);
    g_auto(BurinBuffer) content = {0};
    if (!model || !burin_zip_load(zip, model, &content))
        return !model;
    burin_input_replace(reader->input, burin_buffer_to_bytes(&content));
    return true;
}

static const Format *identify(BurinReader *reader)
{
    if (!burin_decode_gzip(reader->input, reader->job, reader->error) || !load_head(reader) ||
        (burin_is_zip(reader) && !(unpack_lone_model(reader) && load_head(reader))))
        return NULL;
    const Format *format = match(BINARY_FORMATS, reader);
    if (format)
        return format;
    if (!burin_decode_text(reader->input, reader->error) || !load_head(reader))
        return NULL;
    format = match(OTHER_FORMATS, reader);
    /* Comments alone can fill the head of an OBJ. */
    if (!format && reader->input->size > HEAD_SIZE &&
        burin_path_has_extension(reader->path, "obj") &&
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

/* An error stands without the warnings, so it tells what they would have. */
static bool fail_as_empty(BurinReader *reader, const char *cause)
{
    g_autoptr(GString) text = g_string_new(cause);
    for (size_t i = 0; i < reader->omissions.n; i++) {
        g_autofree char *omitted = burin_omission_describe(&reader->omissions.items[i]);
        g_string_append_printf(text, "; %s", omitted);
    }
    return burin_reader_fail(reader, BURIN_WHOLE_FILE, "%s", text->str);
}

static bool assemble(BurinReader *reader)
{
    bool has_points = reader->builder.scene->vertices.n > 0;
    g_autofree char *name = model_name(reader->path);
    size_t n_untwisted = burin_untwist_patches(reader->builder.scene);
    if (n_untwisted > 0)
        burin_reader_warn(reader, BURIN_WHOLE_FILE,
                          _("patches untwisted because their corners were listed round them: %zu"),
                          n_untwisted);
    BurinBuildLosses losses = burin_scene_builder_finish(&reader->builder, name);
    if (reader->builder.scene->objects.n == 0)
        return fail_as_empty(reader, losses.n_not_finite > 0 ? _("no face has usable coordinates")
                                     : has_points
                                         ? _("it has points but no faces that Burin can draw")
                                         : _("the model is empty: it has no faces"));
    for (size_t i = 0; i < reader->omissions.n; i++) {
        g_autofree char *omitted = burin_omission_describe(&reader->omissions.items[i]);
        burin_job_warn(reader->job, "%s: %s", reader->input->name, omitted);
    }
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

static void read_scene(void *context, GError **error)
{
    BurinReader *reader = context;
    burin_scene_builder_init(&reader->builder);
    const Format *format = identify(reader);
    if (!format)
        return;
    burin_job_begin(reader->job, _("Reading"), reader->input->size);
    reader->builder.scene->format = format->name;
    burin_array_push(&reader->builder.scene->paths, g_strdup(reader->path));
    if (!format->read(reader) || !burin_reader_continue(reader) || !assemble(reader) ||
        reader->may_fold)
        return;
    g_autoptr(BurinScene) read = g_steal_pointer(&reader->builder.scene);
    reader->builder.scene = burin_scene_unfold(read);
}

static BurinScene *read_input(BurinInput *input, const BurinReadRequest *request, BurinJob *job,
                              GError **error)
{
    GError *cause = NULL;
    g_auto(BurinReader) reader = {request->path,
                                  input,
                                  .job = job,
                                  .error = &cause,
                                  .with_wire_bodies = request->with_wire_bodies,
                                  .may_fold = request->may_fold,
                                  .aids = request->aids};
    burin_try(read_scene, &reader, &cause);
    if (!cause)
        return g_steal_pointer(&reader.builder.scene);
    if (g_error_matches(cause, BURIN_ERROR, BURIN_ERROR_MEMORY))
        g_prefix_error(&cause, "%s: ", input->name);
    g_propagate_error(error, cause);
    return NULL;
}

BurinScene *burin_read(const BurinReadRequest *request, BurinJob *job, GError **error)
{
    const char *path = request->path;
    g_autofree char *name = g_str_equal(path, "-") && !request->bytes
                                ? g_strdup(_("standard input"))
                                : g_filename_display_name(path);
    g_auto(BurinInput) input = request->bytes
                                   ? burin_input_from_bytes(g_bytes_ref(request->bytes), name)
                                   : (BurinInput){.fd = -1};
    return request->bytes || burin_input_open(&input, path, name, job, error)
               ? read_input(&input, request, job, error)
               : NULL;
}

bool burin_path_looks_like_model(const char *path)
{
    g_auto(BurinInput) input = {.fd = -1};
    g_auto(BurinReader) reader = {path, &input};
    if (has_extension_among(path, MODEL_EXTENSIONS))
        return true;
    g_autofree char *name = g_path_get_basename(path);
    bool is_vague = !strchr(name, '.') || has_extension_among(path, VAGUE_EXTENSIONS);
    return is_vague && burin_input_open_regular(&input, path, path, NULL) && load_head(&reader) &&
           (match(BINARY_FORMATS, &reader) || match(OTHER_FORMATS, &reader));
}
