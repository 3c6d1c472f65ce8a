/* A form, in a popover over the thing that it is about. Enter or a click elsewhere stores it, and
 * Escape does not. One that cannot be stored stays open, with the cause. Emits
 * `finished` once it has closed for good. */
#pragma once

#include "app/sheet/sheet-canvas.h"
#include "sheet/forms.h"

typedef bool (*BurinFormStore)(void *owner, const BurinForm *form, BurinSettings *settings,
                               GError **error);

#define BURIN_TYPE_FORM_POPOVER (burin_form_popover_get_type())
G_DECLARE_FINAL_TYPE(BurinFormPopover, burin_form_popover, BURIN, FORM_POPOVER, GtkPopover)

/* It lasts as long as the canvas. One serves every form, as GTK 3 keeps a stale pointer for each
 * popover that is taken from a window. */
BurinFormPopover *burin_form_popover_new(BurinSession *session, BurinSheetCanvas *canvas);

/* Takes the form. `over` is on the page. */
void burin_form_popover_open(BurinFormPopover *self, BurinRect over, BurinForm form,
                             BurinFormStore store, void *owner);
bool burin_form_popover_serves(BurinFormPopover *self, const void *owner);

/* If it serves that owner, closes it, stores nothing and emits nothing. */
void burin_form_popover_drop(BurinFormPopover *self, const void *owner);
