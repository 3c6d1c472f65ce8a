/* Burin's messages. An error or a warning is a GError. Its text is the cause: one translated line
 * that starts with the file, and the line in it, where there is one. The text never spells an
 * option; the options that are at fault, or that would help, are data, which each front end words
 * in its own way. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define BURIN_ERROR (burin_error_quark())

typedef enum {
    BURIN_ERROR_FILE,    /* could not be read or written */
    BURIN_ERROR_CONTENT, /* broken, of another kind, or past a limit */
    BURIN_ERROR_USAGE,   /* a wrong flag, value or call */
    BURIN_ERROR_CANCELLED,
    BURIN_ERROR_MEMORY,
    BURIN_WARNING,
} BurinErrorCode;

typedef enum {
    BURIN_CURE_GUESS,   /* the value is probably what was meant */
    BURIN_CURE_AT_MOST, /* the value, or any less, will do */
    BURIN_CURE_TRY,     /* the value is worth trying */
    BURIN_CURE_NAMED,   /* the value will do, and the cause already says so */
    BURIN_CURE_ANOTHER, /* this kind and those after it have no value */
    BURIN_CURE_MORE,
    BURIN_CURE_SMALLER,
} BurinCureKind;

/* A change to one option that would help. */
typedef struct {
    const char *option; /* NULL ends a list of cures */
    BurinCureKind kind;
    const char *value;
} BurinCure;

enum { BURIN_MAX_CURES = 3 };

/* Any part of it may be NULL. */
typedef struct {
    const char *option, *value; /* the option at fault, and what it was given */
    BurinCure cures[BURIN_MAX_CURES + 1];
    const char *place; /* "FILE:LINE", if that option was read from a document */
} BurinAdvice;

GQuark burin_error_quark(void);

/* Copies `advice`, which may be NULL. */
GError *burin_message_new(BurinErrorCode code, const BurinAdvice *advice, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Empty for an error of another domain. It lasts as long as the message. */
const BurinAdvice *burin_message_advice(const GError *message);

/* An empty list that owns its messages. */
GPtrArray *burin_messages_new(void);

#define burin_error_set(error, code, ...)                                                          \
    g_propagate_error(error, burin_message_new(code, NULL, __VA_ARGS__))

/* These set the error and are false, for `return burin_fail(...)`. */
#define burin_fail(...) (burin_error_set(__VA_ARGS__), false)
#define burin_fail_with(error, advice, ...)                                                        \
    (g_propagate_error(error, burin_message_new(BURIN_ERROR_USAGE, advice, __VA_ARGS__)), false)

/* Advice that only names the option at fault. */
#define BURIN_AT_FAULT(option, value) (&(BurinAdvice){option, value})
