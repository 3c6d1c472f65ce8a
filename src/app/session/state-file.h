/* Key files in the user's state folder. They need no installed schema, and losing one is no loss.
 */
#pragma once

#include <glib.h>

/* Empty if there is none. */
GKeyFile *burin_state_load(const char *name);
void burin_state_save(GKeyFile *state, const char *name);
