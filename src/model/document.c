#include "model/document.h"

#include "model/settings/edit.h"
#include "model/settings/entry.h"

#include <stdlib.h>
#include <string.h>

BurinDocument *burin_document_new(char *const *paths, const BurinSettings *settings)
{
    BurinDocument *document = g_new(BurinDocument, 1);
    *document = (BurinDocument){g_strdupv((char **)paths), burin_settings_copy(settings)};
    return document;
}

void burin_document_free(BurinDocument *document)
{
    g_strfreev(document->paths);
    burin_settings_clear(&document->settings);
    g_free(document);
}

/* A link to a document lies elsewhere than the document, and its models. */
static char *folder_of(const char *path)
{
    g_autofree char *target =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? realpath(path, NULL) : NULL;
    g_autofree char *absolute = g_canonicalize_filename(target ? target : path, NULL);
    return g_path_get_dirname(absolute);
}

static bool names_file(const BurinParam *param, const char *value)
{
    return g_strcmp0(param->unit, "FILE") == 0 && *value &&
           !(param->choices && g_strv_contains(param->choices, value));
}

static void move_edit_paths(BurinSettings *settings, BurinPathFunc move, const char *folder)
{
    g_auto(GStrv) entries = burin_list_entries(settings->model.edits);
    for (char **entry = entries; *entry; entry++) {
        BurinEdit edit;
        bool names_any = false;
        g_autofree char *object = burin_entry_parse(*entry, burin_edit_params, &edit, NULL);
        if (!object)
            continue;
        for (const BurinParam *field = burin_edit_params; field->name; field++) {
            void *member = G_STRUCT_MEMBER_P(&edit, field->offset);
            g_autofree char *value = field->type->format(field, member);
            g_autofree char *moved = names_file(field, value) ? move(value, folder) : NULL;
            if (moved)
                field->type->parse(field, moved, member, NULL);
            names_any |= moved != NULL;
        }
        if (!names_any)
            continue;
        g_free(*entry);
        *entry = burin_entry_format(object, burin_edit_params, &edit);
    }
    g_autofree char *list = g_strjoinv("\n", entries);
    burin_settings_set(settings, "edit", list, NULL);
}

void burin_document_move_paths(BurinDocument *document, BurinPathFunc move,
                               const char *document_path)
{
    g_autofree char *folder = folder_of(document_path);
    for (char **path = document->paths; *path; path++) {
        g_autofree char *old = *path;
        *path = move(old, folder);
    }
    move_edit_paths(&document->settings, move, folder);
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        g_autofree char *value = burin_settings_get(&document->settings, param);
        g_autofree char *moved = names_file(param, value) ? move(value, folder) : NULL;
        if (moved)
            burin_settings_set(&document->settings, param->name, moved, NULL);
    }
}

char **burin_files_read(const BurinScene *scene, const BurinSettings *settings)
{
    g_autoptr(GStrvBuilder) files = g_strv_builder_new();
    for (size_t i = 0; i < scene->paths.n; i++)
        g_strv_builder_add(files, scene->paths.items[i]);
    for (size_t i = 0; i < scene->side_files.n; i++)
        g_strv_builder_add(files, scene->side_files.items[i]);
    for (const BurinParam *param = NULL; (param = burin_param_next(param));) {
        g_autofree char *value = burin_settings_get(settings, param);
        if (names_file(param, value))
            g_strv_builder_add(files, value);
    }
    return g_strv_builder_end(files);
}

bool burin_settings_differ(const BurinSettings *one, const BurinSettings *other,
                           const BurinParam *param)
{
    g_autofree char *one_text = burin_settings_get(one, param);
    g_autofree char *other_text = burin_settings_get(other, param);
    return strcmp(one_text, other_text) != 0;
}

void burin_settings_take(BurinSettings *settings, const BurinSettings *from,
                         const BurinParam *param)
{
    g_autofree char *text = burin_settings_get(from, param);
    burin_settings_set(settings, param->name, text, NULL);
}
