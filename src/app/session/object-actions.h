/* Edits of the scene's objects, for the Scene panel and the canvas's menu. Each is one step of
 * Undo. */
#pragma once

#include "app/session/session.h"
#include "model/settings/edit.h"

#include <gio/gio.h>

/* `edits` has one for each object. */
void burin_session_store_edits(BurinSession *session, const BurinEdit *edits);

/* As the action's name says: "hide", "isolate", "detach" or "reset" the objects, or "show-all". */
void burin_session_act_on_objects(BurinSession *session, GAction *action, const uint32_t *objects,
                                  size_t n_objects);
