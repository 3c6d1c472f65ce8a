#include "model/settings/entry.h"

#include "base/i18n.h"

#include <string.h>

static bool parse_field(const char *word, const BurinParam *fields, void *record, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (const BurinParam *field = fields; field->name; field++) {
        size_t length = strlen(field->name);
        if (strncmp(word, field->name, length) == 0 && word[length] == '=') {
            if (field->type->parse(field, word + length + 1,
                                   G_STRUCT_MEMBER_P(record, field->offset), error))
                return true;
            g_prefix_error(error, "%s: ", field->name);
            return false;
        }
        g_string_append_printf(names, "%s%s", field == fields ? "" : ", ", field->name);
    }
    return burin_fail(error, BURIN_ERROR_USAGE, _("expected FIELD=VALUE for one of: %s"),
                      names->str);
}

char *burin_entry_parse(const char *entry, const BurinParam *fields, void *record, GError **error)
{
    for (const BurinParam *field = fields; field->name; field++)
        field->type->parse(field, field->initial, G_STRUCT_MEMBER_P(record, field->offset), NULL);
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(entry, NULL, &words, NULL)) {
        burin_error_set(
            error, BURIN_ERROR_USAGE,
            _("expected a word, then FIELD=VALUE words, with any quotation marks in pairs"));
        return NULL;
    }
    for (char **word = words + 1; *word; word++) {
        if (!parse_field(*word, fields, record, error))
            return NULL;
    }
    return g_strdup(words[0]);
}

static void append_word(GString *entry, const char *word)
{
    bool starts_comment = entry->len == 0 && *word == '#';
    bool plain = *word && !starts_comment && !strpbrk(word, " \t'\"\\");
    g_autofree char *quoted = plain ? NULL : g_shell_quote(word);
    g_string_append(entry, plain ? word : quoted);
}

char *burin_entry_format(const char *head, const BurinParam *fields, const void *record)
{
    GString *entry = g_string_new(NULL);
    append_word(entry, head);
    for (const BurinParam *field = fields; field->name; field++) {
        g_autofree char *value = field->type->format(field, (const char *)record + field->offset);
        if (strcmp(value, field->initial) != 0) {
            g_string_append_printf(entry, " %s=", field->name);
            append_word(entry, value);
        }
    }
    return g_string_free(entry, FALSE);
}

void burin_entry_clear(const BurinParam *fields, void *record)
{
    for (const BurinParam *field = fields; field->name; field++) {
        if (field->type == &burin_param_text)
            g_clear_pointer((char **)G_STRUCT_MEMBER_P(record, field->offset),
                            g_ref_string_release);
    }
}
