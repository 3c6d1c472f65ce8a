/* The other models in a file's folder. */
#pragma once

#include <stdbool.h>

/* The model that follows `path` by name, or precedes it, going round at the ends. NULL if the
 * folder has no other; free with g_free(). */
char *burin_neighbouring_model(const char *path, bool following);
