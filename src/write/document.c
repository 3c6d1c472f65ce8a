#include "write/document.h"

#include "write/output.h"

#include <string.h>

/* From the folder to the path, both of which may share no more than the root. */
static char *make_relative(const char *path, const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_auto(GStrv) to = g_strsplit(absolute + 1, "/", -1);
    g_auto(GStrv) from = g_strsplit(folder + 1, "/", -1);
    size_t n_shared = 0;
    while (from[n_shared] && to[n_shared] && g_str_equal(from[n_shared], to[n_shared]))
        n_shared++;
    GString *relative = g_string_new(NULL);
    for (size_t i = n_shared; from[i]; i++)
        g_string_append(relative, "../");
    g_autofree char *rest = g_strjoinv("/", to + n_shared);
    g_string_append(relative, rest);
    /* A bare name could be taken for a word, such as an environment's. */
    if (!strchr(relative->str, '.'))
        g_string_prepend(relative, "./");
    return g_string_free(relative, FALSE);
}

static bool is_plain(const char *value)
{
    if (!*value || *value == '"' || *value == ' ' || g_str_has_suffix(value, " "))
        return false;
    for (const char *byte = value; *byte; byte++) {
        if (g_ascii_iscntrl(*byte))
            return false;
    }
    return g_utf8_validate(value, -1, NULL);
}

static void append_line(GString *text, const char *name, const char *value)
{
    if (is_plain(value)) {
        g_string_append_printf(text, "%s = %s\n", name, value);
        return;
    }
    g_autofree char *escaped = g_strescape(value, NULL);
    g_string_append_printf(text, "%s = \"%s\"\n", name, escaped);
}

static void append_param(GString *text, const BurinSettings *settings, const BurinParam *param)
{
    g_autofree char *value = burin_settings_get(settings, param);
    if (param->type != &burin_param_list) {
        append_line(text, param->name, value);
        return;
    }
    g_auto(GStrv) entries = burin_list_entries(value);
    for (char **entry = entries; *entry; entry++)
        append_line(text, param->name, *entry);
}

static GString *format_document(const BurinDocument *document)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%s %d\n%s", BURIN_DOCUMENT_MAGIC, BURIN_DOCUMENT_VERSION,
                           *document->paths ? "\n" : "");
    for (char **path = document->paths; *path; path++)
        append_line(text, "model", *path);

    g_auto(BurinSettings) defaults = burin_settings_default();
    for (const BurinParamGroup *group = burin_param_groups; group->name; group++) {
        size_t start = text->len;
        for (const BurinParam *param = group->params; param->name; param++) {
            if (!burin_settings_differ(&document->settings, &defaults, param))
                continue;
            if (text->len == start)
                g_string_append_printf(text, "\n# %s\n", group->name);
            append_param(text, &document->settings, param);
        }
    }
    return text;
}

bool burin_write_document(const BurinDocument *document, const char *path, GError **error)
{
    g_autoptr(BurinOutput) output = burin_output_open(path, document->paths, error);
    if (!output)
        return false;

    g_autoptr(BurinDocument) portable = burin_document_new(document->paths, &document->settings);
    burin_document_move_paths(portable, make_relative, path);
    g_autoptr(GString) text = format_document(portable);
    burin_output_write(output, text->str, text->len);
    burin_output_sync(output);
    return burin_output_commit(output, NULL, error);
}
