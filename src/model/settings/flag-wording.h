/* Messages as the command line and the library word them: with options as flags. */
#pragma once

#include "base/error.h"

/* Free with g_free(). */
char *burin_word_with_flags(const GError *message);

/* Each of a list of messages; free with g_strfreev(). */
char **burin_word_all_with_flags(const GPtrArray *messages);
