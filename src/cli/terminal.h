/* Talking to whoever runs the program: messages, progress and interruption. */
#pragma once

#include "base/job.h"

/* Whether it could steer a terminal, or break or reorder a line. */
bool burin_terminal_fears(gunichar c);

/* Appends text that may have come from a file. Such characters, and bytes that
 * are not UTF-8, are spelt out as escapes. */
void burin_terminal_append(GString *line, const char *text);

/* One harmless line on standard error. */
void burin_terminal_complain(const char *prefix, const char *message);

/* To standard output, where a full disk is an error too. */
bool burin_terminal_print(const char *text, GError **error);

typedef struct BurinWatch BurinWatch;

/* Until it is stopped, Ctrl-C and its like cancel the job, and a terminal shows the progress of one
 * that takes over half a second. Only one may run at a time. */
BurinWatch *burin_watch_start(BurinJob *job);

/* Wipes the progress. If a signal cancelled the job, the program ends by that signal here, so that
 * a shell or make stops too. */
void burin_watch_stop(BurinWatch *watch);
