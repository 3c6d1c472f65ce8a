/* File choosers that do not block. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef enum { BURIN_FILES_MODELS, BURIN_FILES_IMAGES } BurinFileKind;

/* Not called if the user cancels or the owner is destroyed first. */
typedef void (*BurinChosenFunc)(GtkWidget *owner, char **paths);

/* It starts in `folder`, or if that is NULL in the working one. */
void burin_choose_to_open(GtkWidget *owner, const char *title, BurinFileKind kind, bool several,
                          const char *folder, BurinChosenFunc chosen);

/* `suggestion` is a whole path. A name typed without an extension gets the suggestion's. */
void burin_choose_to_save(GtkWidget *owner, const char *title, const char *suggestion,
                          BurinChosenFunc chosen);
