/* Keeps a panel supplied with something that is derived from the open scene. It is built off the
 * main thread, and not before the panel shows. */
#pragma once

#include "app/session/session.h"

#include <gtk/gtk.h>

/* Such as burin_health_of(): its result lives as long as the scene. */
typedef const void *(*BurinDeriveFunc)(const BurinScene *scene, BurinJob *job);

/* `show` gets NULL when the scene changes, then the result, which holds until the next call; and
 * the same again when the units change. It all ends when the panel is destroyed. */
void burin_lazy_result_for(GtkWidget *panel, BurinSession *session, BurinDeriveFunc derive,
                           void (*show)(void *panel, const void *result));
