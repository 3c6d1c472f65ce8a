/* The core's messages as the window words them: with the names of its controls. A cure that has a
 * value is left to cure-buttons.h. Free each result with g_free(). */
#pragma once

#include "base/error.h"

/* One message, as valid UTF-8. */
char *burin_word_for_window(const GError *message);

/* A line for each of a list of messages. */
char *burin_word_all_for_window(const GPtrArray *messages);

/* The label of a button that applies a cure which has a value. */
char *burin_word_cure_as_button(const BurinCure *cure);
