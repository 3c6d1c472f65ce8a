#include "read/document.h"

#include "base/i18n.h"
#include "read/decode.h"
#include "read/scanner.h"

#include <string.h>

/* Far above a document of 100,000 edited objects, and far below trouble. */
enum { GREATEST_SIZE = 64 << 20 };

/* Enough to hold some comments and the first word, even in UTF-32. */
enum { SNIFF_SIZE = 4096 };

typedef struct {
    const char *path;
    GPtrArray *models; /* NULL for a template */
    BurinSettings settings;
    GHashTable *lists; /* from each list parameter to its entries so far, as a GString */
} Reading;

/* Its first `size` bytes as UTF-8; free with g_free(). */
static char *read_text(BurinInput *input, size_t size, GError **error)
{
    BurinBuffer buffer = {0};
    if (!burin_input_read(input, 0, size, &buffer, error)) {
        burin_array_clear(&buffer);
        return NULL;
    }
    g_auto(BurinInput) head = burin_input_from_bytes(burin_buffer_to_bytes(&buffer), input->name);
    if (!burin_decode_text(&head, error) ||
        !burin_input_read(&head, 0, head.size, &buffer, error)) {
        burin_array_clear(&buffer);
        return NULL;
    }
    if (memchr(buffer.items, '\0', buffer.n)) {
        burin_error_set(error, BURIN_ERROR_CONTENT, _("%s: not a Burin document"), input->name);
        burin_array_clear(&buffer);
    }
    return buffer.items;
}

static bool begins_with_magic(const char *text)
{
    return g_ascii_strncasecmp(text, BURIN_DOCUMENT_MAGIC, strlen(BURIN_DOCUMENT_MAGIC)) == 0;
}

bool burin_is_document(const char *path)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    if (g_str_has_suffix(lower, BURIN_DOCUMENT_EXTENSION))
        return true;
    g_auto(BurinInput) input = {.fd = -1};
    if (!burin_input_open_regular(&input, path, path, NULL))
        return false;
    g_autofree char *text = read_text(&input, SNIFF_SIZE, NULL);
    if (!text)
        return false;
    burin_decode_spaces(text, strlen(text));
    BurinScanner head = burin_scanner(text, strlen(text), '#');
    return burin_scan_more(&head) && begins_with_magic(head.at);
}

static bool check_version(const char *line, GError **error)
{
    guint64 version;
    const char *rest = begins_with_magic(line) ? line + strlen(BURIN_DOCUMENT_MAGIC) : "";
    if (!g_ascii_string_to_unsigned(rest + strspn(rest, " \t"), 10, 1, G_MAXINT, &version, NULL))
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("not a Burin document: expected %s and a version"),
                          BURIN_DOCUMENT_MAGIC);
    if (version > BURIN_DOCUMENT_VERSION)
        return burin_fail(error, BURIN_ERROR_CONTENT,
                          _("a newer Burin saved this document, in format %d; Burin %s reads up to "
                            "format %d"),
                          (int)version, BURIN_VERSION, BURIN_DOCUMENT_VERSION);
    return true;
}

/* Free with g_free(). */
static char *unquote(const char *text, GError **error)
{
    if (*text != '"')
        return g_strdup(text);
    const char *end = text + 1;
    while (*end && *end != '"')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    if (*end && end[1])
        return g_strdup(text); /* it only starts with a quotation */
    if (!*end) {
        burin_error_set(error, BURIN_ERROR_CONTENT,
                        _("expected a closing quotation mark to end the line"));
        return NULL;
    }
    g_autofree char *inside = g_strndup(text + 1, (size_t)(end - text) - 1);
    /* A backslash that starts no escape which Burin writes is itself, as in a Windows path. */
    g_autoptr(GRegex) lone =
        g_regex_new("(\\\\(?:[bfnrtv\"\\\\]|[0-3][0-7]{2}))|(\\\\)", G_REGEX_RAW, 0, NULL);
    g_autofree char *escaped = g_regex_replace(lone, inside, -1, 0, "\\1\\2\\2", 0, NULL);
    return g_strcompress(escaped);
}

/* A list is checked an entry at a time and stored once, as storing checks every entry again. */
static bool add_entry(Reading *reading, const BurinParam *param, const char *entry, GError **error)
{
    if (!burin_settings_set(&reading->settings, param->name, entry, error))
        return false;
    GString *list = g_hash_table_lookup(reading->lists, param);
    if (!list)
        g_hash_table_insert(reading->lists, (void *)param, g_string_new(entry));
    else
        g_string_append_printf(list, "\n%s", entry);
    return true;
}

static bool read_line(Reading *reading, char *line, GError **error)
{
    char *equals = strchr(line, '=');
    if (!equals)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("expected NAME = VALUE"));
    *equals = '\0';
    g_autofree char *name = g_ascii_strdown(g_strchomp(line), -1);
    g_autofree char *value = unquote(g_strchug(equals + 1), error);
    if (!value)
        return false;
    const BurinParam *param = burin_param_find(name);
    if (!reading->models &&
        (param ? !(param->commands & BURIN_FOR_TEMPLATE) : g_str_equal(name, "model")))
        return burin_fail(error, BURIN_ERROR_CONTENT, _("a template cannot hold “%s”"), name);
    if (param && param->type == &burin_param_list)
        return !*value || add_entry(reading, param, value, error);
    if (!g_str_equal(name, "model"))
        return burin_settings_set(&reading->settings, name, value, error);
    if (!*value)
        return burin_fail(error, BURIN_ERROR_CONTENT, _("expected a model's path"));
    g_ptr_array_add(reading->models, g_steal_pointer(&value));
    return true;
}

static char *printable(const char *text)
{
    return text ? burin_decode_name(text, strlen(text)) : NULL;
}

/* The cause may quote any bytes of the file. */
static bool fail_at_line(const Reading *reading, size_t number, const GError *cause, GError **error)
{
    g_autofree char *place = g_strdup_printf("%s:%zu", reading->path, number);
    g_autofree char *text = printable(cause->message);
    g_autofree char *option = printable(burin_message_advice(cause)->option);
    g_autofree char *value = printable(burin_message_advice(cause)->value);
    if (!option)
        return burin_fail(error, BURIN_ERROR_CONTENT, "%s: %s", place, text);
    BurinAdvice advice = {option, value, .place = place};
    g_propagate_error(error, burin_message_new(BURIN_ERROR_CONTENT, &advice, "%s", text));
    return false;
}

static bool read_lines(Reading *reading, char *text, GError **error)
{
    bool has_version = false;
    for (size_t number = 1; text; number++) {
        char *line = text, *end = text + strcspn(text, "\r\n");
        text = *end ? end + (end[0] == '\r' && end[1] == '\n' ? 2 : 1) : NULL;
        *end = '\0';
        /* A value may be meant to have no-break spaces, but not if its name has them too. */
        if (memchr(line, 0xa0, strcspn(line, "=")))
            burin_decode_spaces(line, strlen(line));
        if ((!*g_strstrip(line) || *line == '#') && (has_version || text))
            continue;
        g_autoptr(GError) cause = NULL;
        if (has_version)
            read_line(reading, line, &cause);
        else
            has_version = check_version(line, &cause);
        if (cause)
            return fail_at_line(reading, number, cause, error);
    }
    return !reading->models || reading->models->len > 0 ||
           burin_fail(error, BURIN_ERROR_CONTENT, _("%s: the document names no model"),
                      reading->path);
}

static void store_list(void *param, void *list, void *settings)
{
    burin_settings_set(settings, ((const BurinParam *)param)->name, ((GString *)list)->str, NULL);
    g_string_free(list, TRUE);
}

/* A path that is not there may have been typed with backslashes. In quotation marks, those have
 * made control characters of some letters. */
static char *resolve(const char *path, const char *folder)
{
    static const char CONTROLS[] = "\b\f\n\r\t\v", LETTERS[] = "bfnrtv";
    g_autoptr(GString) slashed = g_string_new(NULL);
    for (const char *at = path; *at; at++) {
        const char *control = strchr(CONTROLS, *at);
        g_string_append_c(slashed, control || *at == '\\' ? '/' : *at);
        if (control)
            g_string_append_c(slashed, LETTERS[control - CONTROLS]);
    }
    g_autofree char *as_given = g_canonicalize_filename(path, folder);
    g_autofree char *as_meant = g_canonicalize_filename(slashed->str, folder);
    bool is_mistyped =
        !g_file_test(as_given, G_FILE_TEST_EXISTS) && g_file_test(as_meant, G_FILE_TEST_EXISTS);
    return is_mistyped ? g_steal_pointer(&as_meant) : g_steal_pointer(&as_given);
}

static BurinDocument *read_input(BurinInput *input, const char *path, bool is_template,
                                 GError **error)
{
    if (input->size > GREATEST_SIZE) {
        burin_error_set(error, BURIN_ERROR_CONTENT, _("%s: a document may have at most %d MiB"),
                        path, GREATEST_SIZE >> 20);
        return NULL;
    }
    g_autofree char *text = read_text(input, input->size, error);
    if (!text)
        return NULL;
    g_autoptr(GPtrArray) models = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GHashTable) lists = g_hash_table_new(NULL, NULL);
    Reading reading = {path, is_template ? NULL : models, burin_settings_default(), lists};
    bool valid = read_lines(&reading, text, error);
    g_hash_table_foreach(lists, store_list, &reading.settings);

    BurinDocument *document =
        valid ? burin_document_new((char **)models->pdata, &reading.settings) : NULL;
    burin_settings_clear(&reading.settings);
    if (document)
        burin_document_move_paths(document, resolve, path);
    return document;
}

BurinDocument *burin_read_document(const char *path, GError **error)
{
    g_auto(BurinInput) input = {.fd = -1};
    return burin_input_open_regular(&input, path, path, error)
               ? read_input(&input, path, false, error)
               : NULL;
}

BurinDocument *burin_read_document_bytes(GBytes *bytes, const char *path, GError **error)
{
    g_auto(BurinInput) input = burin_input_from_bytes(g_bytes_ref(bytes), path);
    return read_input(&input, path, false, error);
}

BurinDocument *burin_read_template(const char *path, GError **error)
{
    g_auto(BurinInput) input = {.fd = -1};
    return burin_input_open_regular(&input, path, path, error)
               ? read_input(&input, path, true, error)
               : NULL;
}
