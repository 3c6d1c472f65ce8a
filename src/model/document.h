/* The whole of a piece of work: which models, and every choice made about them. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

/* Rises when a document that this release writes would mean something else to an earlier one. */
enum { BURIN_DOCUMENT_VERSION = 1 };

#define BURIN_DOCUMENT_MAGIC "burin-document"
#define BURIN_DOCUMENT_EXTENSION ".burin"

typedef struct {
    char **paths; /* NULL-terminated; absolute, or from the working directory */
    BurinSettings settings;
} BurinDocument;

/* Copies both. */
BurinDocument *burin_document_new(char *const *paths, const BurinSettings *settings);
void burin_document_free(BurinDocument *document);

/* Replaces each path in it, of a model or an image, by what `move` makes of that path and of the
 * folder that `document_path` really lies in, which is absolute. */
typedef char *(*BurinPathFunc)(const char *path, const char *folder);
void burin_document_move_paths(BurinDocument *document, BurinPathFunc move,
                               const char *document_path);

/* Every file that a scene shown with those settings is read from; free with g_strfreev(). */
char **burin_files_read(const BurinScene *scene, const BurinSettings *settings);

/* Whether the parameter has another value in one than in the other. */
bool burin_settings_differ(const BurinSettings *one, const BurinSettings *other,
                           const BurinParam *param);

/* Gives one parameter the value that it has in `from`. */
void burin_settings_take(BurinSettings *settings, const BurinSettings *from,
                         const BurinParam *param);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinDocument, burin_document_free)
