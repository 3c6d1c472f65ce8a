/* A box for typing a list, an entry a line. Emits `edited` when the focus leaves it. */
#pragma once

#include <gtk/gtk.h>

#define BURIN_TYPE_LINES_BOX (burin_lines_box_get_type())
G_DECLARE_FINAL_TYPE(BurinLinesBox, burin_lines_box, BURIN, LINES_BOX, GtkTextView)

/* Without blank lines. Free with g_free(). */
char *burin_lines_box_get(BurinLinesBox *self);
void burin_lines_box_set(BurinLinesBox *self, const char *list);
