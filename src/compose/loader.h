/* From files to the scene in use. The window, the command line and the library all load through
 * here. */
#pragma once

#include "model/document.h"
#include "read/aids.h"

/* It never changes, so one thread can use it while another makes the next from it. */
typedef struct {
    BurinDocument *document; /* it has no paths if the sources were given as scenes */
    GPtrArray *sources;      /* of BurinScene, as they were read, and so perhaps folded */
    BurinScene *former;      /* the revision to compare them with, likewise; or NULL */
    BurinScene *joined;      /* the sources as one, before any edit */
    BurinScene *assembled;   /* the scene before it is taken apart or compared */
    BurinScene *scene;
    BurinCache *cache; /* for drawings of `scene`; it is handed on for as long as that is */
} BurinLoaded;

/* The work that some files stand for: a saved document among them gives its models and its
 * settings, in place of `settings`. `saved_path` gets that one of `paths`, or NULL. */
BurinDocument *burin_document_of_files(char *const *paths, const BurinSettings *settings,
                                       const char **saved_path, GError **error);

/* Reads and composes the models. It keeps what still holds of `previous`, which may be NULL. */
BurinLoaded *burin_load(char *const *paths, const BurinSettings *settings,
                        const BurinLoaded *previous, BurinJob *job, GError **error);

BurinLoaded *burin_load_aided(char *const *paths, const BurinSettings *settings,
                              const BurinLoaded *previous, BurinReadAids aids, BurinJob *job,
                              GError **error);

/* Composes at least one BurinScene that is already in memory. */
BurinLoaded *burin_load_scenes(const GPtrArray *sources, const BurinSettings *settings,
                               const BurinLoaded *previous, BurinJob *job, GError **error);

/* Whether those settings would give the same scene. */
bool burin_loaded_suits(const BurinLoaded *loaded, const BurinSettings *settings);

BurinLoaded *burin_loaded_ref(const BurinLoaded *loaded);
void burin_loaded_unref(BurinLoaded *loaded);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BurinLoaded, burin_loaded_unref)
