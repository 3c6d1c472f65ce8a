/* What burin and burin-cli do for their process, and a library must not. */
#pragma once

/* Sets the locale, finds the translations, and makes a limit on file size an ordinary error. */
void burin_program_begin(void);

/* A folder of the program's own, from the build folder or the prefix that it runs in, wherever that
 * has been moved to. Free it with g_free(). */
char *burin_own_folder(const char *in_build, const char *in_prefix);
