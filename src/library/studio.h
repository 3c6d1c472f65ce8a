/* What the library's files share. */
#pragma once

#include "compose/loader.h"
#include "library/burin.h"
#include "model/settings/edit.h"
#include "raster/renderer.h"

struct BurinStudio {
    GPtrArray *sources;
    GPtrArray *object_names; /* the sources' */
    BurinSettings settings;
    BurinEdit *edits; /* or NULL: for each object, while a run of calls changes nothing else */

    /* Made when they are needed, and kept while they hold. */
    BurinLoaded *loaded;
    BurinStage *stage;
    BurinRenderer *renderer;

    /* What the last call left. */
    BurinJob *job;
    GError *error;
    char *error_text; /* with its advice, once the call has ended */
    char **warnings;
    char *option_value;
};

/* Starts a call. False if there is no studio, or unless `arguments_valid`. */
bool burin_studio_enter(BurinStudio *studio, bool arguments_valid, const char *function);

/* The same for a call that only edits objects. It leaves `edits` out of the settings, since writing
 * all of them for each object would take time with the square of their number. */
bool burin_studio_enter_edit(BurinStudio *studio, bool arguments_valid, const char *function);

/* Ends it: true unless it has set the studio's error. */
bool burin_studio_leave(BurinStudio *studio);

/* The sources as the settings place them; NULL with the studio's error. */
const BurinScene *burin_studio_scene(BurinStudio *studio);

/* Sets NAME, VALUE pairs up to a NULL: all, or none if one is refused. Ends the call. */
bool burin_studio_set(BurinStudio *studio, ...) G_GNUC_NULL_TERMINATED;
