/* The two uses of signals that nearly every class here has. */
#pragma once

#include <glib-object.h>

/* Calls `handler (self, the signal's arguments...)` until `self` is disposed of. */
#define burin_follow(source, signal, handler, self)                                                \
    g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED)

/* A signal without arguments. */
static inline void burin_signal_new(GType type, const char *name)
{
    g_signal_new(name, type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}
