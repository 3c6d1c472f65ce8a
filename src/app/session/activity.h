/* What a window is busy with and has to say, for its status line and info bar to show.
 *
 * Signals: `jobs-changed`, and `message (BurinMessageKind kind, const char *text, const GPtrArray
 * *messages)`, whose last argument is NULL unless the text words messages of the core. */
#pragma once

#include "base/job.h"

#include <glib-object.h>

typedef enum {
    BURIN_MESSAGE_NOTICE, /* passes by on the status line */
    BURIN_MESSAGE_WARNING,
    BURIN_MESSAGE_ERROR,
} BurinMessageKind;

#define BURIN_TYPE_ACTIVITY (burin_activity_get_type())
G_DECLARE_FINAL_TYPE(BurinActivity, burin_activity, BURIN, ACTIVITY, GObject)

BurinActivity *burin_activity_new(void);

/* Plain text, never markup. */
void burin_activity_say(BurinActivity *self, BurinMessageKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Says the core's messages, if there are any, or one error. */
void burin_activity_report(BurinActivity *self, BurinMessageKind kind, const GPtrArray *messages);
void burin_activity_report_error(BurinActivity *self, const GError *error);

/* The progress of a job that is `shown` appears on the status line, where it can be cancelled. */
void burin_activity_add_job(BurinActivity *self, BurinJob *job, bool shown);
void burin_activity_remove_job(BurinActivity *self, BurinJob *job);

/* The oldest shown job that is not cancelled, or NULL. */
BurinJob *burin_activity_get_shown_job(BurinActivity *self);
bool burin_activity_is_idle(BurinActivity *self);
