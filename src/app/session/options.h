/* The window's settings, as an object with a property for each parameter, under its flag's name.
 * A switch is a boolean property; every other is a string, spelt as the flag's value.
 *
 * Signals: `notify::NAME` for each parameter that changed, then `changed` once. Before either,
 * `edited (const BurinSettings *before)` if the change is one that Undo takes back. Such a
 * change is first offered to `amend (BurinSettings *edited)`, whose handlers may add to it. */
#pragma once

#include "model/settings/settings.h"

#include <gio/gio.h>

#define BURIN_TYPE_OPTIONS (burin_options_get_type())
G_DECLARE_FINAL_TYPE(BurinOptions, burin_options, BURIN, OPTIONS, GObject)

BurinOptions *burin_options_new(void);

/* Its texts last until the next change. */
const BurinSettings *burin_options_get(BurinOptions *self);

/* Free with g_free(). */
char *burin_options_get_text(BurinOptions *self, const char *name);
bool burin_options_is_default(BurinOptions *self, const char *name);

/* Each of these is one edit. */
bool burin_options_set(BurinOptions *self, const char *name, const char *text, GError **error);
bool burin_options_append(BurinOptions *self, const char *name, const char *entry, GError **error);
void burin_options_edit(BurinOptions *self, const BurinSettings *settings);

/* Replaces one entry of a list, or removes it if `entry` is NULL. */
bool burin_options_set_entry(BurinOptions *self, const char *name, size_t index, const char *entry,
                             GError **error);

/* A change that is no edit, such as a move of the camera. */
void burin_options_replace(BurinOptions *self, const BurinSettings *settings);

/* Adds a stateful action for each switch and choice: "edges", "mode::dashed". */
void burin_options_add_actions(BurinOptions *self, GActionMap *map);
