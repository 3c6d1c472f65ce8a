/* Burin's errors. A message is one translated line that starts with the file, and the line in it,
 * where there is one. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define BURIN_ERROR (burin_error_quark())

typedef enum {
    BURIN_ERROR_FILE,    /* could not be read or written */
    BURIN_ERROR_CONTENT, /* broken, of another kind, or past a limit */
    BURIN_ERROR_USAGE,   /* a wrong flag, value or call */
    BURIN_ERROR_CANCELLED,
} BurinErrorCode;

GQuark burin_error_quark(void);

void burin_error_set(GError **error, BurinErrorCode code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Sets the error and is false, for `return burin_fail(...)`. */
#define burin_fail(...) (burin_error_set(__VA_ARGS__), false)
