#include "helpers/send.h"

#include "model/folding.h"
#include "read/input.h"
#include "read/read-limits.h"

#include <locale.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BASE_MEMORY_MIB = 2048,
    MEMORY_PER_BYTE = 500,
    BASE_SECONDS = 120,
    BYTES_PER_SECOND = 10000,
    WORDS_PER_TRIANGLE = 4,
};

static void lower_limit(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && most < limit.rlim_cur) {
        limit.rlim_cur = most;
        setrlimit(resource, &limit);
    }
}

static void limit_process(size_t model_size)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, BASE_SECONDS + model_size / BYTES_PER_SECOND);
#ifndef __SANITIZE_ADDRESS__
    lower_limit(RLIMIT_DATA, ((rlim_t)BASE_MEMORY_MIB << 20) + MEMORY_PER_BYTE * model_size);
#endif
}

BurinSender burin_send_begin(int argc, char **argv)
{
    setlocale(LC_MESSAGES, "");
    bindtextdomain(GETTEXT_PACKAGE, BURIN_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    struct stat model;
    if (argc != 3 || fstat(STDIN_FILENO, &model) != 0 || !S_ISREG(model.st_mode)) {
        g_printerr("%s\n", _("Burin runs this program itself, to read a model."));
        _exit(2);
    }
    BurinSender sender = {fdopen(dup(STDOUT_FILENO), "wb"), argv[1], argv[2],
                          (size_t)model.st_size};
    if (!sender.out || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        _exit(1);
    sender.originals = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    sender.object_costs = g_array_new(false, true, sizeof(uint32_t));
    limit_process(sender.model_size);
    return sender;
}

void burin_send(BurinSender *sender, BurinRecordKind kind, const void *head, size_t head_size,
                const void *body, size_t body_size)
{
    BurinRecordHeader header = {kind, head_size + body_size};
    if (fwrite(&header, sizeof header, 1, sender->out) != 1 ||
        (head_size > 0 && fwrite(head, head_size, 1, sender->out) != 1) ||
        (body_size > 0 && fwrite(body, body_size, 1, sender->out) != 1))
        _exit(1);
}

static uint32_t *cost_of(const BurinSender *sender, uint32_t object)
{
    return &g_array_index(sender->object_costs, uint32_t, object);
}

static void spend(BurinSender *sender, size_t n_triangles)
{
    size_t most = burin_most_triangles(sender->model_size);
    sender->cost += n_triangles;
    if (sender->cost > most)
        burin_send_error(sender,
                         _("too large: its copies of parts come to more than %zu triangles"), most);
}

uint32_t burin_send_object(BurinSender *sender, const char *name, uint32_t parent)
{
    spend(sender, BURIN_OBJECT_COST);
    burin_send(sender, BURIN_RECORD_OBJECT, &parent, sizeof parent, name, strlen(name));
    g_array_set_size(sender->object_costs, sender->n_objects + 1);
    return sender->n_objects++;
}

uint32_t burin_send_material(BurinSender *sender, const char *name, BurinMaterialRecord material)
{
    burin_send(sender, BURIN_RECORD_MATERIAL, &material, sizeof material, name, strlen(name));
    return ++sender->n_materials;
}

uint32_t burin_send_image(BurinSender *sender, BurinRecordKind kind, const void *bytes, size_t size)
{
    burin_send(sender, kind, NULL, 0, bytes, size);
    return sender->n_images++;
}

bool burin_send_copy(BurinSender *sender, const void *key, size_t key_size,
                     const BurinMatrix *placement)
{
    g_autoptr(GBytes) bytes = g_bytes_new(key, key_size);
    BurinOriginals *originals = g_hash_table_lookup(sender->originals, bytes);
    if (!originals) {
        originals = g_new0(BurinOriginals, 1);
        g_hash_table_insert(sender->originals, g_bytes_ref(bytes), originals);
    }
    BurinInstance copy;
    if (*cost_of(sender, sender->n_objects - 1) != 0 ||
        !burin_originals_find(originals, (BurinInstance){sender->n_objects - 1, *placement},
                              &copy) ||
        *cost_of(sender, copy.shape) == BURIN_NONE)
        return false;
    spend(sender, *cost_of(sender, copy.shape));
    burin_send(sender, BURIN_RECORD_COPY, &copy, sizeof copy, NULL, 0);
    return true;
}

void burin_send_faces(BurinSender *sender, uint32_t material, const uint32_t *words, size_t n_words)
{
    spend(sender, n_words / WORDS_PER_TRIANGLE);
    if (sender->n_objects > 0 && *cost_of(sender, sender->n_objects - 1) != BURIN_NONE)
        *cost_of(sender, sender->n_objects - 1) += (uint32_t)(n_words / WORDS_PER_TRIANGLE);
    burin_send(sender, BURIN_RECORD_FACES, &material, sizeof material, words,
               n_words * sizeof *words);
}

void burin_send_wires(BurinSender *sender, BurinRecordKind kind, const void *body, size_t size)
{
    spend(sender, size / (kind == BURIN_RECORD_WIRE_BODY ? sizeof(BurinVec4) : sizeof(uint32_t)));
    if (size > 0 && sender->n_objects > 0)
        *cost_of(sender, sender->n_objects - 1) = BURIN_NONE;
    burin_send(sender, kind, NULL, 0, body, size);
}

void burin_send_omission(BurinSender *sender, const char *kind, const char *name)
{
    burin_send(sender, BURIN_RECORD_OMISSION, kind, strlen(kind) + 1, name,
               name ? strlen(name) : 0);
}

void burin_send_side_file(BurinSender *sender, const char *path)
{
    burin_send(sender, BURIN_RECORD_SIDE_FILE, NULL, 0, path, strlen(path));
}

GBytes *burin_send_load_model(BurinSender *sender)
{
    g_auto(BurinBuffer) content = {0};
    g_autoptr(GError) error = NULL;
    if (!burin_buffer_drain(&content, STDIN_FILENO, sender->path, NULL, &error))
        burin_send_error(sender, "%s", error->message);
    return burin_buffer_to_bytes(&content);
}

GBytes *burin_send_load_side_file(BurinSender *sender, const char *folder, const char *name,
                                  GError **error)
{
    g_autofree char *unescaped = g_uri_unescape_string(name, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (unescaped && !g_file_test(path, G_FILE_TEST_EXISTS)) {
        g_free(path);
        path = g_build_filename(folder, unescaped, NULL);
    }
    g_autofree char *shown = g_filename_display_name(path);
    g_auto(BurinInput) input = {.fd = -1};
    g_auto(BurinBuffer) content = {0};
    burin_send_side_file(sender, path);
    return burin_input_open_regular(&input, path, shown, error) &&
                   burin_input_read(&input, 0, input.size, &content, error)
               ? burin_buffer_to_bytes(&content)
               : NULL;
}

G_GNUC_PRINTF(3, 0)
static void send_text(BurinSender *sender, BurinRecordKind kind, const char *format,
                      va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    burin_send(sender, kind, NULL, 0, text, strlen(text));
}

void burin_send_warning(BurinSender *sender, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    send_text(sender, BURIN_RECORD_WARNING, format, arguments);
    va_end(arguments);
}

void burin_send_error(BurinSender *sender, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    send_text(sender, BURIN_RECORD_ERROR, format, arguments);
    va_end(arguments);
    _exit(fflush(sender->out) != 0);
}

void burin_send_end(BurinSender *sender)
{
    burin_send(sender, BURIN_RECORD_END, NULL, 0, NULL, 0);
    _exit(fflush(sender->out) != 0);
}

void burin_send_check_depth(BurinSender *sender, unsigned depth)
{
    if (depth >= BURIN_MAX_NESTING)
        burin_send_error(sender, _("nested too deeply: the limit is %d levels"), BURIN_MAX_NESTING);
}
