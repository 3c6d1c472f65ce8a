/* Pictures for other programs to paste. */
#pragma once

#include "app/session/worker.h"

/* The `done` of work whose owner is the BurinWindow, and whose result is an image surface. */
void burin_clipboard_take_picture(void *window, const BurinWork *work, void *surface,
                                  const GError *error);
