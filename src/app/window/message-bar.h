/* The info bar: a session's errors and warnings, and the offer to find a missing model. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_MESSAGE_BAR (burin_message_bar_get_type())
G_DECLARE_FINAL_TYPE(BurinMessageBar, burin_message_bar, BURIN, MESSAGE_BAR, GtkInfoBar)

GtkWidget *burin_message_bar_new(BurinSession *session);
