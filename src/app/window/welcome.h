/* What an empty window shows: how to open a model, and pictures of the samples. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

#define BURIN_TYPE_WELCOME (burin_welcome_get_type())
G_DECLARE_FINAL_TYPE(BurinWelcome, burin_welcome, BURIN, WELCOME, GtkBox)

GtkWidget *burin_welcome_new(BurinSession *session);
