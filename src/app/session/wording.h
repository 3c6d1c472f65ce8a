/* The core's messages as the window words them. */
#pragma once

/* As UTF-8, and with the name of its control in place of each flag; free with g_free(). */
char *burin_window_wording(const char *message);
