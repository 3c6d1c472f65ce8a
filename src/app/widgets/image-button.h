/* Chooses an image: none, one that is built in, or a file. Emits `edited` for the user's choice. */
#pragma once

#include <gtk/gtk.h>

#define BURIN_TYPE_IMAGE_BUTTON (burin_image_button_get_type())
G_DECLARE_FINAL_TYPE(BurinImageButton, burin_image_button, BURIN, IMAGE_BUTTON, GtkBox)

/* `built_in` is a static, NULL-terminated list of words, of which the first stands for no image; or
 * NULL, and then the empty text does. */
GtkWidget *burin_image_button_new(const char *name, const char *const *built_in);

/* A word or a path. */
const char *burin_image_button_get(BurinImageButton *self);
void burin_image_button_set(BurinImageButton *self, const char *value);
