/* What the window shows while an assembly is being opened: the parts that have been read so far. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

GtkWidget *burin_arriving_new(BurinSession *session);
