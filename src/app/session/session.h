/* What one window has open: the models, the settings and their history. It reads, composes and
 * stages off the main thread, and keeps what it had if any of that fails.
 *
 * Signals, in the order in which they come:
 *   `opened`         other work has replaced what was open
 *   `scene-changed`  burin_session_get_scene() gives another scene
 *   `stage-changed`  there is something new to draw
 *   `state-changed`  the paths, the history, what is unsaved or what has arrived may have changed
 * and also `saved`, and `missing (const char *path)` when a document's model is not there.
 * Once it is disposed of, it and its options and activity are silent. */
#pragma once

#include "app/session/activity.h"
#include "app/session/history.h"
#include "app/session/options.h"
#include "app/session/staged.h"

#define BURIN_TYPE_SESSION (burin_session_get_type())
G_DECLARE_FINAL_TYPE(BurinSession, burin_session, BURIN, SESSION, GObject)

BurinSession *burin_session_new(void);

BurinOptions *burin_session_get_options(BurinSession *self);
const BurinSettings *burin_session_get_settings(BurinSession *self);
BurinActivity *burin_session_get_activity(BurinSession *self);

/* What the open model would start with in a new window: the defaults, but for a scale that suits
 * it. */
BurinSettings burin_session_get_first_settings(BurinSession *self);

/* Both are NULL until something is open. */
const BurinScene *burin_session_get_scene(BurinSession *self);
const BurinStaged *burin_session_get_staged(BurinSession *self);

/* Opens models as one scene. One of the files may be a saved document. Paths are absolute. */
void burin_session_open(BurinSession *self, char *const *paths);

bool burin_session_is_loading(BurinSession *self);

/* The parts so far of an assembly that is being opened, or NULL. */
const BurinStage *burin_session_get_arrived(BurinSession *self);

/* After `missing`: tries the document again with that model at another path. */
void burin_session_relocate(BurinSession *self, const char *path);

/* Adds and removes models, as one edit. */
void burin_session_set_paths(BurinSession *self, char *const *paths);

/* Reads the models again; a failure is only a notice. */
void burin_session_reload(BurinSession *self);

/* NULL until the work is saved, unless it came from a document. */
const char *burin_session_get_document_path(BurinSession *self);
bool burin_session_save(BurinSession *self, const char *path, GError **error);

/* Without a document, only what takes effort to make again counts: a change of mode does not. */
bool burin_session_has_unsaved_work(BurinSession *self);

bool burin_session_can_undo_or_redo(BurinSession *self, BurinUndoDirection direction);
void burin_session_undo_or_redo(BurinSession *self, BurinUndoDirection direction);

/* All edits from `true` to `false`, such as those of a drag, are one step of Undo. */
void burin_session_group_edits(BurinSession *self, bool open);
