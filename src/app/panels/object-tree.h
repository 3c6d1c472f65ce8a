/* A scene's objects under their parents, each with a box to show or hide it. Emits
 * `toggled (guint object)` for that box, and `context` as in context-menu.h. */
#pragma once

#include "model/settings/edit.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_OBJECT_TREE (burin_object_tree_get_type())
G_DECLARE_FINAL_TYPE(BurinObjectTree, burin_object_tree, BURIN, OBJECT_TREE, GtkTreeView)

/* Keeps the rows and the selection if the objects are the same. */
void burin_object_tree_show(BurinObjectTree *self, const BurinScene *scene, const BurinEdit *edits);

/* Replaces the array's content. */
void burin_object_tree_get_selected(BurinObjectTree *self, BurinIndexArray *objects);

/* BURIN_NONE selects nothing. With `toggle`, the rest of the selection stays. */
void burin_object_tree_select(BurinObjectTree *self, uint32_t object, bool toggle);
