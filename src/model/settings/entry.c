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

/* The end of a quoted stretch that opens at `at`, or NULL. */
static const char *skip_quoted(const char *at)
{
    const char *end = at + 1;
    while (*end && *end != *at)
        end += *at == '"' && end[0] == '\\' && end[1] ? 2 : 1;
    return *end ? end + 1 : NULL;
}

/* Whether a shell would only take away marks that were typed for it: quotation marks round a whole
 * word or value, and backslashes before them or before blanks. */
static bool is_meant_for_shell(const char *text)
{
    bool may_open = true, has_marks = false;
    for (const char *at = text; *at;) {
        if (*at == '#' && (at == text || g_ascii_isspace(at[-1])))
            return has_marks; /* a comment, or else the number of a screw */
        if (*at == '\'' || *at == '"') {
            at = may_open ? skip_quoted(at) : NULL;
            if (!at || (*at && !strchr(" \t\\'\"", *at)))
                return false;
            has_marks = true;
        } else if (*at == '\\') {
            if (!at[1] || !strchr(" '\"#", at[1]))
                return false;
            at += 2;
            may_open = has_marks = true;
        } else {
            has_marks |= *at == '=';
            may_open = *at == '=' || g_ascii_isspace(*at);
            at++;
        }
    }
    return true;
}

/* NULL unless it is meant for a shell. */
static char **split_as_shell(const char *text)
{
    char **words = NULL;
    if (is_meant_for_shell(text))
        g_shell_parse_argv(text, NULL, &words, NULL);
    return words;
}

/* In prose only the entry's own fields count; elsewhere a misspelt one must be found, and refused.
 */
static bool starts_field(const char *text, const BurinParam *fields, bool in_prose)
{
    size_t length = strspn(text, G_CSET_a_2_z "-");
    bool is_known = !in_prose && length > 0;
    for (const BurinParam *field = fields; field->name && !is_known; field++)
        is_known = strncmp(field->name, text, length) == 0 && !field->name[length];
    return is_known && text[length] == '=';
}

/* The head or a value, up to the next field. Moves `text` to that. */
static char *take_piece(const char **text, const BurinParam *fields, bool in_prose)
{
    const char *start = *text;
    const char *end = *start == '\'' || *start == '"' ? skip_quoted(start) : NULL;
    for (end = end ? end : start; *end; end++) {
        if (end > start && g_ascii_isspace(end[-1]) && starts_field(end, fields, in_prose))
            break;
    }
    *text = end;
    g_autofree char *typed = g_strstrip(g_strndup(start, (size_t)(end - start)));
    g_auto(GStrv) words =
        strchr(typed, '=') && !strchr("'\"", *typed) ? NULL : split_as_shell(typed);
    return words && !words[1] ? g_strdup(words[0]) : g_steal_pointer(&typed);
}

/* The head, and then a word for each field. */
static char **split(const char *entry, const BurinParam *fields, bool is_prose)
{
    g_auto(GStrv) as_shell = split_as_shell(entry);
    size_t n_fields = 0;
    while (as_shell && as_shell[n_fields + 1] &&
           starts_field(as_shell[n_fields + 1], fields, is_prose))
        n_fields++;
    if (as_shell && !as_shell[n_fields + 1] && (n_fields > 0 || !is_prose))
        return g_steal_pointer(&as_shell);

    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    const char *rest = entry + strspn(entry, " \t");
    g_autofree char *head = take_piece(&rest, fields, is_prose);
    g_strv_builder_add(words, head);
    while (*rest) {
        g_autofree char *name = g_strndup(rest, strcspn(rest, "=") + 1);
        rest += strlen(name);
        g_autofree char *value = take_piece(&rest, fields, false);
        g_autofree char *word = g_strconcat(name, value, NULL);
        g_strv_builder_add(words, word);
    }
    char **all = g_strv_builder_end(words);
    /* A word that is no field is then more likely a slip than a part of the head. */
    if (!all[1] && !is_prose && (!*head || strpbrk(head, " \t")))
        g_clear_pointer(&all, g_strfreev);
    return all;
}

static char *parse(const char *entry, const BurinParam *fields, bool is_prose, void *record,
                   GError **error)
{
    for (const BurinParam *field = fields; field->name; field++)
        field->type->parse(field, field->initial, G_STRUCT_MEMBER_P(record, field->offset), NULL);
    g_auto(GStrv) words = split(entry, fields, is_prose);
    if (!words) {
        parse_field("", fields, record, error);
        return NULL;
    }
    for (char **word = words + 1; *word; word++) {
        if (!parse_field(*word, fields, record, error))
            return NULL;
    }
    return g_strdup(words[0]);
}

char *burin_entry_parse(const char *entry, const BurinParam *fields, void *record, GError **error)
{
    return parse(entry, fields, false, record, error);
}

char *burin_entry_parse_prose(const char *entry, const BurinParam *fields, void *record,
                              GError **error)
{
    return parse(entry, fields, true, record, error);
}

void burin_entry_update(const char *entry, const BurinParam *fields, void *record)
{
    g_auto(GStrv) words = split(entry, fields, false);
    for (size_t i = 1; words && words[i]; i++)
        parse_field(words[i], fields, record, NULL);
}

char *burin_entry_head(const char *entry)
{
    g_auto(GStrv) words = split(entry, &(BurinParam){NULL}, false);
    return words ? g_strdup(words[0]) : NULL;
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
