#include "read/formats/helper.h"

#include "base/parallel.h"
#include "read/decode.h"
#include "read/formats/helper-cache.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LOADER_FAILED = 127,
    GLB_VERSION_OFFSET = 4,
    IGES_SECTION_COLUMN = 72,
    IGES_LINE_LENGTH = 80,
    SHOWING_INTERVAL_US = 200000,
};

static bool head_holds(const BurinReader *reader, const char *text)
{
    return memmem(reader->head.items, reader->head.n, text, strlen(text)) != NULL;
}

static bool starts_with(const BurinReader *reader, const char *prefix)
{
    BurinScanner head = burin_reader_head(reader, '\0');
    return burin_scan_more(&head) && burin_scan_prefix(&head, prefix);
}

bool burin_is_glb(const BurinReader *reader)
{
    return g_str_has_prefix(reader->head.items, "glTF") &&
           burin_is_binary(reader->head.items, reader->head.n);
}

bool burin_is_gltf(const BurinReader *reader)
{
    return starts_with(reader, "{") &&
           (head_holds(reader, "\"asset\"") || head_holds(reader, "\"accessors\"") ||
            burin_path_has_extension(reader->path, "gltf"));
}

/* The main chunk and its length, then a version chunk or the editor's. */
bool burin_is_3ds(const BurinReader *reader)
{
    const char *head = reader->head.items;
    return reader->head.n > 8 && memcmp(head, "MM", 2) == 0 &&
           (memcmp(head + 6, "\x02\x00", 2) == 0 || memcmp(head + 6, "==", 2) == 0);
}

bool burin_is_collada(const BurinReader *reader)
{
    return starts_with(reader, "<") && head_holds(reader, "<COLLADA");
}

bool burin_is_fbx(const BurinReader *reader)
{
    return starts_with(reader, "kaydara fbx binary") ||
           burin_scan_has_line(burin_reader_head(reader, ';'), "fbxheaderextension");
}

bool burin_is_step(const BurinReader *reader)
{
    return starts_with(reader, "iso-10303-21") ||
           (starts_with(reader, "/*") && head_holds(reader, "ISO-10303-21;"));
}

/* A punched card, whose last columns say that it is the first of the start section. */
bool burin_is_iges(const BurinReader *reader)
{
    const char *card = reader->head.items;
    if (strcspn(card, "\r\n") < IGES_LINE_LENGTH)
        return false;
    const char *number = card + IGES_SECTION_COLUMN + 1;
    return (number[-1] == 'S' || number[-1] == 'G') && card[IGES_LINE_LENGTH - 1] == '1' &&
           number + strspn(number, " 0") == card + IGES_LINE_LENGTH - 1;
}

/* Beside this program, installed or in a build folder, and then where it was meant to go. */
static char *find_helper(const char *name)
{
    static const char *const PLACES[] = {BURIN_HELPERS_FROM_BIN, "../helpers", "../src/helpers",
                                         BURIN_HELPER_DIR};
    const char *chosen = g_getenv("BURIN_HELPER_DIR");
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *home = g_path_get_dirname(program ? program : "/");
    for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++) {
        g_autofree char *folder = chosen ? g_canonicalize_filename(chosen, NULL)
                                         : g_canonicalize_filename(PLACES[i], home);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
            return g_steal_pointer(&path);
    }
    return NULL;
}

static bool fail_with_errno(BurinReader *reader)
{
    return burin_fail(reader->error, BURIN_ERROR_FILE, "%s: %s", reader->input->name,
                      g_strerror(errno));
}

/* The helper gets a copy, which is decoded already and which nobody else can shorten. */
static bool write_model(BurinReader *reader, const BurinBuffer *model, int fd)
{
    for (size_t offset = 0; offset < model->n;) {
        ssize_t n_written = pwrite(fd, model->items + offset, model->n - offset, (off_t)offset);
        if (n_written < 0)
            return fail_with_errno(reader);
        offset += (size_t)n_written;
    }
    return burin_reader_continue(reader);
}

static bool check_ending(BurinReader *reader, const char *name, int status)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("the helper program %s took too long over it"), name);
    if (WIFSIGNALED(status))
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("the helper program %s crashed (%s); the file may be damaged"),
                                 name, g_strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) == LOADER_FAILED)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("the helper program %s lacks a library or the memory to start: "
                                   "it failed with status %d"),
                                 name, LOADER_FAILED);
    return WEXITSTATUS(status) == 0 ||
           burin_reader_fail(reader, BURIN_WHOLE_FILE,
                             _("the helper program %s failed with status %d"), name,
                             WEXITSTATUS(status));
}

/* Faults are left for the whole answer to report. */
static void show_parts(const BurinReader *reader, const BurinBuffer *answer)
{
    g_auto(BurinReader) early = {reader->path, reader->input,
                                 .with_wire_bodies = reader->with_wire_bodies};
    burin_scene_builder_init(&early.builder);
    burin_read_helper_stream(&early, (BurinSpan){answer->items, answer->n});
    burin_scene_builder_finish(&early.builder, "");
    if (burin_scene_shapes(early.builder.scene)->triangles.n > 0)
        reader->aids.show(reader->aids.context, early.builder.scene);
}

/* Showing takes a fifth of the time at most. */
static bool take_answer(BurinReader *reader, int fd, BurinBuffer *answer)
{
    gint64 due_us = g_get_monotonic_time() + SHOWING_INTERVAL_US;
    size_t n_shown = 0;
    for (bool has_ended = false; !has_ended;) {
        gint64 now_us = g_get_monotonic_time();
        if (reader->aids.show && answer->n > n_shown && now_us >= due_us) {
            show_parts(reader, answer);
            n_shown = answer->n;
            due_us = now_us + MAX(SHOWING_INTERVAL_US, 5 * (g_get_monotonic_time() - now_us));
        }
        if (!burin_job_continue(reader->job, reader->error) ||
            !burin_buffer_sip(answer, fd, reader->input->name, &has_ended, reader->error))
            return false;
    }
    return true;
}

static bool run(BurinReader *reader, const char *program, int model_fd, BurinBuffer *answer)
{
    const char *arguments[] = {program, reader->builder.scene->format, reader->path, NULL};
    g_autofree char *name = g_filename_display_basename(program);
    g_autoptr(GError) error = NULL;
    g_autofree char *threads = g_strdup_printf("%u", burin_parallel_threads());
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "BURIN_THREADS", threads, true);
    GPid pid;
    int answer_fd, status = 0;
    if (!g_spawn_async_with_pipes_and_fds(
            NULL, arguments, (const char *const *)environment,
            G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL | G_SPAWN_CLOEXEC_PIPES, NULL,
            NULL, model_fd, -1, -1, NULL, NULL, 0, &pid, NULL, &answer_fd, NULL, &error))
        return burin_reader_fail(reader, BURIN_WHOLE_FILE, "%s", error->message);
    bool drained = take_answer(reader, answer_fd, answer);
    if (!drained)
        kill(pid, SIGKILL);
    close(answer_fd);
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
        continue;
    return drained && check_ending(reader, name, status);
}

static bool read_with(BurinReader *reader, const char *name, const char *feature)
{
    /* The others are quick, and answer all at once. */
    if (!g_str_equal(feature, "occt"))
        reader->aids = (BurinReadAids){0};
    g_autofree char *program = find_helper(name);
    g_autofree char *format = g_ascii_strup(reader->builder.scene->format, -1);
    if (!program)
        return burin_reader_fail(reader, BURIN_WHOLE_FILE,
                                 _("reading %s needs the helper program %s, which is missing; "
                                   "build Burin with -D%s=enabled"),
                                 format, name, feature);
    burin_job_begin(reader->job, _("Reading"), 0);
    g_auto(BurinBuffer) model = {0};
    bool is_binary = burin_is_binary(reader->head.items, reader->head.n);
    if (!(is_binary ? burin_reader_load : burin_reader_load_text)(reader, &model))
        return false;
    const char *folder = reader->aids.cache_folder;
    g_autofree char *entry =
        folder ? burin_helper_cache_path(folder, program, (BurinSpan){model.items, model.n}) : NULL;
    g_autoptr(GBytes) kept = entry ? burin_helper_cache_load(entry) : NULL;
    if (kept)
        return burin_read_helper_stream(
            reader, (BurinSpan){g_bytes_get_data(kept, NULL), g_bytes_get_size(kept)});

    int model_fd = memfd_create("model", MFD_CLOEXEC);
    if (model_fd < 0)
        return fail_with_errno(reader);
    g_auto(BurinBuffer) answer = {0};
    bool done = write_model(reader, &model, model_fd);
    burin_buffer_clear(&model);
    done = done && run(reader, program, model_fd, &answer);
    close(model_fd);
    BurinSpan bytes = {answer.items, answer.n};
    done = done && burin_read_helper_stream(reader, bytes);
    /* What names other files may change with them. */
    if (done && entry && reader->builder.scene->side_files.n == 0)
        burin_helper_cache_save(entry, bytes, (size_t)BURIN_HELPER_CACHE_MIB << 20);
    return done;
}

/* glTF 1.0, which is left to assimp, has objects where 2.0 has lists. */
bool burin_read_gltf(BurinReader *reader)
{
    bool is_first_version =
        burin_is_glb(reader)
            ? reader->head.items[GLB_VERSION_OFFSET] == 1
            : g_regex_match_simple("\"(accessors|bufferViews|buffers)\"\\s*:\\s*\\{",
                                   reader->head.items, G_REGEX_RAW, 0);
    return is_first_version ? burin_read_with_assimp(reader)
                            : read_with(reader, "burin-gltf", "gltf");
}

bool burin_read_with_assimp(BurinReader *reader)
{
    return read_with(reader, "burin-assimp", "assimp");
}

bool burin_read_with_occt(BurinReader *reader)
{
    if (g_regex_match_simple("FILE_SCHEMA[\\s(]*'IFC", reader->head.items, G_REGEX_RAW, 0))
        return burin_reader_refuse(reader, _("an IFC building model"));
    return read_with(reader, "burin-occt", "occt");
}
