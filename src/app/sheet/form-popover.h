/* A form, in a popover over the thing that it is about. Enter or a click elsewhere stores it, and
 * Escape does not. One that cannot be stored stays open, with the cause. It destroys itself. */
#pragma once

#include "app/sheet/sheet-canvas.h"
#include "sheet/forms.h"

typedef bool (*BurinFormStore)(void *owner, const BurinForm *form, BurinSettings *settings,
                               GError **error);

#define BURIN_TYPE_FORM_POPOVER (burin_form_popover_get_type())
G_DECLARE_FINAL_TYPE(BurinFormPopover, burin_form_popover, BURIN, FORM_POPOVER, GtkPopover)

/* Takes the form. `over` is on the page. */
GtkWidget *burin_form_popover_show(BurinSession *session, BurinSheetCanvas *canvas, BurinRect over,
                                   BurinForm form, BurinFormStore store, void *owner);

/* Destroys the one that a weak pointer holds, if there is one, and stores nothing. */
void burin_form_popover_drop(GtkWidget **popover);
